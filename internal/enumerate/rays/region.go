package rays

import (
	"context"
	"math/bits"
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/enumerate/budget"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/crew"
	"crosscap/triangulation"
)

// Region narrows an enumeration in standard coordinates. Its zero value does not.
type Region struct {
	Face normal.Face

	// Budget, if not nil, leaves out the rays that it cannot afford. That loses no
	// other ray: its ancestors, and whatever shows that two of them are not adjacent,
	// have smaller supports.
	Budget *budget.Budget

	// MostRays, if not 0, is the size of cone at which to give up with a [*CrowdedError].
	// A cone whose rays are all compatible cannot be divided, and may be larger.
	MostRays int
}

// CrowdedError says that a region should be divided.
type CrowdedError struct {
	Tetrahedron int // in which the most pairs of rays conflict
}

func (*CrowdedError) Error() string { return "the cone has too many rays" }

// regionBeam is the width of the search for an order. Regions are many and small.
const regionBeam = 4

// EnumerateIn returns the sorted vertex surfaces of a region.
func EnumerateIn(ctx context.Context, t *triangulation.Triangulation, c normal.Coordinates, region Region, opts crew.Options) (*normal.Vectors, error) {
	found, err := solve(problem{t, c, true, region}, newTeam(ctx, opts))
	if err != nil {
		return nil, err
	}
	opts.Report(stageSort, 0, 1)
	defer opts.Report(stageSort, 1, 1)
	return normal.Sorted(ctx, opts.Workers(), found.vectors)
}

// hasQuad reports whether a quadrilateral, numbered 3t+j, occurs in the region.
func (r *Region) hasQuad(quad, tets int) bool {
	if r.Face.Lacks(normal.ColumnOfQuad(quad)) {
		return false
	}
	if r.Budget == nil {
		return true
	}
	support := make(normal.Support, normal.SupportWords(tets))
	support.Add(quad)
	return r.Budget.Affords(support)
}

func (r *Region) lacksTriangle(triangle int) bool { return r.Face.Lacks(triangle/4*7 + triangle%4) }

// restrict returns the quad equations of the region, given those of the whole cone,
// and the quadrilaterals that occur in it. It moves the root of each link to a
// triangle that the region lacks, if there is one. The quadrilaterals then determine
// every triangle, and each other that is lacking gives an equation.
func (r *Region) restrict(equations []normal.Equation, links []normal.Link, tets int) (restricted []normal.Equation, occurs []bool) {
	counts := make([]normal.Equation, 4*tets) // of each triangle, less the last that is lacking on its way from the root
	for i := range links {
		link := &links[i]
		at := slices.IndexFunc(link.Tree, func(arc normal.Arc) bool { return r.lacksTriangle(arc.To) })
		if at >= 0 && !r.lacksTriangle(link.Root) {
			link.Reroot(link.Tree[at].To)
		}
		for _, arc := range link.Tree {
			count := slices.Clone(counts[arc.From]).Plus(arc.FromQuad, 1).Plus(arc.ToQuad, -1)
			if r.lacksTriangle(arc.To) {
				equations, count = append(equations, count), nil
			}
			counts[arc.To] = count
		}
	}

	occurs = make([]bool, 3*tets)
	for quad := range occurs {
		occurs[quad] = r.hasQuad(quad, tets)
	}
	for settled := false; !settled; {
		settled = true
		for i, equation := range equations {
			equation = slices.DeleteFunc(equation, func(term normal.Term) bool { return !occurs[term.Column] })
			if !slices.ContainsFunc(equation, func(term normal.Term) bool { return term.Coefficient*equation[0].Coefficient < 0 }) {
				for _, term := range equation { // terms of one sign are all 0
					occurs[term.Column], settled = false, false
				}
			}
			equations[i] = equation
		}
	}
	return slices.DeleteFunc(equations, func(e normal.Equation) bool { return len(e) == 0 }), occurs
}

// bar works out what the budget forbids to each of some rays, beyond its conflicts.
func (e *enumerator) bar(queries bitmap.Set) {
	c := &e.cone
	c.barred = c.barred[:0]
	if e.region.Budget == nil {
		return
	}
	c.barred = resized(c.barred, c.size*c.quadPlanes)
	support := make([]uint64, c.quadPlanes)
	for ray := range queries.All {
		barred := c.barred[ray*c.quadPlanes:][:c.quadPlanes]
		for p := range support {
			support[p] = c.plane(p)[ray]
			barred[p] = normal.Conflicts(support[p])
		}
		e.region.Budget.Bar(barred, support)
	}
}

// dropUnaffordable removes from e.pairs, from some place on, those that the budget
// cannot afford.
func (e *enumerator) dropUnaffordable(from int) {
	if e.region.Budget == nil {
		return
	}
	support := make([]uint64, e.cone.quadPlanes)
	kept := slices.DeleteFunc(e.pairs[from:], func(pair pair) bool {
		for p := range support {
			plane := e.cone.plane(p)
			support[p] = plane[pair.x] | plane[pair.y]
		}
		return !e.region.Budget.Affords(support)
	})
	e.pairs = e.pairs[:from+len(kept)]
}

// checkRoom returns an error if a cone of that many rays would be too large.
func (e *enumerator) checkRoom(size int) error {
	if size > mostRays {
		return errTooManyRays
	}
	if e.region.MostRays == 0 || size <= e.region.MostRays {
		return nil
	}
	quads := make([]int64, 3*e.triangulation.Size())
	for ray := range e.live.All {
		for p := range e.cone.quadPlanes {
			for word := e.cone.plane(p)[ray]; word != 0; word &= word - 1 {
				quads[p*normal.QuadsPerWord+bits.TrailingZeros64(word)]++
			}
		}
	}
	var crowded error
	most := int64(0)
	for tet := range e.triangulation.Size() {
		x, y, z := quads[3*tet], quads[3*tet+1], quads[3*tet+2]
		if pairs := x*y + y*z + z*x; pairs > most {
			crowded, most = &CrowdedError{tet}, pairs
		}
	}
	return crowded
}
