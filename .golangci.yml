version: "2"

linters:
  default: standard
  enable:
    - bodyclose
    - copyloopvar
    - depguard
    - errorlint
    - gocritic
    - intrange
    - misspell
    - nilerr
    - nilnil
    - noctx
    - nolintlint
    - revive
    - rowserrcheck
    - sqlclosecheck
    - testifylint
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  settings:
    depguard:
      rules:
        library:
          files: ["$all", "!$test", "!**/cmd/**", "!**/examples/**", "!**/bench/**", "!**/internal/testenv/**", "!**/internal/epsg/gen/**", "!**/internal/mutate/**"]
          list-mode: strict
          allow:
            - $gostd
            - github.com/gml/gml/internal
            - github.com/peterstace/simplefeatures
            - golang.org/x/text
          deny:
            - pkg: net/http
              desc: the library opens no connection
            - pkg: os/exec
              desc: the library runs no program
        command:
          files: ["**/cmd/**", "!$test"]
          deny:
            - pkg: github.com/gml/gml/internal
              desc: the command uses the public API only
    gocritic:
      disabled-checks: [argOrder] # it takes a search in a constant list for a mistake
    testifylint:
      disable:
        - compares # a diff of two long documents would drown the failure
        - require-error # table tests go on after a wrong error
    revive:
      enable-default-rules: true
      rules:
        - name: empty-block # a loop may do its work in its condition
          disabled: true
    nolintlint:
      require-explanation: true
      require-specific: true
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
        - github.com/gml

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
