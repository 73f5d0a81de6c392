// Package hilbert computes the Hilbert bases of admissible faces from their
// vertex surfaces. It is the last step of Burton's primal algorithm (arXiv
// 1111.7055), which triangulates each face and lists the lattice points of each
// simplicial cone. Here the two are one search, and most of it is cut off.
//
// Take any ray v of a face. A point x of the face is λv + g in one way with g on
// a facet that misses v: subtract v until a coordinate runs out. If x is
// fundamental and is not v, then λ < 1. The coordinates that vanish on the facet
// are those of λv, and must be integers, which leaves few values for λ, and only
// 0 if one of them is 1 in v. The search tries each facet and each λ, and goes on
// with g in the facet. Its state is
//
//   - the rational point p, the sum of the terms λv so far;
//   - the face that holds the remainder g = x - p;
//   - the coordinates in which g is not zero, called strict. They start as those
//     that the cell requires. Where g lies on two facets it is given to the first,
//     by making that one's coordinates strict in the second.
//
// A branch ends when p is an integer vector, which is then a candidate, or when
// rounding p up already gives at least a known surface. Each lattice point is
// met at most once, whichever ray is taken at each state, so the search takes the
// ray with fewest branches. No determinant or lattice basis is ever computed:
// facets come from zero sets, and the lattice is that of all integer vectors.
package hilbert
