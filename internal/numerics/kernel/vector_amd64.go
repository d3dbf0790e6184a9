//go:build !purego

package kernel

import "golang.org/x/sys/cpu"

// paths are those that this machine can run, from the fastest.
func paths() (paths []Path) {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasFMA {
		return []Path{Portable{}}
	}
	avx2 := &vector{4, transposeAVX2, solveAroundAVX2,
		fluxesAroundAVX2, gatherAVX2, eliminateNearAVX2, eliminateFarAVX2, substituteAVX2, scaleAVX2, arithmeticAVX2, wrapAVX2, nil}
	if cpu.X86.HasAVX512F && cpu.X86.HasAVX512VL {
		paths = append(paths, unrolled{&vector{8, transposeAVX512, solveAroundUnrolled,
			fluxesAroundAVX512, gatherAVX512, eliminateNearAVX512, eliminateFarAVX512, substituteAVX512, scaleAVX512, arithmeticAVX512, wrapAVX2, avx2}})
	}
	return append(paths, avx2, Portable{})
}
