package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"crosscap/internal/census"
	"crosscap/internal/files/results"
	"crosscap/internal/present/plots"
	"crosscap/internal/present/progress"
	"crosscap/internal/prose"
	"crosscap/internal/work/pace"
	"crosscap/surfaces"
)

type censusFlags struct {
	opts    census.Options
	coords  string
	sizes   census.Sizes
	table   census.Table
	plots   string
	results []string
	shard   shard
}

func newCensusCommand() *cobra.Command {
	var f censusFlags
	cmd := &cobra.Command{
		Use:   "census [FILE]",
		Short: "Count and time the fundamental surfaces of many triangulations",
		Long: `Census repeats the experiment of Burton's "Enumerating fundamental normal
surfaces". It writes a row for each triangulation, with its numbers of vertex
surfaces, maximal admissible faces and fundamental surfaces, and the time of each
step on one core. With both algorithms, it also checks that their lists are equal.

With no FILE it takes the 11,049 closed hyperbolic manifolds of the Hodgson-Weeks
census. FILE is a table with a triangulation column, a list of signatures, or a
file of Regina's or SnapPea's. The smallest triangulations go first.

Finished rows survive an interrupt or a kill, and the same command goes on from
them. A row that ran out of time or memory is tried again under a higher limit.`,
		Example: `  crosscap census --max-tetrahedra 12 --out small.csv
  crosscap census --max-tetrahedra 10 --algorithm both --out both.csv --plots figures`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(f.results) == 0 {
				return runCensus(cmd, args, f)
			}
			if len(args) > 0 {
				return usageError(cmd, errors.New("--results reports on a finished census, and takes no FILE"))
			}
			return reportOnFiles(cmd, f)
		},
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	choiceFlag(cmd, &f.opts.Algorithm, "algorithm", "what to run", census.Primal, census.Dual, census.Both)
	choiceFlag(cmd, &f.coords, "coords", "the coordinate system", surfaces.Standard.String(), surfaces.Quad.String())
	countFlag(cmd, &f.sizes.Least, "min-tetrahedra", "leave out triangulations with fewer than `N` tetrahedra")
	countFlag(cmd, &f.sizes.Most, "max-tetrahedra", "leave out triangulations with more than `N` tetrahedra")
	flags.StringVarP(&f.table.Out, "out", "o", "census.csv", "write the rows to `FILE`, or - for standard output")
	flags.BoolVar(&f.table.Force, "force", false, "measure every row afresh, and replace whatever the output file holds")
	flags.StringVar(&f.plots, "plots", "", "draw the paper's plots as SVG files in `DIR`")
	cobra.CheckErr(cmd.MarkFlagDirname("plots"))
	flags.StringArrayVar(&f.results, "results", nil, "measure nothing, but summarise and plot the census in `FILE`; may be repeated")
	cmd.MarkFlagsMutuallyExclusive("results", "out")
	shardFlag(cmd, &f.shard)
	jobsFlag(cmd, &f.opts.Jobs)
	limitFlags(cmd, &f.opts.Timeout, &f.opts.MaxMemory, "stop an algorithm on a triangulation after this long", "stop work on a triangulation that needs more memory")
	return cmd
}

func runCensus(cmd *cobra.Command, args []string, f censusFlags) error {
	pace.Compute(f.opts.Jobs, f.opts.MaxMemory)
	if f.coords == surfaces.Quad.String() {
		f.opts.Coordinates = surfaces.Quad
	}
	path := ""
	if len(args) > 0 {
		path = args[0]
		if results.SameFile(path, f.table.Out) {
			return fmt.Errorf("%s is the input, and cannot be the output too", path)
		}
	}
	entries, notes, err := census.Select(path, cmd.InOrStdin(), f.sizes)
	tell(cmd, notes...)
	if err != nil {
		return err
	}
	if err := f.makePlotDir(); err != nil {
		return err
	}
	display := progress.New(cmd.ErrOrStderr())
	defer display.Stop()
	f.table.Shard, f.table.Stdout, f.table.Progress, f.table.Log = results.Shard(f.shard), cmd.OutOrStdout(), display.UpdateUneven, display.Log
	rows, pending, err := f.table.Fill(cmd.Context(), entries, f.opts)
	display.Stop()
	if err != nil {
		tellPending(cmd, f.table.Out, pending, "triangulation")
		return err
	}
	return f.report(cmd, cmd.ErrOrStderr(), rows)
}

func reportOnFiles(cmd *cobra.Command, f censusFlags) error {
	var rows []census.Row
	for _, path := range f.results {
		more, err := census.ReadRows(path, cmd.InOrStdin())
		if err != nil {
			return err
		}
		rows = append(rows, more...)
	}
	if err := f.makePlotDir(); err != nil {
		return err
	}
	rows = slices.DeleteFunc(rows, func(r census.Row) bool { return f.sizes.Excludes(r.Tetrahedra) })
	return f.report(cmd, cmd.OutOrStdout(), census.Combine(rows))
}

func (f censusFlags) makePlotDir() error {
	if f.plots == "" {
		return nil
	}
	return os.MkdirAll(f.plots, 0o777)
}

// report writes the summary and the plots, and returns what the exit code should say.
func (f censusFlags) report(cmd *cobra.Command, summary io.Writer, rows []census.Row) error {
	if err := census.WriteSummary(summary, rows); err != nil {
		return err
	}
	if f.plots != "" {
		for _, figure := range plots.Census(rows) {
			path := filepath.Join(f.plots, figure.Name)
			if err := results.WriteBytes(path, figure.SVG); err != nil {
				return err
			}
			tell(cmd, "wrote "+path)
		}
	}
	count := map[census.Status]int{}
	for _, row := range rows {
		count[row.Status]++
	}
	if count[census.Timeout]+count[census.Memory] > 0 {
		tell(cmd, fmt.Sprintf("cut short: %d by --timeout and %d by --max-memory", count[census.Timeout], count[census.Memory]))
	}
	switch {
	case count[census.Disagree] > 0:
		return findingf("the two algorithms disagree on %s", prose.Plural(count[census.Disagree], "triangulation"))
	case count[census.Error] > 0:
		return findingf("%s could not be measured", prose.Plural(count[census.Error], "row"))
	}
	return nil
}
