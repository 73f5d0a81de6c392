package rays

import (
	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/hugepage"
)

// matcher lists the rays that are compatible with each query of a batch.
//
// It gives each query a bit, and tabulates for every two tetrahedra the queries
// that each choice of quadrilaterals there conflicts with. The union of a few
// bitmaps then tests one ray against the whole batch.
type matcher struct {
	sieve kernel.Sieve
	hits  []uint32 // as the sieve gives them
	runs  []run

	// The rays compatible with query q are at the positions that start at
	// lists[start[q]]. There are near[q], of which the first partners[q] are
	// partners. Each list is padded to a whole vector with the position past the
	// last ray.
	lists          []uint32
	start          [kernel.SieveItems + 1]int
	near, partners [kernel.SieveItems]uint32
}

// run is the hits of one pass through the sieve.
type run struct{ firstRay, end int }

// match makes the lists for queries that are rays of the whole cone, among the
// rays of a part of it whose first few are partners. It gives up, and returns
// false, if several queries have too many.
func (m *matcher) match(e *enumerator, queries []query, part *cone, partners int) (bool, error) {
	m.tabulate(e.triangulation.Size(), &e.cone, queries)
	m.hits, m.runs = m.hits[:0], m.runs[:0]
	partnerHits := 0
	for first := 0; first < part.size; {
		end := min(first+kernel.SieveSets, part.size)
		if first < partners {
			end = min(end, partners)
		}
		found := len(m.hits)
		m.hits = hugepage.Grow(m.hits, kernel.SieveRoom)[:found+kernel.SieveRoom]
		found += m.sieve.Pass(m.hits[found:], part.words[first:], part.stride, end-first)
		if found > e.limits.hits && len(queries) > 1 {
			return false, nil
		}
		m.hits, m.runs = m.hits[:found], append(m.runs, run{first, found})
		first = end
		if end == partners {
			partnerHits = found
		}
		if len(m.runs)%1024 == 0 && e.ctx.Err() != nil {
			return false, e.ctx.Err()
		}
	}
	m.sortByQuery(len(queries), partnerHits, uint32(part.size))
	return true, nil
}

func (m *matcher) tabulate(tets int, c *cone, queries []query) {
	last := (tets - 1) / normal.TetsPerWord
	m.sieve.RuledOut = resized(m.sieve.RuledOut, last*kernel.FieldsPerWord+(tets-last*normal.TetsPerWord+1)/2)
	fields := m.sieve.RuledOut
	values := [4]int{0, 1, 2, 4}
	for word := range bitmap.Words(len(queries)) {
		group := queries[64*word : min(64*word+64, len(queries))]
		for p := range c.quadPlanes {
			var square [64 + 2]uint64
			for i, q := range group {
				square[i] = c.forbids(q.ray, p)
			}
			transpose((*[64]uint64)(square[:]))
			for f := range min(kernel.FieldsPerWord, len(fields)-p*kernel.FieldsPerWord) {
				field, s := &fields[p*kernel.FieldsPerWord+f], square[6*f:][:6]
				for k, second := range [4]uint64{0, s[3], s[4], s[5]} {
					b := field[8*values[k]:][:5]
					b[0][word], b[1][word], b[2][word], b[4][word] = second, second|s[0], second|s[1], second|s[2]
				}
			}
		}
	}
	// Every value of the first field rules out the bits that are no query's.
	var used kernel.Bitmap
	bitmap.Set(used[:]).AddRange(0, len(queries))
	for _, first := range values {
		for _, second := range values {
			for word := len(queries) / 64; word < len(used); word++ {
				fields[0][first+8*second][word] |= ^used[word]
			}
		}
	}
}

// sortByQuery is a counting sort of the hits.
func (m *matcher) sortByQuery(queries, partnerHits int, padding uint32) {
	clear(m.near[:queries])
	countHits(&m.near, m.hits[:partnerHits])
	copy(m.partners[:], m.near[:queries])
	countHits(&m.near, m.hits[partnerHits:])

	m.lists = resized(m.lists, len(m.hits)+queries*kernel.RayLanes)
	var next [kernel.SieveItems]uint32
	pad := [kernel.RayLanes]uint32{padding, padding, padding, padding, padding, padding, padding, padding}
	for q, near := range m.near[:queries] {
		next[q] = uint32(m.start[q])
		m.start[q+1] = m.start[q] + paddedLanes(max(1, int(near)))
		*(*[kernel.RayLanes]uint32)(m.lists[m.start[q+1]-kernel.RayLanes:]) = pad
	}
	from := 0
	for _, r := range m.runs {
		placeHits(m.lists, &next, m.hits[from:r.end], uint32(r.firstRay))
		from = r.end
	}
}

func countHits(counts *[kernel.SieveItems]uint32, hits []uint32) {
	for _, hit := range hits {
		counts[hit%kernel.SieveItems]++
	}
}

// placeHits is kept apart so that its loop has the registers to itself.
//
//go:noinline
func placeHits(lists []uint32, next *[kernel.SieveItems]uint32, hits []uint32, firstRay uint32) {
	for _, hit := range hits {
		at := next[hit%kernel.SieveItems]
		next[hit%kernel.SieveItems] = at + 1
		lists[at] = firstRay + hit/kernel.SieveItems
	}
}
