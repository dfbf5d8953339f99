type: object
additionalProperties: false
properties:
  sample:
    type: object
    additionalProperties: false
    properties:
      start: &year { type: integer, minimum: 1950, maximum: 2100 }
      end: *year
      earlier_end: *year
  conventions:
    type: object
    additionalProperties: false
    properties:
      level: &level { enum: [0.01, 0.05, 0.1] }
      window: { type: [integer, "null"], minimum: 1, maximum: 15 }
      bootstraps: { type: integer, minimum: 99, maximum: 1000000 }
      burn: { type: integer, minimum: 0, maximum: 10000 }
      kernel: { enum: [bartlett, parzen, quadratic-spectral] }
      bandwidth: { type: [number, "null"], minimum: 0, maximum: 1000 }
      adf_lags: { type: [integer, "null"], minimum: 0, maximum: 7 }
      seed: { type: integer, minimum: 0 }
  sizes:
    type: array
    minItems: 2
    maxItems: 6
    uniqueItems: true
    items: { type: integer, minimum: 20, maximum: 1000 }
  replications: { type: integer, minimum: 100, maximum: 100000 }
  windows: &windows
    type: array
    minItems: 1
    uniqueItems: true
    items: { type: integer, minimum: 1, maximum: 15 }
  adf_orders: &orders
    type: array
    uniqueItems: true
    items: { type: integer, minimum: 0, maximum: 7 }
  robustness:
    type: object
    additionalProperties: false
    properties:
      starts: { type: array, uniqueItems: true, items: *year }
      windows: *windows
      adf_lags: *orders
      levels: { type: array, uniqueItems: true, items: *level }
      replications: { type: integer, minimum: 20, maximum: 2000 }
