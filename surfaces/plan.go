package surfaces

// A normal surface is a cell complex: its points lie on the edges of the
// triangulation, its arcs in the faces, and its discs in the tetrahedra. Its
// components, and whether a side or an orientation can be carried round every
// loop, depend only on the graph of points and arcs.
//
// The arcs round one corner of one face are a band, which joins an interval of
// the points on one edge to an interval on another. A side of the surface at a
// point is a direction along the edge, so a band swaps the sides exactly when it
// reverses the order of the points. With an orientation of the manifold along
// each edge, a side gives an orientation of the surface.

import (
	"slices"
	"sync"

	"crosscap/internal/enumerate/normal"
	"crosscap/triangulation"
)

// plan says how the cells of any surface in one triangulation are counted and
// joined, in terms of the columns of standard coordinates.
type plan struct {
	triangulation *triangulation.Triangulation

	points        [][4]int // for each edge, the discs that meet it
	bands         []band   // those in boundary faces come first
	boundaryBands int
	matches       [][2]arcs // the two sides of each band in an interior face
	euler         []int64   // what each disc adds to χ

	// Storage for a walk.
	discs, starts []int32
	forest        forest
}

// arcs is the triangle and the quadrilateral whose arcs make up a band.
type arcs [2]int

// band is the arcs round a corner of a face.
type band struct {
	arcs
	from, to bandEnd
	flips    flips
}

// bandEnd is where a band meets an edge: at its first points or at its last.
type bandEnd struct {
	edge  int
	first bool
}

// flips says which choices are reversed along a path in a surface.
type flips uint8

const (
	flipsSide flips = 1 << iota
	flipsOrientation
)

// plans spares a run of surfaces in one triangulation from making a plan each.
var plans = sync.Pool{New: func() any { return new(plan) }}

// borrowPlan returns a plan for t, which is the caller's until it is released.
func borrowPlan(t *triangulation.Triangulation) *plan {
	p := plans.Get().(*plan)
	if p.triangulation != t {
		p.draw(t)
	}
	return p
}

func (p *plan) release() { plans.Put(p) }

func arcsAt(tet, face, corner int) arcs {
	return arcs{7*tet + corner, 7*tet + 4 + normal.QuadMissing(corner, face)}
}

// rail is an edge of a tetrahedron, as part of an edge of the triangulation.
type rail struct {
	edge     int
	tail     int  // the vertex at which the points start
	positive bool // the edge's orientation of the manifold is the tetrahedron's
}

func (p *plan) draw(t *triangulation.Triangulation) {
	p.triangulation, p.boundaryBands = t, 0
	p.points = slices.Grow(p.points[:0], t.Edges())
	p.bands = slices.Grow(p.bands[:0], 7*t.Size()) // six for each tetrahedron, and more at the boundary
	p.matches = slices.Grow(p.matches[:0], 6*t.Size())
	rails := make([][6]rail, t.Size())
	for e := range t.Edges() {
		cycle := t.EdgeCycle(e)
		p.points = append(p.points, normal.DiscsOnEdge(cycle[0].Edge()))
		for _, at := range cycle {
			v := at.Vertices
			rails[at.Tet][triangulation.EdgeNumber(v.Of(0), v.Of(1))] = rail{e, v.Of(0), v.Sign() > 0}
		}
	}
	for tet := range t.Size() {
		for face := range 4 {
			if g := t.Gluing(tet, face); g.IsBoundary() || 4*tet+face < 4*g.Tet+g.Perm.Of(face) {
				p.addFace(tet, face, g, &rails[tet])
			}
		}
	}

	p.euler = normal.EulerForm(t)
}

func (p *plan) addFace(tet, face int, g triangulation.Gluing, rails *[6]rail) {
	for k := range 3 {
		corner := (face + 1 + k) % 4
		from := rails[triangulation.EdgeNumber(corner, (face+1+(k+1)%3)%4)]
		to := rails[triangulation.EdgeNumber(corner, (face+1+(k+2)%3)%4)]
		b := band{
			arcs: arcsAt(tet, face, corner),
			from: bandEnd{from.edge, from.tail == corner},
			to:   bandEnd{to.edge, to.tail == corner},
		}
		if b.from.first != b.to.first {
			b.flips = flipsSide | flipsOrientation
		}
		if from.positive != to.positive {
			b.flips ^= flipsOrientation
		}
		p.bands = append(p.bands, b)
		if g.IsBoundary() {
			p.bands[len(p.bands)-1], p.bands[p.boundaryBands] = p.bands[p.boundaryBands], b
			p.boundaryBands++
		} else {
			p.matches = append(p.matches, [2]arcs{b.arcs, arcsAt(g.Tet, g.Perm.Of(face), g.Perm.Of(corner))})
		}
	}
}
