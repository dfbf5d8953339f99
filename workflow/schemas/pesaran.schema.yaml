type: object
additionalProperties: false
properties:
  samples:
    type: object
    additionalProperties: false
    properties:
      1951-2000: &penn
        type: object
        additionalProperties: false
        properties:
          start: { type: integer, minimum: 1950, maximum: 2100 }
          end: { type: integer, minimum: 1950, maximum: 2100 }
          kpss_lags: &window { type: integer, minimum: 0, maximum: 20 }
      1961-2000: *penn
      1971-2000: *penn
      advanced: &maddison
        type: object
        additionalProperties: false
        properties:
          start: { type: integer, minimum: 1820, maximum: 2100 }
          end: { type: integer, minimum: 1820, maximum: 2100 }
          kpss_lags: *window
      south-europe: *maddison
      latin-america: *maddison
  max_lags: { type: integer, minimum: 1, maximum: 12 }
  levels:
    type: array
    minItems: 1
    uniqueItems: true
    items: &level { type: number, minimum: 0.001, maximum: 0.5 }
  cotrending_level: *level
  growth_level: *level
  replications: { type: integer, minimum: 100, maximum: 1000000 }
  seed: { type: integer, minimum: 0 }
  robustness:
    type: object
    additionalProperties: false
    properties:
      samples:
        <<: &options { type: array, minItems: 1, uniqueItems: true }
        items: { enum: [1951-2000, 1961-2000, 1971-2000, advanced, south-europe, latin-america] }
      tests:
        <<: *options
        items: { enum: [adf, adf_gls, adf_ws, kpss] }
      orders:
        <<: *options
        items: { enum: [published, aic, bic, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12] }
      margin: { type: number, minimum: 0, maximum: 1 }
      half_life: { type: number, minimum: 0.1, maximum: 1000 }
