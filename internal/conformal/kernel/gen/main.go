// Command gen writes the AVX2 kernels. Each mirrors, operation for operation, its twin in
// portable.go, which explains the mathematics.
package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

func main() {
	build.ConstraintExpr("!purego")
	explicit()
	transpose()
	solveAround()
	solveOutward()
	scaleAll()
	build.Generate()
}

func begin(name, signature string) {
	build.TEXT(name, build.NOSPLIT, signature)
	build.Pragma("noescape")
}

func end() {
	build.VZEROUPPER()
	build.RET()
}

func explicit() {
	begin("explicitAVX2", "func(folate, area, change, outward, around, outwardK, aroundK *float64, rings, width int)")
	folate, area, change := param("folate"), param("area"), param("change")
	outward, around := param("outward"), param("around")
	outwardK, aroundK := param("outwardK"), param("aroundK")
	width := bytesParam("width")
	stride := offset(width, vectorBytes)
	repeat("ring", param("rings"), func() {
		kIn, kOut, kAround := broadcast(at(outwardK, 0)), broadcast(at(outwardK, 8)), broadcast(at(aroundK, 0))
		folateIn, folateOut, outwardIn := minus(folate, stride), plus(folate, stride), minus(outward, stride)
		eachVector("ray", width, func(v vectorAt) {
			here := load(v(folate))
			vIn, vOut := load(v(outwardIn)), load(v(outward))
			vLeft, vRight := load(v(around).Offset(-8)), load(v(around))
			term := func(weight vector, neighbour operand.Mem) vector { return mul(weight, sub(load(neighbour), here)) }
			across := add(term(add(kIn, vIn), v(folateIn)), term(sub(kOut, vOut), v(folateOut)))
			along := add(term(add(kAround, vLeft), v(folate).Offset(-8)), term(sub(kAround, vRight), v(folate).Offset(8)))
			store(v(change), add(across, along))
			inflow := add(sub(vIn, vOut), sub(vLeft, vRight))
			store(v(area), add(add(inflow, inflow), v(area)))
		})
		advance(stride, folate, area, change, outward, around)
		advance(operand.Imm(8), outwardK, aroundK)
	})
	end()
}

func transpose() {
	begin("transposeAVX2", "func(dst, src *float64, dstStride, srcStride, rowBlocks, columns int)")
	dst, src := param("dst"), param("src")
	dstStride, srcStride, columns := bytesParam("dstStride"), bytesParam("srcStride"), bytesParam("columns")
	dstStride3, srcStride3 := plus(plus(dstStride, dstStride), dstStride), plus(plus(srcStride, srcStride), srcStride)
	rows := func(base, stride, stride3 register) [4]operand.Mem {
		return [4]operand.Mem{{Base: base}, {Base: base, Index: stride, Scale: 1}, {Base: base, Index: stride, Scale: 2}, {Base: base, Index: stride3, Scale: 1}}
	}
	repeat("block", param("rowBlocks"), func() {
		to, from := offset(dst, 0), offset(src, 0)
		eachVector("column", columns, func(vectorAt) {
			in, out := rows(from, srcStride, srcStride3), rows(to, dstStride, dstStride3)
			for half := range 2 {
				even, odd := loadHalves(in[0].Offset(16*half), in[2].Offset(16*half)), loadHalves(in[1].Offset(16*half), in[3].Offset(16*half))
				store(out[2*half], binary(build.VUNPCKLPD, even, odd))
				store(out[2*half+1], binary(build.VUNPCKHPD, even, odd))
			}
			advance(operand.Imm(vectorBytes), from)
			build.LEAQ(operand.Mem{Base: to, Index: dstStride, Scale: 4}, to)
		})
		advance(operand.Imm(vectorBytes), dst)
		build.LEAQ(operand.Mem{Base: src, Index: srcStride, Scale: 4}, src)
	})
	end()
}

// solveAround works on transposed arrays. It overwrites the volumes with the ratios, and keeps six
// running vectors side by side in carried for each vector of rings.
func solveAround() {
	begin("solveAroundAVX2", "func(change, area, volume, border, conductance, carried *float64, rays, rings int)")
	restore := flushSubnormals()
	change, area, volume, border := param("change"), param("area"), param("volume"), param("border")
	conductance, carried := param("conductance"), param("carried")
	width, last := bytesParam("rings"), offset(param("rays"), -1)
	zero, half, one := constant(0), constant(0.5), constant(1)
	const excess, pushed, pushedBorder, base, slope, product = 0, 1, 2, 3, 4, 5
	sweep := func(label string, body func(v vectorAt, running func(int) operand.Mem)) {
		cursor := offset(carried, 0)
		eachVector(label, width, func(v vectorAt) {
			body(v, func(slot int) operand.Mem { return at(cursor, slot*vectorBytes) })
			advance(operand.Imm(6*vectorBytes), cursor)
		})
	}
	faces := func(v vectorAt, volume register) (up, down vector) {
		k, h := load(v(conductance)), mul(half, v(volume))
		return add(k, h), sub(k, h)
	}

	lastVolume := offset(last, 0)
	build.IMULQ(width, lastVolume)
	advance(volume, lastVolume)
	sweep("start", func(v vectorAt, running func(int) operand.Mem) {
		up, down := faces(v, lastVolume)
		for slot, value := range [...]vector{excess: down, pushed: zero, pushedBorder: up, base: zero, slope: zero, product: one} {
			store(running(slot), value)
		}
	})
	repeat("forward", offset(last, 0), func() {
		sweep("eliminate", func(v vectorAt, running func(int) operand.Mem) {
			up, down := faces(v, volume)
			e := add(load(running(excess)), v(area))
			inverse := div(one, add(e, up))
			y := mul(add(load(v(change)), running(pushed)), inverse)
			b, ratio := mul(inverse, running(pushedBorder)), mul(down, inverse)
			store(v(change), y)
			store(v(border), b)
			store(v(volume), ratio)
			store(running(excess), mul(e, ratio))
			store(running(pushed), mul(up, y))
			store(running(pushedBorder), mul(up, b))
			p := load(running(product))
			store(running(base), add(mul(p, y), running(base)))
			store(running(slope), add(mul(p, b), running(slope)))
			store(running(product), mul(p, ratio))
		})
		advance(width, change, area, volume, border)
	})
	sweep("close", func(v vectorAt, running func(int) operand.Mem) {
		up, down := faces(v, volume)
		diagonal := add(add(load(running(excess)), v(area)), up)
		returned := add(mul(down, add(load(running(slope)), running(product))), running(pushedBorder))
		store(v(change), div(add(add(load(v(change)), running(pushed)), mul(down, running(base))), sub(diagonal, returned)))
	})
	x := offset(change, 0)
	repeat("backward", last, func() {
		next := offset(change, 0)
		retreat(width, change, volume, border)
		eachVector("substitute", width, func(v vectorAt) {
			store(v(change), add(add(mul(load(v(border)), v(x)), v(change)), mul(load(v(volume)), v(next))))
		})
	})
	restore()
	end()
}

func solveOutward() {
	begin("solveOutwardAVX2", "func(folate, change, area, volume, ratio, conductance, carried *float64, rings, width int, floor float64)")
	restore := flushSubnormals()
	change, area, volume, ratio := param("change"), param("area"), param("volume"), param("ratio")
	conductance, excess := param("conductance"), param("carried")
	width := bytesParam("width")
	stride, pushed := offset(width, vectorBytes), plus(excess, width)
	zero, half, one := constant(0), constant(0.5), constant(1)
	eachVector("start", width, func(v vectorAt) {
		store(v(excess), zero)
		store(v(pushed), zero)
	})
	folate := param("folate")
	repeat("forward", param("rings"), func() {
		k := broadcast(at(conductance, 8))
		eachVector("eliminate", width, func(v vectorAt) {
			h, a := mul(half, v(volume)), load(v(area))
			up, down := add(k, h), sub(k, h)
			e := add(a, v(excess))
			inverse := div(one, add(e, up))
			y, r := mul(add(mul(a, v(change)), v(pushed)), inverse), mul(down, inverse)
			store(v(change), y)
			store(v(ratio), r)
			store(v(excess), mul(e, r))
			store(v(pushed), mul(up, y))
		})
		advance(stride, folate, change, area, volume, ratio)
		advance(operand.Imm(8), conductance)
	})
	totals, debts := excess, pushed
	eachVector("clear", width, func(v vectorAt) {
		store(v(totals), zero)
		store(v(debts), zero)
	})
	floor := floatParam("floor")
	repeat("backward", param("rings"), func() {
		next := offset(change, 0)
		retreat(stride, folate, change, area, ratio)
		eachVector("substitute", width, func(v vectorAt) {
			delta := add(mul(load(v(ratio)), v(next)), v(change))
			store(v(change), delta)
			raw := add(delta, v(folate))
			kept, a := zeroBelow(raw, floor), load(v(area))
			store(v(folate), kept)
			store(v(totals), add(mul(a, kept), v(totals)))
			store(v(debts), add(mul(a, sub(kept, raw)), v(debts)))
		})
	})
	restore()
	end()
}

func scaleAll() {
	begin("scaleAVX2", "func(values *float64, count int, factor float64)")
	values, factor := param("values"), floatParam("factor")
	eachVector("value", bytesParam("count"), func(v vectorAt) { store(v(values), mul(factor, v(values))) })
	end()
}
