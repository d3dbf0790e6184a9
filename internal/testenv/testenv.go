// Package testenv finds the outside programs that some tests need.
package testenv

import (
	"os"
	"os/exec"
	"testing"
)

// Require returns the path of program. If it is not installed the test is skipped, or fails when
// AMOEBA_REQUIRE_TOOLS=1, so that CI cannot pass by skipping.
func Require(t testing.TB, program string) string {
	t.Helper()
	path, err := exec.LookPath(program)
	switch {
	case err == nil:
	case os.Getenv("AMOEBA_REQUIRE_TOOLS") == "1":
		t.Fatalf("this test needs %s, and AMOEBA_REQUIRE_TOOLS=1 forbids skipping it: %v", program, err)
	default:
		t.Skipf("this test needs %s: %v", program, err)
	}
	return path
}
