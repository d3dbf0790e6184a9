package promise

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/amoeba/amoeba/internal/cli"
)

func amoeba(t *testing.T, args ...string) string {
	t.Helper()
	stdout, _ := amoebaSays(t, args...)
	return stdout
}

func amoebaSays(t *testing.T, args ...string) (result, notes string) {
	t.Helper()
	var stdout, stderr strings.Builder
	if status := cli.Execute(t.Context(), args, &stdout, &stderr); status != 0 {
		t.Fatalf("amoeba %v: status %d\n%s", args, status, &stderr)
	}
	return stdout.String(), stderr.String()
}

// samples copies those of a format, since opening a folder may write to it.
func samples(t *testing.T, format string) (path func(string) string) {
	dir := t.TempDir()
	must(t, os.CopyFS(dir, os.DirFS("testdata/formats/"+format)))
	return func(name string) string { return filepath.Join(dir, name) }
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// fields gives each value in a JSON text by its path, and each list's length.
func fields(t *testing.T, text string) map[string]string {
	t.Helper()
	if !strings.HasPrefix(text, "{") || !json.Valid([]byte(text)) {
		t.Fatalf("not a JSON object: %s", text)
	}
	found := map[string]string{}
	var walk func(at string, value json.RawMessage)
	walk = func(at string, value json.RawMessage) {
		var object map[string]json.RawMessage
		var list []json.RawMessage
		switch value[0] {
		case '{':
			must(t, json.Unmarshal(value, &object))
			for key, member := range object {
				walk(at+"."+key, member)
			}
		case '[':
			must(t, json.Unmarshal(value, &list))
			found[at] = fmt.Sprint("a list of ", len(list))
			for k, item := range list {
				walk(fmt.Sprintf("%s[%d]", at, k), item)
			}
		default:
			found[at] = string(value)
		}
	}
	walk("", json.RawMessage(text))
	return found
}

// contents has the text of each file under a folder.
func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = read(t, filepath.Join(dir, name))
		}
		return err
	}))
	return files
}

// checkHolds compares some files with those in a folder, which may have others unless these are all.
func checkHolds(t *testing.T, dir string, want map[string]string, all bool) {
	t.Helper()
	got := contents(t, dir)
	for name, text := range want {
		if there, present := got[name]; !present || there != text {
			t.Errorf("%s in %s is missing or differs", name, dir)
		}
	}
	if all && len(got) != len(want) {
		t.Errorf("%s holds %v", dir, slices.Sorted(maps.Keys(got)))
	}
}

// checkSameResult allows for new fields.
func checkSameResult(t *testing.T, gotJSON, wantJSON string) {
	t.Helper()
	want := fields(t, wantJSON)
	delete(want, ".format") // These two are in summary.json, and are no part of the result.
	delete(want, ".version")
	got := fields(t, gotJSON)
	for at, stored := range want {
		if got[at] != stored && at != ".warnings" { // There is one more once the method is outdated.
			t.Errorf("%s is %q, and was %q", at, got[at], stored)
		}
	}
}
