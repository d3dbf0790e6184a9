// Package examples carries the scenario files of this folder into the binary, as the lab's presets.
package examples

import (
	"embed"
	"io/fs"
)

//go:embed *.toml
var scenarios embed.FS

// Scenarios are the files. The first line of each is a comment that says what it shows.
func Scenarios() fs.FS { return scenarios }
