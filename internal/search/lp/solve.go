package lp

import (
	"context"

	"crosscap/internal/arith/kernel"
)

// A Verdict is what Solve has found.
type Verdict int

// The verdicts.
const (
	// Feasible means that the basic solution keeps every bound, but for rounding.
	Feasible Verdict = iota
	// Empty means that no point keeps them all. Multipliers proves it.
	Empty
	// Undecided means that rounding has defeated the method, and nothing is known.
	Undecided
)

// pollEvery is the number of pivots between looks at the context.
const pollEvery = 32

// A tableau is rebuilt after maxAge pivots, before its errors matter. If it fails all the
// same, Solve tries again so many times, the last from the first basis.
const (
	maxAge     = 1 << 13
	recoveries = 3
)

// Solve looks for a rational point that keeps all the bounds, at the least cost.
// The only error is the context's.
//
// Once the costs maximise the form objective and the basic solution is below that form's lower
// bound, there is as a rule no solution, so it tries that bound first. No step may
// derive that form.
func (t *Tableau) Solve(ctx context.Context, objective int) (Verdict, error) {
	if t.age > maxAge {
		t.refresh()
	}
	verdict, err := t.pivotToVerdict(ctx, objective)
	for attempt := 1; verdict == Undecided && err == nil && attempt <= recoveries; attempt++ {
		if attempt < recoveries {
			t.refresh()
		} else {
			t.restart()
		}
		for j := range t.nonbasic { // rounded costs may have led round in a circle
			t.cost[j] += tieBreak(j + attempt)
		}
		verdict, err = t.pivotToVerdict(ctx, objective)
	}
	return verdict, err
}

func (t *Tableau) pivotToVerdict(ctx context.Context, objective int) (Verdict, error) {
	for pivots := range 1000 + 20*len(t.nonbasic) {
		if pivots%pollEvery == 0 {
			if err := ctx.Err(); err != nil {
				return Undecided, err
			}
			if t.trusted {
				t.compact()
			}
		}
		i := t.leavingRow(objective)
		if i < 0 {
			t.catchUp()
			if !t.watchViolated() {
				return Feasible, nil
			}
			continue
		}
		violated := bound{t.forms[i], fromBelow}
		if t.values[i] > t.rowLower[i] {
			violated.side = fromAbove
		}
		j := kernel.LeastRatio(t.cost[:t.stride], t.trueRow(i), float64(violated.side), leastPivot)
		switch {
		case j < 0 && (t.trusted || t.refute(violated)):
			t.refuted = violated
			return Empty, nil
		case j < 0:
			return Undecided, nil
		case t.age > 0 && t.row(i)[j]*float64(violated.side) < safePivot:
			t.refresh()
		default:
			t.reprice(i, j, violated.side)
			t.pivot(i, j, violated.side)
		}
	}
	return Undecided, nil
}

// leavingRow returns the row of a violated bound, or −1 if there is none.
func (t *Tableau) leavingRow(objective int) int {
	i := int(t.place[objective])
	if i >= 0 && t.maximising && t.values[i] <= t.rowLower[i]-tolerance {
		return i
	}
	return t.mostViolatedRow()
}

func (t *Tableau) mostViolatedRow() int {
	if len(t.values) == 0 {
		return -1
	}
	return kernel.MostViolated(t.values, t.rowLower, t.rowUpper, t.norms, tolerance)
}

// newRows is the most derived forms that get a row at once. Neighbours fail together,
// and to mend one is often to mend them all.
const newRows = 4

type violation struct {
	form int32
	by   float64
}

// watchViolated computes the point, gives rows to the derived forms that are
// furthest outside their bounds, and reports whether there were any.
func (t *Tableau) watchViolated() bool {
	x := t.point
	for i, f := range t.forms {
		if int(f) < len(x) {
			x[f] = t.values[i]
		}
	}
	for _, w := range t.nonbasic {
		if int(w.form) < len(x) {
			x[w.form] = t.at(w)
		}
	}
	missed, steps, lower, upper := t.missed[:0], t.Steps, t.lower[:len(x)], t.upper[:len(x)]
	for i := range steps {
		s := &steps[i]
		v := (float64(s.By[0]*x[s.Of[0]]) + float64(s.By[1]*x[s.Of[1]])) + (float64(s.By[2]*x[s.Of[2]]) + float64(s.By[3]*x[s.Of[3]]))
		f := s.Form
		x[f] = v
		if (lower[f]-v > tolerance || v-upper[f] > tolerance) && t.place[f] == absent {
			missed = append(missed, violation{f, max(lower[f]-v, v-upper[f])})
		}
	}
	t.missed = missed
	for range min(len(missed), newRows) {
		worst := &missed[0]
		for i := range missed {
			if missed[i].by > worst.by {
				worst = &missed[i]
			}
		}
		t.giveRow(worst.form)
		worst.by = 0
	}
	return len(missed) > 0
}

// Maximising reports whether Maximise has succeeded on the way to this state.
func (s *Snapshot) Maximising() bool { return s.maximising }

// Maximise sets the costs so that later solutions make form f as large as they can.
// It needs a value that f should not reach, and returns the verdict on that. If it is Empty,
// Multipliers is the proof. Otherwise the tableau does not change, but if it is Feasible,
// Values gives a point that reaches so far. No step may derive f.
func (t *Tableau) Maximise(ctx context.Context, f int, unreachable int64) (Verdict, error) {
	before := t.Save()
	t.RaiseLower(f, unreachable)
	verdict, err := t.Solve(ctx, f)
	if verdict == Empty && t.followRefutation(f) {
		t.setBounds(f, before.lower[f], before.upper[f])
		before.Release()
		return Empty, nil
	}
	t.Take(before)
	if verdict == Feasible {
		return Feasible, nil
	}
	return Undecided, err
}

// Relax lowers the lower bound of form f to b, after a Solve that was not Feasible. If
// that has refuted the old bound, the costs maximise f from now on, as after Maximise.
func (t *Tableau) Relax(f int, b int64, last Verdict) {
	if last == Empty {
		t.followRefutation(f)
	}
	t.setBounds(f, float64(b-int64(t.Forms[f].Constant)), t.upper[f])
}

// followRefutation sets the costs to maximise f, if its lower bound has just been refuted.
// That shows f falling along every column, once the bound, if it has become non-basic, is
// exchanged for the one that refutes it.
func (t *Tableau) followRefutation(f int) bool {
	if j := ^t.place[f]; j >= 0 {
		i := int(t.place[t.refuted.form])
		if t.row(i)[j]*float64(t.refuted.side) > -leastPivot {
			return false
		}
		t.pivot(i, int(j), t.refuted.side)
	} else if int(t.refuted.form) != f {
		return false
	}
	for j, rate := range t.trueRow(int(t.place[f])) {
		if t.live[j] != 0 {
			t.cost[j] = max(-rate, 0) + tieBreak(j)
		}
	}
	t.maximising = true
	return true
}
