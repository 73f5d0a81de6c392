package lp

import (
	"errors"
	"math"
	"slices"

	"crosscap/internal/arith/kernel"
)

// MaxBound is the largest magnitude of a bound.
const MaxBound = 1 << 40

// side is the direction in which a bound lets its form move.
type side int8

const (
	fromBelow side = 1  // a lower bound
	fromAbove side = -1 // an upper bound
)

// A bound is one of the two bounds of a form.
type bound struct {
	form int32
	side side
}

// absent is the place of a form that is neither in a row nor in a column.
const absent = math.MinInt32

// Snapshot is the changing part of a Tableau.
//
// Forms are numbered as in the problem, and then come the sums. Bounds and values
// are those of their linear parts; the bounds are integers, or ±kernel.Far for none.
type Snapshot struct {
	lower, upper []float64
	place        []int32 // a form's row, ^j if it has column j, or absent
	sumEnds      []int32 // sum i adds the forms summands[sumEnds[i]:sumEnds[i+1]]
	summands     []int32

	// Along column j the form nonbasic[j] leaves its bound at unit rate, and the others
	// stay at theirs. The column is live unless the two bounds of that form are equal.
	nonbasic   []bound
	live       []float64 // 1 or 0; padded
	cost       []float64 // the reduced cost of each column, infinite unless it is live; padded
	maximising bool      // the costs are those of Maximise

	rows
	age int // the pivots made since rebuild
}

// Tableau is a Problem with bounds, and the state of its solution. Bounds are
// only ever tightened. A Tableau is for one goroutine at a time.
type Tableau struct {
	*layout
	*Snapshot
	pending

	point   []float64 // the linear part of each of the problem's forms at the basic solution
	weights []float64 // by form of the problem; zero between uses
	scratch []float64 // a row
	missed  []violation
	farkas

	trusted bool
	order   []int // for compact

	weighed      bool      // Stiffness uses easeOfColumn
	easeOfColumn []float64 // padded

	// Pivots counts the pivots made.
	Pivots int64
}

// ErrNotBasis reports forms that do not determine a point.
var ErrNotBasis = errors.New("the starting forms are not a basis")

// New returns a tableau whose only bounds are that the forms of basis, one for
// each variable, are not negative. Its costs seek to keep their sum small.
func New(p Problem, basis []int) (*Tableau, error) {
	l, err := newLayout(p)
	if err != nil {
		return nil, err
	}
	if len(basis) != len(p.Variables) {
		return nil, ErrNotBasis
	}
	t := l.newTableau(new(Snapshot).copy())
	for range p.Forms {
		t.lower, t.upper, t.place = append(t.lower, -kernel.Far), append(t.upper, kernel.Far), append(t.place, absent)
	}
	t.sumEnds = append(t.sumEnds, 0)
	t.live, t.cost = zeros(t.live, l.width), slices.Repeat([]float64{math.Inf(1)}, l.width)
	l.basis, t.nonbasic = basis, zeros(t.nonbasic, len(basis))
	for _, f := range basis {
		t.lower[f] = -float64(p.Forms[f].Constant)
	}
	if !t.restart() {
		return nil, ErrNotBasis
	}
	return t, nil
}

// Sums returns how many times AddSum has led to this state.
func (s *Snapshot) Sums() int { return len(s.sumEnds) - 1 }

// Lower returns the lower bound of the problem's form f, which is below −MaxBound if there is none.
func (t *Tableau) Lower(f int) float64 { return t.lower[f] + float64(t.Forms[f].Constant) }

// Upper returns the upper bound of the problem's form f, which is above MaxBound if there is none.
func (t *Tableau) Upper(f int) float64 { return t.upper[f] + float64(t.Forms[f].Constant) }

// HasUpper reports whether form f has an upper bound.
func (t *Tableau) HasUpper(f int) bool { return t.upper[f] != kernel.Far }

// RaiseLower requires form f to be at least b, which is not above its upper bound.
func (t *Tableau) RaiseLower(f int, b int64) {
	t.setBounds(f, max(t.lower[f], float64(b-int64(t.Forms[f].Constant))), t.upper[f])
}

// DropUpper requires form f to be at most b, which is not below its lower bound.
func (t *Tableau) DropUpper(f int, b int64) {
	t.setBounds(f, t.lower[f], min(t.upper[f], float64(b-int64(t.Forms[f].Constant))))
}

func (t *Tableau) setBounds(f int, lower, upper float64) {
	at := t.place[f]
	if at >= 0 || at == absent {
		t.lower[f], t.upper[f] = lower, upper
		if at >= 0 {
			t.rowLower[at], t.rowUpper[at] = lower, upper
		}
		return
	}
	j := int(^at)
	w := t.nonbasic[j]
	before := t.at(w)
	t.lower[f], t.upper[f] = lower, upper
	if moved := float64(w.side) * (t.at(w) - before); moved != 0 {
		t.catchUp()
		for i := range t.forms {
			t.values[i] += float64(moved * t.matrix[i*t.stride+j])
		}
	}
	t.retireIfFixed(j)
}

func (t *Tableau) at(w bound) float64 {
	if w.side == fromBelow {
		return t.lower[w.form]
	}
	return t.upper[w.form]
}

// retireIfFixed marks column j as dead if its form can no longer leave its bound.
func (t *Tableau) retireIfFixed(j int) {
	if f := t.nonbasic[j].form; t.lower[f] == t.upper[f] {
		t.live[j], t.cost[j] = 0, math.Inf(1)
	}
}

// AddSum adds a form, after all the others: the sum of some that no step derives.
// It is required to exceed the sum of their present lower bounds by at least 1.
func (t *Tableau) AddSum(forms []int32) {
	least := 1.0
	for _, f := range forms {
		least += t.lower[f]
	}
	t.lower, t.upper, t.place = append(t.lower, least), append(t.upper, kernel.Far), append(t.place, absent)
	t.summands = append(t.summands, forms...)
	t.sumEnds = append(t.sumEnds, int32(len(t.summands)))
	t.giveRow(int32(len(t.place) - 1))
}

// summandsOf returns the forms of the problem that add up to form f, which is a sum.
func (t *Tableau) summandsOf(f int32) []int32 {
	i := int(f) - len(t.Forms)
	return t.summands[t.sumEnds[i]:t.sumEnds[i+1]]
}

// Values sets out[f] to the approximate value of form f at the solution that Solve has just found.
func (t *Tableau) Values(out []float64) {
	for f := range out {
		out[f] = t.point[f] + float64(t.Forms[f].Constant)
	}
}
