package search

import (
	"cmp"
	"slices"

	"crosscap/internal/search/lp"
)

// A loop that links the knot an odd number of times crosses every spanning surface
// an odd number of times. Along a path of the dual graph the triangles cancel mod 2:
// to pass through a tetrahedron from one face to another is to meet the two
// quadrilateral types that cross their common edge. So the quadrilaterals along an
// odd loop add up to an odd number, and so to at least 1. More generally, if they
// exceed their lower bounds by an odd number in all, they do so by at least 1.
//
// The linear program knows nothing of parity: left alone it returns half of the
// vertex link, with χ = ½. These inequalities bring its χ within a few of the
// truth. The violated ones are the odd cycles of length below 1, when a step costs
// what its quadrilaterals exceed their bounds by.

// Lengths are in fixed point. The constants affect only the size of the tree.
const (
	unitLength  = 1 << 16
	longest     = unitLength * 9 / 10 // a longer loop is not worth its row
	toll        = unitLength / 2000   // for each quadrilateral that is not fixed, to prefer loops with few
	loopsAtOnce = 40
)

// loopFinder is one goroutine's memory for finding short odd loops.
type loopFinder struct {
	*loopGraph
	excess  []int32    // by form: the length that a quadrilateral adds
	flips   []bool     // by form: its lower bound is odd
	lengths [][2]int32 // by link: of the shortest even and odd path
	short   []shortLoop
	inLoop  []bool // by form; false between uses
	met     []int32
	loops   [][]int32
	forms   []int32 // of all the loops
}

type shortLoop struct {
	length int32
	link   int32 // or ^p for a passage that is a loop by itself
}

func (m *model) newLoopFinder(g *loopGraph) *loopFinder {
	n := discTypes * m.size
	return &loopFinder{loopGraph: g, excess: make([]int32, n), flips: make([]bool, n), inLoop: make([]bool, n), lengths: make([][2]int32, len(g.links))}
}

// step returns the length and the parity of a passage.
func (f *loopFinder) step(p *passage) (length int32, parity int) {
	q, r := p.quads[0], p.quads[1]
	if p.odd != (f.flips[q] != f.flips[r]) {
		parity = 1
	}
	return f.excess[q] + f.excess[r], parity
}

// violated returns the quadrilaterals of some loops whose inequalities the point
// violates, each in ascending order. The next call overwrites them.
func (f *loopFinder) violated(t *lp.Tableau, values []float64) [][]int32 {
	for q := firstQuad; q < len(f.excess); q += discTypes {
		for q := q; q%discTypes != 0; q++ {
			lower := t.Lower(q)
			f.excess[q], f.flips[q] = int32(max(0, min(values[q]-lower, 1))*unitLength), int64(lower)%2 == 1
			if t.Upper(q) > lower {
				f.excess[q] += toll
			}
		}
	}
	f.measure()
	slices.SortFunc(f.short, func(a, b shortLoop) int { return cmp.Or(cmp.Compare(a.length, b.length), cmp.Compare(a.link, b.link)) })

	f.loops, f.forms = f.loops[:0], f.forms[:0]
	for _, s := range f.short {
		if len(f.loops) == loopsAtOnce {
			break
		}
		f.met = f.met[:0]
		if s.link < 0 {
			f.pass(&f.passages[^s.link])
		} else {
			f.trace(s.link, 0)
			f.trace(s.link, 1)
		}
		start := len(f.forms)
		for _, q := range f.met {
			if f.inLoop[q] { // one that is met twice drops out
				f.inLoop[q], f.forms = false, append(f.forms, q)
			}
		}
		loop := f.forms[start:]
		slices.Sort(loop)
		if !slices.ContainsFunc(f.loops, func(other []int32) bool { return slices.Equal(loop, other) }) {
			f.loops = append(f.loops, loop)
		}
	}
	return f.loops
}

// measure finds the lengths, and for each face the shortest odd loop in which it
// is last but one, if that is short enough.
func (f *loopFinder) measure() {
	lengths := f.lengths
	for l := range lengths {
		lengths[l] = [2]int32{unitLength, unitLength}
	}
	f.short = f.short[:0]
	for i := range f.passages {
		p := &f.passages[i]
		if length, parity := f.step(p); p.link >= 0 {
			lengths[p.link][parity] = min(lengths[p.link][parity], length)
		} else if parity == 1 && length < longest {
			f.short = append(f.short, shortLoop{length, ^int32(i)})
		}
	}
	shorten(lengths, f.detours)
	for face, end := range f.ends[1:] {
		best := shortLoop{length: longest}
		for l := f.ends[face]; l < end; l++ {
			if length := lengths[l][0] + lengths[l][1]; length < best.length {
				best = shortLoop{length, l}
			}
		}
		if best.length < longest {
			f.short = append(f.short, best)
		}
	}
}

// shorten takes each detour that is shorter than its link.
func shorten(lengths [][2]int32, detours []detour) {
	for i := range detours {
		d := &detours[i]
		a, b, l := &lengths[d.first], &lengths[d.second], &lengths[d.link]
		even, odd := min(a[0]+b[0], a[1]+b[1]), min(a[0]+b[1], a[1]+b[0])
		l[0], l[1] = min(l[0], even), min(l[1], odd)
	}
}

// trace passes along a link's shortest path of the given parity.
func (f *loopFinder) trace(l int32, parity int) {
	want := f.lengths[l][parity]
	for i := f.links[l].passage; i != none; i = f.passages[i].next {
		if length, its := f.step(&f.passages[i]); length == want && its == parity {
			f.pass(&f.passages[i])
			return
		}
	}
	for i := f.links[l].detour; i != none; i = f.detours[i].next {
		d := &f.detours[i]
		for part := range 2 {
			if f.lengths[d.first][part]+f.lengths[d.second][part^parity] == want {
				f.trace(d.first, part)
				f.trace(d.second, part^parity)
				return
			}
		}
	}
}

func (f *loopFinder) pass(p *passage) {
	for _, q := range p.quads {
		f.inLoop[q], f.met = !f.inLoop[q], append(f.met, q)
	}
}
