package version

import "runtime/debug"

// release is a variable only because the linker cannot set a constant.
var release string

// String returns the release if the linker set one, else the module version that Go stamped on the
// binary (in a clone, a tag or the commit's date and hash), else "devel".
func String() string {
	var stamped string
	if info, ok := debug.ReadBuildInfo(); ok {
		stamped = info.Main.Version
	}
	return choose(release, stamped)
}

func choose(release, stamped string) string {
	switch {
	case release != "":
		return release
	case stamped != "" && stamped != "(devel)":
		return stamped
	default:
		return "devel"
	}
}
