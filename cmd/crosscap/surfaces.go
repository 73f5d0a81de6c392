package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"crosscap/fundamental"
	"crosscap/internal/files/trifile"
	"crosscap/internal/present/listing"
	"crosscap/internal/present/progress"
	"crosscap/internal/work/guard"
	"crosscap/internal/work/pace"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

type surfacesFlags struct {
	coords, kind, algorithm string
	format                  listing.Format
	count                   bool
	jobs                    int
	maxMemory               int64
	timeout                 time.Duration
}

func newSurfacesCommand() *cobra.Command {
	var f surfacesFlags
	cmd := &cobra.Command{
		Use:   "surfaces SIGNATURE|FILE",
		Short: "List the vertex or fundamental normal surfaces of a triangulation",
		Long: `Surfaces lists the embedded vertex or fundamental normal surfaces of a
triangulation, in the lexicographic order of their vectors. For each compact
surface it gives the Euler characteristic, orientability, sidedness,
connectedness and number of boundary curves. Spun surfaces, which occur in the
quad coordinates of an ideal triangulation, are marked as not compact.

The systems whose names end in -closed have only the closed surfaces of an ideal
triangulation. Those with -oct have almost normal surfaces too, with at most one
type of octagon in the whole triangulation.

The triangulation is a Regina or SnapPy signature, or a file ("-" for standard
input) that holds a signature, a SnapPea triangulation or a Regina one. It may
be closed, bounded or ideal. The vectors are Regina's, for the triangulation as
the signature or the file labels it. Quadrilaterals are in Regina's order:
SnapPy's (a,b,c) is (c,a,b) here.

A list is written whole or not at all: if a limit stops the enumeration, nothing
is written and the exit code is 2.`,
		Example: `  crosscap surfaces cPcbbbiht --coords quad
  crosscap surfaces bkaagj --coords quad-oct
  crosscap surfaces fLHPccdeeeqcieh --kind fundamental --format csv
  crosscap surfaces jLvAzQQbefgihhiihxttasjvobr --count`,
		Args: cobra.ExactArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error { return runSurfaces(cmd, args[0], f) },
	}
	choiceFlag(cmd, &f.coords, "coords", "the coordinate system", surfaces.CoordinateNames()...)
	choiceFlag(cmd, &f.kind, "kind", "which surfaces to list", "vertex", "fundamental")
	choiceFlag(cmd, &f.algorithm, "algorithm", "how to find fundamental surfaces", "primal", "dual")
	choiceFlag(cmd, &f.format, "format", "how to write the list", listing.Table, listing.CSV, listing.JSON, listing.Vectors)
	cmd.Flags().BoolVar(&f.count, "count", false, "write only the number of surfaces")
	jobsFlag(cmd, &f.jobs)
	limitFlags(cmd, &f.timeout, &f.maxMemory, "give up if the enumeration takes longer", "give up if the enumeration needs more memory")
	return cmd
}

func runSurfaces(cmd *cobra.Command, arg string, f surfacesFlags) error {
	if f.kind == "vertex" && f.algorithm == "dual" {
		return usageError(cmd, errors.New("the dual algorithm finds fundamental surfaces: add --kind fundamental"))
	}
	t, err := trifile.OfArgument(arg, cmd.InOrStdin())
	if err != nil {
		return err
	}
	pace.Enumerate(t.Size(), f.jobs, f.maxMemory)
	memory := guard.WatchMemory(f.maxMemory + pace.Ballast) // which comes later
	defer memory.Close()

	var list *surfaces.List
	var count int
	memory.Run(cmd.Context(), func(ctx context.Context) {
		// The limit does not reach the writing, which would leave a part of a list.
		if f.timeout > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, f.timeout)
			defer cancel()
		}
		display := progress.New(cmd.ErrOrStderr())
		defer display.Stop()
		list, count, err = f.enumerate(ctx, t, surfaces.Options{
			Jobs:     f.jobs,
			Progress: display.Update,
		})
		switch cause := context.Cause(ctx); {
		case err == nil:
		case errors.Is(cause, guard.ErrMemory):
			err = fmt.Errorf("the enumeration needs more than %v of memory (see --max-memory)", guard.FormatSize(f.maxMemory))
		case errors.Is(cause, context.DeadlineExceeded):
			err = fmt.Errorf("the enumeration did not finish in %v, so nothing was written (see --timeout)", f.timeout)
		}
	})
	switch {
	case err != nil:
		return err
	case f.count:
		_, err = fmt.Fprintln(cmd.OutOrStdout(), count)
		return err
	}
	return listing.Write(cmd.Context(), cmd.OutOrStdout(), list, f.kind, f.format, f.jobs)
}

// enumerate returns the number of surfaces, and their list unless only that
// number is wanted.
func (f surfacesFlags) enumerate(ctx context.Context, t *triangulation.Triangulation, opts surfaces.Options) (*surfaces.List, int, error) {
	coords, err := surfaces.ParseCoordinates(f.coords)
	if err != nil {
		return nil, 0, err
	}
	listAll, countAll := surfaces.Vertices, surfaces.CountVertices
	switch {
	case f.algorithm == "dual":
		listAll, countAll = fundamental.Dual, nil // it needs the list to build the list
	case f.kind == "fundamental":
		listAll, countAll = fundamental.Primal, fundamental.Count
	}
	if f.count && countAll != nil {
		count, err := countAll(ctx, t, coords, opts)
		return nil, count, err
	}
	list, err := listAll(ctx, t, coords, opts)
	if err != nil {
		return nil, 0, err
	}
	return list, list.Len(), nil
}
