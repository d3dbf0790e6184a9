package record

import "fmt"

// Refusal is the error for a request that the folder cannot take as it stands. Nothing in the
// folder was changed, and the message gives the remedy.
type Refusal string

func (r Refusal) Error() string { return string(r) }

func refuse(format string, args ...any) error {
	return Refusal(fmt.Sprintf(format, args...))
}

// cannotResume reports a file that is not as the checkpoint left it.
func (f folder) cannotResume(name string, cause error) error {
	return fmt.Errorf("cannot resume: %s is damaged: %w\nDelete %s and resume again to recompute the run from its start",
		f.path(name), cause, f.path(checkpointFile))
}
