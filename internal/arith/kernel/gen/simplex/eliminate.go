package main

import (
	"strconv"

	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// elimination is the registers of eliminate. It holds a tile of the matrix, a block of rows by
// two vectors, in registers through all the pivots. So the arithmetic sets its pace, and not the cache.
type elimination struct {
	isa
	row, width        reg.Register // the first row of the block, and the length of any
	pivots, pivotsEnd reg.Register
	factors, stride   reg.Register // those of the block in the first pivot, and the distance to the next
}

func (s isa) eliminate() {
	asm.TEXT("eliminate"+s.name, asm.NOSPLIT, "func(matrix, pivots, factors, live, norms []float64)")
	e := elimination{s, base("matrix"), length("live"), base("pivots"), length("pivots"), base("factors"), length("norms")}
	end, norms := length("matrix"), base("norms")
	asm.LEAQ(element(e.row, end), end)
	asm.LEAQ(element(e.pivots, e.pivotsEnd), e.pivotsEnd)

	asm.Label("block")
	e.tiles()
	e.measure(norms)
	asm.ADDQ(operand.U8(8*block), e.factors)
	asm.ADDQ(operand.U8(8*block), norms)
	for range block {
		asm.LEAQ(element(e.row, e.width), e.row)
	}
	asm.CMPQ(e.row, end)
	asm.JCS(operand.LabelRef("block"))
	asm.VZEROUPPER()
	asm.RET()
}

// tiles goes across a block. An odd number of vectors begins with a narrow tile.
func (e elimination) tiles() {
	column := asm.GP64()
	asm.XORQ(column, column)
	if e.wide() {
		asm.TESTQ(operand.U32(e.lanes), e.width)
		asm.JZ(operand.LabelRef("more"))
		e.tile(column, 1)
	}
	asm.Label("more")
	asm.CMPQ(column, e.width)
	asm.JGE(operand.LabelRef("across"))
	e.tile(column, 2)
	asm.JMP(operand.LabelRef("more"))
	asm.Label("across")
}

// tile makes the pivots in so many vectors of each row, and moves the column past them.
func (e elimination) tile(column reg.Register, vectors int) {
	factor, product, pivot := e.v[0], e.v[1], e.v[2:4]
	held := func(row, vector int) reg.VecPhysical { return e.v[4+2*row+vector] }
	at := func(start reg.Register, vector int) operand.Mem {
		return operand.Mem{Base: start, Disp: 8 * e.lanes * vector}
	}
	e.eachRow(column, func(row int, start reg.Register) {
		for v := range vectors {
			asm.VMOVUPD(at(start, v), held(row, v))
		}
	})

	pivotAt, factorsAt, loop := asm.GP64(), asm.GP64(), "pivot"+strconv.Itoa(vectors)
	asm.LEAQ(element(e.pivots, column), pivotAt)
	asm.MOVQ(e.factors, factorsAt)
	asm.Label(loop)
	for v := range vectors {
		asm.VMOVUPD(at(pivotAt, v), pivot[v])
	}
	for row := range block {
		asm.VBROADCASTSD(operand.Mem{Base: factorsAt, Disp: 8 * row}, factor)
		for v := range vectors {
			asm.VMULPD(pivot[v], factor, product)
			asm.VSUBPD(product, held(row, v), held(row, v))
		}
	}
	asm.LEAQ(element(factorsAt, e.stride), factorsAt)
	asm.LEAQ(element(pivotAt, e.width), pivotAt)
	asm.CMPQ(pivotAt, e.pivotsEnd)
	asm.JCS(operand.LabelRef(loop))

	e.eachRow(column, func(row int, start reg.Register) {
		for v := range vectors {
			asm.VMOVUPD(held(row, v), at(start, v))
		}
	})
	asm.ADDQ(operand.U8(vectors*e.lanes), column)
}

// measure sets the norms of the block's rows.
func (e elimination) measure(norms reg.Register) {
	live, weight := base("live"), e.v[1]
	sums := func(row int) int { return 2 + 2*row }
	for row := range block {
		e.zeroSums(sums(row))
	}
	avx512.each(e.width, func(column reg.Register) {
		for part := range e.parts() {
			offset := 8 * part * e.lanes
			asm.VMOVUPD(element(live, column).Offset(offset), weight)
			e.eachRow(column, func(row int, start reg.Register) {
				e.addSquare(operand.Mem{Base: start, Disp: offset}, weight, e.v[sums(row)+part])
			})
		}
	})
	for row := range block {
		e.foldSums(sums(row))
		asm.VMOVSD(reg.X0, operand.Mem{Base: norms, Disp: 8 * row})
	}
}

// eachRow emits a body for each row of the block, with the address of its entry in a column.
func (e elimination) eachRow(column reg.Register, body func(row int, start reg.Register)) {
	start := asm.GP64()
	asm.LEAQ(element(e.row, column), start)
	for row := range block {
		if row > 0 {
			asm.LEAQ(element(start, e.width), start)
		}
		body(row, start)
	}
}
