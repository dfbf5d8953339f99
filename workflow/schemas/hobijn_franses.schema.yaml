type: object
additionalProperties: false
properties:
  samples:
    type: object
    additionalProperties: false
    properties:
      pwt: &sample
        type: object
        additionalProperties: false
        properties:
          start: &year { type: integer, minimum: 1820, maximum: 2100 }
          end: *year
          bandwidth: &bandwidth { type: integer, minimum: 0, maximum: 40 }
          bandwidths: { type: array, minItems: 1, uniqueItems: true, items: *bandwidth }
      bernard-durlauf: *sample
  p_min: &p_min { type: number, exclusiveMinimum: 0, exclusiveMaximum: 1 }
  rates:
    type: object
    additionalProperties: false
    properties:
      sizes:
        type: array
        minItems: 2
        uniqueItems: true
        items: { type: integer, minimum: 50, maximum: 20000 }
      bandwidths: { type: array, minItems: 2, uniqueItems: true, items: *bandwidth }
      replications: { type: integer, minimum: 20, maximum: 2000 }
      seed: { type: integer, minimum: 0 }
  robustness:
    type: object
    additionalProperties: false
    properties:
      p_mins: { type: array, uniqueItems: true, items: *p_min }
      club_root: { type: number, minimum: 0, exclusiveMaximum: 1 }
      replications:
        type: object
        additionalProperties: false
        properties:
          pwt: &draws { type: integer, minimum: 1, maximum: 1000 }
          bernard-durlauf: *draws
      seed: { type: integer, minimum: 0 }
