package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"runtime"
	"strings"
	"text/tabwriter"
)

// notify writes a line of progress, a warning or an error. If that fails there is nowhere to say so.
func notify(stderr io.Writer, format string, args ...any) {
	_, _ = fmt.Fprintf(stderr, "amoeba: "+format+"\n", args...)
}

func printJSON[T any](w io.Writer, value T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// columns aligns rows of cells.
func columns(indent string, rows [][]string) string {
	var text strings.Builder
	aligner := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		_, _ = fmt.Fprintln(aligner, indent+strings.Join(row, "\t")) // Writing to memory cannot fail.
	}
	_ = aligner.Flush()
	return text.String()
}

// shellWord quotes a path, if it needs it, for a command that the user will paste.
func shellWord(path string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./:="
	switch {
	case strings.Trim(path, plain) == "":
		return path
	case runtime.GOOS == "windows":
		return `"` + path + `"`
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
