// Package bitmap has sets of small numbers as bare words. The enumerators make millions
// of short sets in place in larger arrays, and hand long ones to the kernels. A general bit
// set's header and allocation would cost more than the operations.
package bitmap

import (
	"math/bits"

	"crosscap/internal/work/hugepage"
)

// A Set has the number i if bit i%64 of word i/64 is set. The sets in one operation have
// one length, unless it says otherwise.
type Set []uint64

// Words returns the length of a set of numbers below n.
func Words(n int) int { return (n + 63) / 64 }

// Emptied returns the empty set of numbers below n, in the storage of s.
func (s Set) Emptied(n int) Set {
	s = hugepage.Grow(s[:0], Words(n))[:Words(n)]
	clear(s)
	return s
}

// Widened returns s with room for the numbers below n.
func (s Set) Widened(n int) Set { return append(s, make(Set, Words(n)-len(s))...) }

// CopyOf returns a copy of another set, in the storage of s.
func (s Set) CopyOf(other Set) Set { return append(s[:0], other...) }

// Has reports whether i is in the set.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i in the set.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of the set.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// AddRange adds the numbers in [from, to).
func (s Set) AddRange(from, to int) {
	for from < to {
		run := min(64-from&63, to-from)
		s[from>>6] |= ^uint64(0) >> (64 - run) << (from & 63)
		from += run
	}
}

// Count returns the number of elements.
func (s Set) Count() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// First returns the least element, or -1.
func (s Set) First() int {
	for i := range s.All {
		return i
	}
	return -1
}

// All yields the elements in order.
func (s Set) All(yield func(int) bool) {
	for k, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(64*k + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// IsEmpty reports whether there is no element.
func (s Set) IsEmpty() bool { return !s.Meets(s) }

// Meets reports whether the sets have an element in common.
func (s Set) Meets(other Set) bool {
	var common uint64
	other = other[:len(s)]
	for k, word := range s {
		common |= word & other[k]
	}
	return common != 0
}

// Within reports whether s is a subset of the other.
func (s Set) Within(other Set) bool {
	var outside uint64
	other = other[:len(s)]
	for k, word := range s {
		outside |= word &^ other[k]
	}
	return outside == 0
}

// SetUnion makes s the union of a and b, either of which may be s.
func (s Set) SetUnion(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for k := range s {
		s[k] = a[k] | b[k]
	}
}

// SetDifference makes s the elements of a that are not in b, either of which may be s.
func (s Set) SetDifference(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for k := range s {
		s[k] = a[k] &^ b[k]
	}
}

// Intersect removes the elements that are not in another set.
func (s Set) Intersect(other Set) {
	other = other[:len(s)]
	for k := range s {
		s[k] &= other[k]
	}
}

// Subtract removes the elements of another set, which may be shorter.
func (s Set) Subtract(other Set) { s[:len(other)].SetDifference(s, other) }
