// Package study runs a study into a sweep folder, here or through Slurm. docs/studies.md describes
// the files.
//
// Each finished hunt is stored at once, as a checksummed record in its own slot of results.bin. The
// tables are written from that file alone, so they do not depend on who ran which hunt, or when.
package study
