package rays

// transpose swaps bit i of word j with bit j of word i. It swaps the two quarters that are off
// the diagonal, and then does the same in each quarter.
func transpose(m *[64]uint64) {
	low := uint64(1<<32 - 1) // the first half of each block's bits
	for half := uint(32); half > 0; half /= 2 {
		for i := uint(0); i < 64; i = (i + half + 1) &^ half {
			differ := (m[i]>>half ^ m[i+half]) & low
			m[i] ^= differ << half
			m[i+half] ^= differ
		}
		low ^= low << (half / 2)
	}
}

// tally counts how often each bit is set in at most 255 words. Byte k of word j
// counts bit 8k+j.
type tally [8]uint64

func (t *tally) add(word uint64) {
	for j := range t {
		t[j] += word >> j & 0x0101010101010101
	}
}

func (t *tally) of(b int) int { return int(uint8(t[b&7] >> (b & 56))) }

// bit returns 1 for true, without a branch to mispredict.
func bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}
