package lp

import (
	"math"
	"slices"

	"crosscap/internal/arith/kernel"
)

// cheap is the reduced cost below which a column counts as nearly free.
const cheap = 0.04

// typicalCost scales the weights of the columns to about 1.
const typicalCost = 0.2

// Weigh prepares for Stiffness, at the solution that Solve has just found. Unless the
// columns are weighed by their costs, they all count alike.
func (t *Tableau) Weigh(byCost bool) {
	t.weighed = byCost && t.maximising
	if !t.weighed {
		return
	}
	t.easeOfColumn = slices.Grow(t.easeOfColumn[:0], t.stride)[:t.stride]
	for j := range t.easeOfColumn {
		t.easeOfColumn[j] = (cheap + typicalCost) / (cheap + t.cost[j])
	}
}

// Stiffness estimates what the objective loses for each unit that form f is moved, up to a
// common factor. It is the inverse of the norm of f's row, in which a column counts for
// more the lower its reduced cost. No step may derive f.
func (t *Tableau) Stiffness(f int) float64 {
	at := int(t.place[f])
	if at < 0 {
		return 1
	}
	ease := t.norms[at]
	if t.weighed {
		ease = kernel.Norm(t.row(at), t.easeOfColumn)
	}
	return 1 / math.Sqrt(ease+1e-3)
}
