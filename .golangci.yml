version: "2"

run:
  allow-serial-runners: true

linters:
  default: standard
  enable:
    - durationcheck
    - errorlint
    - gocheckcompilerdirectives
    - makezero
    - misspell
    - nilerr
    - nolintlint
    - revive
    - unconvert
    - wastedassign
  settings:
    errcheck:
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    # No locale: "UK" would reject the American spellings in Go's own names, such as color.
    misspell: {}
    nolintlint:
      require-explanation: true
      require-specific: true
    revive:
      rules:
        - name: exported
          arguments: [disable-stuttering-check]
        - name: package-comments

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
