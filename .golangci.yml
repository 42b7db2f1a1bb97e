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
      # For each group of packages, all that it may import from this module. docs/architecture.md draws it.
      rules:
        solver:
          list-mode: lax
          files: ["${base-path}/solver/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "solver knows no economics"}]
          allow:
            - github.com/overlap/overlap/solver
        data:
          list-mode: lax
          files: ["${base-path}/data/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "data comes first"}]
          allow:
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/csvout
            - github.com/overlap/overlap/internal/jsonout
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/keylist
            - github.com/overlap/overlap/internal/newfiles
            - github.com/overlap/overlap/internal/label
            - github.com/overlap/overlap/internal/layout
            - github.com/overlap/overlap/internal/table
            - github.com/overlap/overlap/internal/vital
        readers:
          list-mode: lax
          files: ["${base-path}/internal/{csvout,fault,interpolate,jsonout,label,layout,macro,markov,memory,newfiles,progress,sectors,slurm,table,vital}/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "these know nothing of scenarios or results"}]
          allow:
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/interpolate
            - github.com/overlap/overlap/internal/memory
            - github.com/overlap/overlap/internal/label
            - github.com/overlap/overlap/internal/layout
            - github.com/overlap/overlap/internal/table
        plain-data:
          list-mode: lax
          files: ["${base-path}/internal/{accounts,closure,keyaudit,keylist,model,result,scheme}/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "plain data holds no engine"}]
          allow:
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/accounts
            - github.com/overlap/overlap/internal/closure
            - github.com/overlap/overlap/internal/result
            - github.com/overlap/overlap/internal/scheme
            - github.com/overlap/overlap/internal/sectors
        pension:
          list-mode: lax
          files: ["${base-path}/pension/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "pension serves equilibrium and projection alike"}]
          allow:
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/accounts
            - github.com/overlap/overlap/internal/closure
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/interpolate
            - github.com/overlap/overlap/internal/keyaudit
            - github.com/overlap/overlap/internal/result
            - github.com/overlap/overlap/internal/scheme
            - github.com/overlap/overlap/internal/label
            - github.com/overlap/overlap/internal/layout
            - github.com/overlap/overlap/internal/table
            - github.com/overlap/overlap/pension
            - github.com/overlap/overlap/solver$
        blocks:
          list-mode: lax
          files: ["${base-path}/olg/internal/{firm,foreign,government,household,parallel,power,tax,textbook,timeline,unknown,vector}/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "a block reads the model and its own inputs"}]
          allow:
            - github.com/overlap/overlap/data/calendar
            - github.com/overlap/overlap/internal/accounts
            - github.com/overlap/overlap/internal/closure
            - github.com/overlap/overlap/internal/model
            - github.com/overlap/overlap/internal/scheme
            - github.com/overlap/overlap/internal/sectors
            - github.com/overlap/overlap/olg/internal/household
            - github.com/overlap/overlap/olg/internal/parallel
            - github.com/overlap/overlap/olg/internal/power
            - github.com/overlap/overlap/olg/internal/tax
            - github.com/overlap/overlap/olg/internal/timeline
            - github.com/overlap/overlap/olg/internal/unknown
            - github.com/overlap/overlap/olg/internal/vector
        equations:
          list-mode: lax
          files: ["${base-path}/olg/internal/{economy,record,welfare}/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "the equations know no solver"}]
          allow:
            - github.com/overlap/overlap/data/calendar
            - github.com/overlap/overlap/internal/accounts
            - github.com/overlap/overlap/internal/closure
            - github.com/overlap/overlap/internal/model
            - github.com/overlap/overlap/internal/result
            - github.com/overlap/overlap/internal/scheme
            - github.com/overlap/overlap/olg/internal
        olg:
          list-mode: lax
          files: ["${base-path}/olg/*.go", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "olg solves a model, and knows no scenario and no kind of scheme"}]
          allow:
            - github.com/overlap/overlap/data/calendar
            - github.com/overlap/overlap/internal/closure
            - github.com/overlap/overlap/internal/model
            - github.com/overlap/overlap/internal/progress
            - github.com/overlap/overlap/internal/result
            - github.com/overlap/overlap/internal/scheme
            - github.com/overlap/overlap/olg/internal
            - github.com/overlap/overlap/solver
        calibration:
          list-mode: lax
          files: ["${base-path}/calibration/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "calibration joins data, pension and olg"}]
          allow:
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/accounts
            - github.com/overlap/overlap/internal/closure
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/keyaudit
            - github.com/overlap/overlap/internal/markov
            - github.com/overlap/overlap/internal/model
            - github.com/overlap/overlap/internal/result
            - github.com/overlap/overlap/internal/scheme
            - github.com/overlap/overlap/internal/sectors
            - github.com/overlap/overlap/olg$
            - github.com/overlap/overlap/pension$
        reports:
          list-mode: lax
          files: ["${base-path}/internal/{analysis,report}/**", "!$test", "!**/pagetest/**"]
          deny: [{pkg: github.com/overlap/overlap, desc: "analysis and reports see only results"}]
          allow:
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/accounts
            - github.com/overlap/overlap/internal/analysis
            - github.com/overlap/overlap/internal/closure
            - github.com/overlap/overlap/internal/csvout
            - github.com/overlap/overlap/internal/jsonout
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/report
            - github.com/overlap/overlap/internal/result
        starter:
          list-mode: lax
          files: ["${base-path}/internal/starter/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "starter drafts files, and solves nothing"}]
          allow:
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/macro
            - github.com/overlap/overlap/internal/newfiles
            - github.com/overlap/overlap/internal/report/tabular
            - github.com/overlap/overlap/internal/label
            - github.com/overlap/overlap/internal/layout
            - github.com/overlap/overlap/internal/table
            - github.com/overlap/overlap/internal/vital
        study:
          list-mode: lax
          files: ["${base-path}/internal/study/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "study is the one way from a question to the engine"}]
          allow:
            - github.com/overlap/overlap/calibration
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/accounts
            - github.com/overlap/overlap/internal/closure
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/keyaudit
            - github.com/overlap/overlap/internal/memory
            - github.com/overlap/overlap/internal/model
            - github.com/overlap/overlap/internal/progress
            - github.com/overlap/overlap/internal/result
            - github.com/overlap/overlap/olg$
            - github.com/overlap/overlap/pension$
        commands:
          list-mode: lax
          files: ["${base-path}/*.go", "${base-path}/cmd/**", "${base-path}/internal/{cli,find,replay,sweep,trial}/**", "!$test"]
          deny: [{pkg: github.com/overlap/overlap, desc: "commands reach the engine through study"}]
          allow:
            - github.com/overlap/overlap/calibration
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/analysis
            - github.com/overlap/overlap/internal/cli
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/find
            - github.com/overlap/overlap/internal/memory
            - github.com/overlap/overlap/internal/progress
            - github.com/overlap/overlap/internal/replay
            - github.com/overlap/overlap/internal/report
            - github.com/overlap/overlap/internal/result
            - github.com/overlap/overlap/internal/serve
            - github.com/overlap/overlap/internal/slurm
            - github.com/overlap/overlap/internal/starter
            - github.com/overlap/overlap/internal/study
            - github.com/overlap/overlap/internal/sweep
            - github.com/overlap/overlap/internal/label
            - github.com/overlap/overlap/internal/layout
            - github.com/overlap/overlap/internal/table
            - github.com/overlap/overlap/internal/trial
            - github.com/overlap/overlap/internal/vital
        page:
          list-mode: lax
          files: ["${base-path}/internal/serve/**", "!$test"]
          deny:
            - {pkg: github.com/overlap/overlap, desc: "the page reaches the engine through study"}
            - {pkg: os, desc: "a request must reach no file"}
          allow:
            - github.com/overlap/overlap/calibration
            - github.com/overlap/overlap/data
            - github.com/overlap/overlap/internal/analysis
            - github.com/overlap/overlap/internal/fault
            - github.com/overlap/overlap/internal/find
            - github.com/overlap/overlap/internal/keylist
            - github.com/overlap/overlap/internal/progress
            - github.com/overlap/overlap/internal/report
            - github.com/overlap/overlap/internal/result
            - github.com/overlap/overlap/internal/serve
            - github.com/overlap/overlap/internal/study
            - github.com/overlap/overlap/internal/trial
        engine-reads-and-prints-nothing:
          list-mode: lax
          files: ["${base-path}/olg/**", "!$test"]
          deny: [{pkg: os, desc: "olg reads no file"}, {pkg: log, desc: "olg prints nothing"}]
formatters:
  enable: [gofmt]
