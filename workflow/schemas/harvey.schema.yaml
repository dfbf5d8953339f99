type: object
additionalProperties: false
properties:
  base_year: &base_year { type: integer, minimum: 1900, maximum: 2100 }
  sample: &quarters
    type: object
    additionalProperties: false
    required: [start, end]
    properties:
      start: &quarter { type: string, pattern: "^(19|20)[0-9]{2}Q[1-4]$" }
      end: *quarter
  neighbours: { type: array, uniqueItems: true, items: *quarters }
  longest_cycle: { type: number, minimum: 4, maximum: 400 }
  starts: &starts { type: integer, minimum: 1, maximum: 100 }
  contrast_from: *quarter
  study:
    type: object
    additionalProperties: false
    properties:
      sizes:
        type: array
        minItems: 1
        uniqueItems: true
        items: { type: integer, minimum: 10, maximum: 2000 }
      roots:
        type: array
        minItems: 1
        uniqueItems: true
        items: { type: number, minimum: 0, exclusiveMaximum: 1 }
      initial_gaps:
        type: array
        minItems: 2
        uniqueItems: true
        items: { type: number, minimum: 0, maximum: 1000 }
      replications: &replications { type: integer, minimum: 100, maximum: 200000 }
  g7:
    type: object
    additionalProperties: false
    properties:
      samples:
        type: array
        minItems: 1
        uniqueItems: true
        items:
          type: object
          additionalProperties: false
          required: [start, end]
          properties:
            start: { type: integer, minimum: 1870, maximum: 2100 }
            end: { type: [integer, "null"], minimum: 1870, maximum: 2100 }
      starts: *starts
      replications: *replications
  robustness:
    type: object
    additionalProperties: false
    properties:
      base_years: { type: array, uniqueItems: true, items: *base_year }
      other_trends: { type: array, uniqueItems: true, items: { enum: [drift, local-linear] } }
  seed: { type: integer, minimum: 0 }
