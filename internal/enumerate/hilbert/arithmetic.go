package hilbert

import (
	"errors"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/enumerate/normal"
)

// arithmetic is the part of the search that handles numbers. It keeps a stack of
// rational points, of which point 0 is the origin, and the known lattice points of
// the cell's face: its rays and the candidates.
//
// Two points of the face differ by a point of the face exactly when they compare
// in one coordinate of each facet, so no other coordinates are compared.
type arithmetic interface {
	// height returns the gcd of a ray's entries over a class, or maxHeight if that
	// is less. None of the entries is 0.
	height(ray int32, class bitmap.Set) int64

	// begin makes the rays of f the only known points.
	begin(f *face)

	// aim finds the least λ ≥ 0 for which point p plus λ×ray is integral on a class
	// of that height, if there is one. If there is none, advance will show it.
	aim(p int, ray int32, class bitmap.Set, height int64)

	// advance makes point p+1 the sum of point p and (λ + k/height)×ray, as last
	// aimed from p. It returns errOverflow if the sum cannot be held.
	advance(p int, k int64) error

	// fractional returns the coordinates in which point p is no integer.
	fractional(p int) bitmap.Set

	// isPositive reports whether point p is not zero in any of some coordinates.
	isPositive(p int, coordinates bitmap.Set) bool

	// compareWeight compares with 1 the sum of some coordinates of point p.
	compareWeight(p int, columns []int) int

	// dominates reports whether a known point is at most the least integer vector
	// that is at least point p, and more than it in the strict coordinates.
	dominates(p int, strict bitmap.Set) bool

	// record makes point p known, and returns its number among those. It is integral, and
	// dominates has just said no.
	record(p int) int

	// isReducible reports whether a known point is above another, once all are known.
	isReducible(known int) bool

	// appendPoint adds point p, which is integral, to a table.
	appendPoint(to *normal.Vectors, p int)
}

// maxHeight is more steps than any search will live to take, and leaves room to
// add up the heights of a ray.
const maxHeight = 1 << 48

var errOverflow = errors.New("too large for machine words")
