package knots

import (
	"fmt"
	"slices"
	"strings"

	"crosscap/data"
	"crosscap/internal/arith/integer"
)

// Two-bridge knots were classified by Schubert: up to mirror image, p/q and
// p/q' are one knot exactly when q' is ±q or ±1/q modulo p. Other Montesinos
// knots were by Bonahon: the invariants are the sum of the fractions, and the
// fractions modulo 1 in their order round a circle, in either direction.

// maxClassified keeps every number below within 32 bits: a tangle of n crossings
// has a numerator and a denominator of at most 2^n. Only a product of two needs more.
const maxClassified = 28

// classify returns the name that all spellings of the knot and of its mirror
// image share, if it has few enough crossings and is not written as a connected sum.
func (s tangleSum) classify() string {
	if countTwists(slices.Concat(s.tangles...)) > maxClassified {
		return s.name
	}
	whole := 0
	var parts []fraction // each between 0 and 1
	for _, terms := range s.tangles {
		f := fraction{1, 0}
		for _, n := range terms {
			f = fraction{n*f.num + f.den, f.num}
		}
		if f.den < 0 {
			f = fraction{-f.num, -f.den}
		}
		if f.den == 0 {
			return s.name
		}
		rest := (f.num%f.den + f.den) % f.den
		whole += (f.num - rest) / f.den
		if rest > 0 {
			parts = append(parts, fraction{rest, f.den})
		}
	}
	var form string
	if len(parts) <= 2 {
		form = twoBridgeForm(whole, append(parts, fraction{0, 1}, fraction{0, 1}))
	} else {
		form = montesinosForm(whole, parts)
	}
	if name, ok := data.MontesinosName(form); ok {
		return name
	}
	return form
}

// twoBridgeForm names the closure of whole + parts[0] + parts[1].
func twoBridgeForm(whole int, parts []fraction) string {
	a, b, c, d := parts[0].num+whole*parts[0].den, parts[0].den, parts[1].num, parts[1].den
	// The knot is (ad+bc)/(ay+bx) for any x and y with cy - dx = 1.
	y := inverse(c, d)
	x := int((int64(c)*int64(y) - 1) / int64(d))
	p, q := abs(a*d+b*c), a*y+b*x
	if p == 1 {
		return unknot
	}
	q = abs(q) % p
	q = min(q, p-q, inverse(q, p), p-inverse(q, p))
	if q == 1 {
		return torusName{2, p}.identity().name
	}
	return fmt.Sprintf("K(%d/%d)", p, q)
}

// inverse returns the x from 0 to m-1 with ax = 1 modulo m, for a coprime to m.
func inverse(a, m int) int {
	_, x, _ := integer.Bezout(a, m)
	return (x%m + m) % m
}

func montesinosForm(whole int, parts []fraction) string {
	var forms []string
	for range 2 {
		words := make([]string, len(parts))
		for i, f := range parts {
			words[i], parts[i] = f.String(), fraction{f.den - f.num, f.den}
		}
		for range 2 {
			for i := range words {
				forms = append(forms, fmt.Sprintf("M(%s,%d)", strings.Join(slices.Concat(words[i:], words[:i]), ","), whole))
			}
			slices.Reverse(words)
		}
		whole = -whole - len(parts) // the mirror image's
	}
	return slices.Min(forms)
}
