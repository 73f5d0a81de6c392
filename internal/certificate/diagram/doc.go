// Package diagram is the checker's own reading of a PD code. It checks that a code is a
// diagram on the sphere, makes pass moves on it, splits it into its prime pieces, and compares
// two diagrams. It imports the standard library only.
package diagram
