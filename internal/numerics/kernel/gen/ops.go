package main

import (
	"log"
	"math"
	"math/bits"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These helpers let the kernels read as expressions: each returns a fresh virtual register.

// A unit is an instruction set, and the bytes in its vectors.
type unit struct {
	name  string
	bytes int
}

// rowPadding is the bytes between the end of a row and the start of the next.
const rowPadding = 64

func (u unit) vector() vector {
	if u.bytes == 64 {
		return build.ZMM()
	}
	return build.YMM()
}

func (u unit) step() operand.Constant { return operand.Imm(uint64(u.bytes)) }

func like(v vector) vector { return unit{bytes: int(v.Size())}.vector() }

type (
	register = reg.Register
	vector   = reg.VecVirtual
	// vectorAt addresses a loop's current vector in the row that starts at a pointer.
	vectorAt func(row register) operand.Mem
)

func param(name string) register { return build.Load(build.Param(name), build.GP64()) }

// bytesParam loads a count of float64 values as a length in bytes.
func bytesParam(name string) register {
	r := param(name)
	build.SHLQ(operand.Imm(3), r)
	return r
}

// floatParam broadcasts from the stack, since a plain load would mix slow SSE code into AVX.
func (u unit) floatParam(name string) vector {
	value, err := build.Param(name).Resolve()
	if err != nil {
		log.Fatal(err)
	}
	return u.broadcast(value.Addr)
}

func at(pointer register, bytes int) operand.Mem { return operand.Mem{Base: pointer, Disp: bytes} }

func offset(r register, by int) register {
	sum := build.GP64()
	build.LEAQ(at(r, by), sum)
	return sum
}

func plus(a, b register) register {
	sum := offset(a, 0)
	advance(b, sum)
	return sum
}

func minus(a, b register) register {
	difference := offset(a, 0)
	retreat(b, difference)
	return difference
}

func advance(by operand.Op, pointers ...register) {
	for _, p := range pointers {
		build.ADDQ(by, p)
	}
}

func retreat(by operand.Op, pointers ...register) {
	for _, p := range pointers {
		build.SUBQ(by, p)
	}
}

// repeat runs body count times, at least once, and uses up count.
func repeat(label string, count register, body func()) {
	build.Label(label)
	body()
	build.DECQ(count)
	build.JNZ(operand.LabelRef(label))
}

// eachVector runs body for each vector of a row that is the given bytes long.
func (u unit) eachVector(label string, bytes register, body func(vectorAt)) {
	index := build.GP64()
	build.XORQ(index, index)
	build.Label(label)
	body(func(row register) operand.Mem { return operand.Mem{Base: row, Index: index, Scale: 1} })
	advance(u.step(), index)
	build.CMPQ(index, bytes)
	build.JLT(operand.LabelRef(label))
}

// vectorsIn is how many vectors make up some bytes.
func (u unit) vectorsIn(bytes register) register {
	count := offset(bytes, 0)
	build.SHRQ(operand.Imm(uint64(bits.TrailingZeros(uint(u.bytes)))), count)
	return count
}

// flushSubnormals makes results that underflow zero, and not slow, until restore is called.
func flushSubnormals() (restore func()) {
	if *neonKernels != "" {
		return func() {} // arm64 keeps its subnormals, as the portable twins do
	}
	saved, changed, bits := build.AllocLocal(8), build.AllocLocal(8), build.GP32()
	build.VSTMXCSR(saved)
	build.MOVL(saved, bits)
	build.ORL(operand.U32(1<<15), bits)
	build.MOVL(bits, changed)
	build.VLDMXCSR(changed)
	return func() { build.VLDMXCSR(saved) }
}

func (u unit) constant(value float64) vector {
	bits, scalar := build.GP64(), build.XMM()
	build.MOVQ(operand.U64(math.Float64bits(value)), bits)
	build.VMOVQ(bits, scalar)
	return u.broadcast(scalar)
}

func (u unit) broadcast(scalar operand.Op) vector {
	v := u.vector()
	build.VBROADCASTSD(scalar, v)
	return v
}

// hold loads an operand, unless it is in a register already.
func (u unit) hold(op operand.Op) vector {
	if m, ok := op.(operand.Mem); ok {
		return u.load(m)
	}
	return op.(vector)
}

func (u unit) load(m operand.Mem) vector {
	v := u.vector()
	build.VMOVUPD(m, v)
	return v
}

func (u unit) loadHalves(low, high operand.Mem) vector {
	v := u.vector()
	if u.bytes == 64 {
		build.VMOVUPD(low, v.AsY())
		build.VINSERTF64X4(operand.Imm(1), high, v, v)
	} else {
		build.VMOVUPD(low, v.AsX())
		build.VINSERTF128(operand.Imm(1), high, v, v)
	}
	return v
}

// quarters takes two of the four 16-byte quarters of a, and then the same two of b.
func quarters(first uint64, a, b vector) vector {
	result := like(a)
	build.VSHUFF64X2(operand.Imm(0x88|first*0x55), b, a, result)
	return result
}

func store(m operand.Mem, v vector) { assign(m, v) }

func assign(to operand.Op, v vector) { build.VMOVUPD(v, to) }

func binary(instruction func(...operand.Op), a vector, b operand.Op) vector {
	result := like(a)
	instruction(b, a, result)
	return result
}

func add(a vector, b operand.Op) vector { return binary(build.VADDPD, a, b) }
func sub(a vector, b operand.Op) vector { return binary(build.VSUBPD, a, b) }
func mul(a vector, b operand.Op) vector { return binary(build.VMULPD, a, b) }
func div(a vector, b operand.Op) vector { return binary(build.VDIVPD, a, b) }
