package knots

import (
	"fmt"
	"slices"
	"strings"

	"crosscap/internal/topology/planar"
)

// Limits on what is read. Beyond them an error wraps [ErrTooLarge].
const (
	MaxCrossings     = 2000    // of a diagram
	MaxLongCrossings = 100_000 // of a code or a polygon's projection, before it is reduced
	MaxCodeLength    = 1 << 20 // of a code or a PLink file, in bytes
)

// A Diagram is a planar diagram of a link, most often of one component: a knot.
// It is immutable. The zero Diagram is the unknot with no crossings.
//
// Components are numbered from 0 in the order of their labels in [Diagram.PD].
// The free loops, which cross nothing, come last.
type Diagram struct {
	walk planar.Walk
}

// FromPD returns the knot with the given PD code. Each crossing lists its
// four arcs anticlockwise, starting from an end of the under-strand. The labels
// may be any integers. A code in the form that [Diagram.PD] returns is kept as
// it is; any other keeps its order of crossings and is relabelled.
//
// A link is refused with [ErrLink].
func FromPD(pd [][4]int) (*Diagram, error) {
	d, err := FromLinkPD(pd, 0)
	if err == nil && d.Components() > 1 {
		return nil, d.errLink()
	}
	return d, whereKnotIsWanted(err)
}

// FromLinkPD is [FromPD] for any number of components, which keep the order of
// their least labels. freeLoops is the number of those that cross nothing, as
// [Diagram.FreeLoops] gives it. An empty code with no free loop is the unknot too.
func FromLinkPD(pd [][4]int, freeLoops int) (*Diagram, error) {
	if freeLoops < 0 {
		return nil, fmt.Errorf("a diagram cannot have %d free loops", freeLoops)
	}
	if err := checkSize(int64(len(pd)), MaxCrossings); err != nil {
		return nil, err
	}
	return fromPD(pd, freeLoops)
}

func fromPD(pd [][4]int, freeLoops int) (*Diagram, error) {
	if err := checkComponents(freeLoops); err != nil {
		return nil, err
	}
	w, err := planar.WalkOfPD(pd)
	if err != nil {
		return nil, err
	}
	if len(pd) == 0 { // an empty walk is one already
		freeLoops--
	}
	for range freeLoops {
		w.Breaks = append(w.Breaks, len(w.Passages))
	}
	return fromWalk(w)
}

func checkComponents(n int) error {
	if n > MaxCrossings {
		return fmt.Errorf("%w: %d components, and the limit is %d", ErrTooLarge, n, MaxCrossings)
	}
	return nil
}

// fromWalk is the gate that every code passes: by Euler's formula, a connected
// 4-valent graph is on the sphere exactly when it has two more faces than vertices.
func fromWalk(w planar.Walk) (*Diagram, error) {
	n := len(w.Positive)
	if err := checkSize(int64(n), MaxLongCrossings); err != nil {
		return nil, err
	}
	if err := checkComponents(w.Components()); err != nil {
		return nil, err
	}
	m := w.Map()
	parts := min(n, 1)
	if w.Components() > 1 {
		_, parts = m.Parts()
		w = freeLoopsLast(w)
	}
	if _, faces := m.FaceOf(); faces != n+2*parts {
		err := fmt.Errorf("%w: it has %d faces, and a diagram of %d crossings in the plane needs %d", ErrNotPlanar, faces, n, n+2*parts)
		return nil, faultyLink{w.Components(), err}
	}
	return &Diagram{w}, nil
}

func freeLoopsLast(w planar.Walk) planar.Walk {
	components := slices.DeleteFunc(w.Split(), func(c []planar.Passage) bool { return len(c) == 0 })
	freeLoops := make([][]planar.Passage, w.Components()-len(components))
	return planar.Join(append(components, freeLoops...), w.Positive)
}

// Crossings returns the number of crossings of the diagram.
func (d *Diagram) Crossings() int { return len(d.walk.Positive) }

// Components returns the number of components, free loops included. A knot has 1.
func (d *Diagram) Components() int { return d.walk.Components() }

// FreeLoops returns the number of components that cross nothing, and so are not
// in the PD code. The zero Diagram has 1.
func (d *Diagram) FreeLoops() int {
	loops := 0
	for c := range d.Components() {
		if len(d.walk.Component(c)) == 0 {
			loops++
		}
	}
	return loops
}

// Arcs returns the first label of a component in the PD code, and how many it has.
func (d *Diagram) Arcs(component int) (first, count int) {
	from, to := d.walk.Span(component)
	return from + 1, to - from
}

// IsConnected reports whether the projection is in one piece. If it is not, the link is split.
func (d *Diagram) IsConnected() bool {
	if d.Components() == 1 {
		return true
	}
	_, parts := d.walk.Map().Parts()
	return parts+d.FreeLoops() == 1
}

// PD returns the PD code in KnotInfo's convention: arcs are labelled 1 to 2c
// along one component after another, and each crossing lists its arcs
// anticlockwise from the incoming under-strand. Free loops are left out.
func (d *Diagram) PD() [][4]int { return d.walk.PD() }

// Writhe returns the sum of the signs of the crossings. The crossing
// [1,5,2,4] is positive, as are all those of the right-handed trefoil.
func (d *Diagram) Writhe() int { return d.walk.Writhe() }

// IsAlternating reports whether each component goes over and under by turns in this diagram.
func (d *Diagram) IsAlternating() bool {
	for i, next := range d.walk.Steps {
		if d.walk.Passages[i].Over == d.walk.Passages[next].Over {
			return false
		}
	}
	return true
}

// kinks returns the number of crossings that a half turn of a part of the
// diagram would undo: those that have one face on two opposite sides.
func (d *Diagram) kinks() int {
	face, _ := d.walk.Map().FaceOf()
	kinks := 0
	for corners := range slices.Chunk(face, 4) {
		if corners[0] == corners[2] || corners[1] == corners[3] {
			kinks++
		}
	}
	return kinks
}

// Reduce returns a diagram of the same link that Reidemeister moves have made no larger, and
// as a rule smaller if that is possible. It is the same on every run. The moves
// are in the form that a certificate gives them.
func (d *Diagram) Reduce() (reduced *Diagram, moves []byte, err error) {
	w, moves := planar.Reduce(d.walk)
	reduced, err = fromWalk(w)
	return reduced, moves, err
}

// Mirror returns a diagram of the mirror image.
func (d *Diagram) Mirror() *Diagram { return &Diagram{d.walk.Reflect()} }

// String returns the PD code as KnotInfo writes it, which [ParseLink] reads back.
// A link's free loops follow its crossings, as KnotTheory's Loop[7].
func (d *Diagram) String() string {
	crossings := make([]string, d.Crossings())
	for i, x := range d.PD() {
		crossings[i] = fmt.Sprintf("[%d,%d,%d,%d]", x[0], x[1], x[2], x[3])
	}
	if d.Components() > 1 {
		for i := range d.FreeLoops() {
			crossings = append(crossings, fmt.Sprintf("Loop[%d]", 2*d.Crossings()+i+1))
		}
	}
	return "[" + strings.Join(crossings, ",") + "]"
}

// sum returns the connected sum along the first component of each. It cuts e where
// the result goes on alternating, so a sum of alternating diagrams is alternating.
func (d *Diagram) sum(e *Diagram) (*Diagram, error) {
	ours, theirs := d.walk.Split(), d.following(e)
	cut := 0
	if len(ours[0]) > 0 {
		cut = max(0, slices.IndexFunc(theirs[0], func(p planar.Passage) bool { return p.Over == ours[0][0].Over }))
	}
	ours[0] = slices.Concat(ours[0], theirs[0][cut:], theirs[0][:cut])
	return d.joined(e, append(ours, theirs[1:]...))
}

// union returns the split union.
func (d *Diagram) union(e *Diagram) (*Diagram, error) {
	return d.joined(e, append(d.walk.Split(), d.following(e)...))
}

// following returns the components of e, with its crossings numbered after those of d.
func (d *Diagram) following(e *Diagram) [][]planar.Passage {
	w := e.walk
	w.Passages = slices.Clone(w.Passages)
	for i := range w.Passages {
		w.Passages[i].Crossing += d.Crossings()
	}
	return w.Split()
}

func (d *Diagram) joined(e *Diagram, components [][]planar.Passage) (*Diagram, error) {
	if err := checkSize(int64(d.Crossings()+e.Crossings()), MaxCrossings); err != nil {
		return nil, err
	}
	return fromWalk(planar.Join(components, slices.Concat(d.walk.Positive, e.walk.Positive)))
}
