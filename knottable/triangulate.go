package knottable

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"runtime"
	"slices"

	"crosscap/complement"
	"crosscap/internal/files/results"
	"crosscap/internal/files/tabular"
	"crosscap/internal/knotfile"
	"crosscap/internal/work/crew"
	"crosscap/knots"
	"crosscap/pipeline"
)

// TriangulateOptions are the flags of "crosscap triangulate". Only Out must be set.
type TriangulateOptions struct {
	pipeline.Options
	Watcher Watcher

	// Out is the file to write, or "-" for Stdout.
	Out    string
	Stdout io.Writer
	// Force replaces an Out that holds anything but the same knots.
	Force bool
}

// A Tally counts the work of [Table.Triangulate].
type Tally struct {
	Made, Failed int // rows
	Tetrahedra   int // in all that were made
}

// A triangulated row has a complement, unless it has a fault.
type triangulated struct {
	knotfile.Row
	complement *complement.Complement
}

// Triangulate copies the table, and fills in the columns triangulation and
// meridian, as "crosscap triangulate" does. A row that fails is copied as it was.
// With [pipeline.Options.Links] the rows may be links, with a meridian for each component.
func (t *Table) Triangulate(ctx context.Context, opts TriangulateOptions) (tally Tally, err error) {
	if err := checkOutput(opts.Out, opts.Stdout); err != nil {
		return tally, err
	}
	source, watch, total := t.source, opts.Watcher, 0
	for range source.Rows {
		total++
	}
	for _, note := range source.Notes {
		watch.logf("%s", note)
	}
	switch {
	case source.Err != nil:
		return tally, source.Err
	case total == 0:
		return tally, source.ErrNoKnots()
	case !opts.Force && holdsOtherWork(opts.Out, source):
		return tally, fmt.Errorf("%s holds something other than these knots: %w", opts.Out, ErrOtherWork)
	}
	if results.SameFile(t.path, opts.Out) {
		if err := source.Detach(); err != nil {
			return tally, err
		}
	}
	layout := newTriangulatedLayout(source)
	err = results.WriteFile(opts.Out, opts.Stdout, func(w io.Writer) error {
		table := csv.NewWriter(w)
		_ = table.Write(layout.header) // reported by table.Error
		err := triangulateAll(ctx, source, opts.Options, func(row triangulated) error {
			if errors.Is(row.Fault, knots.ErrBadTables) {
				return row.Fault
			}
			if row.Fault == nil {
				tally.Made++
				tally.Tetrahedra += row.complement.Triangulation.Size()
			} else {
				tally.Failed++
				if tally.Failed <= mostListed {
					watch.logf("%s", source.Locate(row.Line, row.Knot.Name, row.Fault.Error()))
				}
			}
			done := tally.Made + tally.Failed
			watch.progress(stage(opts.Links), done, total, float64(done)/float64(total))
			return table.Write(layout.cells(row))
		})
		table.Flush()
		return cmp.Or(err, table.Error())
	})
	return tally, err
}

// triangulateAll passes each row to emit, in order.
func triangulateAll(ctx context.Context, source *knotfile.Source, opts pipeline.Options, emit func(triangulated) error) error {
	if opts.Jobs <= 0 {
		opts.Jobs = runtime.GOMAXPROCS(0)
	}
	err := crew.InOrder(ctx, opts.Jobs, source.Rows, func(ctx context.Context, row knotfile.Row) triangulated {
		made := triangulated{Row: row}
		if row.Fault == nil {
			made.complement, made.Fault = pipeline.Triangulate(ctx, row.Knot, opts)
		}
		return made
	}, emit)
	if err != nil {
		return err
	}
	return source.Err
}

// holdsOtherWork reports whether path is a file with more in it than an earlier
// call could have made from the same source.
func holdsOtherWork(path string, source *knotfile.Source) bool {
	if info, err := os.Stat(path); path == "-" || err != nil || !info.Mode().IsRegular() || info.Size() == 0 {
		return false
	}
	old, err := knotfile.Open(path, nil)
	if err != nil {
		return true
	}
	defer old.Close()
	header := newTriangulatedLayout(source).header
	if !old.IsText || !slices.Equal(old.Header, header) && !slices.Equal(old.Header, source.Header) {
		return true
	}
	next, stop := iter.Pull(source.Rows)
	defer stop()
	for row := range old.Rows {
		if ours, ok := next(); !ok || ours.Knot.Name != row.Knot.Name || ours.Knot.Code != row.Knot.Code {
			return true
		}
	}
	return old.Err != nil
}

// A triangulatedLayout is a source's columns, with the two added if it lacks them.
type triangulatedLayout struct {
	header                        []string
	width                         int // of the source's header
	name, triangulation, meridian int // name is negative if there is none
}

func newTriangulatedLayout(source *knotfile.Source) triangulatedLayout {
	l := triangulatedLayout{header: slices.Clone(source.Header), width: len(source.Header), name: source.Index(tabular.Name)}
	place := func(key string) int {
		if source.Has(key) {
			return source.Index(key)
		}
		l.header = append(l.header, key)
		return len(l.header) - 1
	}
	l.triangulation, l.meridian = place(tabular.Triangulation), place(tabular.Meridian)
	return l
}

// cells returns a row to write. One that failed and is wider than its header
// stays so, lest the piece of a code before an unquoted comma pass for the whole.
func (l triangulatedLayout) cells(row triangulated) []string {
	cells := make([]string, len(l.header))
	under := copy(cells[:l.width], row.Cells)
	if l.name >= 0 {
		cells[l.name] = tabular.ProtectCell(tabular.RestoreCell(cells[l.name]))
	}
	if c := row.complement; c != nil {
		cells[l.triangulation], cells[l.meridian] = c.Signature, pipeline.MeridianText(c)
	} else {
		cells = append(cells, row.Cells[under:]...)
	}
	return cells
}
