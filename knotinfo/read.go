package knotinfo

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"crosscap/internal/files/tabular"
	"crosscap/internal/prose"
	"crosscap/outcome"
)

// Bounds say that a crosscap number lies from Lower to Upper, inclusive. Upper
// is negative when there is no upper bound, so {0, -1} says nothing.
type Bounds = outcome.Bounds

// An Entry is what one source says of one knot.
type Entry struct {
	Name   string
	Bounds Bounds
}

// A Table is the crosscap column of a file.
type Table struct {
	Entries []Entry
	// Faults name the file, row and cause of each row that could not be read.
	Faults []error
	// Notes are guesses made in reading, which a user should see.
	Notes []string
}

// ErrFourDimensional is the refusal of a table whose only crosscap numbers are
// of surfaces in the 4-ball, which are other invariants.
var ErrFourDimensional = errors.New("its only crosscap column is 4-dimensional, which is another invariant")

const crosscapKey = "crosscap_number"

var schema = tabular.Schema{Columns: []tabular.Column{
	{Key: crosscapKey, Aliases: []string{"crosscap", "3d crosscap number"}, Required: true},
	{Key: tabular.Name, Aliases: []string{"knot name", "knot"}, Required: true},
}}

// Read reads the file at path, or stdin if path is "-". Memory grows with the
// number of knots, not with the size of a text file. An error means that the
// file as a whole is unusable.
func Read(path string, stdin io.Reader) (t Table, err error) {
	source, err := tabular.Open(path, stdin)
	if err != nil {
		return Table{}, err
	}
	defer source.Close()
	t, err = collect(source)
	switch {
	case err != nil:
		return Table{}, explain(err)
	case len(t.Entries)+len(t.Faults) == 0:
		return t, fmt.Errorf("%s: there are no knots below the header", source.Name())
	case len(t.Entries) > 0 && !slices.ContainsFunc(t.Entries, func(e Entry) bool { return e.Bounds != outcome.Unknown }):
		t.Notes = append(t.Notes, source.Name()+": every crosscap cell is empty, so any value will count as new")
	}
	return t, nil
}

// explain says what to do about a table without the crosscap column.
func explain(err error) error {
	header, ok := errors.AsType[*tabular.HeaderError](err)
	if !ok || !slices.Contains(header.Missing, crosscapKey) {
		return err
	}
	const advice = `download the column "Crosscap Number" from KnotInfo`
	for _, cell := range header.Header {
		folded := tabular.Fold(cell)
		if folded == "linkingmatrix" {
			return fmt.Errorf("%s seems to be LinkInfo's, which has no crosscap numbers to compare with: 'crosscap run --links --knots FILE' computes them", header.File)
		}
		if strings.Contains(folded, "crosscap") && (strings.Contains(folded, "4") || strings.Contains(folded, "four")) {
			return fmt.Errorf("%s: %w (%.60q): %s", header.File, ErrFourDimensional, cell, advice)
		}
	}
	return fmt.Errorf("%w: %s", err, advice)
}

func collect(source *tabular.Source) (Table, error) {
	var seen index
	var lines []int // of the entries seen
	remarks, err := source.Each(schema, func(row tabular.Row) error {
		entry, fault := parse(row)
		if fault != nil {
			return fault
		}
		first, repeated := seen.addIfNew(entry)
		if !repeated {
			lines = append(lines, row.Line)
		} else if seen.entries[first].Bounds != entry.Bounds {
			return fmt.Errorf("%s has another value in row %d", prose.Printable(entry.Name), lines[first])
		}
		return nil
	})
	return Table{seen.entries, remarks.Faults, remarks.Notes}, err
}

// blanks are the ways that KnotInfo, R and pandas write a missing value.
var blanks = []string{"", "?", "not known", "unknown", "na", "n/a", "nan"}

func parse(row tabular.Row) (Entry, error) {
	entry := Entry{Name: tabular.RestoreCell(row.Get(tabular.Name)), Bounds: outcome.Unknown}
	cell := row.Get(crosscapKey)
	switch {
	case row.Fault != nil:
		return entry, row.Fault
	case entry.Name == "":
		return entry, errors.New("the knot has no name")
	case tabular.IsDate(entry.Name):
		return entry, fmt.Errorf("the name %w", tabular.DateError(entry.Name))
	case slices.Contains(blanks, strings.ToLower(cell)):
		return entry, nil
	}
	var err error
	entry.Bounds.Lower, entry.Bounds.Upper, err = tabular.Bounds(cell)
	if err != nil {
		return entry, fmt.Errorf("the crosscap number of %.60s: %w", prose.Printable(entry.Name), err)
	}
	return entry, nil
}
