package lp

import (
	"slices"
	"sync"
)

// Fresh memory costs more than the pivots made in it, so what is done with is used again.
var (
	spareSnapshots = sync.Pool{New: func() any { return new(Snapshot) }}
	spareTableaux  = sync.Pool{New: func() any { return new(Tableau) }}
	spareWork      = sync.Pool{New: func() any { return new([]float64) }} // for rebuild
)

// newTableau returns a tableau in a state, which it takes over.
func (l *layout) newTableau(s *Snapshot) *Tableau {
	t := spareTableaux.Get().(*Tableau)
	t.layout, t.Snapshot, t.trusted, t.Pivots = l, s, false, 0
	t.discard()
	t.point, t.weights = zeros(t.point, len(l.Forms)), zeros(t.weights, len(l.Forms))
	t.rates, t.byVariable = zeros(t.rates, len(l.Variables)), zeros(t.byVariable, len(l.Variables))
	t.scratch = zeros(t.scratch, l.width)
	return t
}

// zeros returns n zeros, in the memory of s if they fit.
func zeros[T any](s []T, n int) []T {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// Clone returns another tableau in the same state.
func (t *Tableau) Clone() *Tableau { return t.newTableau(t.Save()) }

// Release gives up a tableau, which must not be used again.
func (t *Tableau) Release() {
	t.Snapshot.Release()
	t.layout, t.Snapshot = nil, nil
	spareTableaux.Put(t)
}

// Save returns a copy of the state. Take or Release recycles it.
func (t *Tableau) Save() *Snapshot {
	t.catchUp()
	return t.copy()
}

func (s *Snapshot) copy() *Snapshot {
	c := spareSnapshots.Get().(*Snapshot)
	c.lower, c.upper = append(c.lower[:0], s.lower...), append(c.upper[:0], s.upper...)
	c.place = append(c.place[:0], s.place...)
	c.sumEnds, c.summands = append(c.sumEnds[:0], s.sumEnds...), append(c.summands[:0], s.summands...)
	c.nonbasic, c.live = append(c.nonbasic[:0], s.nonbasic...), append(c.live[:0], s.live...)
	c.cost, c.maximising = append(c.cost[:0], s.cost...), s.maximising
	c.setRows(&s.rows)
	c.age = s.age
	return c
}

// Release gives up a saved state, which must not be used again.
func (s *Snapshot) Release() { spareSnapshots.Put(s) }

// Take returns to a saved state, and uses it up.
func (t *Tableau) Take(s *Snapshot) {
	left := t.Snapshot
	t.Snapshot = s
	t.discard()
	if !s.IsShed() {
		left.Release()
		return
	}
	s.rows = left.rows
	t.refresh()
}

// Shed gives up nearly all the memory of a saved state. Take then has to rebuild it.
func (s *Snapshot) Shed() {
	if !s.IsShed() {
		spareSnapshots.Put(&Snapshot{rows: s.rows})
		s.rows = rows{}
	}
}

// IsShed reports whether Shed has been called.
func (s *Snapshot) IsShed() bool { return s.stride == 0 }

// Bytes returns about the size of a saved state.
func (l *layout) Bytes() int { return 8 * l.width * l.width }

func (r *rows) setRows(from *rows) {
	r.stride, r.matrix = from.stride, r.matrix[:0]
	r.reserve(len(from.matrix))
	r.forms, r.matrix = append(r.forms[:0], from.forms...), append(r.matrix, from.matrix...)
	r.values, r.norms = append(r.values[:0], from.values...), append(r.norms[:0], from.norms...)
	r.rowLower, r.rowUpper = append(r.rowLower[:0], from.rowLower...), append(r.rowUpper[:0], from.rowUpper...)
}

// borrow moves an empty matrix to room for so many entries, until the function that it returns
// is called. A rebuild needs three times the room of its result, which no snapshot should keep.
func (r *rows) borrow(entries int) (giveBack func()) {
	own, work := r.matrix, spareWork.Get().(*[]float64)
	r.matrix = (*work)[:0]
	r.reserve(entries)
	return func() {
		*work, r.matrix = r.matrix, own
		r.reserve(len(*work))
		r.matrix = append(r.matrix, *work...)
		spareWork.Put(work)
	}
}

// leastEntries is room for the matrix of a knot of the tables, so that a spare one nearly always fits.
const leastEntries = 12 << 10

// reserve makes room for so many entries in the matrix, and enough more that it seldom has to.
func (r *rows) reserve(entries int) {
	if entries > cap(r.matrix) {
		r.matrix = append(make([]float64, 0, max(entries+entries/4+16*r.stride, leastEntries)), r.matrix...)
	}
}
