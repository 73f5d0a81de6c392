package rays

import (
	"math/bits"
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/enumerate/normal"
)

// batch is some queries, which are rays whose partners are sought. Dividing a
// batch by the quadrilateral in one tetrahedron gives parts whose queries agree
// there, and about half the rays of the cone conflict with all of them.
type batch struct {
	queries []query
	spare   []query // as long, and free to overwrite
}

// query is a ray's number, and the word of its quadrilaterals that it is divided by.
type query struct {
	quads uint64
	ray   uint32
}

const sampleSize = 64

// refill makes b the batch of a set of rays.
func (b *batch) refill(c *cone, rays bitmap.Set) {
	var plane []uint64
	most := -1
	for p := range c.quadPlanes {
		count := 0
		for ray := 0; ray < c.size; ray += 1 + c.size/sampleSize {
			count += bits.OnesCount64(c.plane(p)[ray])
		}
		if count > most {
			plane, most = c.plane(p), count
		}
	}
	count := rays.Count()
	b.queries, b.spare = resized(b.queries, count), resized(b.spare, count)
	i := 0
	for ray := range rays.All {
		b.queries[i] = query{plane[ray], uint32(ray)}
		i++
	}
}

func (b batch) slice(from, to int) batch { return batch{b.queries[from:to], b.spare[from:to]} }

// divide appends to parts those of b, each of at most the given size.
func (b batch) divide(parts []batch, size int) []batch {
	if len(b.queries) <= size {
		return append(parts, b)
	}
	sorted, ends := b.sortByType()
	// Neighbours stay together while they fit.
	start := 0
	for i, end := range ends {
		if end > start && (i == len(ends)-1 || ends[i+1]-start > size) {
			parts, start = sorted.slice(start, end).divide(parts, size), end
		}
	}
	return parts
}

// sortByType sorts the queries by their quadrilateral in one tetrahedron, and
// returns where each of the four kinds ends. If the queries seem to be all
// compatible, the kinds are just quarters.
func (b batch) sortByType() (sorted batch, ends [4]int) {
	shift, ok := b.mostDivisive()
	if n := len(b.queries); !ok {
		return b, [4]int{n / 4, n / 2, 3 * n / 4, n}
	}
	var next [8]int
	for _, q := range b.queries {
		next[q.quads>>(shift&63)&7]++
	}
	kinds := []int{1, 2, 4, 0}
	slices.SortFunc(kinds[:3], func(x, y int) int { return next[y] - next[x] })
	start := 0
	for i, kind := range kinds {
		ends[i] = start + next[kind]
		next[kind], start = start, ends[i]
	}
	for _, q := range b.queries {
		at := &next[q.quads>>(shift&63)&7]
		b.spare[*at] = q
		*at++
	}
	return batch{b.spare, b.queries}, ends
}

// mostDivisive returns the first bit of the tetrahedron in which the most pairs
// of a sample conflict, or false if none do.
func (b batch) mostDivisive() (shift int, ok bool) {
	var counts tally
	for i := range sampleSize {
		counts.add(b.queries[i*len(b.queries)/sampleSize].quads)
	}
	most := 0
	for q := 0; q < 3*normal.TetsPerWord; q += 3 {
		x, y, z := counts.of(q), counts.of(q+1), counts.of(q+2)
		if pairs := x*y + y*z + z*x; pairs > most {
			shift, most = q, pairs
		}
	}
	return shift, most > 0
}

// forbidden appends the quadrilaterals that conflict with every query.
func (b batch) forbidden(words []uint64, c *cone) []uint64 {
	for p := range c.quadPlanes {
		all := uint64(normal.EveryQuad)
		for i := 0; i < len(b.queries) && all != 0; i++ {
			all &= c.forbids(b.queries[i].ray, p)
		}
		words = append(words, all)
	}
	return words
}
