package fundamental

import (
	"slices"

	"crosscap/internal/enumerate/budget"
	"crosscap/internal/enumerate/normal"
)

// branch is a part of the cone that is enumerated by itself. Its face is a face of
// the cone, so its vertex and fundamental surfaces are those of the cone that lie in it.
type branch struct {
	face     normal.Face
	depth    int
	formulas *budget.Formulas // kept between visits, down to keptDepth
	closed   bool             // it has been split, or has nothing more to give
}

// keptDepth bounds the memory in formulas. Deeper branches make theirs afresh.
const keptDepth = 6

// split divides the spanning surfaces of a branch among smaller faces, given the
// tetrahedron in which most of its rays conflict.
func (s *spanning) split(b *branch, crowded int) []normal.Face {
	if tet := b.formulas.Rival; tet >= 0 { // nothing is left out until that is settled
		return b.face.Split(tet)
	}
	for _, wedge := range s.wedges {
		if discs := b.face.Left(wedge[:]...); len(discs) > 1 {
			return byDisc(b.face, discs)
		}
	}
	return b.face.Split(crowded)
}

// byDisc splits on the discs that meet the edge in one tetrahedron, of which a
// spanning surface has just one.
func byDisc(face normal.Face, discs []int) (parts []normal.Face) {
	for i, disc := range discs {
		part := face.Without(slices.Delete(slices.Clone(discs), i, i+1)...)
		if normal.QuadOfColumn(disc) >= 0 {
			part = part.With(disc)
		}
		parts = append(parts, part)
	}
	return parts
}
