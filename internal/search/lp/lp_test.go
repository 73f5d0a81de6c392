package lp

import (
	"context"
	"errors"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscap/internal/arith/integer"
)

// A trial is a random problem. Its first forms are the variables, the next are
// dense, and the last are derived from those.
type trial struct {
	*Tableau
	objective int // the first dense form
}

func newTrial(t *testing.T, r *rand.Rand, variables, size int) trial {
	t.Helper()
	var p Problem
	for v := range variables {
		p.Forms, p.Variables = append(p.Forms, Form{Terms: []Term{{v, 1}}}), append(p.Variables, v)
	}
	for range 2 * variables {
		f := Form{Constant: r.IntN(4 * size)}
		for v := range variables {
			f.Terms = append(f.Terms, Term{v, r.IntN(2*size+1) - size})
		}
		p.Forms = append(p.Forms, f)
	}
	for range variables {
		a, b := r.Int32N(int32(len(p.Forms))), r.Int32N(int32(len(p.Forms)))
		p.Steps = append(p.Steps, Step{Form: int32(len(p.Forms)), Of: [4]int32{a, b}, By: [4]float64{1, 1}})
		p.Forms = append(p.Forms, Form{slices.Concat(p.Forms[a].Terms, p.Forms[b].Terms), r.IntN(4 * size)})
	}
	tableau, err := New(p, p.Variables)
	if err != nil {
		t.Fatal(err)
	}
	return trial{tableau, variables}
}

// narrowAtRandom tightens a bound, or adds a sum.
func (x trial) narrowAtRandom(r *rand.Rand) {
	f := r.IntN(len(x.Forms))
	lower, upper := max(x.Lower(f), -3), min(x.Upper(f), 60)
	switch {
	case lower > upper:
	case r.IntN(8) == 0:
		x.AddSum([]int32{0, 1 + r.Int32N(int32(x.objective-1))})
	case r.IntN(4) == 0:
		x.DropUpper(f, int64(lower)+r.Int64N(int64(upper-lower)+1))
	default:
		x.RaiseLower(f, int64(min(upper, lower+float64(r.IntN(4)))))
	}
}

// proves checks multipliers in big integers, by other code than the package's.
func (x trial) proves(multipliers []Multiplier) bool {
	sums, least := make([]big.Int, len(x.Variables)), new(big.Int)
	for _, y := range multipliers {
		limit, parts := x.lower[y.Form], []int32{int32(y.Form)}
		if y.By.Sign() < 0 {
			limit = x.upper[y.Form]
		}
		if math.Abs(limit) > MaxBound {
			return false
		}
		least.Add(least, new(big.Int).Mul(y.By.Big(), big.NewInt(int64(limit))))
		if y.Form >= len(x.Forms) {
			parts = x.summandsOf(int32(y.Form))
		}
		for _, f := range parts {
			for _, term := range x.Forms[f].Terms {
				sums[term.Variable].Add(&sums[term.Variable], new(big.Int).Mul(y.By.Big(), big.NewInt(int64(term.Coefficient))))
			}
		}
	}
	return least.Sign() > 0 && !slices.ContainsFunc(sums, func(s big.Int) bool { return s.Sign() != 0 })
}

// holds reports whether the solution's variables give every form its value, within its bounds.
func (x trial) holds() bool {
	values := make([]float64, len(x.Forms))
	x.Values(values)
	for f, form := range x.Forms {
		v := float64(form.Constant)
		for _, term := range form.Terms {
			v += float64(term.Coefficient) * values[term.Variable]
		}
		if math.Abs(v-values[f]) > 1e-5 || v < x.Lower(f)-1e-5 || v > x.Upper(f)+1e-5 {
			return false
		}
	}
	return true
}

// narrowUntilEmpty checks every verdict on the way.
func (x trial) narrowUntilEmpty(t *testing.T, r *rand.Rand) {
	t.Helper()
	for {
		x.narrowAtRandom(r)
		verdict, err := x.Solve(t.Context(), x.objective)
		switch {
		case verdict == Empty && x.proves(x.Multipliers()):
			return
		case verdict != Feasible || !x.holds():
			t.Fatalf("the verdict %v has no evidence; error %v", verdict, err)
		}
		x.Prune()
		if r.IntN(10) == 0 && !x.rebuild() {
			t.Fatal("the basis is singular")
		}
	}
}

func TestEveryVerdictHasEvidence(t *testing.T) {
	r, beyondWords := rand.New(rand.NewPCG(1, 2)), 0
	for i := range 300 {
		x := newTrial(t, r, 2+i%29, []int{1, 3, 300}[i%3])
		x.narrowUntilEmpty(t, r)
		if x.Multipliers()[0].By.Big().BitLen() > 64 {
			beyondWords++
		}
	}
	if beyondWords < 10 {
		t.Errorf("only %d proofs needed more digits than a float64 has", beyondWords)
	}
}

func TestWrongMultipliersAreRefused(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 50 {
		x := newTrial(t, r, 6, 3)
		x.narrowUntilEmpty(t, r)
		changed, negated := slices.Clone(x.Multipliers()), slices.Clone(x.Multipliers())
		changed[0].By = changed[0].By.Add(changed[0].By)
		for i := range negated {
			negated[i].By = integer.Int{}.Sub(negated[i].By)
		}
		for _, wrong := range [][]Multiplier{negated, nil, changed}[:min(len(changed)+1, 3)] {
			if x.contradicts(wrong) || x.proves(wrong) {
				t.Fatalf("%v passes in place of %v", wrong, x.Multipliers())
			}
		}
	}
}

// A tableau whose numbers are nonsense may fail, but never calls a problem empty that is not.
func TestACorruptTableauProvesNothingFalse(t *testing.T) {
	r, recovered := rand.New(rand.NewPCG(5, 6)), 0
	for range 50 {
		x := newTrial(t, r, 6, 3)
		x.RaiseLower(x.objective, 0) // the origin keeps every bound
		row := x.place[x.objective]
		x.values[row] = -100
		for j := range x.nonbasic {
			x.row(int(row))[j] = -float64(r.IntN(3))
		}
		switch verdict, _ := x.Solve(t.Context(), x.objective); {
		case verdict == Empty:
			t.Fatal("a problem with a solution was refuted")
		case verdict == Feasible && x.holds():
			recovered++
		}
	}
	if recovered < 50 {
		t.Errorf("rebuilding mended only %d of 50", recovered)
	}
}

// 3x + 2y is greatest at (3, 1) when x ≤ 3 and x + y ≤ 4.
func plane(t *testing.T) *Tableau {
	t.Helper()
	forms := []Form{{Terms: []Term{{0, 1}}}, {Terms: []Term{{1, 1}}}, {Terms: []Term{{0, 1}, {1, 1}}}, {Terms: []Term{{0, 3}, {1, 2}}}}
	tableau, err := New(Problem{Forms: forms, Variables: []int{0, 1}}, []int{0, 1})
	if err != nil {
		t.Fatal(err)
	}
	tableau.DropUpper(0, 3)
	return tableau
}

func TestMaximise(t *testing.T) {
	x, values := plane(t), make([]float64, 4)
	if far, err := x.Maximise(t.Context(), 3, 100); far != Feasible || err != nil || x.Maximising() || x.Lower(3) > -MaxBound {
		t.Fatalf("with y unbounded: %v, %v", far, err)
	}
	x.DropUpper(2, 4)
	if far, err := x.Maximise(t.Context(), 3, 100); far != Empty || err != nil {
		t.Fatalf("%v, %v", far, err)
	}
	verdict, _ := x.Solve(t.Context(), 3)
	x.Values(values)
	if verdict != Feasible || math.Abs(values[3]-11) > 1e-9 {
		t.Errorf("%v at %v, want 11", verdict, values)
	}
	if column := x.Direction(2); column[0].Int64() != 3 || column[1].Int64() != 1 {
		t.Errorf("the direction is %v", column)
	}
}

func TestRefusals(t *testing.T) {
	x := plane(t)
	for _, basis := range [][]int{{0}, {2, 2}} {
		if _, err := New(x.Problem, basis); !errors.Is(err, ErrNotBasis) {
			t.Errorf("the basis %v: %v", basis, err)
		}
	}
	if _, err := New(Problem{Forms: make([]Form, 1<<16)}, nil); !errors.Is(err, ErrTooLarge) {
		t.Errorf("too many forms: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if verdict, err := x.Solve(ctx, 3); verdict != Undecided || !errors.Is(err, context.Canceled) {
		t.Errorf("after the end of the context: %v, %v", verdict, err)
	}
}

// solvedTrial returns a trial that has a solution, some pivots away from the start.
func solvedTrial(t *testing.T, r *rand.Rand) trial {
	t.Helper()
	for {
		x := newTrial(t, r, 20, 3)
		for range 12 {
			x.narrowAtRandom(r)
		}
		if verdict, _ := x.Solve(t.Context(), x.objective); verdict == Feasible && x.Pivots > 1 {
			return x
		}
	}
}

// A pivot on noise leaves a basis that no rebuild can mend.
func TestASingularBasisIsGivenUp(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for name, meet := range map[string]func(trial){
		"on ageing":    func(x trial) { x.age = maxAge + 1 },
		"after a shed": func(x trial) { saved := x.Save(); saved.Shed(); x.Take(saved) },
		"on a failed refutation": func(x trial) {
			i := int(x.place[x.kept[slices.IndexFunc(x.kept, func(f int32) bool { return x.place[f] >= 0 })]])
			clear(x.row(i))
			x.rowLower[i] = x.values[i] + 100
		},
	} {
		for range 10 {
			x := solvedTrial(t, r)
			x.nonbasic[1] = x.nonbasic[0]
			if x.Clone().rebuild() {
				t.Fatal("a singular basis was rebuilt")
			}
			meet(x)
			if verdict, err := x.Solve(t.Context(), x.objective); verdict != Feasible || !x.holds() {
				t.Fatalf("%s: %v, %v", name, verdict, err)
			}
			x.narrowUntilEmpty(t, r)
		}
	}
}

func TestATrustedTableauDropsColumnsAndAgrees(t *testing.T) {
	r, compacted := rand.New(rand.NewPCG(9, 10)), 0
	for range 100 {
		x := solvedTrial(t, r)
		for _, b := range x.nonbasic[:14] {
			if f := int(b.form); f < len(x.Forms) && b.side == fromBelow {
				x.DropUpper(f, int64(x.Lower(f)))
			}
		}
		x.narrowAtRandom(r)
		trusted := trial{x.Clone(), x.objective}
		trusted.Trust()
		want, _ := x.Solve(t.Context(), x.objective)
		if got, _ := trusted.Solve(t.Context(), x.objective); got != want || got == Feasible && !trusted.holds() {
			t.Fatalf("%v, and %v without trust", got, want)
		}
		if trusted.stride < x.stride {
			compacted++
		}
	}
	if compacted < 50 {
		t.Errorf("only %d were compacted", compacted)
	}
}

// rates returns the rates of the forms that always have a row or a column, by non-basic form.
func (x trial) rates() map[[2]int32]float64 {
	rates := map[[2]int32]float64{}
	for _, f := range x.kept {
		for j, b := range x.nonbasic {
			if i := x.place[f]; i >= 0 {
				rates[[2]int32{f, b.form}] = x.row(int(i))[j]
			}
		}
	}
	return rates
}

// A rebuild makes its pivots one at a time, from the forms as they were given.
func TestPendingPivotsGiveTheRowsOfARebuild(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for pivots := 1; pivots < 3*mostPending; pivots++ {
		x := solvedTrial(t, r)
		for made := 0; made < pivots; {
			i, j := r.IntN(len(x.forms)), r.IntN(len(x.nonbasic))
			if x.lower[x.forms[i]] > -MaxBound && math.Abs(x.trueRow(i)[j]) > 0.5 {
				x.pivot(i, j, fromBelow)
				made++
			}
		}
		rebuilt := trial{x.Clone(), x.objective}
		if !rebuilt.rebuild() {
			t.Fatal("the basis is singular")
		}
		if !maps.EqualFunc(x.rates(), rebuilt.rates(), func(a, b float64) bool { return math.Abs(a-b) < 1e-6 }) {
			t.Fatalf("the rows differ after %d pivots", pivots)
		}
	}
}
