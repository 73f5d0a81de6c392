package rays

import (
	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/integer"
	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
)

// exactTable is the table in integers of any size. It never overflows.
type exactTable struct{ grid[integer.Int] }

func (t *exactTable) appendSparse(entries []normal.Term) {
	row := t.appendZero()
	for _, entry := range entries {
		row[entry.Column] = integer.Of(int64(entry.Coefficient))
	}
}

func (t *exactTable) cancel(row int, source table, combinations []kernel.Combination, lane int) error {
	src := source.(*exactTable)
	for k, c := range combinations {
		dst, x, y := t.row(row+k), src.row(int(c.X)), src.row(int(c.Y))
		if c.X == c.Y {
			copy(dst, x)
			continue
		}
		if x[lane].Sign() < 0 {
			x, y = y, x
		}
		for i := range dst {
			dst[i] = x[lane].Mul(y[i]).Sub(y[lane].Mul(x[i]))
		}
		removeCommonFactor(dst)
	}
	return nil
}

func removeCommonFactor(row []integer.Int) {
	var divisor integer.Int
	one := integer.Of(1)
	for _, x := range row {
		divisor = x.GCD(divisor)
		if divisor.Cmp(one) == 0 {
			return
		}
	}
	for i := 0; i < len(row) && divisor.Sign() > 0; i++ {
		row[i] = row[i].Quo(divisor)
	}
}

func (t *exactTable) lift(source table, c *cone, from, to, tets, octagonal int, arcs []normal.Arc) error {
	src, quads := source.(*exactTable), make([]integer.Int, 3*tets)
	types := make([]int32, tets)
	for ray := from; ray < to; ray++ {
		counts := src.row(ray)[:tets]
		c.quadsOf(ray, types)
		clear(quads)
		for tet, count := range counts {
			quads[types[tet]] = count
		}
		if octagonal >= 0 {
			q := quads[3*octagonal:]
			q[0], q[1], q[2] = q[1].Add(q[2]), q[0].Add(q[2]), q[0].Add(q[1])
		}
		row := t.row(ray)
		clear(row)
		copy(row[triangleLanes(tets):], counts)
		for _, arc := range arcs {
			row[arc.To] = row[arc.From].Add(quads[arc.FromQuad]).Sub(quads[arc.ToQuad])
		}
	}
	return nil
}

func (t *exactTable) signsOfLane(lane, from, to int, positive, negative bitmap.Set) {
	for row := from; row < to; row++ {
		switch t.row(row)[lane].Sign() {
		case 1:
			positive.Add(row)
		case -1:
			negative.Add(row)
		}
	}
}

func (t *exactTable) signsOfRows(row, fromLane, toLane int, positive, negative []uint64) {
	for i := range positive {
		positive[i], negative[i] = 0, 0
		for lane, x := range t.row(row + i)[fromLane:toLane] {
			positive[i] |= bit(x.Sign() > 0) << lane
			negative[i] |= bit(x.Sign() < 0) << lane
		}
	}
}

func (t *exactTable) reduce(row int) int {
	removeCommonFactor(t.row(row))
	var largest integer.Int
	for _, x := range t.row(row) {
		largest = integer.Max(largest, x)
	}
	return largest.Big().BitLen()
}

func (t *exactTable) store(row int, columns []int32, vector normal.Entries) {
	for lane, column := range columns {
		if x := t.row(row)[lane]; x.Sign() != 0 {
			vector.SetBig(int(column), x.Big())
		}
	}
}
