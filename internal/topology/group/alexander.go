package group

import (
	"context"
	"errors"
	"slices"
)

// Prime is the modulus of [Presentation.Alexander].
const Prime = 2147483579

// The Alexander polynomial is evaluated at a square. That has
// the prime order (Prime-1)/2, so exponents need only be known modulo this order.
// Both primes are below 2^31: a product of two residues, plus one, fits a uint64.
const (
	order = (Prime - 1) / 2
	point = 1234567 * 1234567 % Prime
)

// Alexander returns Δ(t)·Δ(1/t), for a fixed t modulo a fixed prime. The product
// is free of the factor ±t^k to which Δ is defined, so it depends only on the
// knot, and is 1 for the unknot.
//
// The presentation must be of a knot group, with one relator fewer than it has
// generators, and the given generator, from 1, must be a meridian.
func (p *Presentation) Alexander(ctx context.Context, meridian Letter) (uint32, error) {
	n := len(p.relators)
	if n != p.generators-1 {
		return 0, errors.New("the presentation does not have deficiency one")
	}
	// The meridian's column is last: it is left out of determinants.
	column := func(l Letter) int { return (l.generator() - int(meridian) + n) % (n + 1) }
	rows, cells := make([][]uint32, n), make([]uint32, n*(n+1))
	for i, word := range p.relators {
		rows[i] = cells[i*(n+1):][:n+1]
		for _, l := range word {
			rows[i][column(l)] = (rows[i][column(l)] + uint32(order+l/max(l, -l))) % order
		}
	}
	exponents, err := nullVector(ctx, rows)
	if err != nil {
		return 0, err
	}
	up, down := make([]uint64, n+1), make([]uint64, n+1) // the image of each generator, and its inverse
	inverse := power(point, order-1, Prime)
	for j, e := range exponents {
		// Exponents are small, of either sign.
		if e < order/2 {
			up[j], down[j] = power(point, e, Prime), power(inverse, e, Prime)
		} else {
			up[j], down[j] = power(inverse, order-e, Prime), power(point, order-e, Prime)
		}
	}
	product := uint64(1)
	for range 2 {
		for i, word := range p.relators {
			foxDerivatives(rows[i], word, column, up, down)
		}
		det, err := triangularise(ctx, rows, Prime)
		if err != nil {
			return 0, err
		}
		product, up, down = product*det%Prime, down, up
	}
	return uint32(product), nil
}

func foxDerivatives(row []uint32, word []Letter, column func(Letter) int, up, down []uint64) {
	clear(row)
	prefix := uint64(1)
	for _, l := range word {
		j := column(l)
		if l > 0 {
			row[j], prefix = uint32((uint64(row[j])+prefix)%Prime), prefix*up[j]%Prime
		} else {
			prefix = prefix * down[j] % Prime
			row[j] = uint32((uint64(row[j]) + Prime - prefix) % Prime)
		}
	}
}

// nullVector solves n equations in n+1 unknowns modulo the order, with the last equal to 1.
func nullVector(ctx context.Context, rows [][]uint32) ([]uint64, error) {
	det, err := triangularise(ctx, rows, order)
	if err != nil {
		return nil, err
	}
	if det == 0 {
		return nil, errors.New("the meridian does not generate the homology")
	}
	x := make([]uint64, len(rows)+1)
	x[len(rows)] = 1
	for i, row := range slices.Backward(rows) {
		for j := i + 1; j < len(row); j++ {
			x[i] = (x[i] + (order-uint64(row[j]))*x[j]) % order
		}
	}
	return x, nil
}

// triangularise returns the determinant of the leading square. Unless that is
// zero, it leaves the square upper triangular, with ones on its diagonal.
func triangularise(ctx context.Context, rows [][]uint32, modulus uint64) (uint64, error) {
	det := uint64(1)
	support := make([]int, 0, len(rows)+1)
	for i := range rows {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		k := slices.IndexFunc(rows[i:], func(row []uint32) bool { return row[i] != 0 })
		if k < 0 {
			return 0, nil
		}
		if k > 0 {
			rows[i], rows[i+k], det = rows[i+k], rows[i], modulus-det
		}
		pivot := rows[i]
		det = det * uint64(pivot[i]) % modulus
		inverse := uint64(pivot[i])
		if inverse != 1 && inverse != modulus-1 {
			inverse = power(inverse, modulus-2, modulus)
		}
		support = support[:0]
		for j := i; j < len(pivot); j++ {
			if pivot[j] != 0 {
				pivot[j], support = uint32(uint64(pivot[j])*inverse%modulus), append(support, j)
			}
		}
		for _, row := range rows[i+1:] {
			if factor := modulus - uint64(row[i]); row[i] != 0 {
				for _, j := range support {
					row[j] = uint32((uint64(row[j]) + factor*uint64(pivot[j])) % modulus)
				}
			}
		}
	}
	return det, nil
}

func power(base, exponent, modulus uint64) uint64 {
	result := uint64(1)
	for ; exponent > 0; exponent, base = exponent>>1, base*base%modulus {
		if exponent&1 == 1 {
			result = result * base % modulus
		}
	}
	return result
}
