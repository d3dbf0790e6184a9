package cli

import (
	"context"
	"errors"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// TestMain puts the test binary on the PATH as amoeba.
func TestMain(m *testing.M) {
	// By default the race detector holds each process for a second as it exits.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0"); err != nil {
		panic(err)
	}
	testscript.Main(m, map[string]func(){
		"amoeba": func() { os.Exit(Execute(context.Background(), os.Args[1:], os.Stdout, os.Stderr)) },
	})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":      exits,
			"samefolder": sameFolder,
			"onlyamoeba": onlyAmoeba,
		},
	})
}

// exits STATUS COMMAND... runs a command that must fail with that status and print no result.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); !ok || strconv.Itoa(exit.ExitCode()) != args[0] {
		ts.Fatalf("got %v, want exit status %s", err, args[0])
	}
	if ts.ReadFile("stdout") != "" {
		ts.Fatalf("the failed command wrote to standard output")
	}
}

// onlyamoeba takes every other program off the PATH.
func onlyAmoeba(ts *testscript.TestScript, _ bool, _ []string) {
	path, err := exec.LookPath("amoeba")
	ts.Check(err)
	ts.Setenv("PATH", filepath.Dir(path))
}

// samefolder A B checks that two folders hold the same files, to the byte.
func sameFolder(ts *testscript.TestScript, _ bool, args []string) {
	ts.Check(compareFolders(ts.MkAbs(args[0]), ts.MkAbs(args[1])))
}

func compareFolders(a, b string) error {
	filesA, errA := readFolder(a)
	filesB, errB := readFolder(b)
	if err := errors.Join(errA, errB); err != nil {
		return err
	}
	all := maps.Clone(filesA)
	maps.Copy(all, filesB)
	for name := range all {
		contentA, inA := filesA[name]
		contentB, inB := filesB[name]
		if inA != inB || contentA != contentB {
			return errors.New(name + " differs")
		}
	}
	return nil
}

func readFolder(dir string) (map[string]string, error) {
	files := map[string]string{}
	return files, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	})
}
