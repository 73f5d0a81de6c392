package lp

import (
	"iter"
	"math"
	"math/big"

	"crosscap/internal/arith/integer"
)

// recoverRates guesses the exact rates of form f, which has a row. For each guess
// it puts the numerators in t.rates and yields their denominator.
//
// The true denominator divides the determinant of the non-basic forms, but is as a rule so
// much smaller that it shows in the rounded rates. If it does not, the rates are
// refined to more and more digits.
func (t *Tableau) recoverRates(f int32) iter.Seq[integer.Int] {
	return func(yield func(integer.Int) bool) {
		row := t.row(int(t.place[f]))[:len(t.nonbasic)]
		for _, allowed := range [...]precision{rough, fine} {
			d, ok := commonDenominator(row, allowed)
			if !ok {
				continue
			}
			for j, rate := range row {
				t.rates[j] = integer.Of(int64(math.RoundToEven(rate * d)))
			}
			if !yield(integer.Of(int64(d))) {
				return
			}
		}
		r := t.newRefinement(f)
		for digits := 3; digits <= maxDigits && r.extendTo(digits); digits += (digits + 1) / 2 {
			if d := r.reconstruct(t.rates); d != nil && !yield(integer.OfBig(d)) {
				return
			}
		}
	}
}

// A precision is the error that rounded numbers may have, and the largest denominator to look for in them.
type precision struct{ noise, limit float64 }

// A small denominator shows even in a tableau that has gathered errors.
var (
	rough = precision{1e-8, 1 << 10}
	fine  = precision{4e-12, 1 << 30}
)

// commonDenominator returns a small integer d that makes d·x nearly an integer for each x.
func commonDenominator(xs []float64, p precision) (d float64, ok bool) {
	d = 1
	for _, x := range xs {
		x = float64(x * d)
		if !(math.Abs(x) < 1<<52) {
			return 0, false
		}
		// Euclid's algorithm on 1 and x: rest is how far q·x is from an integer.
		before, rest, qBefore, q := 1.0, math.Abs(x-math.RoundToEven(x)), 0.0, 1.0
		for rest > p.noise*q*d {
			a := math.Floor(before / rest)
			before, rest, qBefore, q = rest, math.Abs(before-float64(a*rest)), q, qBefore+float64(a*q)
		}
		d *= q
		if d > p.limit {
			return 0, false
		}
	}
	return d, true
}

// A refinement gains digitBits bits of the rates at each step, and gives up at maxDigits.
const (
	digitBits = 24
	maxDigits = 128
)

// refinement is iterative refinement with exact residuals. At every moment
//
//	2^(digitBits·digits)·form = Σ scaled[j]·(the non-basic form j, times its side) + residual
//
// in the linear parts, and the tableau says, roughly, how to write the residual in the non-basic forms.
type refinement struct {
	*Tableau
	digits   int
	scaled   []big.Int
	residual []int64 // by variable
}

func (t *Tableau) newRefinement(f int32) *refinement {
	t.catchUp()
	r := &refinement{Tableau: t, scaled: make([]big.Int, len(t.nonbasic)), residual: make([]int64, len(t.nonbasic))}
	r.addForm(r.residual, f, 1)
	return r
}

// extendTo refines the rates, and reports whether the tableau was accurate enough.
// An overflow here could only spoil a guess.
func (r *refinement) extendTo(digits int) bool {
	var digit big.Int
	for ; r.digits < digits; r.digits++ {
		for v, x := range r.residual {
			if max(x, -x) > 1<<digitBits {
				clear(r.weights)
				return false
			}
			r.weights[r.Variables[v]], r.residual[v] = float64(x), x<<digitBits
		}
		clear(r.scratch)
		r.combine(r.scratch)
		for j, w := range r.nonbasic {
			y := int64(max(-1<<60, min(r.scratch[j]*(1<<digitBits), 1<<60)))
			if y != 0 {
				r.addForm(r.residual, w.form, -y*int64(w.side))
			}
			r.scaled[j].Lsh(&r.scaled[j], digitBits).Add(&r.scaled[j], digit.SetInt64(y))
		}
	}
	return true
}

// reconstruct is commonDenominator for the refined rates. It sets their numerators
// and returns the denominator, or nil if there are too few digits to tell.
func (r *refinement) reconstruct(numerators []integer.Int) *big.Int {
	const noiseBits = 16 // at the end of each scaled rate
	bits := uint(digitBits * r.digits)
	one, d := new(big.Int).Lsh(big.NewInt(1), bits), big.NewInt(1)
	half := new(big.Int).Rsh(one, 1)
	var x, nearest, a, b, c, e, f, g big.Int
	// split leaves the integer nearest to d times rate j in nearest, and the scaled distance in x.
	split := func(j int) {
		x.Mul(&r.scaled[j], d)
		nearest.Rsh(nearest.Add(&x, half), bits)
		x.Abs(x.Sub(&x, a.Lsh(&nearest, bits)))
	}
	for j := range r.scaled {
		split(j)
		if x.BitLen() <= noiseBits+d.BitLen() {
			continue
		}
		before, rest, spare, qBefore, q := b.Set(one), c.Set(&x), &e, f.SetInt64(0), g.SetInt64(1)
		for rest.BitLen() > noiseBits+d.BitLen()+q.BitLen() {
			a.QuoRem(before, rest, spare)
			before, rest, spare = rest, spare, before
			qBefore, q = q, qBefore.Add(qBefore, x.Mul(&a, q))
		}
		d.Mul(d, q)
		if uint(d.BitLen()+q.BitLen()+noiseBits+4) > bits {
			return nil
		}
	}
	for j := range r.scaled {
		split(j)
		numerators[j] = integer.OfBig(&nearest)
	}
	return d
}

// Direction guesses the primitive integer vector along the linear parts of the first
// n forms, at the solution that Solve has just found. It may return nil.
func (t *Tableau) Direction(n int) []*big.Int {
	d, ok := commonDenominator(t.point[:n], fine)
	if !ok {
		return nil
	}
	ray, common := make([]*big.Int, n), new(big.Int)
	for f := range ray {
		ray[f] = big.NewInt(int64(math.RoundToEven(t.point[f] * d)))
		common.GCD(nil, nil, common, ray[f])
	}
	for _, x := range ray {
		if x.Sign() != 0 {
			x.Quo(x, common)
		}
	}
	return ray
}
