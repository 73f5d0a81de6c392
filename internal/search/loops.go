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
	excess []int32   // by form: the length that a quadrilateral adds
	flips  []bool    // by form: its lower bound is odd
	paths  [][2]path // by link: the shortest even and odd one
	toFace [][2]path // by face: the same, for the links from one face
	short  []shortLoop
	inLoop []bool // by form; false between uses
	met    []int32
	loops  [][]int32
	forms  []int32 // of all the loops
}

// A path has its length in the high half of a word, and in the low half how it begins. So to
// take the lesser of two keeps track of both. One that is a passage has that number. One that
// begins by going back along a link has the number of passages, plus twice the link, plus the parity of that part.
type path int64

func newPath(length, beginning int32) path { return path(length)<<32 | path(beginning) }

func (p path) length() int32    { return int32(p >> 32) }
func (p path) beginning() int32 { return int32(p) }

// bare returns a path of the same length, for adding to another.
func (p path) bare() path { return p &^ (1<<32 - 1) }

type shortLoop struct {
	length int32
	link   int32 // or ^p for a passage that is a loop by itself
}

func (m *model) newLoopFinder(g *loopGraph) *loopFinder {
	n := discTypes * m.size
	return &loopFinder{
		loopGraph: g,
		excess:    make([]int32, n), flips: make([]bool, n), inLoop: make([]bool, n),
		paths: make([][2]path, len(g.links)), toFace: make([][2]path, len(g.arriving)),
	}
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

// measure finds the paths, and for each face the shortest odd loop in which it
// is last but one, if that is short enough.
func (f *loopFinder) measure() {
	paths, tooLong := f.paths, newPath(unitLength, 0)
	for l := range paths {
		paths[l] = [2]path{tooLong, tooLong}
	}
	f.short = f.short[:0]
	for i := range f.passages {
		p := &f.passages[i]
		length, parity := f.step(p)
		if p.link != none {
			paths[p.link][parity] = min(paths[p.link][parity], newPath(length, int32(i)))
		} else if parity == 1 && length < longest {
			f.short = append(f.short, shortLoop{length, ^int32(i)})
		}
	}
	for face, end := range f.ends[1:] {
		for l := f.ends[face]; l < end; l++ {
			f.toFace[f.links[l].to] = paths[l]
		}
		for back := f.arriving[face]; back != none; back = f.links[back].next {
			f.takeDetours(back)
		}
		best := shortLoop{length: longest}
		for l := f.ends[face]; l < end; l++ {
			paths[l] = f.toFace[f.links[l].to]
			if length := paths[l][0].length() + paths[l][1].length(); length < best.length {
				best = shortLoop{length, l}
			}
		}
		if best.length < longest {
			f.short = append(f.short, best)
		}
	}
}

// takeDetours tries the paths that go back along a link, and then out by each later link from there.
func (f *loopFinder) takeDetours(back int32) {
	beginning := int32(len(f.passages)) + 2*back
	even, odd := newPath(f.paths[back][0].length(), beginning), newPath(f.paths[back][1].length(), beginning+1)
	if min(even, odd).length() >= longest {
		return
	}
	out := f.links[back+1 : f.ends[f.links[back].from+1]]
	paths, toFace := f.paths[back+1:][:len(out)], f.toFace
	for k := range out {
		thenEven, thenOdd, best := paths[k][0].bare(), paths[k][1].bare(), &toFace[out[k].to]
		best[0] = min(best[0], even+thenEven, odd+thenOdd)
		best[1] = min(best[1], even+thenOdd, odd+thenEven)
	}
}

// trace passes along a link's shortest path of the given parity.
func (f *loopFinder) trace(l, parity int32) {
	beginning := f.paths[l][parity].beginning()
	detour := beginning - int32(len(f.passages))
	if detour < 0 {
		f.pass(&f.passages[beginning])
		return
	}
	back, itsParity := detour/2, detour%2
	f.trace(back, itsParity)
	f.trace(f.onward(back, f.links[l].to), itsParity^parity)
}

func (f *loopFinder) pass(p *passage) {
	for _, q := range p.quads {
		f.inLoop[q], f.met = !f.inLoop[q], append(f.met, q)
	}
}
