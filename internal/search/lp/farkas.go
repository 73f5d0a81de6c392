package lp

import (
	"slices"

	"crosscap/internal/arith/integer"
	"crosscap/internal/arith/kernel"
)

// Multiplier is the coefficient of one form in a combination.
type Multiplier struct {
	Form int
	By   integer.Int
}

// farkas is the last refutation, and the memory for making one.
type farkas struct {
	refuted     bound
	multipliers []Multiplier
	rates       []integer.Int // by column
	rest        []Multiplier  // the digits that cancels has still to add
	byVariable  []int64
}

// Multipliers returns the proof of the last Empty verdict: a combination of distinct
// forms in which the variables cancel, and whose value is less than the bounds
// allow, taking lower bounds for positive multipliers and upper ones for negative.
// The next Solve overwrites it.
func (t *Tableau) Multipliers() []Multiplier { return t.multipliers }

// refute reports whether it has proved that no column leads to the bound w, of a row.
func (t *Tableau) refute(w bound) bool {
	for denominator := range t.recoverRates(w.form) {
		// The form is the sum of its rates times the non-basic forms, so these cancel.
		t.multipliers = append(t.multipliers[:0], Multiplier{int(w.form), signed(w.side, denominator)})
		for j, rate := range t.rates {
			if b := t.nonbasic[j]; rate != (integer.Int{}) {
				t.multipliers = append(t.multipliers, Multiplier{int(b.form), signed(-w.side*b.side, rate)})
			}
		}
		if t.contradicts(t.multipliers) {
			return true
		}
	}
	return false
}

func signed(s side, x integer.Int) integer.Int {
	if s == fromAbove {
		return x.Neg()
	}
	return x
}

// contradicts is the check, in exact arithmetic, on which every Empty verdict rests.
func (t *Tableau) contradicts(multipliers []Multiplier) bool {
	var least integer.Int // of the combination's linear part, within the bounds
	for _, y := range multipliers {
		limit := t.lower[y.Form]
		if y.By.Sign() < 0 {
			limit = t.upper[y.Form]
		}
		if limit == kernel.Far || limit == -kernel.Far {
			return false
		}
		if limit != 0 {
			least = least.Add(y.By.Mul(integer.Of(int64(limit))))
		}
	}
	return least.Sign() > 0 && t.cancels(multipliers)
}

// cancels reports whether the variables cancel in a combination. It adds up in words,
// a digit of the multipliers at a time, in a base so small that no sum passes 2^62
// before its carry. As a rule one digit is all.
func (t *Tableau) cancels(multipliers []Multiplier) bool {
	base := 1 << 62 / (t.heaviest * int64(len(multipliers)+len(t.summands)+1))
	t.rest = append(t.rest[:0], multipliers...)
	clear(t.byVariable)
	for {
		more := false
		for i, y := range t.rest {
			digit, small := y.By.Int64()
			t.rest[i].By = integer.Int{}
			if !small || digit >= base || digit <= -base {
				t.rest[i].By, more = y.By.Quo(integer.Of(base)), true
				digit, _ = y.By.Sub(t.rest[i].By.Mul(integer.Of(base))).Int64()
			}
			t.addForm(t.byVariable, int32(y.Form), digit)
		}
		if !more {
			return !slices.ContainsFunc(t.byVariable, func(x int64) bool { return x != 0 })
		}
		for v, x := range t.byVariable {
			if x%base != 0 {
				return false
			}
			t.byVariable[v] = x / base
		}
	}
}

// addForm adds y times the coefficients of form f, which may be a sum.
func (t *Tableau) addForm(byVariable []int64, f int32, y int64) {
	parts, forms := []int32{f}, t.Forms
	if int(f) >= len(forms) {
		parts = t.summandsOf(f)
	}
	for _, g := range parts {
		for _, term := range forms[g].Terms {
			byVariable[term.Variable] += y * int64(term.Coefficient)
		}
	}
}
