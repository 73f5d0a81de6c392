// Package lp decides whether bounds on integer affine forms have a rational
// solution, and re-decides it quickly when a bound is tightened or a form added.
//
// The method is the dual simplex method on a dense tableau, with steepest-edge pricing.
// Each column belongs to a non-basic form, which sits at one of its bounds, and each row
// to a basic form. While the basic solution violates a bound, that bound's form leaves
// the basis. If no column leads towards the violated bound there is no solution, and the
// row holds the Farkas multipliers that prove it. Pivots reach the matrix in blocks (pending.go).
//
// The tableau is in floating point, and only steers. A problem is called empty
// when the multipliers have been recovered as integers (recover.go) and checked in
// exact arithmetic against the forms as they were given (farkas.go). A point is
// approximate, and its user must not conclude anything from it unchecked. When rounding
// spoils the tableau it is rebuilt, from another basis if need be (rebuild.go).
//
// A heuristic, which proves nothing, can give up the multipliers for speed (trust.go).
//
// Products are converted before they are added, so that no machine fuses them and
// every machine makes the same pivots.
package lp
