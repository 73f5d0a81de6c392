package dual

import (
	"errors"

	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/hugepage"
)

// vector is an admissible lattice point in machine words.
type vector struct {
	entries []int32 // padded for the kernels
	degree  int64   // the sum of the entries; at most maxDegree, so no entry overflows
	hash    uint64  // linear in the entries
	outline outline
	quads   normal.Support

	// For the equation in hand: its value here, and for a vector made as a sum,
	// the size of its value at the summand on the same side.
	value, parent int64
}

const maxDegree = 1 << 30

var errOverflow = errors.New("too large for machine words")

// outline has bit j%128 of its first half set if entry j is at least 1, and of its
// second half if at least 2. It may have other bits of the second half as well,
// but only in the outline of a sum that is being tested.
type outline [4]uint64

func outlineOf(entries []int32) outline {
	var o outline
	for j, x := range entries {
		o[j>>6&1] |= uint64(uint32(-x)>>31) << (j & 63)
		o[2+j>>6&1] |= uint64(uint32(1-x)>>31) << (j & 63)
	}
	return o
}

func (o *outline) within(p *outline) bool {
	return o[0]&^p[0]|o[1]&^p[1]|o[2]&^p[2]|o[3]&^p[3] == 0
}

// plus returns a cover of the outline of the sum.
func (o *outline) plus(p *outline) outline {
	return outline{o[0] | p[0], o[1] | p[1], o[2] | p[2] | o[0]&p[0], o[3] | p[3] | o[1]&p[1]}
}

func compatible(x, y *vector) bool {
	for k, quads := range x.quads {
		if normal.Conflicts(quads)&y.quads[k] != 0 {
			return false
		}
	}
	return true
}

func unitVectors(tetrahedra int, c normal.Coordinates) []*vector {
	const lanes = kernel.LatticeLanes
	basis := make([]*vector, tetrahedra*c.PerTetrahedron())
	hash := uint64(1)
	for j := range basis {
		hash = (hash ^ hash>>29) * 0x9e3779b97f4a7c15
		v := &vector{
			entries: make([]int32, (len(basis)+lanes-1)/lanes*lanes),
			degree:  1, hash: hash, quads: make(normal.Support, normal.SupportWords(tetrahedra)),
		}
		v.entries[j] = 1
		v.outline = outlineOf(v.entries)
		tet := j / c.PerTetrahedron()
		if quad := j - c.QuadColumn(tet, 0); quad >= 0 {
			v.quads.Add(3*tet + quad)
		}
		basis[j] = v
	}
	return basis
}

// sum returns x + y, where the equation is positive at x and negative at y.
func sum(x, y *vector) *vector {
	s := &vector{
		entries: hugepage.Make[int32](len(x.entries)), quads: hugepage.Make[uint64](len(x.quads)),
		degree: x.degree + y.degree, hash: x.hash + y.hash, value: x.value + y.value, parent: x.value,
	}
	if s.value < 0 {
		s.parent = -y.value
	}
	for j := range s.entries {
		s.entries[j] = x.entries[j] + y.entries[j]
	}
	for k := range s.quads {
		s.quads[k] = x.quads[k] | y.quads[k]
	}
	s.outline = outlineOf(s.entries)
	return s
}
