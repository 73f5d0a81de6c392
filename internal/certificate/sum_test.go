package certificate

import (
	"math/rand/v2"
	"strings"
	"testing"

	"crosscap/genus"
	"crosscap/internal/certificate/states"
	"crosscap/internal/testkit/knottest"
	"crosscap/knots"
)

// proveByStates returns the certificate of an alternating diagram, with its slopes if it is a knot's.
func proveByStates(t *testing.T, d *knots.Diagram) *Certificate {
	t.Helper()
	s, err := genus.BestState(t.Context(), d)
	if err != nil {
		t.Fatal(err)
	}
	c := &Certificate{Method: MethodStates, Lower: s.Upper, Upper: s.Upper}
	c.States = &states.Certificate{PD: d.PD(), State: s.Smoothings, Crosscap: s.Upper, Order: s.Order}
	if d.Components() > 1 {
		c.Genus, c.States.FreeLoops = s.Genus, d.FreeLoops()
		return c
	}
	profile, _ := genus.StateProfile(t.Context(), d)
	c.Slopes = new(Slopes)
	for _, corner := range profile.Corners {
		c.Slopes.Corners = append(c.Slopes.Corners, Corner{corner.Slope, corner.Value})
		c.Slopes.States = append(c.Slopes.States, corner.Smoothings)
	}
	return c
}

// asSum returns the claim that an alternating diagram's own states make, proved from its summands.
func asSum(t *testing.T, r *rand.Rand, d *knots.Diagram) *Certificate {
	t.Helper()
	whole := proveByStates(t, d)
	c := &Certificate{Method: MethodSum, Lower: whole.Lower, Upper: whole.Upper, Genus: whole.Genus}
	c.Sum = &Sum{PD: d.PD(), FreeLoops: whole.States.FreeLoops}
	if whole.Slopes != nil {
		c.Slopes = &Slopes{Corners: whole.Slopes.Corners}
	}
	summands, _ := d.Summands()
	for _, i := range r.Perm(len(summands)) {
		piece := knottest.Relabel(r, summands[i].Diagram)
		if r.IntN(2) == 0 {
			piece = piece.Mirror()
		}
		if piece.Crossings() > 1 {
			c.Sum.Summands = append(c.Sum.Summands, proveByStates(t, piece))
		}
	}
	return c
}

func TestSumsAgreeWithTheStatesOfTheWhole(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	var diagrams []*knots.Diagram
	for _, code := range []string{"0_1", "braid:1 2", "7_4#7_4", "7_4#m7_4#8_3", "3_1#7_4", "7_4#4_1", "braid:1 1 -2 -2", "braid:1 3"} {
		diagrams = append(diagrams, knottest.MustParseLink(code))
	}
	names := strings.Fields("3_1 m3_1 4_1 5_2 m5_2 6_2 7_4 7_7")
	for i := range 30 {
		sum := names[r.IntN(len(names))] + "#" + names[r.IntN(len(names))] + "#" + names[r.IntN(len(names))]
		diagrams = append(diagrams, knottest.MustParse(sum), knottest.Random(r, 4+i/2), knottest.LinkBraid(r, 3+i%5, 4+i/2))
	}
	for _, d := range diagrams {
		d = knottest.Relabel(r, knottest.Alternating(d))
		claim, err := readAndVerify(encode(t, asSum(t, r, d)))
		if s, _ := genus.BestState(t.Context(), d); err != nil || claim.Genus != s.Genus || claim.Components != d.Components() {
			t.Errorf("%v: %+v, %v; want %+v", d, claim, err, s)
		}
	}
}

// The search's proof of 7_4 is of a crosscap number of 3, but in a sum it counts as its
// Seifert surface. An unknotted summand counts for nothing, and needs no slopes.
func TestASummandGivesItsUnorientedGenus(t *testing.T) {
	for code, want := range map[string]int{"7_4#7_4": 5, "7_4#m7_4#7_4": 7, "7_4#3_1": 3} {
		c := &Certificate{Method: MethodSum, Lower: want, Upper: want, Sum: &Sum{PD: knottest.MustParse(code).PD()}}
		c.Sum.Summands = []*Certificate{sample(t, "v2/7_4.json")}
		if strings.Contains(code, "3_1") {
			c.Sum.Summands = append(c.Sum.Summands, sample(t, "v1/3_1.json"))
		}
		if _, err := Verify(c); err != nil {
			t.Errorf("%s: %v", code, err)
		}
	}
	unknot := knottest.MustParse("braid:1 1 -1")
	c := &Certificate{Method: MethodSum, Lower: 1, Upper: 1, Slopes: &Slopes{Corners: []Corner{{0, 2}, {6, 1}}}}
	c.Sum = &Sum{PD: knottest.MustParse("braid:1 1 -1 2 2 2").PD()}
	c.Sum.Summands = []*Certificate{proveDiagram(t, "", unknot), proveByStates(t, knottest.MustParse("3_1"))}
	if _, err := Verify(c); err != nil {
		t.Error(err)
	}
}

// A non-orientable surface may give the crosscap number while an orientable one has a smaller
// genus. Then only the surfaces that the tree cuts off show it.
func TestTheGenusMayComeFromASurfaceCutOff(t *testing.T) {
	c := sample(t, "v2/7_4.json")
	c.Surface = []int64{
		0, 0, 1, 2, 0, 0, 0, 1, 0, 1, 2, 0, 0, 0, 0, 0, 1, 0, 0, 2, 0, 0, 0, 0, 1, 1, 0, 0, 1, 0, 1, 1, 0, 1, 0,
		1, 0, 1, 1, 0, 0, 0, 0, 0, 1, 0, 0, 2, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 0, 1, 0, 0, 0, 0, 0, 1, 1, 1, 0, 0,
		0, 0, 1, 1, 0, 1, 0, 0, 1, 1, 0, 0, 0, 1, 1, 0, 1, 0, 0, 1, 0, 1, 0, 1, 1, 0, 0, 0,
	}
	if claim, err := Verify(c); err != nil || claim.Orientable || claim.Crosscap != 3 || claim.Genus != 2 {
		t.Errorf("%+v, %v", claim, err)
	}
}

func TestAlteredSumsAreRefused(t *testing.T) {
	const knot, link = "v3/sum-slopes.json", "v3/split-sum.json" // 3_1#m3_1#8_21 has the summands 3_1 and 8_21
	const hidden = "v3/hidden-split.json"
	other := func(code string) *Certificate { return proveByStates(t, knottest.MustParseLink(code)) }
	for _, forgery := range []struct {
		sample, what, reason string
		alter                func(*Certificate)
	}{
		{knot, "a lower value", "the summands give 5", func(c *Certificate) { c.Lower, c.Upper = 4, 4 }},
		{knot, "a higher value", "the summands give 5", func(c *Certificate) { c.Lower, c.Upper = 6, 6 }},
		{knot, "a summand left out", "no summand has the diagram", func(c *Certificate) { c.Sum.Summands = c.Sum.Summands[1:] }},
		{knot, "another knot as a summand", "no summand has the diagram", func(c *Certificate) { c.Sum.Summands[1] = other("8_1") }},
		{knot, "the shadow of a summand", "no summand has the diagram", func(c *Certificate) {
			c.Sum.Summands[1] = proveByStates(t, knottest.Alternating(knottest.MustParse("8_21")))
		}},
		{knot, "a summand too many", "summand 2 is no piece", func(c *Certificate) { c.Sum.Summands = append(c.Sum.Summands, other("braid:1 1")) }},
		{knot, "a large summand too many", "more crossings", func(c *Certificate) { c.Sum.Summands = append(c.Sum.Summands, other("4_1")) }},
		{knot, "a false summand", "summand 1: lower bound", func(c *Certificate) { c.Sum.Summands[1].SpanningTree = []byte{opSplit} }},
		{knot, "a summand with no diagram", "nothing about a diagram", func(c *Certificate) { c.Sum.Summands[1].DiagramProof = nil }},
		{knot, "the whole as a summand", "more crossings", func(c *Certificate) { c.Sum.Summands[1] = sample(t, knot) }},
		{knot, "sums within sums", "deep in one another", func(c *Certificate) {
			for range maxNesting {
				inner := *c
				c.Sum = &Sum{PD: inner.Sum.PD, Summands: []*Certificate{&inner}}
			}
		}},
		{knot, "a crossing undone", "sum: move 1: the diagram is not planar", func(c *Certificate) { c.Sum.Moves = []byte{0, 1, 0} }},
		{hidden, "no moves", "no summand has the diagram", func(c *Certificate) { c.Sum.Summands[1].Sum.Moves = nil }},
		{hidden, "a crossing changed", "sum: move", func(c *Certificate) { x := &c.Sum.Summands[1].Sum.PD[14]; *x = [4]int{x[1], x[2], x[3], x[0]} }},
		{knot, "a summand with a free loop", "has a free loop", func(c *Certificate) { c.Sum.Summands[0] = other("3_1|0_1") }},
		{knot, "a diagram that is not planar", "sum: the diagram is not planar", func(c *Certificate) { x := &c.Sum.PD[0]; x[1], x[3] = x[3], x[1] }},
		{knot, "the mirror's slopes", "not those claimed", func(c *Certificate) { mirror(c.Slopes.Corners) }},
		{knot, "the mirror's diagram", "not those claimed", func(c *Certificate) { c.Sum.PD = knottest.MustParse("3_1#m3_1#8_21").Mirror().PD() }},
		{knot, "a granny for a square knot", "not those claimed", func(c *Certificate) { c.Sum.PD = knottest.MustParse("3_1#3_1#8_21").PD() }},
		{knot, "a corner left out", "not those claimed", func(c *Certificate) { c.Slopes.Corners = c.Slopes.Corners[1:] }},
		{knot, "a summand with no slopes", "has none", func(c *Certificate) { c.Sum.Summands[0].Slopes = nil }},
		{knot, "states", "only corners", func(c *Certificate) { c.Slopes.States = []string{"A"} }},
		{knot, "surfaces", "only corners", func(c *Certificate) { c.Slopes.Surfaces = [][]int64{{1}} }},
		{knot, "windings", "only corners", func(c *Certificate) { c.Slopes.Windings = []int64{1} }},
		{knot, "trees", "only corners", func(c *Certificate) { c.Slopes.Trees = [][]byte{{0}} }},
		{knot, "slopes beside a free loop", "only a knot", func(c *Certificate) { c.Sum.FreeLoops, c.Lower, c.Upper, c.Genus = 1, 6, 6, 6 }},
		{link, "a tube not paid for", "the summands give 5", func(c *Certificate) { c.Lower, c.Upper, c.Genus = 4, 4, 4 }},
		{link, "a free loop not paid for", "the summands give 6", func(c *Certificate) { c.Sum.FreeLoops++ }},
		{link, "a lower genus", "said to be 4", func(c *Certificate) { c.Genus-- }},
	} {
		c := sample(t, forgery.sample)
		forgery.alter(c)
		mustRefuse(t, c, forgery.what, forgery.reason)
	}
}
