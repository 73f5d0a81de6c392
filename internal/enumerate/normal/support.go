package normal

import "math/bits"

// A Support is a set of quadrilaterals. The one numbered 3t+j is bit 3(t%21)+j of word t/21,
// so that no tetrahedron lies in two words. The top bit of each word is left over.
type Support []uint64

// The layout of a word of a [Support].
const (
	TetsPerWord  = 21
	QuadsPerWord = 3 * TetsPerWord
	EveryQuad    = 1<<QuadsPerWord - 1
	firstQuads   = EveryQuad / 7 // type 0 of each tetrahedron
)

// SupportWords returns the length of a support.
func SupportWords(tets int) int { return max(1, (tets+TetsPerWord-1)/TetsPerWord) }

// QuadBit returns where a quadrilateral is in a support.
func QuadBit(quad int) (word int, mask uint64) {
	return quad / QuadsPerWord, 1 << (quad % QuadsPerWord)
}

// Add puts a quadrilateral in the support.
func (s Support) Add(quad int) {
	word, mask := QuadBit(quad)
	s[word] |= mask
}

// All yields the quadrilaterals in order.
func (s Support) All(yield func(quad int) bool) {
	for w, word := range s {
		for ; word != 0; word &= word - 1 {
			if !yield(w*QuadsPerWord + bits.TrailingZeros64(word)) {
				return
			}
		}
	}
}

// Occupied returns type 0 of each tetrahedron in which a word has a quadrilateral.
func Occupied(quads uint64) uint64 { return (quads | quads>>1 | quads>>2) & firstQuads }

// Conflicts returns the quadrilaterals that cannot be added to those of an admissible word.
func Conflicts(quads uint64) uint64 { return Occupied(quads)*7 ^ quads }
