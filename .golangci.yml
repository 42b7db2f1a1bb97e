version: "2"
run:
  tests: true
  allow-parallel-runners: true
linters:
  default: standard
  enable: [depguard, errorlint, gocritic, gocyclo, misspell, nolintlint, revive, unconvert, unparam]
  settings:
    gocyclo:
      min-complexity: 20
    misspell:
      locale: UK
      mode: restricted
    errcheck:
      exclude-functions: [fmt.Fprint, fmt.Fprintf, fmt.Fprintln]
    depguard:
      rules:
        solver-knows-no-economics:
          files: ["**/solver/**", "!$test"]
          deny:
            - pkg: github.com/overlap/overlap/internal
              desc: solver stands alone
        pension-serves-projection-too:
          files: ["**/pension/**", "!$test"]
          deny:
            - pkg: github.com/overlap/overlap/olg
              desc: pension never imports olg
        olg-reads-and-prints-nothing:
          files: ["**/olg/**", "!$test"]
          deny:
            - pkg: os
              desc: olg reads no file and prints nothing
            - pkg: log
              desc: olg reads no file and prints nothing
            - pkg: github.com/overlap/overlap/data
              desc: data flows from scenario through calibration to olg
            - pkg: github.com/overlap/overlap/calibration
              desc: data flows from scenario through calibration to olg
        data-comes-first:
          files: ["**/data/**", "!$test"]
          deny:
            - pkg: github.com/overlap/overlap/olg
              desc: data flows from scenario through calibration to olg
            - pkg: github.com/overlap/overlap/calibration
              desc: data flows from scenario through calibration to olg
formatters:
  enable: [gofmt]
