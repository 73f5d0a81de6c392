package genus

import (
	"context"
	"fmt"

	"crosscap/fundamental"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/topology/suitable"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

// Primal returns the crosscap number, or two candidates for it, of the knot whose
// complement t is. It returns a [*SphereError] if t is not efficient, and an error
// that wraps [ErrNotSuitable] if [CheckSuitable] does.
//
// It uses the primal algorithm, in bounded memory: see [fundamental.BestSpanning].
func Primal(ctx context.Context, t *triangulation.Triangulation, meridian triangulation.Edge, opts surfaces.Options) (Verdict, error) {
	if err := checkEfficient(ctx, t, meridian, opts); err != nil {
		return Verdict{}, err
	}
	best, err := fundamental.BestSpanning(ctx, t, meridian, opts)
	if err != nil {
		return Verdict{}, err
	}
	return judge(ctx, best)
}

// Dual returns what [Primal] does, from the whole list of the dual algorithm.
func Dual(ctx context.Context, t *triangulation.Triangulation, meridian triangulation.Edge, opts surfaces.Options) (Verdict, error) {
	spanning, err := spanningSurfaces(ctx, t, meridian, opts, fundamental.Dual)
	if err != nil {
		return Verdict{}, err
	}
	return judge(ctx, spanning)
}

// judge applies the rule to fundamental spanning surfaces, which include the best.
func judge(ctx context.Context, spanning *surfaces.List) (Verdict, error) {
	var best *surfaces.Surface
	for _, s := range spanning.All() {
		if err := ctx.Err(); err != nil {
			return Verdict{}, err
		}
		if best == nil || isBetter(s, best) {
			best = s
		}
	}
	if best == nil {
		return Verdict{}, suitable.Errorf("no fundamental surface meets the meridian once")
	}
	best, err := rebuilt(best)
	if err != nil {
		return Verdict{}, err
	}
	return rule(best), nil
}

func isBetter(s, than *surfaces.Surface) bool {
	order := s.EulerCharacteristic().Cmp(than.EulerCharacteristic())
	return order > 0 || order == 0 && than.IsOrientable() && !s.IsOrientable()
}

// rebuilt checks afresh a fundamental surface that a result will rest on.
func rebuilt(s *surfaces.Surface) (*surfaces.Surface, error) {
	s, err := surfaces.NewBig(s.Triangulation(), surfaces.Standard, s.BigInts())
	if err != nil {
		return nil, fmt.Errorf("internal error: a spanning surface is %w", err)
	}
	if euler := s.EulerCharacteristic(); !s.IsConnected() || euler.BitLen() > 30 {
		return nil, fmt.Errorf("internal error: a spanning surface has %v components and χ = %v", s.Components(), euler)
	}
	return s, nil
}

// An enumeration is [fundamental.Primal] or [fundamental.Dual].
type enumeration func(context.Context, *triangulation.Triangulation, surfaces.Coordinates, surfaces.Options) (*surfaces.List, error)

// spanningSurfaces checks that t is efficient, and returns all the fundamental surfaces
// that meet the meridian once.
func spanningSurfaces(ctx context.Context, t *triangulation.Triangulation, meridian triangulation.Edge, opts surfaces.Options, enumerate enumeration) (*surfaces.List, error) {
	if err := checkEfficient(ctx, t, meridian, opts); err != nil {
		return nil, err
	}
	list, err := enumerate(ctx, t, surfaces.Standard, opts)
	if err != nil {
		return nil, err
	}
	all, discs := (*normal.List)(list).Vectors(), normal.DiscsOnEdge(meridian)
	spanning := normal.NewVectors(all.Columns())
	for i := range all.Len() {
		if all.AddsUpToOne(i, discs[:]) {
			spanning.AppendRow(all, i)
		}
	}
	return (*surfaces.List)(normal.NewList(t, normal.Standard, spanning)), nil
}
