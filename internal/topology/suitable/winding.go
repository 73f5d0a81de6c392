package suitable

import (
	"slices"

	"crosscap/internal/arith/integer"
	"crosscap/internal/enumerate/normal"
	"crosscap/triangulation"
)

// Windings returns a function that gives the edge from vertex a to vertex b of a
// tetrahedron as a multiple of the meridian, in homology modulo torsion. The meridian
// is directed as in its cycle.
//
// With one vertex every edge is a loop, and each triangle a relation. Nearly every edge
// follows from two others by a triangle, which leaves a small system to eliminate from.
func Windings(t *triangulation.Triangulation, meridian int) (func(tet, a, b int) integer.Int, error) {
	arrows := normal.EdgeEnds(t)
	triangles := make([]triangle, 0, 2*t.Size()+1)
	for tet := range t.Size() {
		for face := range 4 {
			if g := t.Gluing(tet, face); g.Tet <= tet {
				var sides triangle
				for k := range sides {
					step := arrows[tet][(face+1+k)%4][(face+1+(k+1)%3)%4]
					sides[k] = side{step.Edge(), step.Direction() < 0}
				}
				triangles = append(triangles, sides)
			}
		}
	}
	sums, relations, generators := inGenerators(triangles, t.Edges(), meridian)
	classes, err := inMeridians(relations, generators)
	if err != nil {
		return nil, err
	}
	return func(tet, a, b int) integer.Int {
		loop := arrows[tet][a][b]
		return dot(sums[loop.Edge()], classes).Mul(integer.Of(loop.Direction()))
	}, nil
}

// A triangle is the edges met on the way round it.
type triangle [3]side

type side struct {
	edge     int
	reversed bool
}

// inGenerators writes each edge as a sum of generators, of which the meridian is the first.
// A triangle with one unknown side gives that side. When there is none, an unknown edge
// becomes a new generator. The triangles that gave nothing are the relations.
// A sum leaves out the generators that came after it.
func inGenerators(triangles []triangle, edges, meridian int) (sums, relations [][]integer.Int, generators int) {
	const usualDegree = 8
	around, room := make([][]int, edges), make([]int, edges*usualDegree)
	for edge := range around {
		around[edge] = room[edge*usualDegree:][:0:usualDegree]
	}
	for i, sides := range triangles {
		for _, s := range sides {
			around[s.edge] = append(around[s.edge], i)
		}
	}
	sums = make([][]integer.Int, edges)
	unknown := slices.Repeat([]int{3}, len(triangles)) // the sides of each
	var ready []int                                    // triangles with one unknown side
	learn := func(edge int, sum []integer.Int) {
		sums[edge] = sum
		for _, i := range around[edge] {
			unknown[i]--
			if unknown[i] == 1 {
				ready = append(ready, i)
			}
		}
	}
	gave := make([]bool, len(triangles))
	for next := meridian; next >= 0; next = nextGenerator(triangles, unknown, sums) {
		generators++
		alone := make([]integer.Int, generators)
		alone[generators-1] = integer.Of(1)
		learn(next, alone)
		for ; len(ready) > 0; ready = ready[1:] {
			i := ready[0]
			if unknown[i] != 1 {
				continue
			}
			last := triangles[i].firstUnknown(sums)
			sum := triangles[i].total(sums, generators)
			if !last.reversed {
				for g, x := range sum {
					sum[g] = x.Neg()
				}
			}
			gave[i] = true
			learn(last.edge, sum)
		}
	}
	for i, sides := range triangles {
		if gave[i] {
			continue
		}
		if relation := sides.total(sums, generators); slices.ContainsFunc(relation, func(x integer.Int) bool { return x.Sign() != 0 }) {
			relations = append(relations, relation)
		}
	}
	return sums, relations, generators
}

// nextGenerator returns an unknown edge beside a known one, or else any, or -1.
func nextGenerator(triangles []triangle, unknown []int, sums [][]integer.Int) int {
	for _, wanted := range []int{2, 3} {
		if i := slices.Index(unknown, wanted); i >= 0 {
			return triangles[i].firstUnknown(sums).edge
		}
	}
	return -1
}

func (sides triangle) firstUnknown(sums [][]integer.Int) side {
	return sides[slices.IndexFunc(sides[:], func(s side) bool { return sums[s.edge] == nil })]
}

// total adds up the sides that are known.
func (sides triangle) total(sums [][]integer.Int, generators int) []integer.Int {
	total := make([]integer.Int, generators)
	for _, s := range sides {
		for g, x := range sums[s.edge] {
			if s.reversed {
				x = x.Neg()
			}
			total[g] = total[g].Add(x)
		}
	}
	return total
}

// inMeridians returns each generator as a multiple of the first, modulo torsion.
func inMeridians(relations [][]integer.Int, generators int) ([]integer.Int, error) {
	// Relation solved[g] gives generator g in terms of the later ones and the meridian.
	solved := make([][]integer.Int, generators)
	for g := 1; g < generators; g++ {
		solved[g], relations = eliminate(relations, g)
		if solved[g] == nil {
			return nil, errNoGenerator
		}
	}
	if slices.ContainsFunc(relations, func(r []integer.Int) bool { return r[0].Sign() != 0 }) {
		return nil, errNoGenerator
	}
	classes := make([]integer.Int, generators)
	classes[0] = integer.Of(1)
	for g := generators - 1; g > 0; g-- {
		rest := dot(solved[g], classes).Neg()
		classes[g] = rest.Quo(solved[g][g])
		if classes[g].Mul(solved[g][g]).Cmp(rest) != 0 {
			return nil, errNoGenerator
		}
	}
	return classes, nil
}

func dot(sum, classes []integer.Int) (total integer.Int) {
	for g, x := range sum {
		total = total.Add(x.Mul(classes[g]))
	}
	return total
}

var errNoGenerator = Errorf("the meridian does not generate its first homology")

// eliminate runs Euclid's algorithm on column e until at most one relation is not
// zero there. It returns that one, or nil, and the others.
func eliminate(relations [][]integer.Int, e int) (pivot []integer.Int, rest [][]integer.Int) {
	rest = relations[:0]
	for _, r := range relations {
		if pivot == nil && r[e].Sign() != 0 {
			pivot = r
			continue
		}
		for r[e].Sign() != 0 {
			q := r[e].Quo(pivot[e])
			for f, x := range pivot {
				if x.Sign() != 0 {
					r[f] = r[f].Sub(q.Mul(x))
				}
			}
			if r[e].Sign() != 0 {
				pivot, r = r, pivot
			}
		}
		rest = append(rest, r)
	}
	return pivot, rest
}
