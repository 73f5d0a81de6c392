// Command simplex writes the assembly of the simplex kernels. The Go twins in
// package kernel say what each one does.
package main

import (
	"math"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Constants of package kernel.
const (
	maxKeyed = 1 << 16
	far      = 0x1p200
	block    = 4
)

// greater is the predicate of the comparisons: ordered, and quiet.
const greater = operand.U8(0x1e)

func main() {
	asm.ConstraintExpr("!purego")
	lanes := asm.GLOBL("simplexLanes", asm.RODATA|asm.NOPTR)
	for i := range avx512.lanes {
		asm.DATA(8*i, operand.U64(i))
	}
	for _, s := range []isa{avx2, avx512} {
		s.eliminate()
		s.subtractRows()
		s.advance()
		s.norm()
		s.addMultiple()
		s.leastRatio(lanes)
		s.reprice()
		s.mostViolated(lanes)
	}
	asm.Generate()
}

func (s isa) subtractRows() {
	asm.TEXT("subtractRows"+s.name, asm.NOSPLIT, "func(x, rows, factors []float64, stride int)")
	x, n, rows, factors, stride := base("x"), length("x"), base("rows"), base("factors"), integer("stride")
	end, row, factor, sum, y := length("rows"), asm.GP64(), asm.GP64(), s.v[0], s.v[1]
	asm.LEAQ(element(rows, end), end)
	s.each(n, func(i reg.Register) {
		asm.VMOVUPD(element(x, i), sum)
		asm.LEAQ(element(rows, i), row)
		asm.MOVQ(factors, factor)
		asm.Label("row")
		asm.VBROADCASTSD(operand.Mem{Base: factor}, y)
		asm.VMULPD(operand.Mem{Base: row}, y, y)
		asm.VSUBPD(y, sum, sum)
		asm.LEAQ(element(factor, stride), factor)
		asm.LEAQ(element(row, n), row)
		asm.CMPQ(row, end)
		asm.JCS(operand.LabelRef("row"))
		asm.VMOVUPD(sum, element(x, i))
	})
	asm.VZEROUPPER()
	asm.RET()
}

func (s isa) advance() {
	asm.TEXT("advance"+s.name, asm.NOSPLIT, "func(column, values, norms []float64, least, step, growth, floor float64)")
	column, n, values, norms := base("column"), length("column"), base("values"), base("norms")
	a, x, least, step := s.v[0], s.v[1], s.parameter("least", 2), s.parameter("step", 3)
	growth, floor, sign := s.parameter("growth", 4), s.parameter("floor", 5), s.constant(1<<63, 7)
	s.each(n, func(i reg.Register) {
		asm.VMOVUPD(element(column, i), a)
		asm.VANDNPD(a, sign, x)
		s.zeroUnlessAbove(a, x, least)
		asm.VMOVUPD(a, element(column, i))
		asm.VMULPD(step, a, x)
		asm.VADDPD(element(values, i), x, x)
		asm.VMOVUPD(x, element(values, i))
		asm.VMULPD(a, a, x)
		asm.VMULPD(growth, x, x)
		asm.VADDPD(element(norms, i), x, x)
		asm.VMAXPD(floor, x, x)
		asm.VMOVUPD(x, element(norms, i))
	})
	asm.VZEROUPPER()
	asm.RET()
}

func (s isa) norm() {
	asm.TEXT("norm"+s.name, asm.NOSPLIT, "func(row, weights []float64) float64")
	row, n, weights := base("row"), length("row"), base("weights")
	const sums = 2
	s.zeroSums(sums)
	avx512.each(n, func(i reg.Register) {
		for part := range s.parts() {
			offset := 8 * part * s.lanes
			asm.VMOVUPD(element(weights, i).Offset(offset), s.v[1])
			s.addSquare(element(row, i).Offset(offset), s.v[1], s.v[sums+part])
		}
	})
	s.foldSums(sums)
	s.returnScalar()
}

// addSquare adds the square of x times a weight to sum. It takes register 0.
func (s isa) addSquare(x operand.Mem, weight, sum reg.VecPhysical) {
	asm.VMULPD(x, weight, s.v[0])
	asm.VMULPD(s.v[0], s.v[0], s.v[0])
	asm.VADDPD(s.v[0], sum, sum)
}

func (s isa) addMultiple() {
	asm.TEXT("addMultiple"+s.name, asm.NOSPLIT, "func(sum, x []float64, a float64)")
	sum, x, n, y, a := base("sum"), base("x"), length("sum"), s.v[0], s.parameter("a", 1)
	s.each(n, func(i reg.Register) {
		asm.VMULPD(element(x, i), a, y)
		asm.VADDPD(element(sum, i), y, y)
		asm.VMOVUPD(y, element(sum, i))
	})
	asm.VZEROUPPER()
	asm.RET()
}

func (s isa) leastRatio(lanes operand.Mem) {
	asm.TEXT("leastRatio"+s.name, asm.NOSPLIT, "func(cost, row []float64, sign, least float64) float64")
	cost, row, n := base("cost"), base("row"), length("cost")
	best, limit := s.constant(math.Float64bits(far), 0), s.constant(math.Float64bits(far), 3)
	x, rate, sign, least, key := s.v[1], s.v[2], s.parameter("sign", 4), s.parameter("least", 5), s.keyer(lanes)
	s.each(n, func(i reg.Register) {
		asm.VMULPD(element(row, i), sign, rate)
		s.zeroUnlessAbove(rate, rate, least) // and then the ratio is infinite
		asm.VMOVUPD(element(cost, i), x)
		asm.VDIVPD(rate, x, x)
		asm.VMINPD(limit, x, x)
		key(x)
		asm.VMINPD(x, best, best)
	})
	s.returnReduced(asm.VMINPD)
}

func (s isa) reprice() {
	asm.TEXT("reprice"+s.name, asm.NOSPLIT, "func(cost, row []float64, step, floor float64)")
	cost, row, n := base("cost"), base("row"), length("cost")
	x, y, step, floor := s.v[0], s.v[1], s.parameter("step", 2), s.parameter("floor", 3)
	s.each(n, func(i reg.Register) {
		asm.VMULPD(element(row, i), step, y)
		asm.VMOVUPD(element(cost, i), x)
		asm.VSUBPD(y, x, x)
		asm.VMAXPD(floor, x, x)
		asm.VMOVUPD(x, element(cost, i))
	})
	asm.VZEROUPPER()
	asm.RET()
}

func (s isa) mostViolated(lanes operand.Mem) {
	asm.TEXT("mostViolated"+s.name, asm.NOSPLIT, "func(values, lower, upper, norms []float64, least float64) float64")
	values, lower, upper, norms, n := base("values"), base("lower"), base("upper"), base("norms"), length("values")
	most, by, x, least, key := s.zero(0), s.v[1], s.v[2], s.parameter("least", 3), s.keyer(lanes)
	s.each(n, func(i reg.Register) {
		asm.VMOVUPD(element(values, i), x)
		asm.VMOVUPD(element(lower, i), by)
		asm.VSUBPD(x, by, by)
		asm.VSUBPD(element(upper, i), x, x)
		asm.VMAXPD(x, by, by)
		s.zeroUnlessAbove(by, by, least)
		asm.VMULPD(by, by, by)
		asm.VADDPD(element(norms, i), least, x)
		asm.VDIVPD(x, by, by)
		key(by)
		asm.VMAXPD(by, most, most)
	})
	s.returnReduced(asm.VMAXPD)
}

// zeroUnlessAbove makes +0 of each lane of x in which size is not above least. It takes register 6.
func (s isa) zeroUnlessAbove(x, size, least reg.VecPhysical) {
	if s.wide() {
		asm.VCMPPD(greater, least, size, reg.K1)
		asm.VMOVAPD_Z(x, reg.K1, x)
		return
	}
	asm.VCMPPD(greater, least, size, s.v[6])
	asm.VANDPD(s.v[6], x, x)
}
