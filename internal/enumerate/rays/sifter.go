package rays

import (
	"context"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/kernel"
)

// sifter finds the partners of a query that is compatible with many rays, where
// testing each partner against each of those would take too long.
//
// Take the query's support out of all the others. A partner is then adjacent when
// its support contains no other but the query's, which is empty. The sifter halves
// the partners by one bit of their supports, keeps for each half only the rays
// within the union of its supports, and goes on until the plain test is cheap.
type sifter struct {
	levels           []*cone // at each depth, the partners and then the other rays
	partners, others bitmap.Set
	empty            []uint64
	adjacent         [128]uint32
}

// level returns the storage for a depth. The caller fills that of depth 0.
func (s *sifter) level(depth int) *cone {
	for len(s.levels) <= depth {
		s.levels = append(s.levels, new(cone))
	}
	return s.levels[depth]
}

// sifting is the work on one query.
type sifting struct {
	*sifter
	ctx    context.Context
	limits *limits
	query  uint32
	pairs  []pair
}

// sift appends the pairs of a query and the first few rays of level 0, which
// holds all the rays compatible with it.
func (s *sifter) sift(e *enumerator, pairs []pair, query uint32, partners int, support []uint64) ([]pair, error) {
	c := s.level(0)
	for p, mask := range support {
		mask &^= e.cone.plane(p)[query]
		plane := c.plane(p)[:c.size]
		for i := range plane {
			plane[i] &= mask
		}
	}
	s.empty = resized(s.empty, len(support))
	clear(s.empty)
	work := sifting{s, e.ctx, &e.limits, query, pairs}
	err := work.descend(0, partners)
	return work.pairs, err
}

func (s *sifting) descend(depth, partners int) error {
	c := s.level(depth)
	if c.size > 1<<12 && s.ctx.Err() != nil {
		return s.ctx.Err()
	}
	var p int
	var mask uint64
	if !s.limits.testsPlainly(partners, c.size) {
		p, mask = evenestBit(c, partners)
	}
	if mask == 0 {
		return s.testPlainly(c, partners)
	}
	for _, hasBit := range [2]bool{false, true} {
		s.others = s.others.Emptied(partners)
		s.others.AddRange(0, partners)
		s.partners = having(s.partners, s.others, c.plane(p), mask)
		if !hasBit {
			s.partners.SetDifference(s.others, s.partners)
		}
		s.others = s.others.Emptied(c.size)
		s.others.AddRange(0, c.size)
		s.others.Subtract(s.partners)
		for p := range c.supportPlanes {
			kernel.KeepDisjoint(s.others, c.plane(p), ^union(c.plane(p), s.partners))
		}
		s.level(depth+1).gather(c, s.partners, s.others)
		if err := s.descend(depth+1, s.partners.Count()); err != nil {
			return err
		}
	}
	return nil
}

func (s *sifting) testPlainly(c *cone, partners int) error {
	family := kernel.Family{Planes: c.words, Stride: c.stride, Len: paddedLanes(c.size)}
	for i := c.size; i < family.Len; i++ {
		c.words[i] = spareBit // so the padding is in no union
	}
	for first := 0; first < partners; first += len(s.adjacent) {
		if first > 0 && s.ctx.Err() != nil {
			return s.ctx.Err()
		}
		count := kernel.WithTwoSubsets(s.adjacent[:], &family, s.empty, first, min(partners, first+len(s.adjacent)))
		for _, k := range s.adjacent[:count] {
			s.pairs = append(s.pairs, pair{s.query, uint32(c.numbers()[k])})
		}
	}
	return nil
}

func union(plane []uint64, rays bitmap.Set) (all uint64) {
	for ray := range rays.All {
		all |= plane[ray]
	}
	return all
}

// evenestBit returns a bit that about half of the first few rays have, judging by a
// sample. If the supports in the sample are all the same, it returns no bit.
func evenestBit(c *cone, rays int) (plane int, mask uint64) {
	best := 0
	for p := range c.supportPlanes {
		// Count in five bit planes, all 64 bits at once.
		var c1, c2, c4, c8, c16 uint64
		words := c.plane(p)
		for i := range 31 {
			word := words[i*rays/31]
			c1, word = c1^word, c1&word
			c2, word = c2^word, c2&word
			c4, word = c4^word, c4&word
			c8, c16 = c8^word, c16|c8&word
		}
		// A count and 31 less that count have opposite digits. Of the lesser of the
		// two, find the greatest.
		even, score := ^uint64(0), 0
		for _, digit := range [4]uint64{c8, c4, c2, c1} {
			score *= 2
			if even&(digit^c16) != 0 {
				even, score = even&(digit^c16), score+1
			}
		}
		if score > best {
			plane, mask, best = p, even&-even, score
		}
	}
	return plane, mask
}
