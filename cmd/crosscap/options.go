package main

import (
	"github.com/spf13/cobra"

	"crosscap/knots"
	"crosscap/pipeline"
)

// buildingFlags adds the flags of every command that builds triangulations.
func buildingFlags(cmd *cobra.Command, opts *pipeline.Options) {
	const maxEffort = 10_000
	jobsFlag(cmd, &opts.Jobs)
	limitFlags(cmd, &opts.Timeout, &opts.MaxMemory, "stop work on a knot after this long", "stop work on a knot that needs more memory")
	opts.Effort = 1
	flags := cmd.Flags()
	flags.Uint64Var(&opts.Seed, "seed", 0, "with any `N` but 0, use a different triangulation of each knot")
	completeWith(cmd, "seed")
	valueFlag(cmd, &boundedInt{&opts.Effort, 1, maxEffort}, "effort", "work `N` times as long on making a triangulation small")
	flags.Func("tables", "read the knots of 14 to 16 crossings from SnapPy's files in `DIR`, and links by name from its CSV files, or from one such file (default $CROSSCAP_TABLES)", func(dir string) error {
		opts.Tables = knots.Tables(dir)
		return opts.Tables.Check()
	})
}

// methodFlags adds the flags of the commands that compute crosscap numbers.
func methodFlags(cmd *cobra.Command, opts *pipeline.Options) {
	choiceFlag(cmd, &opts.Method, "method", "how to compute", pipeline.Methods()...)
	countFlag(cmd, &opts.MaxTetrahedra, "max-tetrahedra", "give only bounds for a knot that needs a triangulation of more than `N` tetrahedra")
	cmd.Flags().BoolVar(&opts.Slopes, "slopes", false, "also find the best spanning surface at every boundary slope")
	cmd.Flags().BoolVar(&opts.Verify, "verify", false, "build each proof, have the independent checker accept it, and keep none")
	buildingFlags(cmd, opts)
}
