package rays

import (
	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/kernel"
)

// scout is one worker's storage.
type scout struct {
	pairs   []pair         // what it has found
	popular []popularQuery // and what it has set aside

	// The rays that some query of a group, and of one batch in it, may be
	// compatible with.
	group, part cone

	matcher          matcher
	sifter           sifter
	batches          []batch
	forbidden, base  []uint64
	partners, others bitmap.Set
	planes           []uint64
	adjacent         []uint32
	combinations     []kernel.Combination
}

// narrow gathers those of s.partners and s.others that the batch does not forbid
// as a whole, and returns how many are partners.
func (s *scout) narrow(dst, src, whole *cone, b batch) int {
	s.forbidden = b.forbidden(s.forbidden[:0], whole)
	s.others.SetUnion(s.others, s.partners)
	src.keepCompatible(s.others, s.forbidden)
	s.partners.Intersect(s.others)
	s.others.Subtract(s.partners)
	dst.gather(src, s.partners, s.others)
	return s.partners.Count()
}

func (s *scout) seekGroup(e *enumerator, group batch, want *search) error {
	s.partners, s.others = s.partners.CopyOf(want.partners), s.others.CopyOf(want.others)
	groupPartners := s.narrow(&s.group, &e.cone, &e.cone, group)
	s.batches = group.divide(s.batches[:0], kernel.SieveItems)
	for len(s.batches) > 0 && groupPartners > 0 {
		b := s.batches[len(s.batches)-1]
		s.batches = s.batches[:len(s.batches)-1]
		part, partners := &s.group, groupPartners
		if len(b.queries) < len(group.queries) {
			s.partners, s.others = s.partners.Emptied(part.size), s.others.Emptied(part.size)
			s.partners.AddRange(0, partners)
			s.others.AddRange(partners, part.size)
			part, partners = &s.part, s.narrow(&s.part, &s.group, &e.cone, b)
		}
		matched, err := s.matcher.match(e, b.queries, part, partners)
		if matched {
			err = s.testBatch(e, b.queries, part, want)
		} else {
			s.batches = b.divide(s.batches, len(b.queries)/2)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// gatheredAtOnce is few enough supports to stay in the nearest cache.
const gatheredAtOnce = 512

// testBatch finds the pairs of the queries that have just been matched.
func (s *scout) testBatch(e *enumerator, queries []query, part *cone, want *search) error {
	for p := range part.supportPlanes {
		part.plane(p)[part.size] = spareBit // so the padding is in no union
	}
	m := &s.matcher
	s.base = resized(s.base, part.supportPlanes)
	var from, to int // the positions in m.lists whose supports are in s.planes
	for q, query := range queries {
		start, end, partners := m.start[q], m.start[q+1], int(m.partners[q])
		if partners == 0 {
			continue
		}
		if near := m.lists[start:][:m.near[q]]; !e.limits.testsPlainly(partners, len(near)) {
			if len(near) > e.limits.popular {
				s.popular = append(s.popular, popularQuery{query.ray, partners})
				continue
			}
			s.sifter.level(0).pick(part, near)
			if err := s.sift(e, query.ray, partners, want); err != nil {
				return err
			}
			continue
		}
		if end > to {
			from, to = start, max(end, min(start+gatheredAtOnce, m.start[len(queries)]))
			s.gatherSupports(part, m.lists[from:to], want.support)
		}
		for p := range s.base {
			s.base[p] = e.cone.words[p*e.cone.stride+int(query.ray)]
		}
		// The union of an adjacent pair contains their supports and no other.
		family := kernel.Family{Planes: s.planes[start-from:], Stride: to - from, Len: end - start}
		list, numbers := m.lists[start:end], part.numbers()
		s.adjacent = resized(s.adjacent, partners)
		for _, k := range s.adjacent[:kernel.WithTwoSubsets(s.adjacent, &family, s.base, 0, partners)] {
			s.pairs = append(s.pairs, pair{query.ray, uint32(numbers[list[k]])})
		}
	}
	return e.ctx.Err()
}

// seekAlone finds the pairs of one query and a share of the partners.
func (s *scout) seekAlone(e *enumerator, ray uint32, share, shares int, want *search) error {
	s.partners, s.others = s.partners.CopyOf(want.partners), s.others.CopyOf(e.live)
	for w := range s.partners {
		s.partners[w] *= bit(w%shares == share)
	}
	partners := s.narrow(s.sifter.level(0), &e.cone, &e.cone, batch{queries: []query{{ray: ray}}})
	return s.sift(e, ray, partners, want)
}

func (s *scout) sift(e *enumerator, ray uint32, partners int, want *search) (err error) {
	s.pairs, err = s.sifter.sift(e, s.pairs, ray, partners, want.support)
	return err
}

// gatherSupports copies to s.planes the supports of the rays at some positions.
func (s *scout) gatherSupports(c *cone, positions []uint32, support []uint64) {
	s.planes = resized(s.planes, len(positions)*len(support))
	for p, mask := range support {
		if p == 0 {
			mask |= spareBit
		}
		gatherWords(s.planes[p*len(positions):], positions, c.plane(p), mask)
	}
}

// gatherWords is kept apart so that its loop has the registers to itself.
//
//go:noinline
func gatherWords(dst []uint64, positions []uint32, plane []uint64, mask uint64) {
	dst = dst[:len(positions)]
	for k, position := range positions {
		dst[k] = plane[position] & mask
	}
}
