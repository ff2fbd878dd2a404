version: "2"
linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - durationcheck
    - errname
    - errorlint
    - exhaustive
    - gocognit
    - gocritic
    - intrange
    - modernize
    - nilerr
    - nilnil
    - nolintlint
    - revive
    - sloglint
    - unconvert
    - unparam
    - usestdlibvars
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules:
        no-database-or-http:
          files:
            - "**/solver/**"
            - "**/internal/{chart,compare,display,explain,flowmap,grid,heatmap,report,sheet,tabular,tune}/**"
          deny:
            - pkg: net/http
            - pkg: github.com/jackc/pgx
            - pkg: github.com/hitchcock-solver/hitchcock/store
            - pkg: github.com/hitchcock-solver/hitchcock/jobs
            - pkg: github.com/hitchcock-solver/hitchcock/web
    errcheck:
      # A bufio.Writer keeps its first error for Flush.
      exclude-functions:
        - (*bufio.Writer).WriteByte
        - (*bufio.Writer).WriteString
    exhaustive:
      default-signifies-exhaustive: true
    gocognit:
      min-complexity: 25
    nolintlint:
      require-explanation: true
      require-specific: true
    staticcheck:
      # Without QF1008: naming an embedded field says where a value lives.
      checks: [all, -QF1008]
  exclusions:
    presets:
      - std-error-handling
formatters:
  enable:
    - gofmt
    - goimports
  settings:
    goimports:
      local-prefixes:
        - github.com/hitchcock-solver/hitchcock
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
run:
  allow-parallel-runners: true
