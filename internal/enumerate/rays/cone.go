package rays

import (
	"errors"
	"math"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/hugepage"
)

// cone holds the combinatorics of some rays, as planes: one word of each ray.
//
// The first planes have the quadrilaterals in the supports, a plane for each
// word of a [normal.Support]. In the second stage the planes of
// the positive triangles follow. These are the support planes. The next has each
// ray's number, which is its row in the table of values, and its position in the
// whole cone. Only the whole cone goes on to planes of the negative triangles.
type cone struct {
	quadPlanes, supportPlanes, planes int

	size   int
	stride int // a multiple of 64, with kernel.RayLanes to spare
	words  []uint64

	barred []uint64 // under a budget, what each query forbids, a ray after another
}

const (
	// spareBit is in no support, as a plane of quadrilaterals leaves it over.
	spareBit = 1 << 63

	// mostRays keeps every number and position, padding included, within a uint32.
	mostRays = math.MaxInt32
)

var errTooManyRays = errors.New("the enumeration needs more than 2^31 rays at once")

// forbids returns the quadrilaterals of a plane that cannot be added to a query's.
func (c *cone) forbids(ray uint32, p int) uint64 {
	if len(c.barred) > 0 {
		return c.barred[int(ray)*c.quadPlanes+p]
	}
	return normal.Conflicts(c.words[p*c.stride+int(ray)])
}

// reset makes c a whole cone of that many undefined rays, with room for more.
func (c *cone) reset(tets, triangles, size, room int) {
	c.quadPlanes = normal.SupportWords(tets)
	c.supportPlanes = c.quadPlanes + bitmap.Words(triangles)
	c.planes = c.supportPlanes + 1 + bitmap.Words(triangles)
	c.resize(size + room)
	c.size = size
}

// strideFor returns an odd multiple of 64, so that the planes do not compete for
// the same lines of the cache.
func strideFor(size int) int { return 64 * (bitmap.Words(size+kernel.RayLanes) | 1) }

func (c *cone) resize(size int) {
	c.size, c.stride = size, strideFor(size)
	c.words = resized(c.words, c.planes*c.stride)
}

// extend adds that many undefined rays.
func (c *cone) extend(t team, rays int) error {
	old := *c
	c.size += rays
	if c.size+kernel.RayLanes <= c.stride {
		return nil
	}
	// Planes are small beside the table of values, and costly to move.
	c.stride = strideFor(4 * c.size)
	c.words = hugepage.Make[uint64](c.planes * c.stride)
	return t.sized(old.size).chunks(c.planes, 1, func(_, p, _ int) error {
		copy(c.plane(p), old.plane(p)[:old.size])
		return nil
	})
}

// plane returns a plane, with its spare room.
func (c *cone) plane(p int) []uint64 { return c.words[p*c.stride:][:c.stride] }

func (c *cone) numbers() []uint64 { return c.plane(c.supportPlanes) }

// signPlanes returns the planes of the positive and the negative among 64
// triangles.
func (c *cone) signPlanes(word int) (positive, negative []uint64) {
	return c.plane(c.quadPlanes + word), c.plane(c.supportPlanes + 1 + word)
}

// number gives each ray in a range of a whole cone its number.
func (c *cone) number(from, to int) {
	numbers := c.numbers()[from:to]
	for i := range numbers {
		numbers[i] = uint64(from + i)
	}
}

// quadsOf stores the quadrilateral, numbered 3t+j, that a ray has in each
// tetrahedron, taking type 0 where it has none.
func (c *cone) quadsOf(ray int, quads []int32) {
	for first := 0; first < len(quads); first += normal.TetsPerWord {
		word := c.words[first/normal.TetsPerWord*c.stride+ray]
		for tet := first; tet < min(first+normal.TetsPerWord, len(quads)); tet++ {
			quads[tet] = int32(3*tet) + int32(word>>1&3)
			word >>= 3
		}
	}
}

// keepCompatible removes from a set of rays those that have any of some
// quadrilaterals.
func (c *cone) keepCompatible(rays bitmap.Set, forbidden []uint64) {
	for p, mask := range forbidden {
		if mask != 0 {
			kernel.KeepDisjoint(rays, c.plane(p), mask)
		}
	}
}

// resetAsPart makes c a part of another cone, with that many undefined rays.
func (c *cone) resetAsPart(of *cone, size int) {
	c.quadPlanes, c.supportPlanes, c.planes = of.quadPlanes, of.supportPlanes, of.supportPlanes+1
	c.resize(size)
}

// pick makes c the supports and numbers of the rays at some positions of another
// cone.
func (c *cone) pick(from *cone, positions []uint32) {
	c.resetAsPart(from, len(positions))
	for p := range c.planes {
		gatherWords(c.plane(p), positions, from.plane(p), math.MaxUint64)
	}
}

// gather makes c the supports and numbers of the rays of another cone that are
// in some disjoint sets, one set after another.
func (c *cone) gather(from *cone, sets ...bitmap.Set) {
	size := 0
	for _, set := range sets {
		size += set.Count()
	}
	c.resetAsPart(from, size)
	for p := range c.planes {
		plane := c.plane(p)
		for _, set := range sets {
			plane = plane[kernel.Compress(plane, from.plane(p), set):]
		}
	}
}

// pair is two rays, by number, to be added so as to cancel one lane. A ray in
// which that lane is zero is paired with itself, and copied.
type pair struct{ x, y uint32 }
