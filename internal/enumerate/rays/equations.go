package rays

import (
	"slices"

	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/hugepage"
)

// cutByEquations is the first stage. A row holds the number of quadrilaterals in
// each tetrahedron, if they will be needed, and then the value of each equation
// still to come, the next one last. If occurs is not nil, it says which quadrilaterals do.
func (e *enumerator) cutByEquations(equations []normal.Equation, occurs []bool) error {
	tets := e.triangulation.Size()
	quadLanes := 0
	if e.listing || e.coordinates.HasTriangles() {
		quadLanes = tets
	}
	e.cone.reset(tets, 0, 0, 3*tets)
	e.values.reset(0, quadLanes+len(equations))
	e.positive, e.negative, e.live = e.positive[:0], e.negative[:0], e.live[:0]

	// The unit ray of a quadrilateral waits for the first equation that has it.
	columns := make([][]normal.Term, 3*tets) // as lanes and values
	arrivals := make([][]int, len(equations)+1)
	for step, equation := range equations {
		for _, term := range equation {
			if columns[term.Column] == nil {
				arrivals[step] = append(arrivals[step], term.Column)
				columns[term.Column] = make([]normal.Term, 0, 5)
			}
			lane := quadLanes + len(equations) - 1 - step
			columns[term.Column] = append(columns[term.Column], normal.Term{Column: lane, Coefficient: term.Coefficient})
		}
	}
	for quad := range columns {
		if columns[quad] == nil && (occurs == nil || occurs[quad]) {
			arrivals[len(equations)] = append(arrivals[len(equations)], quad)
		}
		if quadLanes > 0 {
			columns[quad] = append(columns[quad], normal.Term{Column: quad / 3, Coefficient: 1})
		}
	}

	support := slices.Repeat([]uint64{normal.EveryQuad}, e.cone.quadPlanes)
	for step := range equations {
		e.opts.Report(stageEquations, step, len(equations))
		if err := e.pairAcross(support); err != nil {
			return err
		}
		for _, quad := range arrivals[step] {
			e.pairUnitRay(e.addUnitRay(quad, columns[quad]), quad, columns[quad][0].Coefficient)
		}
		if err := e.replaceByPairs(quadLanes + len(equations) - 1 - step); err != nil {
			return err
		}
	}
	for _, quad := range arrivals[len(equations)] {
		e.live.Add(e.addUnitRay(quad, columns[quad]))
	}
	e.opts.Report(stageEquations, len(equations), len(equations))
	return nil
}

// pairAcross sets e.pairs to the rays of the next cone that come from those of
// this one: the adjacent pairs on opposite sides, and the rays on neither.
func (e *enumerator) pairAcross(support []uint64) error {
	smaller, larger := e.positive, e.negative
	if larger.Count() < smaller.Count() {
		smaller, larger = larger, smaller
	}
	if err := e.findPairs(smaller, larger, support); err != nil {
		return err
	}
	e.others = e.others.CopyOf(e.live)
	e.others.Subtract(smaller)
	e.others.Subtract(larger)
	e.pairs = hugepage.Grow(e.pairs, e.others.Count())
	for ray := range e.others.All {
		e.pairs = append(e.pairs, pair{uint32(ray), uint32(ray)})
	}
	return nil
}

// addUnitRay adds the ray of one quadrilateral, and returns its number.
func (e *enumerator) addUnitRay(quad int, entries []normal.Term) int {
	c, ray := &e.cone, e.cone.size
	c.size++ // the cone has room for every unit ray
	c.number(ray, ray+1)
	for p := range c.quadPlanes {
		c.plane(p)[ray] = 0
	}
	p, mask := normal.QuadBit(quad)
	c.plane(p)[ray] = mask
	e.values.appendSparse(entries)
	e.positive, e.negative, e.live = e.positive.Widened(c.size), e.negative.Widened(c.size), e.live.Widened(c.size)
	return ray
}

// pairUnitRay adds the pairs of a new unit ray. No other ray has its
// quadrilateral, so it is adjacent to every compatible ray and a witness to none.
func (e *enumerator) pairUnitRay(unit, quad, value int) {
	own, opposite := e.positive, e.negative
	if value < 0 {
		own, opposite = opposite, own
	}
	own.Add(unit)
	e.others = e.others.CopyOf(opposite)
	p, mask := normal.QuadBit(quad)
	kernel.KeepDisjoint(e.others, e.cone.plane(p), normal.Conflicts(mask))
	first := len(e.pairs)
	e.pairs = hugepage.Grow(e.pairs, e.others.Count())
	for ray := range e.others.All {
		e.pairs = append(e.pairs, pair{uint32(unit), uint32(ray)})
	}
	e.dropUnaffordable(first)
}

// replaceByPairs makes the sums of e.pairs the rays of the cone, drops the last
// lane, which they cancel, and sorts them by their sign in the lane before.
func (e *enumerator) replaceByPairs(lane int) error {
	size := len(e.pairs)
	if err := e.checkRoom(size); err != nil {
		return err
	}
	e.spareCone.reset(e.triangulation.Size(), 0, size, 3*e.triangulation.Size())
	e.positive, e.negative, e.live = e.positive.Emptied(size), e.negative.Emptied(size), e.live.Emptied(size)
	e.live.AddRange(0, size)
	var err error
	if lane > 0 { // or else only the number of rays is wanted
		e.spareValues.reset(size, lane)
		err = e.eachPage(0, size, func(s *scout, from, to int) error {
			if err := e.combine(s, e.pairs[from:to], lane, &e.spareCone, e.spareValues, from); err != nil {
				return err
			}
			e.spareValues.signsOfLane(lane-1, from, to, e.positive, e.negative)
			return nil
		})
	}
	e.cone, e.spareCone = e.spareCone, e.cone
	e.values, e.spareValues = e.spareValues, e.values
	return err
}

// eachPage calls work, perhaps concurrently, on the part of a range of rays that
// lies in each page of a table. No two pages share a word of a bitmap.
func (e *enumerator) eachPage(from, to int, work func(s *scout, from, to int) error) error {
	base := from - from%kernel.PageRows
	return e.sized(to-from).chunks(to-base, 4*kernel.PageRows, func(worker, first, end int) error {
		for page := base + first; page < base+end; page += kernel.PageRows {
			if err := work(e.scouts[worker], max(from, page), min(to, page+kernel.PageRows)); err != nil {
				return err
			}
		}
		return nil
	})
}

// combine writes the sums of pairs of rays to a cone and a table, from the given
// ray on and within one page. It leaves the planes of triangles alone.
func (e *enumerator) combine(s *scout, pairs []pair, lane int, c *cone, values table, first int) error {
	c.number(first, first+len(pairs))
	for p := range c.quadPlanes {
		src, dst := e.cone.plane(p), c.plane(p)[first:][:len(pairs)]
		for i, p := range pairs {
			dst[i] = src[p.x] | src[p.y]
		}
	}
	s.combinations = resized(s.combinations, len(pairs))
	for i, p := range pairs {
		s.combinations[i].X, s.combinations[i].Y = p.x, p.y
	}
	return values.cancel(first, e.values, s.combinations, lane)
}
