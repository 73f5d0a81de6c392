package lp

import (
	"slices"

	"crosscap/internal/arith/kernel"
)

// To make a pivot in the whole matrix is to read and write all of it, at the pace of the cache.
// But the next pivot needs only one row and one column. So pivots are kept pending, as in the
// product form of the simplex method, and are made several in one pass, which costs a
// quarter as much for each. The last ones of a problem that is empty are never made.
//
// Meanwhile the norms of the rows are estimates, which costs about a tenth more pivots.
const mostPending = 16

// pending is the pivots that the matrix has yet to undergo. The true row i is the
// matrix's, less factors[k][i] times pivotRows[k] for each k. All the rest of a tableau is up to date.
type pending struct {
	pivotRows []float64 // end to end, each of the matrix's stride
	factors   []float64 // end to end, each as long as the values
}

func (p *pending) discard() { p.pivotRows, p.factors = p.pivotRows[:0], p.factors[:0] }

// catchUp makes the pending pivots in the matrix, and the norms exact.
func (t *Tableau) catchUp() {
	if len(t.pivotRows) == 0 {
		return
	}
	whole := (len(t.forms) + kernel.Block - 1) / kernel.Block * kernel.Block * t.stride
	t.reserve(whole)
	clear(t.matrix[len(t.matrix):whole])
	kernel.Eliminate(t.matrix[:whole], t.pivotRows, t.factors, t.live[:t.stride], t.norms)
	t.discard()
}

// trueRow makes the pending pivots in row i alone, and returns it.
func (t *Tableau) trueRow(i int) []float64 {
	row := t.row(i)
	if len(t.pivotRows) > 0 {
		kernel.SubtractRows(row, t.pivotRows, t.factors[i:], len(t.values))
		for at := i; at < len(t.factors); at += len(t.values) {
			t.factors[at] = 0
		}
	}
	return row
}

// postpone adds a pending pivot in column j. It returns the factors, which are the true rates
// along that column, and room for the pivot's row.
func (t *Tableau) postpone(j int) (factors, pivotRow []float64) {
	earlier := t.pending
	t.factors, factors = extend(t.factors, len(t.values))
	t.pivotRows, pivotRow = extend(t.pivotRows, t.stride)
	rates, at, stride, matrix := factors[:len(t.forms)], j, t.stride, t.matrix
	for i := range rates {
		rates[i] = matrix[at]
		at += stride
	}
	clear(factors[len(rates):])
	if len(earlier.factors) > 0 {
		kernel.SubtractRows(factors, earlier.factors, earlier.pivotRows[j:], stride)
	}
	return factors, pivotRow
}

// extend lengthens s by n entries, and returns those too.
func extend(s []float64, n int) (longer, added []float64) {
	longer = slices.Grow(s, n)[:len(s)+n]
	return longer, longer[len(s):]
}
