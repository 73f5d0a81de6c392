package search

import (
	"errors"
	"slices"
	"testing"

	"crosscap/internal/testkit/csvtest"
)

// families returns the rows of one family of large knots.
func families(t *testing.T, family string) []map[string]string {
	t.Helper()
	rows := csvtest.Rows(t, "../../testdata/reference/families.csv")
	return slices.DeleteFunc(rows, func(row map[string]string) bool { return row["family"] != family })
}

func TestARaceIsTheSameOnAnyCores(t *testing.T) {
	for _, row := range families(t, "random40") {
		name := row["name"]
		first, others := triangulations(t, row["code"])
		solve := func(opts Options) Result {
			opts.Others = others
			r, err := Solve(t.Context(), first.Triangulation, first.Meridians(), opts)
			if err != nil || r.Lower != r.Upper {
				t.Fatalf("%s: %+v, %v", name, r, err)
			}
			return r
		}
		want := solve(Options{Prove: true})
		if want.Other == nil {
			continue
		}
		got := solve(Options{Prove: true, Jobs: 3})
		if got.Other == nil || got.Other.Signature != want.Other.Signature {
			t.Fatalf("%s: another triangulation wins on three cores", name)
		}
		got.Other = want.Other
		if !sameResult(got, want) {
			t.Errorf("%s: three cores differ from one", name)
		}
		if loyal := solve(Options{Loyal: true, Jobs: 2}); loyal.Other != nil || loyal.Upper != want.Upper {
			t.Errorf("%s: %d by a loyal search, and %d by the race", name, loyal.Upper, want.Upper)
		}
		return
	}
	t.Error("no challenger ever won")
}

func TestTriangulationsOfDifferentKnotsAreAContradiction(t *testing.T) {
	first, _ := triangulations(t, "8_15")
	_, others := triangulations(t, "3_1")
	ask := failing(func(r *relaxation) bool { return r.tri == first.Triangulation && r.cutoff() <= -2 })
	r, err := Solve(t.Context(), first.Triangulation, first.Meridians(), Options{Others: others, ask: ask})
	if !errors.Is(err, errContradiction) || r.Upper >= 0 || r.Lower != 0 {
		t.Errorf("%+v, %v", r, err)
	}
}

func TestTheHolderOfABestSurfaceMayProveTheBoundItself(t *testing.T) {
	const crosscap = 4
	first, others := triangulations(t, "8_15")
	leader, err := newDescent(first.Triangulation, first.Meridians(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	r := &race{opts: Options{Others: others, Prove: true}, leader: leader, holder: leader}
	holder, err := r.build(t.Context(), 1, 1)
	for err == nil && !holder.isSettled() {
		err = holder.advance(t.Context(), endless)
	}
	if err != nil {
		t.Fatal(err)
	}
	holder.release()
	r.takeBounds(holder)
	won := false
	for level := 0; level <= crosscap && !won; level++ {
		won = r.advanceRival(t.Context(), endless)
	}
	if !won {
		t.Fatal("the rival has not won")
	}
	if r.leader.other != holder.other || r.leader.lower() != crosscap || len(r.leader.proof().Spanning) == 0 {
		t.Errorf("the leader has the lower bound %d", r.leader.lower())
	}
}

// Teragaito's formula gives 18. Without the sweep this takes millions of nodes.
func TestALongTwistIsSwept(t *testing.T) {
	first, _ := triangulations(t, "T(3,100)")
	r, err := Solve(t.Context(), first.Triangulation, first.Meridians(), Options{})
	if err != nil || r.Lower != 18 || r.Upper != 18 || r.Nodes > 30000 {
		t.Errorf("<%d,%d> after %d nodes, %v", r.Lower, r.Upper, r.Nodes, err)
	}
}

func TestEveryParityClassGivesALinksNumbers(t *testing.T) {
	links := 0
	for _, row := range csvtest.Structs[struct {
		Name       string `csv:"name"`
		PD         string `csv:"pd"`
		Components int    `csv:"components"`
		Crosscap   int    `csv:"crosscap"`
		Genus      int    `csv:"unoriented_genus"`
		Apart      bool   `csv:"best_is_disconnected"`
	}](t, "../../testdata/reference/links.csv") {
		if row.PD == "" || row.Components > 3 || links == 25 {
			continue
		}
		links++
		first, _ := triangulations(t, row.PD)
		for class := range 1 << (row.Components - 1) {
			r, err := Solve(t.Context(), first.Triangulation, first.Meridians(), Options{class: class, MaySplit: true})
			if err != nil || r.Lower != row.Crosscap || r.Upper != r.Lower || r.GenusLower != row.Genus || r.GenusUpper != r.GenusLower {
				t.Errorf("%s in class %d: %+v, %v", row.Name, class, r, err)
			}
			if apart := r.GreatestEuler > 1-row.Genus; apart != row.Apart {
				t.Errorf("%s in class %d: the greatest χ is %d", row.Name, class, r.GreatestEuler)
			}
		}
	}
	if links < 25 {
		t.Errorf("only %d links", links)
	}
}
