package rays_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"crosscap/internal/enumerate/budget"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/enumerate/rays"
	"crosscap/internal/testkit/tritest"
	"crosscap/internal/work/crew"
	"crosscap/triangulation"
)

// checkRegion compares a region's vertex surfaces with those picked from the whole
// list, and returns how many there are.
func checkRegion(t *testing.T, tri *triangulation.Triangulation, region rays.Region) int {
	t.Helper()
	all, err := rays.Enumerate(t.Context(), tri, normal.Standard, crew.Options{})
	found, inRegion := rays.EnumerateIn(t.Context(), tri, normal.Standard, region, crew.Options{})
	if err := errors.Join(err, inRegion); err != nil {
		t.Fatal(err)
	}
	var got, want []string
	for i := range found.Len() {
		got = append(got, string(found.AppendText(nil, i, ' ')))
	}
	for i := range all.Len() {
		inside, support := true, make(normal.Support, normal.SupportWords(tri.Size()))
		for j, x := range all.BigRow(i) {
			inside = inside && (x.Sign() == 0 || !region.Face.Lacks(j))
			if quad := normal.QuadOfColumn(j); quad >= 0 && x.Sign() > 0 {
				support.Add(quad)
			}
		}
		if inside && (region.Budget == nil || region.Budget.Affords(support)) {
			want = append(want, string(all.AppendText(nil, i, ' ')))
		}
	}
	if !slices.Equal(got, want) {
		t.Fatalf("%v in %v: got %d surfaces, want %d", region, tri.Gluings(), len(got), len(want))
	}
	return len(got)
}

func TestAFaceHasTheVerticesThatLieInIt(t *testing.T) {
	r, total := rand.New(rand.NewPCG(3, 15)), 0
	for i := range 300 {
		tri := tritest.Random(r, 1+i%6)
		total += checkRegion(t, tri, rays.Region{Face: normal.Face{}.Without(r.Perm(7 * tri.Size())[:1+i%5]...)})
	}
	if total < 500 {
		t.Errorf("%d surfaces are too few for a test", total)
	}
}

func TestABudgetKeepsTheVerticesThatItAffords(t *testing.T) {
	tri := tritest.Decode("yLvLvMvMAwOvMPQOQccgjhijkkmmstprrvuvtuxwxxhxnsvnfkhfuqbooiipfwwjrw") // 8_15
	weight := normal.DiscsOnEdge(triangulation.Edge{Tet: 1, A: 0, B: 3})
	problem := &budget.Problem{Equations: normal.MatchingEquations(tri, normal.Standard), Euler: normal.EulerForm(tri), Weight: weight[:]}
	formulas, err := budget.Find(t.Context(), problem, normal.Face{})
	if err != nil {
		t.Fatal(err)
	}
	if n := checkRegion(t, tri, rays.Region{Budget: formulas.Budget(-5)}); n < 1000 || n > 20_000 { // of 29,558
		t.Errorf("%d surfaces", n)
	}
	_, err = rays.EnumerateIn(t.Context(), tri, normal.Standard, rays.Region{MostRays: 100}, crew.Options{})
	if _, ok := errors.AsType[*rays.CrowdedError](err); !ok {
		t.Errorf("with room for 100 rays: %v", err)
	}
}
