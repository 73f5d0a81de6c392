package planar

import "slices"

// A Passage is one of the two visits that a link pays to a crossing.
type Passage struct {
	Crossing int
	Over     bool
}

// A Walk is a signed Gauss code. Crossings are numbered from 0, and each has
// one passage over it and one under it. A Walk need not be planar. The
// zero Walk is one component with no crossing.
type Walk struct {
	Passages []Passage // of one component after another
	Breaks   []int     // for each component but the first, the number of passages before it
	Positive []bool    // by crossing: the over-strand comes from the under-strand's left
}

// Components returns the number of components, with those that have no passage.
func (w Walk) Components() int { return len(w.Breaks) + 1 }

// Span returns the indices from and up to which the passages are those of component c.
func (w Walk) Span(c int) (from, to int) {
	from, to = 0, len(w.Passages)
	if c > 0 {
		from = w.Breaks[c-1]
	}
	if c < len(w.Breaks) {
		to = w.Breaks[c]
	}
	return from, to
}

// Component returns the passages of component c, as a part of w.Passages.
func (w Walk) Component(c int) []Passage {
	from, to := w.Span(c)
	return w.Passages[from:to:to]
}

// Join returns the walk with the given components, of which there must be one or more.
func Join(components [][]Passage, positive []bool) Walk {
	w := Walk{Passages: make([]Passage, 0, 2*len(positive)), Positive: positive}
	for c, passages := range components {
		if c > 0 {
			w.Breaks = append(w.Breaks, len(w.Passages))
		}
		w.Passages = append(w.Passages, passages...)
	}
	return w
}

// Split undoes [Join].
func (w Walk) Split() [][]Passage {
	components := make([][]Passage, w.Components())
	for c := range components {
		components[c] = w.Component(c)
	}
	return components
}

// Steps yields the index of each passage, and of the next one along its component.
func (w Walk) Steps(yield func(i, next int) bool) {
	for c := range w.Components() {
		from, to := w.Span(c)
		for i := from; i < to; i++ {
			next := i + 1
			if next == to {
				next = from
			}
			if !yield(i, next) {
				return
			}
		}
	}
}

// Entry returns the dart by which passage i enters its crossing, when darts are
// numbered as in w.PD.
func (w Walk) Entry(i int) int {
	p := w.Passages[i]
	return p.entry(w.Positive[p.Crossing])
}

// entry is [Walk.Entry], given the sign of the crossing.
func (p Passage) entry(positive bool) int {
	switch {
	case !p.Over:
		return 4 * p.Crossing
	case positive:
		return 4*p.Crossing + 3
	default:
		return 4*p.Crossing + 1
	}
}

// PD returns the PD code in which arc i+1 leads to passage i.
func (w Walk) PD() [][4]int {
	pd := make([][4]int, len(w.Positive))
	for i, next := range w.Steps {
		d := w.Entry(i)
		pd[d/4][d%4] = i + 1
		pd[d/4][(d+2)%4] = next + 1
	}
	return pd
}

// Map returns the map of w.PD.
func (w Walk) Map() Map {
	m := make(Map, 2*len(w.Passages))
	for i, next := range w.Steps {
		exit, entry := Turn(w.Entry(i), 2), w.Entry(next)
		m[exit], m[entry] = entry, exit
	}
	return m
}

// Writhe returns the number of positive crossings less the number of negative ones.
func (w Walk) Writhe() int {
	writhe := -len(w.Positive)
	for _, positive := range w.Positive {
		if positive {
			writhe += 2
		}
	}
	return writhe
}

// Reflect returns the diagram reflected in a line of its plane.
func (w Walk) Reflect() Walk {
	r := Walk{Passages: slices.Clone(w.Passages), Breaks: slices.Clone(w.Breaks), Positive: make([]bool, len(w.Positive))}
	for x, positive := range w.Positive {
		r.Positive[x] = !positive
	}
	return r
}
