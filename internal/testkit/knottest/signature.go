package knottest

import (
	"math/big"

	"crosscap/internal/topology/planar"
	"crosscap/knots"
)

// Signature returns the knot's signature, which is -2 for the right-handed trefoil. By
// Gordon and Litherland it is that of a checkerboard surface's Goeritz form, less half
// that surface's boundary slope.
func Signature(d *knots.Diagram) int {
	pd := d.PD()
	if len(pd) < 3 {
		return 0
	}
	other := must(planar.FromPD(pd))

	// Corner 4x+i lies between places i and i+1 of crossing x. Opposite corners have one
	// colour. The regions of corner 0's colour are numbered from 1.
	region, regions := make([]int, len(other)), 0
	for queue := []int{0}; len(queue) > 0; queue = queue[1:] {
		if region[queue[0]] == 0 {
			regions++
			for c := queue[0]; region[c] == 0; c = other[c/4*4+(c+1)%4] {
				region[c], queue = regions, append(queue, c^2)
			}
		}
	}
	form, halfSlope := make([][]big.Rat, regions), 0
	for i := range form {
		form[i] = make([]big.Rat, regions)
	}
	for x, arcs := range pd {
		corner, sign := 4*x, int64(1)
		if region[corner] == 0 {
			corner, sign = corner+1, -1
		}
		if positive := arcs[1] == arcs[3]%(2*len(pd))+1; positive == (sign > 0) {
			halfSlope += int(sign)
		}
		a, b := region[corner]-1, region[corner+2]-1
		for _, entry := range [][3]int{{a, a, 1}, {b, b, 1}, {a, b, -1}, {b, a, -1}} {
			at := &form[entry[0]][entry[1]]
			at.Add(at, big.NewRat(sign*int64(entry[2]), 1))
		}
	}
	return inertia(form) - halfSlope
}

// inertia diagonalises a symmetric matrix, and returns the sum of the diagonal's signs.
func inertia(m [][]big.Rat) (signature int) {
	add := func(to, from int, by *big.Rat) { // to a row, and then to its column
		for j := range m {
			m[to][j].Add(&m[to][j], new(big.Rat).Mul(by, &m[from][j]))
		}
		for j := range m {
			m[j][to].Add(&m[j][to], new(big.Rat).Mul(by, &m[j][from]))
		}
	}
	for i := range m {
		for j := i + 1; j < len(m); j++ {
			for m[i][i].Sign() == 0 && m[i][j].Sign() != 0 {
				add(i, j, big.NewRat(1, 1))
			}
		}
		for j := i + 1; j < len(m); j++ {
			if m[i][j].Sign() != 0 {
				by := new(big.Rat).Quo(&m[i][j], &m[i][i])
				add(j, i, by.Neg(by))
			}
		}
		signature += m[i][i].Sign()
	}
	return signature
}
