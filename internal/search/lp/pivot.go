package lp

import (
	"crosscap/internal/arith/kernel"
)

// What rounding is allowed for. These choose among pivots, and decide nothing.
const (
	tolerance  = 1e-7  // by which the basic solution may miss a bound
	noise      = 1e-14 // a smaller rate counts as zero
	leastPivot = 1e-7  // a smaller rate is not pivoted on
	safePivot  = 1e-5  // a smaller one may be rounding, unless the rows are fresh
)

// leastCost keeps every ratio positive. It also makes the ratio test prefer a large pivot
// among those that cost next to nothing, as Harris's test does.
const leastCost = 3e-6

// leastNorm keeps the estimate of a row's norm from falling to nothing.
const leastNorm = 0.05

// pivot makes the form of row i non-basic in column j, at its bound on side s. The row, which must
// be the true one, passes to the form that had the column.
func (t *Tableau) pivot(i, j int, s side) {
	factors, pivotRow := t.postpone(j)
	step := t.exchange(i, j, s, pivotRow)
	factors[i] = t.row(i)[j]

	// Each row trades its rate in column j for a multiple of the new row i. Its norm is
	// estimated as if that were orthogonal to the rest of it.
	inColumn := float64((1 - pivotRow[j]) * t.live[j])
	newNorm := kernel.Norm(pivotRow, t.live) + float64(inColumn*inColumn) - float64(float64(pivotRow[j]*pivotRow[j])*t.live[j])
	t.norms[i] = 1
	kernel.Advance(factors, t.values, t.norms, noise, step, newNorm-1, leastNorm)

	t.Pivots++
	t.age++
	if len(t.pivotRows) == mostPending*t.stride {
		t.catchUp()
	}
}

// exchange begins a pivot. It returns how far the solution moves along the column, and
// sets pivotRow to what a row must lose for each unit of its rate there.
func (t *Tableau) exchange(i, j int, s side, pivotRow []float64) (step float64) {
	row, old, leaving := t.row(i), t.nonbasic[j], bound{t.forms[i], s}
	scale := 1 / row[j]
	step = (t.at(leaving) - t.values[i]) * scale
	clear(pivotRow)
	kernel.AddMultiple(pivotRow, row, scale)
	pivotRow[j] = 1 - float64(float64(s)*scale)

	t.nonbasic[j], t.place[leaving.form] = leaving, ^int32(j)
	clear(row)
	row[j] = float64(old.side)
	t.occupy(i, old.form, t.at(old))
	t.retireIfFixed(j)
	return step
}

// reprice updates the reduced costs for a pivot on row i and column j, before it is made.
func (t *Tableau) reprice(i, j int, s side) {
	row := t.row(i)
	step := t.cost[j] / row[j]
	kernel.Reprice(t.cost[:t.stride], row, step, leastCost)
	t.cost[j] = max(step*float64(s), leastCost)
}

// tieBreak is a small cost that differs from column to column.
func tieBreak(j int) float64 { return float64(5e-5 * (1 + float64(j*j%1009*7919%1009)/1009)) }
