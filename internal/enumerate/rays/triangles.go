package rays

import (
	"math/bits"
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
)

// triangleLanes returns the lanes that the triangles take at the start of a row
// in the second stage. The quadrilaterals follow, if they will be needed.
func triangleLanes(tets int) int { return paddedLanes(4 * tets) }

// cutByTriangles is the second stage.
//
// The quadrilaterals and one triangle at each vertex determine the rest. So the
// solutions in which only those must be non-negative are the product of the quad
// cone and a ray for each vertex link. Each cut makes one more triangle
// non-negative. A triangle that no ray makes negative needs no cut, and no place
// in the supports.
func (e *enumerator) cutByTriangles(links []normal.Link) error {
	if err := e.addTriangles(links); err != nil {
		return err
	}
	c, triangles := &e.cone, 4*e.triangulation.Size()
	support := slices.Repeat([]uint64{normal.EveryQuad}, c.quadPlanes)
	support = append(support, make([]uint64, bitmap.Words(triangles))...)
	constrained := bitmap.Set(support[c.quadPlanes:])
	for _, link := range links {
		constrained.Add(link.Root)
	}
	for step := len(links); ; step++ {
		triangle, found := e.mostOftenNegative()
		if !found {
			e.opts.Report(stageTriangles, triangles, triangles)
			return nil
		}
		e.opts.Report(stageTriangles, step, triangles)
		if err := e.cutByTriangle(triangle, support); err != nil {
			return err
		}
		constrained.Add(triangle)
	}
}

// addTriangles gives each ray the triangles that leave every root empty, and
// adds the vertex links.
func (e *enumerator) addTriangles(links []normal.Link) error {
	tets, rays := e.triangulation.Size(), e.cone.size
	lanes := triangleLanes(tets)
	if e.listing {
		lanes += tets
	}
	e.cone, e.spareCone = e.spareCone, e.cone
	e.values, e.spareValues = e.spareValues, e.values
	c := &e.cone
	c.reset(tets, 4*tets, rays+len(links), 7*rays)
	c.number(0, c.size)
	for p := range c.quadPlanes {
		copy(c.plane(p), e.spareCone.plane(p)[:rays])
		clear(c.plane(p)[rays:c.size])
	}
	e.values.reset(rays, lanes)
	e.live, e.unfinished = e.live.Emptied(c.size), e.unfinished.Emptied(c.size)
	e.live.AddRange(0, rays)

	var arcs []normal.Arc
	for i, link := range links {
		if !e.region.lacksTriangle(link.Root) {
			e.live.Add(rays + i)
		}
		arcs = append(arcs, link.Tree...)
		entries := append(make([]normal.Term, 0, 1+len(link.Tree)), normal.Term{Column: link.Root, Coefficient: 1})
		for _, arc := range link.Tree {
			entries = append(entries, normal.Term{Column: arc.To, Coefficient: 1})
		}
		e.values.appendSparse(entries)
	}
	return e.eachPage(0, c.size, func(_ *scout, from, to int) error {
		err := e.values.lift(e.spareValues, c, from, min(to, rays), tets, e.coordinates.Octagonal(), arcs)
		e.recordSigns(from, to)
		return err
	})
}

// recordSigns fills in the planes of triangles for some rays of a page.
func (e *enumerator) recordSigns(from, to int) {
	lanes := triangleLanes(e.triangulation.Size())
	for w := range bitmap.Words(lanes) {
		positive, negative := e.cone.signPlanes(w)
		e.values.signsOfRows(from, 64*w, min(64*w+64, lanes), positive[from:to], negative[from:to])
		for ray := from; ray < to; ray++ {
			e.unfinished[ray>>6] |= bit(negative[ray] != 0) << (ray & 63)
		}
	}
}

// mostOftenNegative returns the triangle that cuts off the most of a sample of
// the unfinished rays, or false if there are none. Deep cuts first leave the
// fewest rays to be cut later.
func (e *enumerator) mostOftenNegative() (triangle int, found bool) {
	count := e.unfinished.Count()
	gap := 1 + count/min(255, max(24, count/16))
	sample, skip := make([]int, 0, 255), 0
	for w, word := range e.unfinished {
		for left := bits.OnesCount64(word); ; skip = gap {
			if skip >= left {
				skip -= left
				break
			}
			for left -= skip; skip > 0; skip-- {
				word &= word - 1
			}
			sample = append(sample, 64*w+bits.TrailingZeros64(word))
		}
	}
	most := 0
	for w := range e.cone.supportPlanes - e.cone.quadPlanes {
		var counts tally
		_, negative := e.cone.signPlanes(w)
		for _, ray := range sample {
			counts.add(negative[ray])
		}
		for b := range 64 {
			if n := counts.of(b); n > most {
				triangle, most = 64*w+b, n
			}
		}
	}
	return triangle, most > 0
}

// having returns, in the storage of dst, those of some rays whose word in a plane
// meets a mask.
func having(dst, rays bitmap.Set, plane []uint64, mask uint64) bitmap.Set {
	dst = dst.CopyOf(rays)
	kernel.KeepDisjoint(dst, plane, mask)
	dst.SetDifference(rays, dst)
	return dst
}

// cutByTriangle keeps the part of the cone in which a triangle is not negative.
// The rays that it cuts off keep their numbers, but are no longer live.
func (e *enumerator) cutByTriangle(triangle int, support []uint64) error {
	c := &e.cone
	positive, negative := c.signPlanes(triangle / 64)
	e.positive = having(e.positive, e.live, positive, 1<<(triangle%64))
	e.negative = having(e.negative, e.unfinished, negative, 1<<(triangle%64))
	if err := e.findPairs(e.negative, e.positive, support); err != nil {
		return err
	}
	e.live.Subtract(e.negative)
	e.unfinished.Subtract(e.negative)

	first := c.size
	if err := e.checkRoom(first + len(e.pairs)); err != nil {
		return err
	}
	if err := c.extend(e.team, len(e.pairs)); err != nil {
		return err
	}
	e.values.extend(len(e.pairs))
	e.live, e.unfinished = e.live.Widened(c.size), e.unfinished.Widened(c.size)
	e.live.AddRange(first, c.size)
	return e.eachPage(first, c.size, func(s *scout, from, to int) error {
		err := e.combine(s, e.pairs[from-first:to-first], triangle, c, e.values, from)
		e.recordSigns(from, to)
		return err
	})
}
