package search

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"

	"crosscap/complement"
	"crosscap/internal/search/lp"
	"crosscap/internal/testkit/knottest"
	"crosscap/triangulation"
)

// unreliable is a question whose linear programs end undecided whenever fails says so.
type unreliable struct {
	bestQuestion
	fails func(*relaxation) bool
}

func (q unreliable) relax(r *relaxation) (lp.Verdict, bound, error) {
	if q.fails(r) {
		return lp.Undecided, bound{}, nil
	}
	return q.bestQuestion.relax(r)
}

func failing(fails func(*relaxation) bool) func(int) question {
	return func(euler int) question { return unreliable{bestQuestion{euler}, fails} }
}

// triangulations returns the first triangulation of a knot or a link, and a way to build others.
func triangulations(t *testing.T, code string) (*complement.Complement, func(context.Context, int) (*complement.Complement, error)) {
	t.Helper()
	d := knottest.MustParseLink(code)
	others := func(ctx context.Context, number int) (*complement.Complement, error) {
		return complement.FromDiagram(ctx, d, complement.Options{Quick: true, Follow: true, Seed: uint64(number)})
	}
	first, err := others(t.Context(), 0)
	if err != nil {
		t.Fatal(err)
	}
	return first, others
}

func TestAnUndecidedNodeIsSplit(t *testing.T) {
	for _, k := range named(t, "7_4", "8_15", "9_35") {
		var nodes atomic.Int64
		k.solve(t, Options{ask: failing(func(*relaxation) bool { return nodes.Add(1)%5 == 1 })})
		if nodes.Load() < 5 {
			t.Errorf("%s had only %d nodes", k.Name, nodes.Load())
		}
	}
}

func TestAFailedTriangulationIsReplaced(t *testing.T) {
	const crosscap = 4
	first, others := triangulations(t, "8_15")
	failsOn := func(only *triangulation.Triangulation) func(int) question {
		return failing(func(r *relaxation) bool { return (only == nil || r.tri == only) && r.cutoff() <= 2-crosscap })
	}

	r, err := Solve(t.Context(), first.Triangulation, first.Meridians(), Options{Others: others, Loyal: true, Prove: true, ask: failsOn(first.Triangulation)})
	if err != nil || r.Lower != crosscap || r.Upper != crosscap || r.Other == nil || r.Surface.Triangulation() != r.Other.Triangulation || r.Proof == nil {
		t.Errorf("with another triangulation: %+v, %v", r, err)
	}

	// With none, or if all fail, the bounds remain.
	for _, opts := range []Options{{ask: failsOn(nil)}, {Others: others, ask: failsOn(nil)}} {
		r, err = Solve(t.Context(), first.Triangulation, first.Meridians(), opts)
		if !errors.Is(err, ErrNumerical) || r.Lower != crosscap-1 || r.Upper < crosscap || gives(r.Surface) != r.Upper {
			t.Errorf("with no way out: %+v, %v", r, err)
		}
	}
}

func TestOnlyAFewOpenNodesKeepTheirTableaux(t *testing.T) {
	k := named(t, "10_123")[0]
	d, err := newDescent(k.tri, k.meridians(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := d.prepare(t.Context()); err != nil {
		t.Fatal(err)
	}
	for euler, exists := range map[int]bool{k.Euler + 1: false, k.Euler: true} {
		c := d.classes[0]
		w := newWalker(bestQuestion{euler}, c.relax(t.Context(), euler, false), newHistory(c.forms(), byCost))
		w.held = 1
		deepest := 0
		for w.openRoot(); w.isBusy(); {
			if err := w.step(); err != nil {
				t.Fatal(err)
			}
			whole := 0
			for _, n := range w.open {
				if n.parent != nil && !n.parent.IsShed() {
					whole++
				}
			}
			if whole > w.held {
				t.Fatalf("%d of %d open nodes hold a tableau", whole, len(w.open))
			}
			deepest = max(deepest, len(w.open))
		}
		if (w.found != nil) != exists || exists && deepest < 4 {
			t.Errorf("χ ≥ %d: found %v, with at most %d open nodes", euler, w.found, deepest)
		}
	}
}
