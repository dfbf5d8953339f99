# Each other schema in this folder checks the section of the config that has its name.
type: object
additionalProperties: false
properties:
  mirror: { type: [string, "null"] }
  browser: { type: [string, "null"] }
  warm_start: { type: boolean }
  offline: { type: boolean }
  require_originals: { type: boolean }
  download:
    type: object
    additionalProperties: false
    properties:
      timeout: { type: number, exclusiveMinimum: 0 }
      attempts: { type: integer, minimum: 1, maximum: 20 }
      longest_wait: { type: number, minimum: 0, maximum: 3600 }
      archive: { type: [string, "null"], pattern: "^https?://.*\\{sha256\\}" }
  # One `data_override` for each data set of the registry.
  data: { type: object, additionalProperties: false }
  pairs_per_job: { type: integer, minimum: 100 }
$defs:
  data_override:
    type: object
    additionalProperties: false
    properties:
      file: { type: string, minLength: 1 }
      title: { type: string, pattern: "\\S" }
      url: { type: string, pattern: "^https?://" }
      sha256: { type: string, pattern: "^[0-9a-f]{64}$" }
