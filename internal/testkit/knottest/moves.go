package knottest

import (
	"math/rand/v2"
	"slices"

	"crosscap/internal/topology/planar"
	"crosscap/knots"
)

// Scramble makes the given number of random Reidemeister moves, of all three
// types, on a knot or a link. Parts that do not meet stay apart: see [Entangle].
// Each adds at most two crossings.
func Scramble(r *rand.Rand, d *knots.Diagram, moves int) *knots.Diagram {
	w := walk(d)
	for moves > 0 {
		var moved bool
		switch n := r.IntN(8); {
		case n == 0 || len(w.Passages) == 0:
			w, moved = addKink(r, w), true
		case n < 3:
			w, moved = addBigon(r, w)
		default:
			moved = slideTriangle(r, w)
		}
		if moved {
			moves--
		}
	}
	return diagram(w)
}

// Entangle lays the parts of a split diagram, and its free loops, across one
// another by move II, so that the projection is connected and the link the same.
func Entangle(r *rand.Rand, d *knots.Diagram) *knots.Diagram {
	for !d.IsConnected() {
		w := walk(d)
		a, b := r.IntN(w.Components()), r.IntN(w.Components())
		partOf, _ := w.Map().Parts()
		first, second := w.Component(a), w.Component(b)
		if a == b || len(first) > 0 && len(second) > 0 && partOf[first[0].Crossing] == partOf[second[0].Crossing] {
			continue
		}
		// Either part can be turned to face the other, so the order and the signs are free.
		x := len(w.Positive)
		w = insert(w, randomPlace(r, w, a), planar.Passage{Crossing: x, Over: true}, planar.Passage{Crossing: x + 1, Over: true})
		w = insert(w, randomPlace(r, w, b), planar.Passage{Crossing: x}, planar.Passage{Crossing: x + 1})
		w.Positive = append(w.Positive, true, false)
		d = diagram(w)
	}
	return d
}

// A place is on a component, before the passage with this index in the whole walk.
type place struct{ component, index int }

func randomPlace(r *rand.Rand, w planar.Walk, component int) place {
	from, to := w.Span(component)
	return place{component, from + r.IntN(to-from+1)}
}

func placeBefore(w planar.Walk, passage int) place {
	component, _ := slices.BinarySearch(w.Breaks, passage+1)
	return place{component, passage}
}

// insert returns a copy of w with more passages.
func insert(w planar.Walk, at place, passages ...planar.Passage) planar.Walk {
	w.Passages = slices.Concat(w.Passages[:at.index], passages, w.Passages[at.index:])
	w.Breaks = slices.Clone(w.Breaks)
	for c := at.component; c < len(w.Breaks); c++ {
		w.Breaks[c] += len(passages)
	}
	return w
}

// Relabel returns the same picture with its crossings in another order, from
// another starting point, and perhaps traced the other way. A link's components
// may change their order.
func Relabel(r *rand.Rand, d *knots.Diagram) *knots.Diagram {
	pd, labels := d.PD(), r.Perm(2*d.Crossings())
	turn := 2 * r.IntN(2)
	for i, x := range pd {
		for k := range x {
			pd[i][k] = labels[x[(k+turn)%4]-1]
		}
	}
	r.Shuffle(len(pd), func(i, j int) { pd[i], pd[j] = pd[j], pd[i] })
	return must(knots.FromLinkPD(pd, d.FreeLoops()))
}

// addKink is move I. Any sign and either order of passages can be drawn.
func addKink(r *rand.Rand, w planar.Walk) planar.Walk {
	x, over := len(w.Positive), r.IntN(2) == 0
	component := 0
	if w.Components() > 1 {
		component = r.IntN(w.Components())
	}
	w = insert(w, randomPlace(r, w, component), planar.Passage{Crossing: x, Over: over}, planar.Passage{Crossing: x, Over: !over})
	w.Positive = append(w.Positive, r.IntN(2) == 0)
	return w
}

// addBigon is move II, between two sides of a face. It guesses the order and
// the signs of the new crossings, and fails unless the guess can be drawn.
func addBigon(r *rand.Rand, w planar.Walk) (planar.Walk, bool) {
	m := w.Map()
	faces, arcs := m.Faces(), arcsOf(w, m)
	face := faces[r.IntN(len(faces))]
	i, j := arcs[face[r.IntN(len(face))]], arcs[face[r.IntN(len(face))]]
	x, over := len(w.Positive), r.IntN(2) == 0
	for _, guess := range r.Perm(4) {
		first := []planar.Passage{{Crossing: x, Over: over}, {Crossing: x + 1, Over: over}}
		second := []planar.Passage{{Crossing: x + guess%2, Over: !over}, {Crossing: x + 1 - guess%2, Over: !over}}
		moved := insert(w, placeBefore(w, max(i, j)), second...)
		moved = insert(moved, placeBefore(w, min(i, j)), first...)
		moved.Positive = slices.Concat(w.Positive, []bool{guess < 2, guess >= 2})
		if len(moved.Map().Faces()) == len(faces)+2 {
			return moved, true
		}
	}
	return w, false
}

// slideTriangle is move III: the two passages on each side of a triangle change
// places. It fails if every triangle alternates.
func slideTriangle(r *rand.Rand, w planar.Walk) bool {
	m := w.Map()
	triangles := slices.DeleteFunc(m.Faces(), func(f []int) bool {
		return len(f) != 3 || f[0]/4 == f[1]/4 || f[1]/4 == f[2]/4 || f[2]/4 == f[0]/4 ||
			f[0]%2 == f[1]%2 && f[1]%2 == f[2]%2
	})
	if len(triangles) == 0 {
		return false
	}
	arcs, p := arcsOf(w, m), w.Passages
	previous := make([]int, len(p))
	for i, next := range w.Steps {
		previous[next] = i
	}
	for _, d := range triangles[r.IntN(len(triangles))] {
		i, before := arcs[d], previous[arcs[d]]
		p[i], p[before] = p[before], p[i]
	}
	return true
}

// arcsOf returns for each dart the passage that its arc leads to.
func arcsOf(w planar.Walk, m planar.Map) []int {
	arcs := make([]int, len(m))
	for i := range w.Passages {
		arcs[w.Entry(i)], arcs[m[w.Entry(i)]] = i, i
	}
	return arcs
}

func walk(d *knots.Diagram) planar.Walk {
	if d.Components() == 1 {
		m := must(planar.FromPD(d.PD()))
		return m.Walk()
	}
	w := must(planar.WalkOfPD(d.PD()))
	for w.Components() < d.Components() {
		w.Breaks = append(w.Breaks, len(w.Passages))
	}
	return w
}

func diagram(w planar.Walk) *knots.Diagram {
	return must(knots.FromLinkPD(w.PD(), w.Components()-w.Map().Components()))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
