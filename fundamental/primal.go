package fundamental

import (
	"context"

	"crosscap/internal/enumerate/faces"
	"crosscap/internal/enumerate/hilbert"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/enumerate/rays"
	"crosscap/internal/work/crew"
	"crosscap/triangulation"
)

// primal is one run of the primal algorithm. With nothing but its first three fields
// set, it lists the fundamental surfaces.
type primal struct {
	triangulation *triangulation.Triangulation
	part          normal.Coordinates
	opts          crew.Options

	region rays.Region // the part of the cone that is wanted
	goal   hilbert.Goal
}

// run takes the paper's three steps.
func (p primal) run(ctx context.Context) (hilbert.Union, error) {
	vertices, err := rays.EnumerateIn(ctx, p.triangulation, p.part, p.region, p.opts)
	if err != nil {
		return hilbert.Union{}, err
	}
	cells, err := faces.Partition(ctx, vertices, p.part, p.region.Face.Present(), p.region.Budget, p.opts)
	if err != nil {
		return hilbert.Union{}, err
	}
	return hilbert.Bases(ctx, vertices, cells, p.goal, p.opts)
}

func primalBasis(ctx context.Context, t *triangulation.Triangulation, part normal.Coordinates, opts crew.Options) (*normal.Vectors, error) {
	union, err := primal{triangulation: t, part: part, opts: opts}.run(ctx)
	return union.Vectors, err
}

func primalCount(ctx context.Context, t *triangulation.Triangulation, part normal.Coordinates, opts crew.Options) (int, error) {
	union, err := primal{triangulation: t, part: part, opts: opts, goal: hilbert.Goal{CountOnly: true}}.run(ctx)
	return union.Count, err
}
