package main

import (
	"errors"
	"io"

	"github.com/spf13/cobra"

	"crosscap/internal/files/results"
	"crosscap/internal/present/report"
	"crosscap/knotinfo"
)

type tableOptions struct {
	results, crossings, against, format string
	links                               bool
	latex                               report.LaTeXOptions
}

// maxLaTeXColumns is more knots on a line than a landscape page can hold.
const maxLaTeXColumns = 30

func newTableCommand() *cobra.Command {
	var opts tableOptions
	cmd := &cobra.Command{
		Use:   "table [RESULTS]",
		Short: "Write results as a table to publish",
		Long: `Table writes a results file to standard output in a form to publish:

  markdown   a row for each knot
  latex      a compact longtable, with many knots on a line
  html       one page to search, sort and filter, with a plot of the values
  knotinfo   the layout of KnotInfo's download, for a submission

With no RESULTS it reads ` + localResults + `, or else the published results
to 13 crossings. --crossings takes any range of the published values.
--links adds the components and the unoriented genus, and makes the published
values those of the links, of 2 to 14 crossings.
With --against, values that are new or in conflict are marked. Exit 1: there is
a conflict, or a row that could not be read; the table is written even so.`,
		Example: `  crosscap table --format html --against knotinfo.csv > crosscap.html
  crosscap table --crossings 3-13 --format html > small.html
  crosscap table --links --crossings 2-8
  crosscap table results.csv --format latex --standalone > table.tex`,
		Args: cobra.MaximumNArgs(1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) > 0 {
				opts.results = args[0]
			}
			return runTable(cmd, opts)
		},
	}
	choiceFlag(cmd, &opts.format, "format", "how to write the table", "markdown", "latex", "html", "knotinfo")
	cmd.Flags().StringVarP(&opts.crossings, "crossings", "c", "", "write the published values with crossing numbers in `RANGE`, such as 14 or 3-16")
	completeWith(cmd, "crossings", "3-13", "3-16")
	cmd.Flags().BoolVar(&opts.links, "links", false, "add the components and the unoriented genus, and take the published values from the table of links")
	cmd.Flags().StringVar(&opts.against, "against", "", "mark new values and conflicts against KnotInfo's `FILE`")
	cmd.Flags().BoolVar(&opts.latex.Standalone, "standalone", false, "latex: write a whole document")
	cmd.Flags().Var(&boundedInt{&opts.latex.Columns, 0, maxLaTeXColumns}, "columns", "latex: put `N` knots on a line (default as many as fit)")
	return cmd
}

func runTable(cmd *cobra.Command, opts tableOptions) error {
	if opts.format != "latex" && opts.latex.Columns > 0 || opts.latex.Standalone && opts.format != "latex" && opts.format != "html" {
		return usageError(cmd, errors.New("--standalone and --columns go with --format latex"))
	}
	if opts.crossings != "" && opts.results != "" {
		return usageError(cmd, errors.New("--crossings takes the published values, and no RESULTS"))
	}
	reader := newTableReader(cmd)
	var against []knotinfo.Entry
	var table report.Table
	var err error
	if opts.against != "" {
		against, err = reader.against(opts.against, opts.results)
		if err != nil {
			return err
		}
	}
	if opts.crossings != "" {
		table, err = publishedTable(opts.crossings, opts.links)
	} else {
		table, err = reader.results(opts.results, !opts.links, opts.links)
	}
	if err != nil {
		return err
	}
	table.Links = opts.links
	switch {
	case !opts.links && table.HasLinks() && table.HasGenus():
		tell(cmd, "the results have links: --links adds their components and unoriented genus")
	case opts.links && table.Len() > 0 && !table.HasGenus():
		tell(cmd, "the results have no unoriented genus: 'crosscap run --links' writes it")
	}
	if against != nil {
		table.Compare(against)
	}
	write := map[string]func(io.Writer) error{
		"markdown": table.Markdown,
		"latex":    func(w io.Writer) error { return table.LaTeX(w, opts.latex) },
		"html":     table.HTML,
		"knotinfo": table.KnotInfo,
	}[opts.format]
	if err := results.WriteFile("-", cmd.OutOrStdout(), write); err != nil {
		return err
	}
	return reader.outcome(table.Count(knotinfo.Conflict))
}
