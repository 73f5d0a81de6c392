package search

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"crosscap/complement"
	"crosscap/internal/testkit/knottest"
	"crosscap/internal/topology/suitable"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

func named(t *testing.T, names ...string) []referenceKnot {
	t.Helper()
	table := slices.DeleteFunc(readKnots(t, "crosscap.csv"), func(k referenceKnot) bool { return !slices.Contains(names, k.Name) })
	if len(table) != len(names) {
		t.Fatalf("found %d of %v", len(table), names)
	}
	return table
}

func sameResult(a, b Result) bool {
	if a.Surface.String() != b.Surface.String() {
		return false
	}
	a.Surface = b.Surface
	return reflect.DeepEqual(a, b)
}

// gives returns the upper bound that a connected spanning surface gives.
func gives(s *surfaces.Surface) int {
	c := candidate{euler: eulerOf(s), components: 1, orientable: s.IsOrientable()}
	return c.crosscap()
}

func TestCoresAndProofsChangeNothing(t *testing.T) {
	shared := 0
	for _, k := range named(t, "7_4", "8_15", "9_35", "10_120", "10_123") {
		want := k.solve(t, Options{Prove: true})
		for _, jobs := range []int{2, 5} {
			if got := k.solve(t, Options{Prove: true, Jobs: jobs}); !sameResult(got, want) {
				t.Errorf("%s: %d jobs differ from one", k.Name, jobs)
			}
		}
		want.Proof = nil
		if got := k.solve(t, Options{}); !sameResult(got, want) {
			t.Errorf("%s: proving changes the result", k.Name)
		}
		if want.Nodes > 4*int64(nodesPerWalker(0)) {
			shared++
		}
	}
	if shared == 0 {
		t.Error("no tree was large enough to be shared")
	}
}

// impatient is a context that ends after a number of looks at it, for one goroutine.
type impatient struct {
	context.Context
	looks int
}

func (c *impatient) Err() error {
	c.looks--
	if c.looks < 0 {
		return context.DeadlineExceeded
	}
	return nil
}

func TestAnInterruptedSearchGivesTrueBounds(t *testing.T) {
	for _, k := range named(t, "7_4", "8_15") {
		seen := map[[2]int]bool{}
		for looks := 0; ; looks++ {
			r, err := Solve(&impatient{t.Context(), looks}, k.tri, k.meridians(), Options{Prove: true})
			if r.Lower > k.Crosscap || r.Upper < k.Crosscap || gives(r.Surface) != r.Upper {
				t.Fatalf("%s after %d looks: %+v", k.Name, looks, r)
			}
			seen[[2]int{r.Lower, r.Upper}] = true
			if err == nil {
				break
			}
			if !errors.Is(err, context.DeadlineExceeded) || r.Proof != nil || r.Lower == r.Upper {
				t.Fatalf("%s after %d looks: %+v, %v", k.Name, looks, r, err)
			}
		}
		if len(seen) < 2 || !seen[[2]int{k.Crosscap, k.Crosscap}] {
			t.Errorf("%s passed through the bounds %v", k.Name, seen)
		}
	}
}

func TestNormalSpheresAreFound(t *testing.T) {
	for _, k := range readKnots(t, "not-efficient.csv") {
		sphere, err := FindSphere(t.Context(), k.tri)
		if err != nil || sphere == nil || !equals(sphere.EulerCharacteristic(), 2) || !equals(sphere.BoundaryCurves(), 0) {
			t.Errorf("%s: sphere %v, error %v", k.Name, sphere, err)
		}
	}
	for _, k := range named(t, "3_1", "8_15") {
		if sphere, err := FindSphere(t.Context(), k.tri); sphere != nil || err != nil {
			t.Errorf("%s: sphere %v, error %v", k.Name, sphere, err)
		}
	}
}

func TestUnsuitableInputIsRefused(t *testing.T) {
	for _, signature := range []string{"cPcbbbiht", "baa", "cMcabbjqs"} {
		tri, err := triangulation.FromSignature(signature)
		if err != nil {
			t.Fatal(err)
		}
		_, solveErr := Solve(t.Context(), tri, []triangulation.Edge{{B: 1}}, Options{})
		_, sphereErr := FindSphere(t.Context(), tri)
		if !errors.Is(solveErr, suitable.ErrNotSuitable) || !errors.Is(sphereErr, suitable.ErrNotSuitable) {
			t.Errorf("%s: %v and %v", signature, solveErr, sphereErr)
		}
	}
}

func Example() {
	ctx := context.Background()
	c, _ := complement.FromDiagram(ctx, knottest.MustParse("8_15"), complement.Options{})
	r, _ := Solve(ctx, c.Triangulation, c.Meridians(), Options{})
	fmt.Println(r.Lower, r.Upper, r.Surface.EulerCharacteristic(), r.Surface.IsOrientable())
	// Output: 4 4 -3 false
}

func TestAnEdgeThatCannotBeTheMeridianIsRefused(t *testing.T) {
	k, refused := named(t, "3_1")[0], 0
	for e := range k.tri.Edges() {
		if _, err := Solve(t.Context(), k.tri, []triangulation.Edge{k.tri.EdgeCycle(e)[0].Edge()}, Options{}); errors.Is(err, suitable.ErrNotSuitable) {
			refused++
		}
	}
	// Homology mod 2 cannot tell the meridian from one other boundary edge.
	if want := k.tri.Edges() - 2; refused != want {
		t.Errorf("%d edges refused, want %d", refused, want)
	}
}

func TestCoresAndProofsDoNotChangeTheCorners(t *testing.T) {
	for _, k := range named(t, "7_4", "8_15", "9_35") {
		solved := k.solve(t, Options{})
		slopes := func(opts Options) (corners string, trees [][]byte) {
			p, err := Slopes(t.Context(), k.tri, k.edge, solved, opts)
			if err != nil || slices.Contains(p.Proved, false) || opts.Prove == (p.Trees == nil) {
				t.Fatalf("%s: %+v, %v", k.Name, p, err)
			}
			return fmt.Sprint(p.Corners, p.Nodes), p.Trees
		}
		want, wantTrees := slopes(Options{Prove: true})
		plain, _ := slopes(Options{})
		if got, trees := slopes(Options{Prove: true, Jobs: 3}); got != want || plain != want || !reflect.DeepEqual(trees, wantTrees) {
			t.Errorf("%s: %s, but %s on 3 cores and %s without a proof", k.Name, want, got, plain)
		}
	}
}
