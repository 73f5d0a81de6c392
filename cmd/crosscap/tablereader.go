package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"github.com/spf13/cobra"

	"crosscap/data/published"
	"crosscap/internal/files/parts"
	"crosscap/internal/files/results"
	"crosscap/internal/files/tabular"
	"crosscap/internal/knotfile"
	"crosscap/internal/present/report"
	"crosscap/internal/prose"
	"crosscap/internal/work/pace"
	"crosscap/knotinfo"
	"crosscap/outcome"
)

// localResults is the file that diff and table look for when none is named.
const localResults = "results.csv"

// A tableReader reads the tables of diff and table, among them the published ones, and
// tells the user of what it had to guess or leave out.
type tableReader struct {
	cmd    *cobra.Command
	faults int // rows that could not be read
}

func newTableReader(cmd *cobra.Command) *tableReader {
	pace.HoldTable()
	return &tableReader{cmd: cmd}
}

// results reads the file at path. With no path it reads localResults or, if there is
// no such file, the published results of the small knots, of the links, or of both.
func (r *tableReader) results(path string, knots, links bool) (t report.Table, err error) {
	if _, err := os.Lstat(localResults); path != "" || !errors.Is(err, fs.ErrNotExist) {
		return r.file(cmp.Or(path, localResults))
	}
	tell(r.cmd, "there is no "+localResults+" here: using the published results built into this program")
	if knots {
		_, err = results.Scan(tabular.FromBytes("the published results", []byte(published.CSV())), t.Add)
	}
	if links && err == nil {
		err = addLinks(&t, parts.MinLinkCrossings, parts.MaxLinkCrossings)
	}
	return t, err
}

// file reads a results file, or standard input for "-".
func (r *tableReader) file(path string) (t report.Table, err error) {
	if finished, total := results.Progress(path); finished < total {
		tell(r.cmd, fmt.Sprintf("%s is unfinished: its run has done %d of %d rows", path, finished, total))
	}
	source, err := tabular.Open(path, r.cmd.InOrStdin())
	if err != nil {
		return t, err
	}
	defer source.Close()
	remarks, err := results.Scan(source, t.Add)
	if err != nil {
		return t, err
	}
	r.report(remarks.Notes, remarks.Faults)
	if t.Len()+len(remarks.Faults) == 0 {
		return t, fmt.Errorf("%s: there are no knots below the header", source.Name())
	}
	return t, nil
}

// against reads KnotInfo's file, to be compared with the results at another path.
func (r *tableReader) against(path, resultsPath string) ([]knotinfo.Entry, error) {
	if path == "-" && resultsPath == "-" {
		return nil, errors.New("only one of the two tables can come from standard input")
	}
	table, err := knotinfo.Read(path, r.cmd.InOrStdin())
	r.report(table.Notes, table.Faults)
	return table.Entries, err
}

func (r *tableReader) report(notes []string, faults []error) {
	var lines []string
	for _, fault := range faults {
		lines = append(lines, fault.Error())
	}
	tell(r.cmd, notes...)
	tell(r.cmd, lines...)
	r.faults += len(faults)
}

// publishedTable returns the published values for the text of --crossings.
func publishedTable(crossings string, links bool) (t report.Table, err error) {
	least, most := parseRange(crossings)
	if links {
		if least > most || least < parts.MinLinkCrossings || most > parts.MaxLinkCrossings {
			return t, fmt.Errorf("--crossings %q: for links, want a number or a range within %d-%d", crossings, parts.MinLinkCrossings, parts.MaxLinkCrossings)
		}
		err = addLinks(&t, least, most)
		return t, err
	}
	if err := knotfile.CheckRange(least, most); err != nil {
		return t, fmt.Errorf("--crossings %q: %w", crossings, err)
	}
	for v, err := range published.Range(least, most) {
		if err != nil {
			return t, err
		}
		t.Add(publishedRow(v))
	}
	return t, nil
}

func addLinks(t *report.Table, least, most int) error {
	const firstRepeat = 12 // the crossings of the first name whose link has an earlier one
	if most >= firstRepeat {
		t.Repeats = true
	}
	for link, err := range published.LinkRange(least, most) {
		if err != nil {
			return err
		}
		row := publishedRow(link.Value)
		row.Components, row.Genus = link.Components, &outcome.Bounds{Lower: link.UnorientedGenus, Upper: link.UnorientedGenus}
		t.Add(row)
	}
	return nil
}

func publishedRow(v published.Value) results.Row {
	return results.Row{Name: v.Name, Bounds: outcome.Bounds{Lower: v.Crosscap, Upper: v.Crosscap}, Status: outcome.Exact, Method: v.Method, Basis: v.Basis}
}

// outcome returns the error that ends a command with exitFinding, or nil.
func (r *tableReader) outcome(conflicts int) error {
	switch {
	case conflicts > 0 && r.faults > 0:
		return findingf("%s with KnotInfo, and %s could not be read", prose.Plural(conflicts, "conflict"), prose.Plural(r.faults, "row"))
	case conflicts > 0:
		return findingf("%s with KnotInfo", prose.Plural(conflicts, "conflict"))
	case r.faults > 0:
		return findingf("%s could not be read", prose.Plural(r.faults, "row"))
	}
	return nil
}
