// Command gen writes the AVX2, AVX-512 and NEON kernels. Each mirrors, operation for operation, its twin in
// portable.go or wide.go, which explain the mathematics.
package main

import (
	"flag"
	"log"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/pass"
)

func main() {
	flag.Parse()
	build.ConstraintExpr("!purego")
	switch name := flag.Lookup("pkg").Value.String(); name {
	case "kernel":
		conformalKernels()
	case "sparse":
		sparseKernels()
	case "dense":
		denseKernels()
	case "periodic":
		periodicKernels()
	case "stokeslet":
		stokesletKernels()
	default:
		log.Fatalf("no kernels for -pkg %q", name)
	}
	if *neonKernels != "" {
		pass.Compile = compileNEON
	}
	build.Generate()
}

func conformalKernels() {
	for _, u := range []unit{{"AVX2", 32}, {"AVX512", 64}} {
		u.transpose()
		u.solveAround(0)
		u.fluxesAround()
		u.gather()
		u.eliminate("eliminateNear", false)
		u.eliminate("eliminateFar", true)
		u.substitute()
		u.scale()
		u.arithmetic()
	}
	wrap()
	for held := range 3 {
		widest.solveAround(held + 1)
	}
	for _, r := range []ring{4, 8} {
		r.explicit()
		r.solveOutward()
	}
}

func (u unit) begin(name, signature string) {
	build.TEXT(name+u.name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}

func end() {
	build.VZEROUPPER()
	build.RET()
}

// transpose goes by squares as wide as a vector, and loads each half of one already paired with another.
func (u unit) transpose() {
	u.begin("transpose", "func(dst, src *float64, dstStride, srcStride, rowBlocks, columns int)")
	dst, src := param("dst"), param("src")
	dstStride, srcStride, columns := bytesParam("dstStride"), bytesParam("srcStride"), bytesParam("columns")
	dstStride3, srcStride3 := plus(plus(dstStride, dstStride), dstStride), plus(plus(srcStride, srcStride), srcStride)
	lanes := u.bytes / 8
	rows := func(base, stride, stride3 register) (rows []operand.Mem) {
		for len(rows) < lanes {
			rows = append(rows, operand.Mem{Base: base}, operand.Mem{Base: base, Index: stride, Scale: 1},
				operand.Mem{Base: base, Index: stride, Scale: 2}, operand.Mem{Base: base, Index: stride3, Scale: 1})
			if len(rows) < lanes {
				next := build.GP64()
				build.LEAQ(operand.Mem{Base: base, Index: stride, Scale: 4}, next)
				base = next
			}
		}
		return rows
	}
	repeat("block", param("rowBlocks"), func() {
		to, from := offset(dst, 0), offset(src, 0)
		u.eachVector("column", columns, func(vectorAt) {
			in, out := rows(from, srcStride, srcStride3), rows(to, dstStride, dstStride3)
			for half := range 2 {
				pair := func(row int) vector {
					return u.loadHalves(in[row].Offset(half*u.bytes/2), in[row+2].Offset(half*u.bytes/2))
				}
				var loaded []vector
				for _, row := range []int{0, 1, 4, 5}[:lanes/2] {
					loaded = append(loaded, pair(row))
				}
				for k, unpack := range []func(...operand.Op){build.VUNPCKLPD, build.VUNPCKHPD} {
					upper := binary(unpack, loaded[0], loaded[1])
					if lanes == 4 {
						store(out[2*half+k], upper)
						continue
					}
					lower := binary(unpack, loaded[2], loaded[3])
					store(out[4*half+k], quarters(0, upper, lower))
					store(out[4*half+k+2], quarters(1, upper, lower))
				}
			}
			advance(u.step(), from)
			build.LEAQ(operand.Mem{Base: to, Index: dstStride, Scale: uint8(lanes)}, to)
		})
		advance(u.step(), dst)
		build.LEAQ(operand.Mem{Base: src, Index: srcStride, Scale: uint8(lanes)}, src)
	})
	end()
}

func (u unit) scale() {
	u.begin("scale", "func(values *float64, count int, factor float64)")
	values, factor := param("values"), u.floatParam("factor")
	u.eachVector("value", bytesParam("count"), func(v vectorAt) { store(v(values), mul(factor, v(values))) })
	end()
}

// arithmetic is for measuring the processor: each round is twelve fused multiply-adds of
// whole vectors, none of which waits for another.
func (u unit) arithmetic() {
	u.begin("arithmetic", "func(rounds int)")
	one := u.constant(1)
	var values [12]vector
	for k := range values {
		values[k] = u.constant(1)
	}
	repeat("round", param("rounds"), func() {
		for _, v := range values {
			addProduct(v, one, one)
		}
	})
	end()
}
