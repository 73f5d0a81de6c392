package knottable

import (
	"errors"
	"fmt"
	"io"
	"iter"

	"crosscap/internal/files/results"
	"crosscap/internal/knotfile"
	"crosscap/knots"
	"crosscap/pipeline"
)

// ErrOtherWork is the refusal to replace an output file that holds something else.
var ErrOtherWork = results.ErrOtherWork

// A Table is a table of knots. It can be read any number of times, by one
// goroutine at a time, and a text file is never held in memory.
type Table struct {
	path   string
	source *knotfile.Source
}

// Open opens the file at path, or stdin if path is "-". It may be a table as text
// or a workbook, a list of one knot a line, or a file of SnapPea's, PLink's or
// Regina's. docs/reference/formats.md lists the columns that are read.
func Open(path string, stdin io.Reader) (*Table, error) {
	source, err := knotfile.Open(path, stdin)
	if err != nil {
		return nil, err
	}
	return &Table{path, source}, nil
}

// Prime returns the prime knots of least to most crossings, in KnotInfo's order.
// It needs the tables only for more than 13.
func Prime(least, most int, tables knots.Tables) (*Table, error) {
	source, err := knotfile.Prime(least, most, tables)
	if err != nil {
		return nil, err
	}
	return &Table{source: source}, nil
}

// A Row is one knot of a table.
type Row struct {
	Knot pipeline.Knot
	Line int // in the file, from 1
	// Fault is why the row cannot be used. A code is not parsed until the knot is
	// computed, so a row without a fault may still fail then.
	Fault error
}

// Rows yields the rows in order. An error is about the file as a whole, and is
// the last thing yielded.
func (t *Table) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for row := range t.source.Rows {
			if !yield(Row{row.Knot, row.Line, row.Fault}, nil) {
				return
			}
		}
		if t.source.Err != nil {
			yield(Row{}, t.source.Err)
		}
	}
}

// Notes returns the guesses made in the last reading, which a user should see.
func (t *Table) Notes() []string { return t.source.Notes }

// Close releases the file.
func (t *Table) Close() { t.source.Close() }

func checkOutput(path string, stdout io.Writer) error {
	if path == "" || path == "-" && stdout == nil {
		return errors.New("there is nowhere to write: name an output file")
	}
	return nil
}

// stage names the work on the rows, for a [Watcher].
func stage(links bool) string {
	if links {
		return "links"
	}
	return "knots"
}

// A Watcher hears how work goes. Either function may be nil, and both may be
// called concurrently.
type Watcher struct {
	// Progress is told how many rows of a stage are done, and what share of its
	// cost they make up. The total is 0 if it is not known.
	Progress func(stage string, done, total int, share float64)
	// Log is given each line that a user should see.
	Log func(line string)
}

func (w Watcher) progress(stage string, done, total int, share float64) {
	if w.Progress != nil {
		w.Progress(stage, done, total, share)
	}
}

func (w Watcher) logf(format string, args ...any) {
	if w.Log != nil {
		w.Log(fmt.Sprintf(format, args...))
	}
}
