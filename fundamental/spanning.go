package fundamental

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"sync"

	"crosscap/internal/enumerate/budget"
	"crosscap/internal/enumerate/hilbert"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/enumerate/rays"
	"crosscap/internal/work/crew"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

// BestSpanning returns, of the fundamental surfaces in standard coordinates that meet
// an edge once, all those of the greatest Euler characteristic. If the edge is a
// knot's meridian, they are its best fundamental spanning surfaces.
//
// It is the primal algorithm, on one branch of the cone at a time, so that its memory
// is bounded. It leaves out every branch, vertex surface and face that cannot lead to
// a surface as good as those, and so it is far quicker than [Primal].
func BestSpanning(ctx context.Context, t *triangulation.Triangulation, edge triangulation.Edge, opts surfaces.Options) (*surfaces.List, error) {
	best, err := bestSpanning(ctx, t, edge, mostRays, crew.Options(opts))
	if err != nil {
		return nil, err
	}
	return (*surfaces.List)(normal.NewList(t, normal.Standard, best)), nil
}

// mostRays is the size of cone at which a branch is split. The time is much the same
// at a quarter of it and at four times.
const mostRays = 1 << 14

// spanning is one call of [BestSpanning].
type spanning struct {
	triangulation *triangulation.Triangulation
	problem       budget.Problem
	wedges        [][4]int // the discs that meet the edge, in each tetrahedron round it
	mostRays      int

	mu    sync.Mutex
	best  *normal.Vectors // the best so far, with repeats
	euler int32           // theirs, if there are any
}

func bestSpanning(ctx context.Context, t *triangulation.Triangulation, edge triangulation.Edge, mostRays int, opts crew.Options) (*normal.Vectors, error) {
	if err := normal.Standard.Check(t); err != nil {
		return nil, err
	}
	e, err := t.Lookup(edge)
	if err != nil {
		return nil, err
	}
	s := &spanning{triangulation: t, mostRays: mostRays, best: normal.NewVectors(7 * t.Size())}
	for _, at := range t.EdgeCycle(e) {
		s.wedges = append(s.wedges, normal.DiscsOnEdge(at.Edge()))
	}
	s.problem = budget.Problem{Equations: normal.MatchingEquations(t, normal.Standard), Euler: normal.EulerForm(t), Weight: s.wedges[0][:]}

	// A fundamental surface is connected, so its χ is at most 2. Each round costs several
	// times as much as the one before, so little is lost by starting there.
	branches := []*branch{{}}
	for least := int32(2); len(branches) > 0; least-- {
		branches, err = s.round(ctx, branches, least, opts)
		if err != nil {
			return nil, err
		}
		if s.best.Len() > 0 && s.euler >= least {
			break
		}
	}
	return s.best, s.best.Sort(ctx)
}

// round finds every surface with χ ≥ least in some branches, and perhaps others. It
// returns branches that hold all the surfaces that it has not found.
func (s *spanning) round(ctx context.Context, branches []*branch, least int32, opts crew.Options) (open []*branch, err error) {
	stage := fmt.Sprintf("spanning surfaces with Euler characteristic >= %d", least)
	for len(branches) > 0 {
		parts := make([][]*branch, len(branches))
		err := opts.Each(ctx, stage, len(branches), func(ctx context.Context, _, i int) (err error) {
			b := branches[i]
			parts[i], err = s.visit(ctx, b, least)
			if b.depth > keptDepth {
				b.formulas = nil
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		open = append(open, slices.DeleteFunc(branches, func(b *branch) bool { return b.closed })...)
		branches = slices.Concat(parts...)
	}
	return open, nil
}

// visit runs the primal algorithm on a branch, or returns its parts if it is too large.
func (s *spanning) visit(ctx context.Context, b *branch, least int32) (parts []*branch, err error) {
	if b.formulas == nil {
		b.formulas, err = budget.Find(ctx, &s.problem, b.face)
		if err != nil {
			return nil, err
		}
	}
	if !b.formulas.Allow(least) {
		b.closed = b.formulas.IsEmpty()
		return nil, nil
	}
	region := rays.Region{Face: b.face, Budget: b.formulas.Budget(least), MostRays: s.mostRays}
	if b.formulas.Rival >= 0 { // its parts may have budgets, which are worth more than a long try without
		region.MostRays = 1 + s.mostRays/16
	}
	union, err := primal{
		triangulation: s.triangulation, part: normal.Standard, opts: crew.Options{Jobs: 1},
		region: region, goal: hilbert.Goal{Weight: s.problem.Weight},
	}.run(ctx)
	if crowded, ok := errors.AsType[*rays.CrowdedError](err); ok {
		b.closed = true
		for _, face := range s.split(b, crowded.Tetrahedron) {
			parts = append(parts, &branch{face: face, depth: b.depth + 1})
		}
		return parts, nil
	}
	if err != nil {
		return nil, err
	}
	b.closed = region.Budget == nil
	return nil, s.keepBest(union.Vectors)
}

// keepBest takes from some fundamental surfaces those that meet the edge once, and
// are as good as the best so far.
func (s *spanning) keepBest(found *normal.Vectors) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range found.Len() {
		if !found.AddsUpToOne(i, s.problem.Weight) {
			continue
		}
		var euler, term big.Int
		vector := found.BigRow(i)
		for j, x := range s.problem.Euler {
			euler.Add(&euler, term.Mul(term.SetInt64(x), vector[j]))
		}
		if euler.BitLen() > 30 {
			return fmt.Errorf("a spanning surface has χ = %v, which is out of range", &euler)
		}
		chi := int32(euler.Int64())
		if s.best.Len() == 0 || chi > s.euler {
			s.best, s.euler = normal.NewVectors(found.Columns()), chi
		}
		if chi == s.euler {
			s.best.AppendBig(vector)
		}
	}
	return nil
}
