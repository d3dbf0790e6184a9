// Package promise has only tests. They hold the program to what earlier releases offered: the public
// API, commands, flags and keys in testdata/api.txt, and the stored files in testdata/formats.
//
// After adding to the API, run go test ./internal/promise -update. That only ever adds lines. Never
// change a stored sample: a new format gets a new one beside it.
package promise
