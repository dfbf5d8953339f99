type: object
additionalProperties: false
properties:
  file: { $ref: "#/$defs/text" }
  out: { type: string, minLength: 1 }
  sheet: { $ref: "#/$defs/name" }
  encoding: { $ref: "#/$defs/text" }
  separator: { $ref: "#/$defs/text" }
  decimal: { enum: [".", ",", null] }
  unit_column: { $ref: "#/$defs/text" }
  time_column: { $ref: "#/$defs/text" }
  measure: { $ref: "#/$defs/names" }
  population: { $ref: "#/$defs/text" }
  per_head: { type: boolean }
  logs: { type: boolean }
  units: { $ref: "#/$defs/names" }
  exclude: { $ref: "#/$defs/names" }
  keep_totals: { type: boolean }
  start: { $ref: "#/$defs/name" }
  end: { $ref: "#/$defs/name" }
  benchmark: { $ref: "#/$defs/name" }
  region_level: { $ref: "#/$defs/name" }
  controls: { $ref: "#/$defs/names" }
  neighbours: { $ref: "#/$defs/text" }
  methods: { type: array, items: { type: string } }
  trim: { type: [number, "null"], exclusiveMinimum: 0, exclusiveMaximum: 1 }
  smoothing: { type: [number, "null"], minimum: 0 }
  sieve: { type: [number, "null"] }
  level: { type: number, minimum: 0.001, maximum: 0.25 }
  max_lags: { type: integer, minimum: 0, maximum: 24 }
  replications: { type: integer, minimum: 1000 }
  seed: { type: integer, minimum: 0 }
  pairs_per_job: { type: integer, minimum: 100 }
$defs:
  text: { type: [string, "null"], minLength: 1 }
  name: { type: [string, integer, "null"], minLength: 1 }
  names: { type: [array, string], items: { type: [string, integer] } }
