// Package paper holds the studies that amoeba reproduce runs. Each also runs with amoeba sweep.
package paper

import "embed"

// Files are the study files.
//
//go:embed *.toml
var Files embed.FS
