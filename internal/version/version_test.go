package version

import "testing"

func TestReleaseOutranksTheStamp(t *testing.T) {
	for _, c := range []struct{ release, stamped, want string }{
		{"v2.0.0", "v1.0.0", "v2.0.0"},
		{"", "v1.0.0", "v1.0.0"},
		{"", "(devel)", "devel"},
		{"", "", "devel"},
	} {
		if got := choose(c.release, c.stamped); got != c.want {
			t.Errorf("choose(%q, %q) = %q, want %q", c.release, c.stamped, got, c.want)
		}
	}
}
