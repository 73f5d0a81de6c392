package knottest

import (
	"fmt"
	"math/rand/v2"

	"crosscap/internal/topology/planar"
	"crosscap/knots"
)

// MustParse returns the diagram of a name or a code.
func MustParse(text string) *knots.Diagram { return must(knots.Parse(text)).Diagram }

// MustParseLink is [MustParse] for any number of components.
func MustParseLink(text string) *knots.Diagram { return must(knots.ParseLink(text)).Diagram }

// LinkBraid returns the closure of a random braid, of any number of components. It may be split.
func LinkBraid(r *rand.Rand, strands, crossings int) *knots.Diagram {
	word := make([]int, crossings)
	for i := range word {
		word[i] = (1 + r.IntN(strands-1)) * (1 - 2*r.IntN(2))
	}
	return MustParseLink(fmt.Sprint("braid:", word))
}

// Braid returns the closure of a random braid that is a knot. It has the given
// number of crossings, at least strands-1, or one more if parity demands it.
func Braid(r *rand.Rand, strands, crossings int) *knots.Diagram {
	crossings = max(crossings, strands-1)
	crossings += (crossings + strands + 1) % 2
	for {
		if d := LinkBraid(r, strands, crossings); d.Components() == 1 {
			return d
		}
	}
}

// Random returns a diagram with the given number of crossings or one more. It
// may be composite and have kinks, and each crossing is decided by a coin.
func Random(r *rand.Rand, crossings int) *knots.Diagram {
	d := &knots.Diagram{}
	for d.Crossings() < crossings {
		d = Scramble(r, d, (crossings-d.Crossings()+1)/2)
		d = switched(d, func(int) bool { return r.IntN(2) == 0 })
	}
	return d
}

// Alternating returns an alternating diagram with the same shadow. It is in
// general of another knot or link.
func Alternating(d *knots.Diagram) *knots.Diagram {
	pd := d.PD()
	if len(pd) == 0 {
		return d
	}
	switches := must(planar.FromPD(pd)).Switches()
	return switched(d, func(x int) bool { return switches[x] != (pd[0][0]%2 == 0) })
}

// switched exchanges over and under at the chosen crossings.
func switched(d *knots.Diagram, chosen func(crossing int) bool) *knots.Diagram {
	pd := d.PD()
	for i, x := range pd {
		if chosen(i) {
			pd[i] = [4]int{x[1], x[2], x[3], x[0]}
		}
	}
	return must(knots.FromLinkPD(pd, d.FreeLoops()))
}
