package planar

import (
	"cmp"
	"fmt"
	"slices"
)

// A Map takes each dart to the dart at the other end of its arc. It is an
// involution with no fixed point.
type Map []int

// Turn returns the dart that is k quarter turns anticlockwise from d.
func Turn(d, k int) int { return d&^3 | (d+k)&3 }

// FromPD joins the darts that have the same label. Any integers may be labels,
// but each must appear twice.
func FromPD(pd [][4]int) (Map, error) {
	m := make(Map, 4*len(pd))
	first := make(map[int]int, 2*len(pd))
	for d := range m {
		label := pd[d/4][d%4]
		e, seen := first[label]
		switch {
		case !seen:
			first[label], m[d] = d, d
		case m[e] == e:
			m[d], m[e] = e, d
		default:
			return nil, fmt.Errorf("the label %d appears more than twice, but an arc has two ends", label)
		}
	}
	for d, e := range m {
		if d == e {
			return nil, fmt.Errorf("the label %d appears only once, but an arc has two ends", pd[d/4][d%4])
		}
	}
	return m, nil
}

// Crossings returns the number of crossings.
func (m Map) Crossings() int { return len(m) / 4 }

// Faces returns the boundary of each face as the darts by which one leaves its
// corners, walking with the face on the left. The face of dart d is the one
// between d and Turn(d, 1).
func (m Map) Faces() [][]int {
	return Cycles(len(m), func(d int) int { return Turn(m[d], 3) })
}

// Components returns the number of components of the link that have a crossing.
func (m Map) Components() int {
	return len(Cycles(len(m), func(d int) int { return Turn(m[d], 2) })) / 2
}

// Cycles returns the cycles of a permutation of 0 to n-1, each from its least element, in
// the order of those.
func Cycles(n int, next func(int) int) [][]int {
	var cycles [][]int
	all, seen := make([]int, 0, n), make([]bool, n)
	for start := range n {
		from := len(all)
		for i := start; !seen[i]; i = next(i) {
			seen[i] = true
			all = append(all, i)
		}
		if len(all) > from {
			cycles = append(cycles, slices.Clip(all[from:]))
		}
	}
	return cycles
}

// Parts numbers the connected parts of the graph from 0, in the order of their
// first crossings. It returns the part of each crossing, and how many there are.
func (m Map) Parts() (partOf []int, parts int) {
	partOf = slices.Repeat([]int{-1}, m.Crossings())
	stack := make([]int, 0, len(partOf))
	for root := range partOf {
		if partOf[root] >= 0 {
			continue
		}
		partOf[root] = parts
		stack = append(stack, root)
		for len(stack) > 0 {
			x := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, d := range m[4*x : 4*x+4] {
				if partOf[d/4] < 0 {
					partOf[d/4] = parts
					stack = append(stack, d/4)
				}
			}
		}
		parts++
	}
	return partOf, parts
}

// FaceOf returns the index in [Map.Faces] of each dart's face, and the number of faces.
func (m Map) FaceOf() (faceOf []int, faces int) {
	faceOf = slices.Repeat([]int{-1}, len(m))
	for start := range m {
		if faceOf[start] >= 0 {
			continue
		}
		for d := start; faceOf[d] < 0; d = Turn(m[d], 3) {
			faceOf[d] = faces
		}
		faces++
	}
	return faceOf, faces
}

// Walk follows a component from each of the given darts, entering by it. Any
// other component comes after those. It starts by dart 0 of the first crossing
// where it goes under or, if there is none, by dart 1 of its first crossing.
func (m Map) Walk(starts ...int) Walk {
	n := m.Crossings()
	w := Walk{Passages: make([]Passage, 0, 2*n), Positive: make([]bool, n)}
	entry := slices.Repeat([][2]int{{-1, -1}}, n) // of the under-strand and of the over-strand
	follow := func(start int) {
		if n == 0 || entry[start/4][start%2] >= 0 {
			return
		}
		if len(w.Passages) > 0 {
			w.Breaks = append(w.Breaks, len(w.Passages))
		}
		for d := start; entry[d/4][d%2] < 0; d = m[Turn(d, 2)] {
			w.Passages = append(w.Passages, Passage{Crossing: d / 4, Over: d%2 == 1})
			entry[d/4][d%2] = d
		}
	}
	for _, start := range starts {
		follow(start)
	}
	for level := range 2 {
		for x := range n {
			follow(4*x + level)
		}
	}
	for x, e := range entry {
		w.Positive[x] = e[1] == Turn(e[0], 3)
	}
	return w
}

// WalkOfPD reads the directions from a PD code, and undoes [Walk.PD]. The
// components come in the order of their least labels, and each starts there. One
// runs as the first under-strand that it has or, with none, towards the lesser
// label that is next to its least.
func WalkOfPD(pd [][4]int) (Walk, error) {
	m, err := FromPD(pd)
	if err != nil {
		return Walk{}, err
	}
	label := func(d int) int { return pd[d/4][d%4] }
	byLabel := func(d, e int) int { return cmp.Compare(label(d), label(e)) }
	var starts []int
	seen := make([]bool, len(m))
	for level := range 2 {
		for first := level; first < len(m); first += 4 {
			if seen[first] {
				continue
			}
			start := first
			for d := first; !seen[d]; d = m[Turn(d, 2)] {
				seen[d], seen[Turn(d, 2)] = true, true
				if label(d) < label(start) {
					start = d
				}
			}
			if level == 1 && label(Turn(m[start], 2)) < label(Turn(start, 2)) {
				start = m[start]
			}
			starts = append(starts, start)
		}
	}
	slices.SortFunc(starts, byLabel)
	return m.Walk(starts...), nil
}
