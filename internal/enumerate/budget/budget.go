package budget

import (
	"math/bits"

	"crosscap/internal/enumerate/normal"
)

const (
	mostFormulas = 4 * len(Spent{})
	mostLimit    = 1<<14 - 1 // so a lane that is not yet over takes any cost without a carry
	overBits     = 0x8000_8000_8000_8000
)

// Spent has a lane of 16 bits for each formula, whose top bit is set once the costs
// pass the limit.
type Spent [8]uint64

func (s *Spent) set(formula int, value int64) { s[formula/4] |= uint64(value) << (formula % 4 * 16) }

// Budget is the condition on the support of a spanning surface of some least χ. It
// may be shared among goroutines.
type Budget struct {
	start Spent
	costs []Spent // by quadrilateral
}

// Start returns what the empty support has spent.
func (b *Budget) Start() Spent { return b.start }

// Spend adds the costs of a support. It stops at the first quadrilateral that passes a
// limit, and returns that, or -1 if none does.
func (b *Budget) Spend(s *Spent, support normal.Support) (tooDear int) {
	for quad := range support.All {
		cost := &b.costs[quad]
		var all uint64
		for i := range s {
			s[i] += cost[i]
			all |= s[i]
		}
		if all&overBits != 0 {
			return quad
		}
	}
	return -1
}

// Affords reports whether a support is within the limits.
func (b *Budget) Affords(support normal.Support) bool {
	s := b.start
	return b.Spend(&s, support) < 0
}

// Bar adds to barred each quadrilateral that cannot be added to an affordable support.
func (b *Budget) Bar(barred, support normal.Support) {
	s := b.start
	b.Spend(&s, support)
	for w := range barred {
		costs := b.costs[w*normal.QuadsPerWord:]
		for open := ^(barred[w] | support[w]) & (1<<min(len(costs), normal.QuadsPerWord) - 1); open != 0; open &= open - 1 {
			cost := &costs[bits.TrailingZeros64(open)]
			var all uint64
			for i := range s {
				all |= s[i] + cost[i]
			}
			if all&overBits != 0 {
				barred[w] |= open & -open
			}
		}
	}
}
