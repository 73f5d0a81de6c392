package budget

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"testing"

	"crosscap/internal/enumerate/dual"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/crew"
	"crosscap/triangulation"
)

// figureEight is a complement of 10 tetrahedra, whose best spanning surfaces have χ = -1.
func figureEight() (*triangulation.Triangulation, *Problem) {
	t, err := triangulation.FromSignature("kfvLPkPQegefhjiijjdaxxgtorux")
	if err != nil {
		panic(err)
	}
	weight := normal.DiscsOnEdge(triangulation.Edge{A: 0, B: 3})
	return t, &Problem{normal.MatchingEquations(t, normal.Standard), normal.EulerForm(t), weight[:]}
}

func TestEverySpanningSurfaceIsAffordable(t *testing.T) {
	tri, p := figureEight()
	all, err := dual.Basis(t.Context(), tri.Size(), normal.Standard, dual.Equations(tri, normal.Standard), crew.Options{})
	if err != nil {
		t.Fatal(err)
	}
	r, row := rand.New(rand.NewPCG(1, 5)), make([]int64, all.Columns())
	spanning, tooDear := 0, 0
	for i := range all.Len() {
		normal.Row(all, i, row)
		if row[p.Weight[0]]+row[p.Weight[1]]+row[p.Weight[2]]+row[p.Weight[3]] != 1 {
			continue
		}
		var face normal.Face // a random one that holds the surface
		euler, support := int32(0), make(normal.Support, normal.SupportWords(tri.Size()))
		for j, x := range row {
			euler += int32(x * p.Euler[j])
			if quad := normal.QuadOfColumn(j); x > 0 && quad >= 0 {
				support.Add(quad)
				if r.IntN(4) == 0 {
					face = face.With(j)
				}
			} else if x == 0 && r.IntN(8) == 0 {
				face = face.Without(j)
			}
		}
		formulas, err := Find(t.Context(), p, face)
		if err != nil {
			t.Fatal(err)
		}
		if !formulas.Allow(euler) {
			t.Fatalf("%v is ruled out", row)
		}
		if b := formulas.Budget(euler); b != nil && !b.Affords(support) {
			t.Fatalf("%v is not affordable", row)
		}
		spanning++
		if !formulas.Allow(euler+1) || formulas.Budget(euler+1) != nil && !formulas.Budget(euler+1).Affords(support) {
			tooDear++
		}
	}
	if spanning < 10 || tooDear < spanning/2 {
		t.Errorf("of %d surfaces, only %d are known not to be better than they are", spanning, tooDear)
	}
}

func TestBarAgreesWithAffords(t *testing.T) {
	tri, p := figureEight()
	formulas, err := Find(t.Context(), p, normal.Face{})
	if err != nil {
		t.Fatal(err)
	}
	b, r := formulas.Budget(-1), rand.New(rand.NewPCG(2, 5))
	for range 50 {
		support := []uint64{0}
		for _, quad := range r.Perm(3 * tri.Size()) {
			barred, more := []uint64{0}, []uint64{support[0] | 1<<quad}
			b.Bar(barred, support)
			if b.Affords(more) == (barred[0]>>quad&1 == 1) {
				t.Fatalf("%b and quadrilateral %d", support, quad)
			} else if b.Affords(more) {
				support = more
			}
		}
	}
}

func TestAWrongRowFailsItsCheck(t *testing.T) {
	_, p := figureEight()
	tableau, err := newTableau(t.Context(), p, normal.Face{})
	if err != nil {
		t.Fatal(err)
	}
	solutions := tableau.solutions()
	tableau.bound(rand.New(rand.NewPCG(1, 1)))
	if err := tableau.check(tableau.objective(), solutions); err != nil {
		t.Fatal(err)
	}
	tableau.rows[tableau.objective()][0]--
	if err := tableau.check(tableau.objective(), solutions); !errors.Is(err, errUnsound) {
		t.Errorf("got %v", err)
	}
}

// Each coordinate is 1,000 times the one before, so the last passes any word.
func TestLargeEntriesGiveNoFormulas(t *testing.T) {
	p := &Problem{Euler: make([]int64, 14), Weight: []int{0}}
	for j := range 13 {
		p.Equations = append(p.Equations, normal.Equation{{Column: j, Coefficient: 1000}, {Column: j + 1, Coefficient: -1}})
	}
	p.Euler[13] = -1
	if f, err := Find(t.Context(), p, normal.Face{}); err != nil || !f.Allow(2) || f.Budget(2) != nil {
		t.Errorf("got %v, %v", f, err)
	}
}

func TestAnUnboundedDirectionNamesItsTetrahedron(t *testing.T) {
	equal := normal.Equation{{Column: 11, Coefficient: 1}, {Column: 12, Coefficient: -1}}
	p := &Problem{Equations: []normal.Equation{equal}, Euler: make([]int64, 14), Weight: []int{0}}
	p.Euler[11] = 1
	f, err := Find(t.Context(), p, normal.Face{})
	if err != nil || f.Rival != 1 || !f.Allow(2) {
		t.Fatalf("got %v, %v", f, err)
	}
	for i, part := range (normal.Face{}).Split(f.Rival) {
		if f, err := Find(t.Context(), p, part); err != nil || f.Allow(1) || f.IsEmpty() != (i < 2) {
			t.Errorf("part %d: %v, %v", i, f, err)
		}
	}
}

func Example() {
	_, problem := figureEight()
	formulas, _ := Find(context.Background(), problem, normal.Face{})
	fmt.Println(formulas.Allow(1), formulas.Allow(-1))
	// Output: false true
}
