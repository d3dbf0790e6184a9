// Package cli is the amoeba command line, with one file for each command. Results go to standard
// output, and progress, warnings and errors to standard error.
package cli
