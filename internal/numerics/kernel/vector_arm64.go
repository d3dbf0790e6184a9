//go:build !purego

package kernel

// paths starts with NEON, which every arm64 has. Its vectors are pairs of registers.
func paths() []Path {
	return []Path{&vector{4, transposeNEON, solveAroundNEON,
		fluxesAroundNEON, gatherNEON, eliminateNearNEON, eliminateFarNEON, substituteNEON, scaleNEON, arithmeticNEON, wrapNEON, nil}, Portable{}}
}
