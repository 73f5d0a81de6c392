package pipeline

import (
	"bytes"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"crosscap/complement"
	"crosscap/internal/testkit/csvtest"
	"crosscap/internal/testkit/knottest"
	"crosscap/knots"
)

var alternatingUpTo = flag.Int("links.crossings", 8, "the most crossings of the alternating links on which the search is compared with the states")

// numbers returns the crosscap number and the unoriented genus.
func numbers(r Result) string { return fmt.Sprint(r, " ", r.Genus()) }

// checkedLink returns a result that the checker has accepted.
func checkedLink(t *testing.T, k Knot, opts Options) Result {
	t.Helper()
	opts.Links, opts.Verify, opts.Jobs = true, true, 1
	r := Compute(t.Context(), k, opts)
	if r.Err != nil || !r.Verified {
		t.Fatalf("%s by %q: %s, %s", k.label(), opts.Method, numbers(r), r.Note)
	}
	return r
}

// tableOfLinks returns the PD codes of Thistlethwaite's links, by name.
func tableOfLinks(t *testing.T) map[string]string {
	t.Helper()
	text, err := gzip.NewReader(bytes.NewReader(csvtest.File(t, "../../shared/links/links-2-14.csv.gz")))
	if err != nil {
		t.Fatal(err)
	}
	codes, rows := map[string]string{}, csv.NewReader(text)
	for {
		row, err := rows.Read()
		if err != nil || strings.HasPrefix(row[0], "L13") {
			return codes
		}
		codes[row[0]] = row[4]
	}
}

func TestReferenceLinks(t *testing.T) {
	check := func(t *testing.T, row map[string]string, code string) {
		r := Compute(t.Context(), Knot{Code: code}, Options{Links: true, Jobs: 1})
		got := fmt.Sprint(r.Components, " ", numbers(r), " ", r.GreatestEuler > 1-r.GenusUpper)
		if want := fmt.Sprint(row["components"], " ", row["crosscap"], " ", row["unoriented_genus"], " ", row["best_is_disconnected"]); got != want {
			t.Errorf("%s: got %s (%s), want %s", row["name"], got, r.Note, want)
		}
	}
	rows := csvtest.Rows(t, "../testdata/reference/links.csv")
	t.Run("with a diagram", func(t *testing.T) {
		t.Parallel()
		for _, row := range rows {
			if row["pd"] != "" {
				check(t, row, row["pd"])
			}
		}
	})
	t.Run("by name", func(t *testing.T) {
		t.Parallel()
		codes := tableOfLinks(t)
		for _, row := range rows {
			if row["pd"] == "" {
				check(t, row, codes[row["name"]])
			}
		}
	})
}

func TestLinksThatShareAnExterior(t *testing.T) {
	codes := tableOfLinks(t)
	for name, want := range map[string]int{"L5a1": 2, "L8n2": 3} {
		r := checkedLink(t, Knot{Code: codes[name]}, Options{Method: Search})
		again := checkedLink(t, Knot{Triangulation: r.Complement.Signature, Meridian: MeridianText(r.Complement)}, Options{Seed: 3})
		if r.Upper != want || again.Upper != want {
			t.Errorf("%s: %v, and %v from its triangulation; want %d", name, r, again, want)
		}
	}
}

func TestALinksTriangulationIsUsedOnlyIfItIsTheDiagrams(t *testing.T) {
	codes := tableOfLinks(t)
	m, err := Triangulate(t.Context(), Knot{Code: codes["L8n2"]}, Options{Links: true})
	if err != nil {
		t.Fatal(err)
	}
	beside := func(name string) Knot {
		return Knot{Code: codes[name], Triangulation: m.Signature, Meridian: MeridianText(m)}
	}
	own := checkedLink(t, beside("L8n2"), Options{Method: Search})
	if own.Upper != 3 || own.Complement.Signature != m.Signature || own.Note != "" {
		t.Errorf("beside its own diagram: %s (%s)", brief(own), own.Note)
	}
	other := checkedLink(t, beside("L5a1"), Options{Method: Search})
	if other.Upper != 2 || !strings.Contains(other.Note, "triangulation was not used") {
		t.Errorf("beside a diagram with the same exterior: %s (%s)", brief(other), other.Note)
	}
	if r := Compute(t.Context(), beside("L6a1"), Options{Links: true}); !errors.Is(r.Err, complement.ErrMismatch) {
		t.Errorf("beside another diagram: %s (%s)", brief(r), r.Note)
	}
}

func TestTheSearchEqualsTheStatesOnAlternatingLinks(t *testing.T) {
	random, codes, compared := rand.New(rand.NewPCG(3, 3)), tableOfLinks(t), 0
	for _, row := range csvtest.Rows(t, "../../shared/links/alternating-values.csv") {
		code, listed := codes[row["name"]]
		if !listed || strings.Count(code, "[") > *alternatingUpTo+1 {
			continue
		}
		compared++
		d, want := knottest.MustParseLink(code), row["crosscap"]+" "+row["unoriented_genus"]
		for route, r := range map[string]Result{
			"states":               checkedLink(t, OfDiagram(d), Options{Method: States}),
			"search":               checkedLink(t, OfDiagram(d), Options{Method: Search}),
			"search, if scrambled": checkedLink(t, OfDiagram(knottest.Scramble(random, d, 12)), Options{Method: Search}),
		} {
			if numbers(r) != want {
				t.Errorf("%s by %s: %s, want %s", row["name"], route, numbers(r), want)
			}
		}
	}
	t.Log(compared, "links")
}

func TestWhatCannotChangeALinksNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for i := range 24 {
		d := knottest.LinkBraid(random, 3+i%3, 8+i%5)
		if i%4 == 0 {
			d = knottest.Alternating(d)
		}
		want := numbers(checkedLink(t, OfDiagram(d), Options{}))
		for change, r := range map[string]Result{
			"the method":              checkedLink(t, OfDiagram(d), Options{Method: Search}),
			"a mirror":                checkedLink(t, OfDiagram(d.Mirror()), Options{}),
			"directions and order":    checkedLink(t, OfDiagram(knottest.Relabel(random, d)), Options{Method: Search}),
			"the seed":                checkedLink(t, OfDiagram(d), Options{Method: Search, Seed: 9}),
			"a scramble of the moves": checkedLink(t, OfDiagram(knottest.Scramble(random, d, 8)), Options{}),
		} {
			if numbers(r) != want {
				t.Errorf("%v: %s changes %s to %s", d, change, want, numbers(r))
			}
		}
	}
}

// Each link is settled by the formulas, and then as a whole, from a triangulation. A split
// one has normal spheres there, so that every parity class is searched.
func TestSumsAndSplitUnionsObeyTheirFormulas(t *testing.T) {
	for code, want := range map[string]string{
		"unlink(2)": "2 1", "unlink(3)": "3 2", "3_1|0_1": "2 2", "3_1|4_1": "4 4", "7_4|0_1": "4 3", "hopf|0_1": "3 2",
		"hopf#hopf": "3 2", "hopf#3_1": "2 2", "hopf#7_4": "4 3", "T(3,3)#8_19": "4 4", "hopf#3_1|hopf": "4 4",
	} {
		for _, method := range []Method{Auto, Search} {
			if r := checkedLink(t, Knot{Code: code}, Options{Method: method}); numbers(r) != want {
				t.Errorf("%s by %s: %s, want %s", code, method, numbers(r), want)
			}
		}
		if slices.Contains([]string{"3_1|4_1", "7_4|0_1", "hopf#3_1|hopf"}, code) { // these take seconds
			continue
		}
		m, err := Triangulate(t.Context(), Knot{Code: code}, Options{Links: true})
		if err != nil {
			t.Fatal(code, err)
		}
		whole := checkedLink(t, Knot{Triangulation: m.Signature, Meridian: MeridianText(m)}, Options{})
		if numbers(whole) != want || whole.Summands != nil {
			t.Errorf("%s as a whole: %s, want %s", code, numbers(whole), want)
		}
	}
}

func TestAHiddenSplittingIsProved(t *testing.T) {
	hidden := 0
	for code, want := range map[string]string{"3_1|4_1": "4 4", "hopf|3_1": "3 3", "7_4|hopf": "5 4"} {
		d := knottest.Entangle(rand.New(rand.NewPCG(5, 5)), knottest.MustParseLink(code))
		r := checkedLink(t, OfDiagram(d), Options{Certify: true})
		if numbers(r) != want {
			t.Errorf("%s: %s, want %s", code, numbers(r), want)
		}
		if plain := Compute(t.Context(), OfDiagram(d), Options{Links: true}); columns(plain) != columns(r) {
			t.Errorf("%s: asking for a certificate changed %s to %s", code, columns(plain), columns(r))
		}
		if showsHiddenSplit(r) {
			hidden++
		}
	}
	if hidden == 0 {
		t.Error("no splitting was hidden")
	}

	// A triangulation hides everything, and is searched in every parity class.
	m, err := Triangulate(t.Context(), Knot{Code: "3_1|0_1"}, Options{Links: true})
	if err != nil {
		t.Fatal(err)
	}
	r := checkedLink(t, Knot{Triangulation: m.Signature, Meridian: MeridianText(m)}, Options{Certify: true})
	if numbers(r) != "2 2" || !bytes.Contains(r.Certificate, []byte("class_trees")) {
		t.Errorf("3_1|0_1: %s, with the certificate %.200s", numbers(r), r.Certificate)
	}
}

func showsHiddenSplit(r Result) bool {
	return r.HiddenSplit || slices.ContainsFunc(r.Summands, showsHiddenSplit)
}

func TestReidemeisterMovesBringOutAHiddenSplitting(t *testing.T) {
	for code, want := range map[string]string{
		"braid:{6,{5,2,3,-1,-1,4,-3,2,-1,1,3,-4,1,1,-5,-3,-2,-5}}":                "4 3",
		"braid:{6,{-2,5,-3,-4,4,-3,3,-1,2,-3,3,2,2,-1,3,3,2,-3,3,-4,4,5,3,-5,2}}": "4 4",
	} {
		r := checkedLink(t, Knot{Code: code}, Options{Certify: true})
		if numbers(r) != want || !showsHiddenSplit(r) || !bytes.Contains(r.Certificate, []byte(`"moves"`)) {
			t.Errorf("%s: %s (%s), want %s", code, numbers(r), r.Note, want)
		}
	}
}

func TestAKnotIsALinkOfOneComponent(t *testing.T) {
	for _, name := range []string{"0_1", "7_4", "8_19", "9_46#3_1", "m004"} {
		plain := Compute(t.Context(), Knot{Name: name}, Options{Certify: true})
		asLink := Compute(t.Context(), Knot{Name: name}, Options{Certify: true, Links: true})
		if columns(plain) != columns(asLink) || !bytes.Equal(plain.Certificate, asLink.Certificate) || asLink.Components != 1 {
			t.Errorf("got %s, and %s as a link", columns(plain), columns(asLink))
		}
		if k := (Knot{Name: name}); Cost(k, Auto) != (Options{Links: true}).Cost(k) {
			t.Errorf("%s has another cost as a link", name)
		}
	}
}

func TestWhatIsRefusedOfALink(t *testing.T) {
	m, err := Triangulate(t.Context(), Knot{Code: "whitehead"}, Options{Links: true})
	if err != nil {
		t.Fatal(err)
	}
	diagram, bare := Knot{Code: "whitehead"}, Knot{Triangulation: m.Signature}
	for _, c := range []struct {
		knot  Knot
		opts  Options
		cause error
		note  string
	}{
		{diagram, Options{}, knots.ErrLink, "crosscap link"},
		{bare, Options{}, complement.ErrNotComplement, "crosscap link"},
		{bare, Options{Links: true}, complement.ErrNoMeridians, "different links"},
		{diagram, Options{Links: true, Method: Primal}, nil, "primal is for knots"},
		{diagram, Options{Links: true, Method: Dual}, nil, "dual is for knots"},
		{diagram, Options{Links: true, Slopes: true}, nil, "slopes are found only for knots"},
	} {
		r := Compute(t.Context(), c.knot, c.opts)
		if r.Status != Error || c.cause != nil && !errors.Is(r.Err, c.cause) || !strings.Contains(r.Note, c.note) {
			t.Errorf("got %s (%s), want an error with %q", brief(r), r.Note, c.note)
		}
	}
	both := checkedLink(t, Knot{Code: "whitehead", Triangulation: m.Signature}, Options{})
	if numbers(both) != "2 2" || !strings.Contains(both.Note, "triangulation was not used") {
		t.Errorf("with its diagram: %s (%s)", numbers(both), both.Note)
	}
}

func TestBothBoundsHoldAtEveryInterruption(t *testing.T) {
	for _, code := range []string{"T(4,6)", "P(3,3,-2,-2)", "T(3,3)#8_20|9_46", "9_46#9_46#8_19"} {
		k := Knot{Code: code}
		truth := checkedLink(t, k, Options{})
		for polls := 0; ; polls += 1 + polls/4 {
			r := Compute(&expiring{Context: t.Context(), polls: polls}, k, Options{Links: true, Jobs: 1})
			holds := r.Lower <= truth.Upper && truth.Upper <= r.Upper && r.GenusLower <= truth.GenusUpper && truth.GenusUpper <= r.GenusUpper
			if r.Failed || !holds || r.GenusLower < r.Components-1 {
				t.Fatalf("%s after %d polls: %s (%s), want bounds on %s", code, polls, numbers(r), r.Note, numbers(truth))
			}
			if tubes := r.Surface.Pieces - 1; r.GenusUpper != 1-r.Surface.EulerCharacteristic+2*tubes {
				t.Fatalf("%s after %d polls: %s does not come from %+v", code, polls, numbers(r), r.Surface)
			}
			if r.Err == nil {
				break
			}
		}
	}
}
