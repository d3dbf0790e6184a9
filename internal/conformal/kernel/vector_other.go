//go:build !amd64 || purego

package kernel

// Best is the fastest path on this machine.
func Best() Path { return Portable{} }
