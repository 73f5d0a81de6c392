package genus

import (
	"crosscap/internal/arith/bitmap"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/topology/suitable"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

// ErrNotSuitable is wrapped by the error for a triangulation or meridian to which
// the crosscap rule does not apply.
var ErrNotSuitable = suitable.ErrNotSuitable

// CheckSuitable checks that t has one vertex, a torus for its boundary and the
// homology of a knot complement, and that the meridian is a boundary edge that
// generates that homology. It does not prove that filling along the meridian gives
// the 3-sphere: the complement package does.
func CheckSuitable(t *triangulation.Triangulation, meridian triangulation.Edge) error {
	if _, err := newTorus(t, meridian); err != nil {
		return err
	}
	if homology := t.Homology(); !homology.IsZ() {
		return suitable.Errorf("its first homology is %v, not Z", homology)
	}
	return nil
}

// SphereError is the error for a triangulation that is not efficient. Crushing the
// sphere makes the triangulation smaller.
type SphereError struct{ Surface *surfaces.Surface }

func (e *SphereError) Error() string { return (*suitable.SphereError)(e).Error() }

// FindSphere is the efficiency check. It returns the first of the vertex surfaces
// that is a sphere and no vertex link, or else the first projective plane.
//
// Closed surfaces make up a face of the cone, and χ is linear in standard
// coordinates. So if the vertex surfaces in those coordinates have neither, then a
// suitable triangulation has no normal sphere at all.
func FindSphere(vertices *surfaces.List) (*surfaces.Surface, bool) {
	list := (*normal.List)(vertices)
	quads, bordering := discKinds(list.Triangulation(), list.Coordinates())
	support := make(bitmap.Set, len(quads))
	var plane *surfaces.Surface
	for i := range vertices.Len() {
		list.Vectors().Support(i, support)
		if !support.Meets(quads) || support.Meets(bordering) {
			continue
		}
		s := vertices.At(i)
		if !s.IsCompact() || s.EulerCharacteristic().Sign() <= 0 || s.BoundaryCurves().Sign() != 0 {
			continue
		}
		if s.EulerCharacteristic().Bit(0) == 0 { // a vertex surface is connected
			return s, true
		}
		if plane == nil {
			plane = s
		}
	}
	return plane, plane != nil
}

// discKinds returns the coordinates that count quadrilaterals, and those that
// meet the boundary.
func discKinds(t *triangulation.Triangulation, c normal.Coordinates) (quads, bordering bitmap.Set) {
	words := bitmap.Words(t.Size() * c.PerTetrahedron())
	quads, bordering = make(bitmap.Set, words), make(bitmap.Set, words)
	for tet := range t.Size() {
		for j := c.QuadColumn(tet, 0); j <= c.QuadColumn(tet, 2); j++ {
			quads.Add(j)
			for face := range 4 {
				if t.Gluing(tet, face).IsBoundary() {
					bordering.Add(j)
				}
			}
		}
	}
	return quads, bordering
}
