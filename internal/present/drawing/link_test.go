package drawing

import (
	"bytes"
	"strings"
	"testing"

	"crosscap/internal/testkit/knottest"
	"crosscap/internal/topology/planar"
)

func TestLinks(t *testing.T) {
	for _, c := range []struct {
		code, state string
		strands     int
		surface     string
	}{
		{"braid:[1,1]", "AA", 2, "Orientable state surface: 2 discs, 2 bands, χ = 0."},
		{"braid:[1,1]", "BB", 2, "Orientable state surface: 2 discs, 2 bands, χ = 0."}, // of the other orientation
		{"braid:[1,1]", "AB", 2, "Non-orientable state surface: 1 disc, 2 bands, χ = −1."},
		{"braid:[1,-1]", "AB", 3, "Orientable state surface: 2 discs, 2 bands, χ = 0."}, // one component lies on top
		{"braid:[1,1,1,2,2]", "AAAAA", 5, "Orientable state surface: 3 discs, 5 bands, χ = −2."},
		{"braid:[1,1,1,3,3]", "BBBAA", 5, "Non-orientable state surface: 5 discs, 5 bands, 1 tube, χ = −2."},
		{"braid:[11,11]", "AA", 12, "Orientable state surface: 12 discs, 2 bands, 10 tubes, χ = −10."},
		{"PD[Loop[1],Loop[2]]", "", 2, "Orientable state surface: 2 discs, 0 bands, 1 tube, χ = 0."},
	} {
		d := knottest.MustParseLink(c.code)
		var svg bytes.Buffer
		if err := SVG(&svg, d, c.state, Caption{Title: "L", Crosscap: "2", Genus: "1"}); err != nil {
			t.Fatal(c.code, err)
		}
		g := parseSVG(t, svg.Bytes()).Groups
		colours := map[string]bool{}
		for _, strand := range g[2].Paths {
			colours[strand.Stroke] = true
		}
		if len(colours) != d.Components() || len(g[2].Paths) != c.strands || g[3].Texts[1] != c.surface || g[3].Texts[0] != "L: crosscap number 2, unoriented genus 1" {
			t.Errorf("%s: %d colours, %d strands, %q", c.code, len(colours), len(g[2].Paths), g[3].Texts)
		}
	}
}

func TestThePartsOfASplitDiagramLieApart(t *testing.T) {
	d := knottest.MustParseLink("braid:[1,1,1,4,4,4,4,4,8,8,8]") // each part is a knot
	p, _, err := paintDiagram(d, strings.Repeat("A", d.Crossings()))
	if err != nil {
		t.Fatal(err)
	}
	parts := make([]picture, d.Components())
	for _, s := range p.strands {
		parts[s.component].strands = append(parts[s.component].strands, s)
	}
	for i := range parts {
		low, high := parts[i].bounds()
		for j := range i {
			otherLow, otherHigh := parts[j].bounds()
			if a, b := high-otherLow, otherHigh-low; min(real(a), imag(a), real(b), imag(b)) > 0 {
				t.Errorf("components %d and %d overlap", i, j)
			}
		}
	}
}

// A knot has one orientable state, Seifert's.
func TestOrientableStatesOfAKnot(t *testing.T) {
	m, _ := planar.FromPD(knottest.MustParse("6_2").PD())
	for bits := range 1 << 6 {
		state := make([]byte, 6)
		for x := range state {
			state[x] = "AB"[bits>>x&1]
		}
		if m.IsOrientable(string(state)) != (string(state) == m.Walk(0).SeifertState()) {
			t.Errorf("%s is judged wrongly", state)
		}
	}
}
