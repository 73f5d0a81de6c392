package drawing

import (
	"cmp"
	"slices"

	"crosscap/internal/topology/planar"
)

// Lengths in the units of the wire.
const (
	bandReach = 1.7  // along each strand from a crossing
	gapReach  = 0.55 // of the break in an under-strand
)

// A picture is what is painted, in this order.
type picture struct {
	discs   []disc // the lower ones first
	bands   []path // two halves for each crossing
	strands []strand
}

// A strand runs from one under-crossing to the next, or right round a component that has none.
type strand struct {
	path
	component int
}

// A disc is a state circle, and the number of others that enclose it.
type disc struct {
	outline path
	level   int
}

// nesting is the way in which the circles of a state divide the sphere.
type nesting struct {
	m      planar.Map
	state  string
	faces  [][]int
	faceOf []int // by dart
}

func newNesting(m planar.Map, state string) nesting {
	faceOf, _ := m.FaceOf()
	return nesting{m, state, m.Faces(), faceOf}
}

// depths returns how many circles separate each face from the outer one. One can
// walk between two faces through the gap that a smoothing opens.
func (n nesting) depths(outer int) []int {
	depth := slices.Repeat([]int{-1}, len(n.faces))
	for level, reached := 0, []int{outer}; len(reached) > 0; level++ {
		var beyond []int
		for i := 0; i < len(reached); i++ {
			if f := reached[i]; depth[f] < 0 {
				depth[f] = level
				for _, d := range n.faces[f] {
					beyond = append(beyond, n.faceOf[n.m[d]])
					if planar.Smooth(d, n.state[d/4]) != planar.Turn(d, 1) {
						reached = append(reached, n.faceOf[planar.Turn(d, 2)])
					}
				}
			}
		}
		reached = beyond
	}
	return depth
}

// outerFace chooses a face with many sides, which leaves room, round which few
// discs are stacked.
func (n nesting) outerFace() int {
	scores := make([]int, len(n.faces))
	for f, darts := range n.faces {
		scores[f] = 2*len(darts) - 3*slices.Max(n.depths(f))
	}
	return slices.Index(scores, slices.Max(scores))
}

// paint returns the picture of a state on a wire. Near a crossing each circle
// cuts the corner, and the corner that it cuts off is half of the band.
// Each dart lies on the component that componentOf gives.
func paint(w *wire, n nesting, componentOf []int) picture {
	var p picture
	curves, stubs := make([]path, len(w.m)), make([]path, len(w.m))
	for d := range w.m {
		curves[d] = w.curve(d)
		stubs[d], _ = curves[d].split(min(bandReach, 0.42*curves[d].length()))
	}
	depth := n.depths(w.outer)
	for _, circle := range w.m.Circles(n.state) {
		var outline path
		for _, d := range circle {
			in := w.m[d]
			out := planar.Smooth(in, n.state[in/4])
			centre, from, to := stubs[in][0], stubs[in][len(stubs[in])-1], stubs[out][len(stubs[out])-1]
			corner := bezier(from, from+scale(centre-from, 0.35), to+scale(centre-to, 0.35), to)
			outline = slices.Concat(outline, curves[d].trimmed(stubs[d].length(), stubs[in].length()), corner)
			p.bands = append(p.bands, slices.Concat(stubs[in], corner, stubs[out].reversed()))
		}
		d := circle[0]
		p.discs = append(p.discs, disc{outline, min(depth[n.faceOf[d]], depth[n.faceOf[w.m[d]]])})
	}
	slices.SortStableFunc(p.discs, func(a, b disc) int { return cmp.Compare(a.level, b.level) })

	p.strands = strands(w.m, curves, componentOf)
	return p
}

// strands joins the curves of the darts across their over-crossings.
func strands(m planar.Map, curves []path, componentOf []int) []strand {
	var all []strand
	seen := make([]bool, len(m))
	follow := func(start int) (line path, last int) {
		line = curves[start]
		for d := start; ; {
			seen[d], seen[m[d]] = true, true
			next := planar.Turn(m[d], 2)
			if m[d]%2 == 0 || next == start {
				return line, d
			}
			d = next
			line = slices.Concat(line, curves[d][1:])
		}
	}
	gap := func(d int) float64 { return min(gapReach, 0.25*curves[d].length()) }
	for start := 0; start < len(m); start += 2 { // the darts of the under-strands
		if !seen[start] {
			line, last := follow(start)
			all = append(all, strand{line.trimmed(gap(start), gap(last)), componentOf[start]})
		}
	}
	for start := range m {
		if !seen[start] {
			line, _ := follow(start)
			all = append(all, strand{line, componentOf[start]})
		}
	}
	return all
}

// roundLoop is the picture of a component with no crossings.
func roundLoop(component int, radius float64) picture {
	const sides = 120
	circle := make(path, sides+1)
	for i := range circle {
		circle[i] = scale(onCircle(i, sides), radius)
	}
	return picture{discs: []disc{{outline: circle}}, strands: []strand{{circle, component}}}
}
