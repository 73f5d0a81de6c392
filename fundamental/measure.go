package fundamental

import (
	"context"
	"fmt"
	"time"

	"crosscap/internal/enumerate/faces"
	"crosscap/internal/enumerate/hilbert"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/enumerate/rays"
	"crosscap/internal/work/crew"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

// Steps has the output and the elapsed time of each step of the primal algorithm:
// the figures of the paper's experiment. Those of a step that did not end are -1.
type Steps struct {
	Vertices, MaximalFaces, Fundamental int
	VertexTime, FaceTime, HilbertTime   time.Duration
}

// Measure is [Count], step by step. It is the slower, since it must visit every
// maximal face. With an error it returns the steps that ended. It does not take
// octagons, with which the steps are taken many times over.
func Measure(ctx context.Context, t *triangulation.Triangulation, coords surfaces.Coordinates, opts surfaces.Options) (Steps, error) {
	c, steps := normal.Coordinates(coords), Steps{-1, -1, -1, -1, -1, -1}
	if err := c.Check(t); err != nil {
		return steps, err
	}
	if c.HasOctagons() {
		return steps, fmt.Errorf("the steps cannot be measured in %v coordinates", c)
	}
	since := func(start time.Time) time.Duration { return time.Since(start).Round(time.Microsecond) }

	start := time.Now()
	vertices, err := rays.Enumerate(ctx, t, c, crew.Options(opts))
	if err != nil {
		return steps, err
	}
	steps.Vertices, steps.VertexTime = vertices.Len(), since(start)

	start = time.Now()
	cells, maximal, err := faces.Maximal(ctx, vertices, c, crew.Options(opts))
	if err != nil {
		return steps, err
	}
	steps.MaximalFaces, steps.FaceTime = len(maximal), since(start)

	start = time.Now()
	union, err := hilbert.Bases(ctx, vertices, cells, hilbert.Goal{CountOnly: true}, crew.Options(opts))
	if err != nil {
		return steps, err
	}
	steps.Fundamental, steps.HilbertTime = union.Count, since(start)
	return steps, nil
}
