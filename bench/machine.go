package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

func describeMachine() string {
	model := cmp.Or(procField("/proc/cpuinfo", "model name"), "unknown CPU")
	pinning := "One-core runs are limited to one thread but not pinned (no taskset)."
	if pinPrefix() != nil {
		pinning = "One-core runs are pinned with taskset."
	}
	return fmt.Sprintf("%s, %d cores, %s/%s, %s. %s",
		model, runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, runtime.Version(), pinning)
}

// pinPrefix is the command prefix that holds a process on one core, or nil if there is none.
func pinPrefix() []string {
	// A container may not be allowed core 0, so pick from the list, which reads like "0-3,8".
	allowed := strings.FieldsFunc(procField("/proc/self/status", "Cpus_allowed_list"),
		func(r rune) bool { return r == ',' || r == '-' })
	taskset, err := exec.LookPath("taskset")
	if err != nil || len(allowed) == 0 {
		return nil
	}
	return []string{taskset, "-c", allowed[len(allowed)-1]}
}

// procField reads a "key: value" line of a Linux /proc file. It is empty on other systems.
func procField(path, key string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		return ""
	}
	for line := range strings.Lines(string(text)) {
		if name, value, _ := strings.Cut(line, ":"); strings.TrimSpace(name) == key {
			return strings.TrimSpace(value)
		}
	}
	return ""
}
