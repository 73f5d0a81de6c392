package rays

// Once some quadrilaterals have arrived, the cone may be cut by every combination
// of the equations that has no others. There are many more of those than of the
// equations as given, as the terms of a tetrahedron cancel in pairs, and each of
// them keeps the cone smaller. An echelon form has them all.

import (
	"context"
	"slices"

	"crosscap/internal/arith/integer"
	"crosscap/internal/enumerate/normal"
	"crosscap/triangulation"
)

// mostCoefficient keeps the values of the equations small enough for 16 bits. In a
// layered triangulation, elimination would make them grow exponentially.
const mostCoefficient = 64

// schedule says when each quadrilateral of a triangulation arrives. It is the same
// in every coordinate system, so the parts of one with octagons can share it.
type schedule struct {
	triangulation *triangulation.Triangulation
	arrival       []int // a permutation
}

// prepare takes the tetrahedra, and the quadrilaterals within each, as a good order
// of the edges first meets them.
func (s *schedule) prepare(ctx context.Context, t *triangulation.Triangulation) error {
	if s.triangulation == t {
		return nil
	}
	edges := normal.MatchingEquations(t, normal.Quad)
	err := s.follow(ctx, edges, t.Size(), beamWidth(len(edges)))
	if err == nil {
		s.triangulation = t
	}
	return err
}

// follow is prepare for any equations, and a given width of search for their order.
func (s *schedule) follow(ctx context.Context, equations []normal.Equation, tets, width int) error {
	equations, err := goodOrder(ctx, equations, tets, width)
	if err != nil {
		return err
	}
	var met []int // with repeats
	for _, equation := range equations {
		for _, term := range equation {
			met = append(met, term.Column)
		}
	}
	for quad := range 3 * tets {
		met = append(met, quad)
	}
	arrival, next, clock := slices.Repeat([]int{-1}, 3*tets), make([]int, tets), 0
	for _, quad := range met {
		if tet := quad / 3; arrival[quad] < 0 {
			if next[tet] == 0 {
				next[tet], clock = clock, clock+3
			}
			arrival[quad] = next[tet]
			next[tet]++
		}
	}
	*s = schedule{nil, arrival}
	return nil
}

// echelon returns equations with the same solutions, each of which is complete as
// early as it can be, in that order. One that cannot be reduced within
// mostCoefficient is kept as far as it has been.
func echelon(equations []normal.Equation, arrival []int) []normal.Equation {
	last := func(e normal.Equation) normal.Term {
		return slices.MaxFunc(e, func(a, b normal.Term) int { return arrival[a.Column] - arrival[b.Column] })
	}
	equations = slices.Clone(equations)
	slices.SortStableFunc(equations, func(a, b normal.Equation) int {
		return arrival[last(a).Column] - arrival[last(b).Column]
	})
	ending := make([][]normal.Equation, len(arrival)) // by the arrival of the last term
	for _, e := range equations {
		for len(e) > 0 {
			end := last(e)
			rivals := &ending[arrival[end.Column]]
			if len(*rivals) > 0 {
				pivot := (*rivals)[0]
				if reduced, small := combination(last(pivot).Coefficient, e, -end.Coefficient, pivot); small {
					e = reduced
					continue
				}
			}
			*rivals = append(*rivals, e)
			break
		}
	}
	return slices.Concat(ending...)
}

// combination returns ax + by over its common factor, and whether that is within
// mostCoefficient.
func combination(a int, x normal.Equation, b int, y normal.Equation) (sum normal.Equation, small bool) {
	sum = make(normal.Equation, 0, len(x)+len(y))
	for _, term := range x {
		sum = append(sum, normal.Term{Column: term.Column, Coefficient: a * term.Coefficient})
	}
	for _, term := range y {
		sum = sum.Plus(term.Column, b*term.Coefficient)
	}
	var divisor, largest int64
	for _, term := range sum {
		c := int64(term.Coefficient)
		divisor, largest = integer.GCD(divisor, c), max(largest, c, -c)
	}
	for i := range sum {
		sum[i].Coefficient /= int(divisor)
	}
	return sum, largest <= mostCoefficient*divisor
}
