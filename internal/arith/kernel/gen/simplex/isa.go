package main

import (
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// isa is a vector instruction set. Registers are assigned by hand from the low
// fifteen, which both sets can name and Go does not reserve.
type isa struct {
	name  string
	lanes int
	v     []reg.VecPhysical
}

var (
	xmm = []reg.VecPhysical{
		reg.X0, reg.X1, reg.X2, reg.X3, reg.X4, reg.X5, reg.X6, reg.X7,
		reg.X8, reg.X9, reg.X10, reg.X11, reg.X12, reg.X13, reg.X14,
	}
	avx2 = isa{"AVX2", 4, []reg.VecPhysical{
		reg.Y0, reg.Y1, reg.Y2, reg.Y3, reg.Y4, reg.Y5, reg.Y6, reg.Y7,
		reg.Y8, reg.Y9, reg.Y10, reg.Y11, reg.Y12, reg.Y13, reg.Y14,
	}}
	avx512 = isa{"AVX512", 8, []reg.VecPhysical{
		reg.Z0, reg.Z1, reg.Z2, reg.Z3, reg.Z4, reg.Z5, reg.Z6, reg.Z7,
		reg.Z8, reg.Z9, reg.Z10, reg.Z11, reg.Z12, reg.Z13, reg.Z14,
	}}
)

func (s isa) wide() bool { return s.lanes == avx512.lanes }

func base(slice string) reg.Register   { return asm.Load(asm.Param(slice).Base(), asm.GP64()) }
func length(slice string) reg.Register { return asm.Load(asm.Param(slice).Len(), asm.GP64()) }
func integer(name string) reg.Register { return asm.Load(asm.Param(name), asm.GP64()) }

func element(slice, i reg.Register) operand.Mem { return operand.Mem{Base: slice, Index: i, Scale: 8} }

func (s isa) zero(r int) reg.VecPhysical {
	asm.VXORPD(xmm[r], xmm[r], xmm[r])
	return s.v[r]
}

// parameter fills register r with a float64 argument.
func (s isa) parameter(name string, r int) reg.VecPhysical {
	bits, err := asm.Param(name).Resolve()
	if err != nil {
		panic(err)
	}
	asm.VBROADCASTSD(bits.Addr, s.v[r])
	return s.v[r]
}

// constant fills register r with a bit pattern.
func (s isa) constant(bits uint64, r int) reg.VecPhysical {
	word := asm.GP64()
	asm.MOVQ(operand.U64(bits), word)
	asm.VMOVQ(word, xmm[r])
	asm.VBROADCASTSD(xmm[r], s.v[r])
	return s.v[r]
}

// each emits a loop over the vectors of a slice of n elements, n > 0.
func (s isa) each(n reg.Register, body func(i reg.Register)) {
	i := asm.GP64()
	asm.XORQ(i, i)
	asm.Label("vector")
	body(i)
	asm.ADDQ(operand.U8(s.lanes), i)
	asm.CMPQ(i, n)
	asm.JLT(operand.LabelRef("vector"))
}

// parts is the number of registers that hold eight lanes. A sum is taken in eight lanes at every
// width, so that it rounds alike.
func (s isa) parts() int { return avx512.lanes / s.lanes }

// zeroSums clears eight lanes, from register r on.
func (s isa) zeroSums(r int) {
	for part := range s.parts() {
		s.zero(r + part)
	}
}

// foldSums adds up those lanes in register 0. It takes register 1.
func (s isa) foldSums(r int) {
	if s.wide() {
		asm.VMOVAPD(s.v[r], s.v[0])
	} else {
		asm.VADDPD(s.v[r+1], s.v[r], s.v[0])
	}
	s.reduce(asm.VADDPD)
}

// reduce folds the lanes of register 0 with op, in halves. It takes register 1.
func (s isa) reduce(op func(...operand.Op)) {
	if s.wide() {
		asm.VEXTRACTF64X4(operand.U8(1), reg.Z0, reg.Y1)
		op(reg.Y1, reg.Y0, reg.Y0)
	}
	asm.VEXTRACTF128(operand.U8(1), reg.Y0, reg.X1)
	op(reg.X1, reg.X0, reg.X0)
	asm.VPERMILPD(operand.U8(1), reg.X0, reg.X1)
	op(reg.X1, reg.X0, reg.X0)
}

// returnReduced folds the lanes of register 0 with op and returns the result.
func (s isa) returnReduced(op func(...operand.Op)) {
	s.reduce(op)
	s.returnScalar()
}

// returnScalar returns the lowest lane of register 0.
func (s isa) returnScalar() {
	asm.VZEROUPPER()
	asm.Store(reg.X0, asm.ReturnIndex(0))
	asm.RET()
}

// keyer takes registers 7 to 9, and returns a function that emits kernel.keyed on
// each successive vector of a loop.
func (s isa) keyer(lanes operand.Mem) func(x reg.VecPhysical) {
	index := s.v[7]
	asm.VMOVUPD(lanes, index)
	step, high := s.constant(uint64(s.lanes), 8), s.constant(^uint64(maxKeyed-1), 9)
	return func(x reg.VecPhysical) {
		asm.VANDPD(high, x, x)
		asm.VORPD(index, x, x)
		asm.VPADDQ(step, index, index)
	}
}
