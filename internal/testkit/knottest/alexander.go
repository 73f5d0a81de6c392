package knottest

import (
	"context"

	"crosscap/internal/topology/group"
	"crosscap/knots"
)

// Fingerprint returns a knot invariant that does not see mirror images: the square of
// the Alexander polynomial at a fixed point, modulo [group.Prime].
func Fingerprint(d *knots.Diagram) int {
	return int(must(group.Wirtinger(d.PD()).Alexander(context.Background(), 1)))
}

// Determinant returns the determinant of a knot or link, if that fits an int.
func Determinant(d *knots.Diagram) int {
	homology := group.DoubleCover(d.PD(), d.FreeLoops())
	if homology.Rank > 0 {
		return 0
	}
	order := 1
	for _, factor := range homology.Torsion {
		order *= int(factor.Int64())
	}
	return order
}
