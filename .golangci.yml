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
      # Imports run one way: cmd, web, service, jobs, store, study, solver. Each rule
      # denies all of our packages but those that it lists.
      rules:
        solver:
          list-mode: lax
          files: ["${base-path}/solver/**", "!$test"]
          allow:
            - github.com/hitchcock-solver/hitchcock/solver
          deny: &ours-database-and-http
            - &ours {pkg: github.com/hitchcock-solver/hitchcock/, desc: "see Packages in docs/architecture.md"}
            - {pkg: net/http, desc: "this layer knows no HTTP"}
            - {pkg: github.com/jackc/pgx, desc: "this layer knows no database"}
        basics:
          list-mode: lax
          files: ["${base-path}/internal/fair/**", "${base-path}/internal/fault/**", "${base-path}/internal/memory/**", "${base-path}/internal/numfmt/**", "!$test"]
          allow:
            - github.com/hitchcock-solver/hitchcock/internal/fault
            - github.com/hitchcock-solver/hitchcock/solver
          deny: *ours-database-and-http
        study:
          list-mode: lax
          files: ["${base-path}/internal/study/**", "!$test"]
          allow:
            - github.com/hitchcock-solver/hitchcock/internal/study
            - github.com/hitchcock-solver/hitchcock/internal/fault
            - github.com/hitchcock-solver/hitchcock/internal/numfmt
            - github.com/hitchcock-solver/hitchcock/solver
          deny: *ours-database-and-http
        present:
          list-mode: lax
          files: ["${base-path}/internal/present/**", "!$test"]
          allow:
            - github.com/hitchcock-solver/hitchcock/internal/present
            - github.com/hitchcock-solver/hitchcock/internal/study
            - github.com/hitchcock-solver/hitchcock/internal/fault
            - github.com/hitchcock-solver/hitchcock/internal/numfmt
            - github.com/hitchcock-solver/hitchcock/solver
          deny: *ours-database-and-http
        store:
          list-mode: lax
          files: ["${base-path}/store/**", "${base-path}/migrations/**", "!$test"]
          allow:
            - github.com/hitchcock-solver/hitchcock/store
            - github.com/hitchcock-solver/hitchcock/migrations
            - github.com/hitchcock-solver/hitchcock/internal/study
            - github.com/hitchcock-solver/hitchcock/internal/fair
            - github.com/hitchcock-solver/hitchcock/internal/fault
            - github.com/hitchcock-solver/hitchcock/solver
          deny: [*ours]
        jobs:
          list-mode: lax
          files: ["${base-path}/jobs/**", "!$test"]
          allow:
            - github.com/hitchcock-solver/hitchcock/jobs
            - github.com/hitchcock-solver/hitchcock/store
            - github.com/hitchcock-solver/hitchcock/internal/study
            - github.com/hitchcock-solver/hitchcock/internal/fair
            - github.com/hitchcock-solver/hitchcock/internal/fault
            - github.com/hitchcock-solver/hitchcock/internal/memory
            - github.com/hitchcock-solver/hitchcock/internal/numfmt
            - github.com/hitchcock-solver/hitchcock/solver
          deny: [*ours]
        service:
          list-mode: lax
          files: ["${base-path}/internal/service/**", "!$test"]
          allow:
            - github.com/hitchcock-solver/hitchcock/internal/service
            - github.com/hitchcock-solver/hitchcock/internal/present
            - github.com/hitchcock-solver/hitchcock/jobs
            - github.com/hitchcock-solver/hitchcock/store
            - github.com/hitchcock-solver/hitchcock/internal/study
            - github.com/hitchcock-solver/hitchcock/internal/fair
            - github.com/hitchcock-solver/hitchcock/internal/fault
            - github.com/hitchcock-solver/hitchcock/internal/memory
            - github.com/hitchcock-solver/hitchcock/internal/numfmt
            - github.com/hitchcock-solver/hitchcock/solver
          deny: [*ours]
        web:
          list-mode: lax
          files: ["${base-path}/web/**", "!$test"]
          allow:
            - github.com/hitchcock-solver/hitchcock/web
            - github.com/hitchcock-solver/hitchcock/internal/service
            - github.com/hitchcock-solver/hitchcock/internal/present
            - github.com/hitchcock-solver/hitchcock/jobs
            - github.com/hitchcock-solver/hitchcock/store
            - github.com/hitchcock-solver/hitchcock/internal/study
            - github.com/hitchcock-solver/hitchcock/internal/fair
            - github.com/hitchcock-solver/hitchcock/internal/fault
            - github.com/hitchcock-solver/hitchcock/internal/memory
            - github.com/hitchcock-solver/hitchcock/internal/numfmt
            - github.com/hitchcock-solver/hitchcock/solver
          deny: [*ours]
        programs-of-users:
          # Only "hitchcock compare" runs a user's program. The store starts our own Postgres.
          files: ["${base-path}/web/**", "${base-path}/jobs/**", "${base-path}/internal/**", "${base-path}/solver/**", "!${base-path}/internal/dev/**", "!$test"]
          deny:
            - {pkg: os/exec, desc: "the server never runs a user's program"}
        program:
          files: ["${base-path}/cmd/**", "${base-path}/internal/app/**", "!$test"]
          deny:
            - {pkg: github.com/hitchcock-solver/hitchcock/internal/dev, desc: "only tests and developers' commands use it"}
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
