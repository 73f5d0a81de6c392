package lp

import (
	"crosscap/internal/arith/kernel"
)

// rows holds the forms that are basic and watched.
type rows struct {
	forms  []int32
	stride int       // the length of a row; 0 once the rows are shed
	matrix []float64 // a row's rate of change along each column

	// These are padded with rows that are never violated.
	values             []float64 // at the basic solution
	rowLower, rowUpper []float64
	norms              []float64 // the sum of the squares of the live rates, when they last changed
}

func (t *Tableau) row(i int) []float64 { return t.matrix[i*t.stride:][:t.stride] }

// appendRow gives form f a row of zeros, and returns its number.
func (t *Tableau) appendRow(f int32) int {
	i := len(t.forms)
	if i == len(t.values) {
		var zeros [kernel.Lanes]float64
		t.values, t.norms = append(t.values, zeros[:]...), append(t.norms, zeros[:]...)
		t.rowLower, t.rowUpper = append(t.rowLower, zeros[:]...), append(t.rowUpper, zeros[:]...)
	}
	t.forms = append(t.forms, f)
	t.reserve((i + 1) * t.stride)
	t.matrix = t.matrix[:(i+1)*t.stride]
	clear(t.row(i))
	t.occupy(i, f, 0)
	return i
}

func (t *Tableau) occupy(i int, f int32, value float64) {
	t.forms[i], t.place[f] = f, int32(i)
	t.values[i], t.rowLower[i], t.rowUpper[i] = value, t.lower[f], t.upper[f]
}

func (t *Tableau) removeRow(i int) {
	last, f := len(t.forms)-1, t.forms[i]
	copy(t.row(i), t.row(last))
	t.occupy(i, t.forms[last], t.values[last])
	t.place[f], t.norms[i] = absent, t.norms[last]
	t.values[last], t.rowLower[last], t.rowUpper[last] = 0, 0, 0
	t.forms, t.matrix = t.forms[:last], t.matrix[:last*t.stride]
}

// wellWithin is how far from its bounds a row must be for Prune to drop it.
const wellWithin = 0.3

// Prune drops the rows of sums and derived forms that are well within their bounds.
// A sum is then forgotten, and a derived form gets a row again when it needs one.
func (t *Tableau) Prune() {
	t.catchUp()
	for i := len(t.forms) - 1; i >= 0; i-- {
		f, v := t.forms[i], t.values[i]
		if (int(f) >= len(t.Forms) || t.derived[f]) && min(v-t.rowLower[i], t.rowUpper[i]-v) > wellWithin {
			t.removeRow(i)
		}
	}
	n := padded(len(t.forms))
	t.values, t.norms, t.rowLower, t.rowUpper = t.values[:n], t.norms[:n], t.rowLower[:n], t.rowUpper[:n]
}

// giveRow makes the row of a form that is absent.
func (t *Tableau) giveRow(f int32) {
	t.catchUp()
	i := t.appendRow(f)
	row := t.row(i)
	if int(f) < len(t.Forms) {
		t.place[f], t.weights[f] = absent, 1
		t.values[i] = t.combine(row)
		t.place[f] = int32(i)
	} else {
		for _, g := range t.summandsOf(f) {
			t.values[i] += t.addPresent(row, g, 1)
		}
	}
	t.norms[i] = kernel.Norm(row, t.live)
}

// combine adds to row the rates of the combination of forms in t.weights, which it
// clears, and returns the combination's value. It undoes the steps, last first,
// until only forms with a row or a column are left.
func (t *Tableau) combine(row []float64) (value float64) {
	w := t.weights
	for i := len(t.Steps) - 1; i >= 0; i-- {
		s := &t.Steps[i]
		y := w[s.Form]
		if y == 0 {
			continue
		}
		w[s.Form] = 0
		if t.place[s.Form] != absent {
			value += t.addPresent(row, s.Form, y)
			continue
		}
		for k, g := range s.Of {
			w[g] += float64(y * s.By[k])
		}
	}
	for _, f := range t.kept {
		if y := w[f]; y != 0 {
			value, w[f] = value+t.addPresent(row, f, y), 0
		}
	}
	return value
}

// addPresent adds to row y times the rates of a form that has a row or a column, and
// returns y times its value.
func (t *Tableau) addPresent(row []float64, f int32, y float64) float64 {
	at := t.place[f]
	if at >= 0 {
		kernel.AddMultiple(row, t.row(int(at)), y)
		return float64(y * t.values[at])
	}
	w := t.nonbasic[^at]
	if int(^at) < len(row) {
		row[^at] += float64(y * float64(w.side))
	}
	return float64(y * t.at(w))
}
