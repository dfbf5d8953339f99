type: object
additionalProperties: false
properties:
  samples:
    type: object
    additionalProperties: false
    properties:
      pwt110: { $ref: "#/$defs/sample" }
      mpd2023: { $ref: "#/$defs/sample" }
  benchmark: { type: string, pattern: "^[A-Z]{3}$" }
  level: { type: number, minimum: 0.001, maximum: 0.25 }
  max_lags: { type: integer, minimum: 0, maximum: 7 }
  replications: { type: integer, minimum: 1000 }
  seed: { type: integer, minimum: 0 }
$defs:
  sample:
    type: object
    additionalProperties: false
    properties:
      start: { type: integer, minimum: 1870 }
      end: { type: [integer, "null"] }
