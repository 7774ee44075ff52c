version: "2"

linters:
  default: standard
  enable:
    - copyloopvar
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - gochecknoinits # start-up must stay near 1 ms
    - intrange
    - misspell
    - nilerr
    - nolintlint
    - reassign
    - unconvert
    - usetesting
  settings:
    errorlint:
      comparison: false # kinds of error are compared by identity in Is
  exclusions:
    presets:
      - std-error-handling

formatters:
  enable:
    - gofmt

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
