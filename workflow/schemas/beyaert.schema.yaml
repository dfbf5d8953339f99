type: object
additionalProperties: false
properties:
  start: &year { type: integer, minimum: 1820, maximum: 2100 }
  end: *year
  lag_criterion: { enum: [aic, bic] }
  max_lags: { type: integer, minimum: 0, maximum: 20 }
  exponents:
    type: object
    additionalProperties: false
    properties:
      m0.5: &exponent { type: number, minimum: 0.4, maximum: 0.8 }
      m0.6: *exponent
  tapered_frequencies:
    type: object
    additionalProperties: false
    properties:
      m11: &frequencies { type: integer, minimum: 3 }
      m16: *frequencies
  level: &level { type: number, minimum: 0.001, maximum: 0.25 }
  trend_level: { enum: [0.01, 0.05, 0.10] }
  trend_exponent: *exponent
  simulation:
    type: object
    additionalProperties: false
    properties:
      memories:
        type: array
        minItems: 1
        uniqueItems: true
        items: { type: number, minimum: 0, maximum: 1.5 }
      shock_size: { type: number, exclusiveMinimum: 0, maximum: 1000 }
      shock_years: { type: integer, minimum: 1, maximum: 20 }
      replications: { type: integer, minimum: 100, maximum: 100000 }
      seed: { type: integer, minimum: 0 }
  robustness:
    type: object
    additionalProperties: false
    properties:
      benchmarks:
        <<: &options { type: array, minItems: 1, uniqueItems: true }
        items: { enum: [USA, CAN, FRA, DEU, ITA, JPN, GBR, AUS, NZL] }
      starts: { <<: *options, items: *year }
      estimators: { <<: *options, items: { enum: [zero_start, first_gap, differences] } }
      exponents: { <<: *options, items: *exponent }
      levels: { <<: *options, items: *level }
      errors: { <<: *options, items: { enum: [asymptotic, finite_sample] } }
      share: { type: number, minimum: 0, exclusiveMaximum: 1 }
      replications: { type: integer, minimum: 100, maximum: 100000 }
