package lp

import (
	"math"
	"slices"

	"crosscap/internal/arith/kernel"
)

// refresh replaces a tableau that rounding has spoilt, or that a snapshot has shed. It
// keeps the basis if it can. That is singular if a pivot was made on a rate that should
// have been zero, and then it starts again.
func (t *Tableau) refresh() {
	if !t.rebuild() {
		t.restart()
	}
}

// restart goes back to the basis that New was given, and forgets the objective.
func (t *Tableau) restart() bool {
	for j, f := range t.basis {
		t.nonbasic[j], t.cost[j] = bound{int32(f), fromBelow}, tieBreak(j)
	}
	t.maximising = false
	return t.rebuild()
}

// rebuild computes the rows from the forms as they were given, which clears the errors
// that pivots have gathered. It keeps the non-basic forms, in some order, and only the
// rows that must be there. If the basis is singular it fails, and only restart may follow.
func (t *Tableau) rebuild() bool {
	wanted, costs := slices.Clone(t.nonbasic), slices.Clone(t.cost)
	t.discard()
	t.setRows(&rows{stride: t.width})
	for f := range t.place {
		t.place[f] = absent
	}
	// Each variable starts non-basic at zero, under a number that no form has.
	variable := int32(len(t.place))
	t.lower, t.upper, t.place = append(t.lower, 0), append(t.upper, kernel.Far), append(t.place, absent)
	defer func() { t.lower, t.upper, t.place = t.lower[:variable], t.upper[:variable], t.place[:variable] }()
	for j := range t.nonbasic {
		t.nonbasic[j], t.live[j] = bound{variable, fromBelow}, 1
	}
	order := make([]int, 0, len(wanted)) // those that take a pivot: one that is just a variable does not
	for k, b := range wanted {
		j, isVariable := t.variableOf(b.form)
		if !isVariable || b.side != fromBelow || t.lower[b.form] != 0 || t.nonbasic[j].form != variable {
			order = append(order, k)
			continue
		}
		t.nonbasic[j], t.place[b.form], t.cost[j] = b, ^int32(j), costs[k]
		t.retireIfFixed(j)
	}
	giveBack := t.borrow(len(t.kept) * t.stride)
	defer giveBack()
	for _, f := range t.kept {
		if t.place[f] == absent {
			t.writeRow(f)
		}
	}
	for _, b := range wanted {
		if t.place[b.form] == absent {
			t.writeRow(b.form)
		}
	}

	// The short forms go first, so that the rows stay sparse for as long as they can.
	slices.SortFunc(order, func(a, b int) int { return int(wanted[a].form - wanted[b].form) })
	for _, k := range order {
		i := int(t.place[wanted[k].form])
		j := t.largestRate(i, variable)
		if j < 0 {
			return false
		}
		t.cost[j] = costs[k]
		step := t.exchange(i, j, wanted[k].side, t.scratch)
		t.removeRow(i)
		for i := range t.forms {
			if a := t.matrix[i*t.stride+j]; math.Abs(a) > noise {
				kernel.AddMultiple(t.row(i), t.scratch, -a)
				t.values[i] += float64(a * step)
			}
		}
	}
	for i := range t.forms {
		t.norms[i] = kernel.Norm(t.row(i), t.live)
	}
	t.age = 0
	return true
}

// variableOf returns the variable that is all of form f's linear part, if there is one.
func (t *Tableau) variableOf(f int32) (variable int, ok bool) {
	if int(f) >= len(t.Forms) || len(t.Forms[f].Terms) != 1 {
		return 0, false
	}
	term := t.Forms[f].Terms[0]
	return term.Variable, term.Coefficient == 1
}

// writeRow gives a form the row of its coefficients.
func (t *Tableau) writeRow(f int32) {
	row := t.row(t.appendRow(f))
	parts := []int32{f}
	if int(f) >= len(t.Forms) {
		parts = t.summandsOf(f)
	}
	for _, g := range parts {
		for _, term := range t.Forms[g].Terms {
			row[term.Variable] += float64(term.Coefficient)
		}
	}
}

// largestRate returns the best pivot of row i among the columns that a variable still has, or −1.
func (t *Tableau) largestRate(i int, variable int32) int {
	if i < 0 {
		return -1
	}
	best, largest := -1, leastPivot
	for j, rate := range t.row(i)[:len(t.nonbasic)] {
		if math.Abs(rate) > largest && t.nonbasic[j].form == variable {
			best, largest = j, math.Abs(rate)
		}
	}
	return best
}
