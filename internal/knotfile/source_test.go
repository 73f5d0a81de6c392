package knotfile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"crosscap/internal/knotfile"
	"crosscap/internal/testkit/csvtest"
	"crosscap/pipeline"
)

// values returns the crosscap number or the error of each row, and the notes on the file.
func values(t *testing.T, content string) (rows []string, notes string) {
	t.Helper()
	source, err := knotfile.Open("-", strings.NewReader(content))
	if err != nil {
		return []string{err.Error()}, ""
	}
	defer source.Close()
	for row := range source.Rows {
		switch r := pipeline.Compute(t.Context(), row.Knot, pipeline.Options{}); {
		case row.Fault != nil:
			rows = append(rows, row.Fault.Error())
		case r.Status == pipeline.Error:
			rows = append(rows, r.Note)
		default:
			rows = append(rows, r.String())
		}
	}
	return rows, strings.Join(source.Notes, "\n")
}

func TestFilesAsPeopleWriteThem(t *testing.T) {
	file := func(name string) string { return string(csvtest.File(t, "testdata/"+name)) }
	for _, c := range []struct {
		content string
		rows    []string // a value, or a part of an error
		note    string
	}{
		{file("pd-over-several-lines.txt"), []string{"2"}, "rows 1 to 8 were read as one code"},
		{"3_1\r\npd = [\r\n [1,5,2,4],\r\n\r\n [3,1,4,6],\r\n [5,3,6,2]\r\n]\r\n4_1\r\n", []string{"1", "1", "2"}, "rows 2 to 7"},
		{"PD[,,,\n\"X[1,5,2,4],\",,,\nX[3,1,4,6],,\nX[5,3,6,2]]\n", []string{"1"}, "rows 1 to 4"},
		{"conway:[21,\n21,2]\n", []string{"4"}, "one code"},
		{"[[1,5,2,4],[3,1\n4_1\n[1,1,1]\n", []string{"cut short", "2", "1"}, ""},
		{"1 5 2 4\n3 1 4 6\n5 3 6 2\n", []string{"1"}, "3 rows were read as one PD code"},
		{"X[1,5,2,4]\nX[3,1,4,6]\nX[5,3,6,2]\n", []string{"1"}, "one PD code"},
		{"dt\n4 8 12 2\n14 6 16 10\n", []string{"4"}, "one DT code"},
		{"4 6 2\n4 6 2\n4 6 2\n4 6 2\n", []string{"1", "1", "1", "1"}, ""},
		{"[1,1,1]\n[3 1 2]\n7/3\n", []string{"1", "ambiguous", "2"}, ""},
		{file("trefoil-xyz.txt"), []string{"1"}, "vertices of a closed polygon"},
		{"x,y,z\n0,0,0\n1,0,0\n1,1,0\n1,1,1\n0,1,1\n0,0,1\n", []string{"0"}, "its 6 rows"},
		{file("files/snappy-rolfsen-names.txt"), []string{"2", "3"}, ""},
		{file("files/knotscape-lines.txt"), []string{"1", "2"}, ""},
		{file("files/lattice-trefoil.txt"), []string{"1"}, "polygon"},
		{file("files/polygon-4_1.xyz"), []string{"2"}, "polygon"},
		{file("files/name-equals-pd.txt"), []string{"1", "2"}, ""},
		{file("files/name-then-code.csv"), []string{"1", "2"}, ""},
		{file("files/knoodle-signed-pd.tsv"), []string{"2"}, "one PD code"},
		{file("files/extended-gauss.txt"), []string{"1", "2"}, ""},
		{file("files/knoto-id-gauss.txt"), []string{"1"}, ""},
		{file("files/arc-presentation.txt"), []string{"1"}, ""},
		{"4 1 3 2\n2 3 1 4\n", []string{"crosscap link"}, "one PD code"},
		{"pretzel\n-2,3,7\n3,3,-2\n3,-3,3\n3,5,7\n", []string{"2", "2", "3", "3"}, ""},
		{"arc_notation\n{{1;3};{2;4};{3;5};{4;1};{5;2}}\n", []string{"1"}, ""},
		{file("unknown-code-column.csv"), []string{"2"}, `"changed_pd" looks like a code and was not used`},
		{"name,sig2,genus,bounds,alexander\n4_1,cPcbbbiht,1,\"[1,2]\",\"[0,2,1,-3,1]\"\n", []string{"2"}, `under "sig2" looks`},
		{"name,genus,dt_name,alexander\n4_1,1,4a_1,1-3*t+ t^2\n", []string{"2"}, ""},
		{file("hidden-snapshot.rga"), []string{"1"}, ""},
		{file("early-surfaces.rga"), []string{"1", "1"}, ""}, // a trefoil's complement and its diagram, but not the figure-eight in <anon>
		{"Name,Conway Notation,Conway\na,[312],1-z^2-z^4\nb,[21;21;2],1\nc,[8*],1\n", []string{"2", "4", "polyhedral"}, ""},
		{"Name,Conway Notation\n8_18,[8*]\n", []string{"4"}, `"Conway Notation" was not used`},
		{"two_bridge_notation\n[7;3]\n11/4\n4-Nov\n", []string{"2", "2", "date"}, ""},
		{"name|montesinos_notation|grid_notation\na|K(2/3;2/3;1/2)|\nb|Not Montesinos|[[1,1],[1,3],[2,2],[2,4],[3,3],[3,5],[4,1],[4,4],[5,2],[5,5]]\n", []string{"4", "1"}, ""},
		{"Pretzel Notation\nP(3;3;-2)\n-3,3,3\n", []string{"2", "3"}, ""},
		{"gauss_notation\n{1;2;3;1;2;3}\n", []string{"1"}, ""},
		{"name\nm004\nm016(0,0)\nm003\nm004(5,1)\ns962\no10_000001\n", []string{"2", "2", "not the complement of a knot", "Dehn filling", "s000 to s961", "nine tetrahedra"}, ""},
		{"isosig\ncPcbbbiht.qa\ncPcbbbiht.q\ncPcbbbiht.q-\ncPcb.bbiht\n", []string{"2", "too soon", "locks", "out of place"}, ""},
	} {
		rows, notes := values(t, c.content)
		fits := func(got, want string) bool { return got == want || len(want) > 1 && strings.Contains(got, want) }
		if !slices.EqualFunc(rows, c.rows, fits) || !fits(notes, c.note) {
			t.Errorf("%.80q gave %q and the note %q; want %q and %q", c.content, rows, notes, c.rows, c.note)
		}
	}
}

func TestNotationsThatWereMisread(t *testing.T) {
	for _, row := range csvtest.Rows(t, "testdata/notations.csv") {
		r := pipeline.Compute(t.Context(), pipeline.Knot{Code: row["input"]}, pipeline.Options{})
		got := r.String()
		if r.Status == pipeline.Error {
			got = "error"
		}
		if !slices.Contains(strings.Split(row["outcome"], " or "), got) || (r.ReadAs == "") != (got == "error") {
			t.Errorf("%s (%s), read as %q, gave %s: %s", row["input"], row["why"], r.ReadAs, got, r.Note)
		}
	}
}

func wantValue(t *testing.T, code string, want int) {
	t.Helper()
	if r := pipeline.Compute(t.Context(), pipeline.Knot{Code: code}, pipeline.Options{}); r.String() != fmt.Sprint(want) {
		t.Errorf("%s has crosscap number %v, want %d: %s", code, r, want, r.Note)
	}
}

// The next two formulas are stated from memory of the papers.

// Ichihara and Mizushima: a pretzel knot of n columns, none of them a single
// crossing, has crosscap number n-1 if a column is even, and n if none is.
func TestPretzelKnotsMatchTheirFormula(t *testing.T) {
	for _, first := range []int{-4, -3, -2, 2, 3, 4, 5} {
		for _, rest := range []string{"3,3", "-3,3", "3,5", "5,-3", "3,3,3,5"} {
			if n := strings.Count(rest, ",") + 2; n == 3 || first > 0 {
				wantValue(t, fmt.Sprintf("P(%d,%s)", first, rest), n-1+first&1)
			}
		}
	}
}

// Hirasawa and Teragaito: a two-bridge knot's crosscap number is the least
// length of a continued fraction for q/p that has an odd term.
func TestTwoBridgeKnotsMatchTheirFormula(t *testing.T) {
	// least takes the remainder a/b, of size below 1. A shortest expansion rounds
	// each quotient up or down, and one more term can always make a term odd.
	var least func(a, b int, odd bool) int
	least = func(a, b int, odd bool) int {
		a = max(a, -a)
		switch {
		case a == 0 && odd:
			return 0
		case a == 0:
			return 1
		case b%a == 0:
			return 1 + least(0, 1, odd || b/a%2 == 1)
		}
		return 1 + min(least(b%a, a, odd || b/a%2 == 1), least(a-b%a, a, odd || b/a%2 == 0))
	}
	for p := 3; p < 70; p += 2 {
		for q := 1; q < p; q++ {
			a, b := p, q
			for b > 0 {
				a, b = b, a%b
			}
			if a == 1 {
				wantValue(t, fmt.Sprintf("%d/%d", p, q), min(least(q, p, false), least(p-q, p, false)))
			}
		}
	}
}
