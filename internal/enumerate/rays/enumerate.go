package rays

import (
	"context"
	"errors"
	"sync"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/crew"
	"crosscap/triangulation"
)

// The stages, as progress reports name them.
const (
	stageEquations = "vertex surfaces: matching equations"
	stageTriangles = "vertex surfaces: triangles"
	stageSort      = "vertex surfaces: sorting"
)

// Enumerate returns the sorted vertex surfaces of a valid triangulation, in a
// part or a system without octagons.
func Enumerate(ctx context.Context, t *triangulation.Triangulation, c normal.Coordinates, opts crew.Options) (*normal.Vectors, error) {
	return EnumerateIn(ctx, t, c, Region{}, opts)
}

// Count returns the number of vertex surfaces of a valid triangulation. It
// holds only the numbers that a later cut depends on.
func Count(ctx context.Context, t *triangulation.Triangulation, c normal.Coordinates, opts crew.Options) (int, error) {
	found, err := solve(problem{t, c, false, Region{}}, newTeam(ctx, opts))
	return found.count, err
}

// problem is what is asked for.
type problem struct {
	triangulation *triangulation.Triangulation
	coordinates   normal.Coordinates
	listing       bool // the vectors, and not only their number
	region        Region
}

// solution is what is found. The vectors are in no order.
type solution struct {
	count   int
	vectors *normal.Vectors
}

// enumerator is the state of one enumeration, and storage for the next.
type enumerator struct {
	problem
	team
	schedule schedule

	cone, spareCone     cone
	values, spareValues table

	// Sets of rays: those of the cone, those on each side of the next cut, and
	// those with a negative triangle.
	live, positive, negative, unfinished bitmap.Set

	pairs []pair // that the cut makes into rays

	// Storage for finding the pairs.
	scouts []*scout // one for each worker
	batch  batch
	groups []batch
	others bitmap.Set
}

// idle keeps the storage of small enumerations, which would otherwise spend
// much of their time on page faults.
var idle = sync.Pool{New: func() any { return newWordEnumerator[int16]() }}

const mostWordsKept = 1 << 18

// solve works in 16 bits. If they overflow it starts again in 32, and then in
// integers of any size.
func solve(p problem, t team) (solution, error) {
	e := idle.Get().(*enumerator)
	found, err := e.run(p, t)
	if cap(e.cone.words)+cap(e.spareCone.words) <= mostWordsKept {
		e.problem, e.team = problem{}, team{}
		idle.Put(e)
	}
	if errors.Is(err, errOverflow) {
		found, err = newWordEnumerator[int32]().run(p, t)
	}
	if errors.Is(err, errOverflow) {
		found, err = newExactEnumerator().run(p, t)
	}
	return found, err
}

func newWordEnumerator[W word]() *enumerator {
	return &enumerator{values: new(wordTable[W]), spareValues: new(wordTable[W])}
}

func newExactEnumerator() *enumerator {
	return &enumerator{values: new(exactTable), spareValues: new(exactTable)}
}

func (e *enumerator) run(p problem, t team) (solution, error) {
	e.problem, e.team = p, t
	for len(e.scouts) < e.workers {
		e.scouts = append(e.scouts, new(scout))
	}

	var links []normal.Link
	if p.coordinates.HasTriangles() {
		links = normal.Links(p.triangulation)
	}
	equations := normal.MatchingEquations(p.triangulation, p.coordinates.WithoutTriangles())
	var occurs []bool
	var err error
	if p.region.Face.IsWhole() && p.region.Budget == nil {
		err = e.schedule.prepare(t.ctx, p.triangulation)
	} else {
		equations, occurs = p.region.restrict(equations, links, p.triangulation.Size())
		err = e.schedule.follow(t.ctx, equations, p.triangulation.Size(), regionBeam)
	}
	if err != nil {
		return solution{}, err
	}
	if err := e.cutByEquations(echelon(equations, e.schedule.arrival), occurs); err != nil {
		return solution{}, err
	}
	if p.coordinates.HasTriangles() {
		if err := e.cutByTriangles(links); err != nil {
			return solution{}, err
		}
	}
	return e.collect()
}
