package knots_test

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"crosscap/internal/testkit/knottest"
	"crosscap/internal/topology/planar"
	"crosscap/knots"
)

// torusPolygon winds p times round the z axis and q times through the hole, with the
// hand of T(p,q). Each vertex is then moved by up to noise in each coordinate.
func torusPolygon(p, q, vertices int, noise float64) string {
	r := rand.New(rand.NewPCG(7, 8))
	var text strings.Builder
	for i := range vertices {
		angle := 2 * math.Pi * float64(i) / float64(vertices)
		around, through := float64(p)*angle, float64(q)*angle
		radius := 2 + math.Cos(through)
		for _, x := range []float64{radius * math.Cos(around), radius * math.Sin(around), -math.Sin(through)} {
			fmt.Fprintf(&text, "%.17g ", x+noise*(2*r.Float64()-1))
		}
		text.WriteByte('\n')
	}
	return text.String()
}

// latticeLoop is a trefoil in a box of lattice points, along whose axes many edges lie on one another.
const latticeLoop = "1 1 2;1 3 2;1 3 1;3 3 1;3 3 2;3 5 2;3 5 1;5 5 1;5 5 2;5 2 2;5 2 1;2 2 1;2 2 2;2 4 2;2 4 1;4 4 1;4 4 2;4 1 2;4 1 1;1 1 1"

func TestPolygonsKeepTheirHand(t *testing.T) {
	for _, pq := range [][2]int{{2, 3}, {2, -3}, {3, 4}, {5, -2}} {
		k := mustParse(t, knots.Detect, torusPolygon(pq[0], pq[1], 100, 0))
		want := knottest.MustParse(fmt.Sprintf("T(%d,%d)", pq[0], pq[1]))
		if k.Kind != knots.Polygon || k.EitherHand || knottest.Signature(k.Diagram) != knottest.Signature(want) {
			t.Errorf("T%v gave %v, a %s", pq, k.Diagram, k.ReadAs)
		}
	}
}

// Permuting the axes of a lattice polygon reflects it or not, and makes many views degenerate.
func TestPolygonsFromEverySide(t *testing.T) {
	want := knottest.Signature(mustParse(t, knots.Polygon, latticeLoop).Diagram)
	for axes, hand := range map[[3]int]int{{1, 2, 0}: 1, {2, 0, 1}: 1, {1, 0, 2}: -1, {0, 2, 1}: -1} {
		var text string
		for vertex := range strings.SplitSeq(latticeLoop, ";") {
			x := strings.Fields(vertex)
			text += fmt.Sprintf("%se-30 %s.0 %se+40\n", x[axes[0]], x[axes[1]], x[axes[2]])
		}
		if got := knottest.Signature(mustParse(t, knots.Polygon, text).Diagram); got != hand*want || got == 0 {
			t.Errorf("with the axes %v the signature is %d", axes, got)
		}
	}
}

func TestFaultsOfPolygons(t *testing.T) {
	for text, want := range map[string]string{
		"0 0 0;2 2 2;2 0 0;0 2 2":                               "vertices 1 and 3 have a point in common",
		"0 0 0;.3 .3 .3;.3 0 0;0 .3 .3000000000000000000001":    "", // floating point could not tell
		"0 0 0;2 0 0;2 2 0;1 0 0;0 1 5":                         "meets itself",
		"0 0 0;2 0 0;1 0 0;1 1 1":                               "meets itself",
		"0 0 0;1 1 1;2 2 2":                                     "meets itself",
		"0 0 0;1 0 0;1 1 0;0 0 0;0 0 1;0 1 1":                   "meets itself",
		"0 0 0;0 0 1;0 0 2;0 1 1;0 1 1;0 0 0":                   "", // straight on, a vertex twice, and closed by hand
		"[[[0,0,0],[2,0,0],[0,2,0]],[[1,0,0],[5,5,5],[6,5,4]]]": "of component 2",
		"0 0 0;1 0 0":              "needs 3 edges",
		"0 0 0;1 0 0;1 1":          "8 numbers",
		"0 0\n1 0\n1 1":            "vertex 1 has 2 coordinates",
		"0 0 0;1 0 0;1 1 nan":      "not a number",
		"0 0 0;1 0 0;1 1 1e9999":   "too large",
		"[[0,0,0],[1,0,0],[1,1,0]": "cut short",
	} {
		_, err := knots.ParseLinkAs(knots.Polygon, text)
		if (err == nil) != (want == "") || err != nil && !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", text, err, want)
		}
	}
}

func TestALongPolygonOfASimpleKnot(t *testing.T) {
	k := mustParse(t, knots.Detect, torusPolygon(2, 3, 3000, 0.03))
	t.Log(k.ReadAs)
	if k.Reduced < 1000 || k.Diagram.Crossings() > 20 || !strings.Contains(k.ReadAs, "reduced by Reidemeister moves") {
		t.Errorf("read as %s", k.ReadAs)
	}
}

func TestLongCodesAreReduced(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	// A conjugate of the figure-eight's braid.
	var word, inverse []int
	for range 1500 {
		k := (1 + r.IntN(2)) * (1 - 2*r.IntN(2))
		word, inverse = append(word, k), append([]int{-k}, inverse...)
	}
	text := fmt.Sprint("braid:", append(append(word, 1, -2, 1, -2), inverse...))
	if k := mustParse(t, knots.Detect, text); k.Reduced != 3004 || k.Diagram.Crossings() != 4 {
		t.Errorf("read as %s", k.ReadAs)
	}
	if k := mustParse(t, knots.Braid, "s1^1000*s1^-999"); k.Reduced != 0 || k.Diagram.Crossings() != 1999 {
		t.Errorf("a diagram within the limit was read as %s", k.ReadAs)
	}
	if _, err := knots.Parse("s1^2001"); !errors.Is(err, knots.ErrTooLarge) || !strings.Contains(err.Error(), "left 2001") {
		t.Errorf("a reduced diagram beyond the limit: %v", err)
	}
}

func TestReductionKeepsTheLink(t *testing.T) {
	r := rand.New(rand.NewPCG(11, 12))
	for range 300 {
		d := knottest.LinkBraid(r, 2+r.IntN(4), 4+r.IntN(14))
		long := knottest.Scramble(r, knottest.Entangle(r, d), 30)
		w, err := planar.WalkOfPD(long.PD())
		if err != nil {
			t.Fatal(err)
		}
		w, _ = planar.Reduce(w)
		loops := long.FreeLoops()
		for _, passages := range w.Split() {
			if len(passages) == 0 {
				loops++
			}
		}
		short, err := knots.FromLinkPD(w.PD(), loops)
		if err != nil || short.Components() != d.Components() || short.Crossings() > d.Crossings()+4 || knottest.Determinant(short) != knottest.Determinant(d) {
			t.Fatalf("%v became %v: %v", d, short, err)
		}
		if d.Components() == 1 && (knottest.Fingerprint(short) != knottest.Fingerprint(d) || knottest.Signature(short) != knottest.Signature(d)) {
			t.Fatalf("%v became %v", d, short)
		}
	}
}

func BenchmarkPolygon3000(b *testing.B) {
	text := torusPolygon(2, 3, 3000, 0.05)
	for b.Loop() {
		if _, err := knots.Parse(text); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkDT16(b *testing.B) {
	for b.Loop() {
		if _, err := knots.ParseAs(knots.DT, "4 8 10 -14 2 -16 -20 -6 -22 -26 -12 -28 -30 -18 -32 -24"); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkIdentity(b *testing.B) {
	for b.Loop() {
		knots.Identity("16n_123456")
	}
}
