package knots

import "slices"

// A tangle is a part of a diagram with four loose ends. Conway's operations
// build every rational, pretzel and Montesinos link from the tangle of one
// crossing. They act on a rational tangle's fraction as their names say.
//
// An operation changes its receiver, and uses up any other tangle.
type tangle struct {
	crossings      [][4]*arc // anticlockwise from an end of the under-strand, as in a PD code
	nw, ne, sw, se *arc
	loops          int // closed curves with no crossing on them
}

// An arc is a piece of an edge of the diagram. The pieces of one edge form a
// tree, whose root stands for the edge.
type arc struct {
	parent  *arc
	crossed bool // of a root: the edge has an end at a crossing
	label   int  // of a root, in the closure's PD code
}

func (a *arc) edge() *arc {
	for a.parent != nil {
		a = a.parent
	}
	return a
}

// twists returns the tangle n: that many crossings in a row from west to east.
func twists(n int) *tangle {
	top, bottom := &arc{}, &arc{}
	t := &tangle{nw: top, ne: top, sw: bottom, se: bottom}
	for range abs(n) {
		nw, sw := t.ne, t.se
		t.ne, t.se = &arc{crossed: true}, &arc{crossed: true}
		nw.crossed, sw.crossed = true, true
		t.crossings = append(t.crossings, [4]*arc{nw, sw, t.se, t.ne})
	}
	if n < 0 {
		t.negate()
	}
	return t
}

// join ties two loose ends together.
func (t *tangle) join(a, b *arc) {
	a, b = a.edge(), b.edge()
	switch {
	case a != b:
		b.parent, a.crossed = a, a.crossed || b.crossed
	case !a.crossed:
		t.loops++
	}
}

// add puts u to the east of t.
func (t *tangle) add(u *tangle) {
	t.join(t.ne, u.nw)
	t.join(t.se, u.sw)
	t.ne, t.se, t.loops = u.ne, u.se, t.loops+u.loops
	t.crossings = append(t.crossings, u.crossings...)
}

// negate changes every crossing.
func (t *tangle) negate() {
	for i, x := range t.crossings {
		t.crossings[i] = [4]*arc{x[1], x[2], x[3], x[0]}
	}
}

// invert reflects t in its diagonal from north-west to south-east.
func (t *tangle) invert() *tangle {
	for i := range t.crossings {
		slices.Reverse(t.crossings[i][1:])
	}
	t.ne, t.sw = t.sw, t.ne
	return t
}

// closure joins the two northern ends, and the two southern ones.
func (t *tangle) closure() (*Diagram, error) {
	t.join(t.nw, t.ne)
	t.join(t.sw, t.se)
	labels := 0
	pd := make([][4]int, len(t.crossings))
	for i, x := range t.crossings {
		for j, a := range x {
			edge := a.edge()
			if edge.label == 0 {
				labels++
				edge.label = labels
			}
			pd[i][j] = edge.label
		}
	}
	return fromPD(pd, t.loops)
}

// rational returns the tangle that Conway writes a b ... z, whose fraction is
// z + 1/(... + 1/(b + 1/a)).
func rational(terms []int) *tangle {
	t := twists(terms[0])
	for _, n := range terms[1:] {
		t.invert().add(twists(n))
	}
	return t
}

// closeSum returns the closure of a sum of rational tangles.
func closeSum(summands ...[]int) (*Diagram, error) {
	if err := checkSize(int64(countTwists(slices.Concat(summands...))), MaxCrossings); err != nil {
		return nil, err
	}
	sum := twists(0)
	for _, terms := range summands {
		sum.add(rational(terms))
	}
	return sum.closure()
}
