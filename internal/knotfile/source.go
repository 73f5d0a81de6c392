package knotfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"crosscap/internal/files/tabular"
	"crosscap/internal/files/trifile"
	"crosscap/internal/htw"
	"crosscap/pipeline"
)

// A Row is one knot of a source.
type Row struct {
	Knot  pipeline.Knot
	Fault error    // why the row cannot be used, if it cannot
	Line  int      // from 1
	Cells []string // under the source's header

	Family htw.Family // of a row of [Prime], and else zero
}

// A Source is a table of knots that can be read any number of times.
type Source struct {
	Name           string
	IsText         bool     // a table, and not in a workbook
	tabular.Layout          // of tabular.Knots
	Notes          []string // guesses made in the last reading
	Err            error    // why the last reading ended early

	// Rows yields each row. Afterwards Err says whether they were all.
	Rows  iter.Seq[Row]
	table *tabular.Source // if the rows are read from one
}

// listedSource returns the source of rows that are at hand.
func listedSource(name string, rows []Row, header ...string) *Source {
	return &Source{Name: name, Layout: tabular.Knots.Match(header), Rows: slices.Values(rows)}
}

// Open opens a table, a polygon, or a file of SnapPea's, PLink's or Regina's.
func Open(path string, stdin io.Reader) (*Source, error) {
	table, err := tabular.Open(path, stdin)
	if errors.Is(err, fs.ErrNotExist) && filepath.Base(path) == "12cross.csv" {
		return nil, fmt.Errorf("%w; outside a checkout, --crossings 3-12 gives the same knots", err)
	}
	if err != nil {
		return nil, err
	}
	s, err := sourceOf(table)
	if err != nil || s.table == nil {
		table.Close()
	}
	return s, err
}

func sourceOf(table *tabular.Source) (*Source, error) {
	items, err := trifile.Load(table.Name(), table.Content())
	if err == nil {
		return knotsOfItems(table.Name(), items), nil
	}
	if !errors.Is(err, trifile.ErrUnknownFormat) {
		return nil, err
	}
	reader, err := table.Read(tabular.Knots)
	if one := polygonOf(table, err == nil && !reader.IsList); one != nil {
		return one, nil
	}
	if err != nil {
		return nil, withAdviceOnPolygons(err)
	}
	if one := wrappedCode(table.Name(), reader); one != nil {
		return one, nil
	}
	s := &Source{Name: table.Name(), IsText: !reader.IsWorkbook, Layout: reader.Layout, table: table}
	s.Rows = s.tableRows
	return s, nil
}

func knotsOfItems(name string, items []trifile.Item) *Source {
	rows := make([]Row, len(items))
	for i, item := range items {
		knot, fault := knotOfItem(item)
		knot.Name = cmp.Or(item.Label, filepath.Base(name))
		rows[i] = Row{Knot: knot, Fault: fault, Line: i + 1, Cells: []string{knot.Name, knot.Code, knot.Triangulation}}
	}
	return listedSource(name, rows, tabular.Name, tabular.PD, tabular.Triangulation)
}

func knotOfItem(item trifile.Item) (pipeline.Knot, error) {
	switch {
	case item.Err != nil:
		return pipeline.Knot{}, item.Err
	case item.Diagram != nil:
		return pipeline.OfDiagram(item.Diagram), nil
	}
	knot, err := pipeline.OfTriangulation(item.Triangulation)
	if err == nil {
		knot.Triangulation = item.Text() // with the hand and the meridians, if the file fixes them
	}
	return knot, err
}

func (s *Source) tableRows(yield func(Row) bool) {
	var reader *tabular.Reader
	reader, s.Err = s.table.Read(tabular.Knots)
	if s.Err != nil {
		return
	}
	unused := newUnusedColumns(s.Layout)
	defer func() { s.Notes = append(reader.Notes(), unused.notes(s.Name)...) }()
	for cells, err := range reader.All() {
		if err != nil {
			s.Err = err
			return
		}
		row, passedOver := knotOfRow(cells)
		unused.observe(row, passedOver)
		if !yield(row) {
			return
		}
	}
}

// Locate says where a row is and what is wrong with it.
func (s *Source) Locate(line int, name, cause string) string {
	const longest = 40
	if name == "" || len(name) > longest || strings.Contains(cause, strconv.Quote(name)) {
		return fmt.Sprintf("%s: row %d: %s", s.Name, line, cause)
	}
	return fmt.Sprintf("%s: row %d (%s): %s", s.Name, line, name, cause)
}

// ErrNoKnots is the error for a table with a header alone.
func (s *Source) ErrNoKnots() error { return fmt.Errorf("%s: there are no knots in it", s.Name) }

// Detach lets go of the file, so that it can be replaced. The rows stay as they were.
func (s *Source) Detach() error {
	if s.table == nil {
		return nil
	}
	return s.table.Detach()
}

// Close releases the file.
func (s *Source) Close() {
	if s.table != nil {
		s.table.Close()
	}
}
