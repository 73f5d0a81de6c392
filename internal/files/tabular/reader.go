package tabular

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode"
)

// records passes the rows of a container to yield, until that returns false.
type records func(yield func(record) bool) error

// A record is a row as its container holds it.
type record struct {
	line  int
	cells []string
	fault error
}

// set puts a cell of a workbook in its column.
func (r *record) set(column int, text string) {
	for len(r.cells) <= column {
		r.cells = append(r.cells, "")
	}
	r.cells[column] = trim(text)
}

// A heading is the outcome of the search for a header.
type heading struct {
	Layout
	line  int      // the header's, or 0 if there is none
	first []string // the first row with anything in it
	ended bool     // a knot has been met, so no later row is the header
}

// knotPattern matches a name from the knot tables, or a code of three or more numbers.
var knotPattern = Pattern(`^[Kk]?\d+(_|[anAN]_?)\d+$|^(PD|DT|X|[\[({: ])*-?\d+([\[\](){},; X]+-?\d+){2,}[\])} ]*$`)

// consider takes cells as the header if they are the likeliest so far.
func (h *heading) consider(schema Schema, cells []string, line int) bool {
	h.ended = h.ended || knotPattern().MatchString(cellAt(cells, 0))
	if h.ended {
		return false
	}
	candidate := schema.Match(cells)
	if !candidate.beats(h.Layout) {
		return false
	}
	h.Layout, h.line = candidate, line
	return true
}

// A Reader yields the rows of a table. It is not safe for concurrent use, but
// the rows that it returns are.
type Reader struct {
	heading
	IsList     bool // the table is a bare list, with no header
	IsWorkbook bool // it is a sheet of a workbook

	name    string
	schema  Schema
	records records         // from the one after the header
	guesses func() []string // that the container has made so far
}

// Read finds the header and returns a reader of the rows below it. A table
// without the schema's columns gives a [*HeaderError].
func (s *Source) Read(schema Schema) (*Reader, error) {
	r, err := s.open(schema)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", s.name, err)
	}
	r.name, r.schema = s.name, schema
	switch {
	case r.line > 0:
		for _, column := range schema.Columns {
			if column.Required && !r.Has(column.Key) {
				return nil, &HeaderError{File: s.name, Missing: []string{column.Key}, Header: r.Header}
			}
		}
	case r.first == nil:
		return nil, fmt.Errorf("%s: the file is empty", s.name)
	case schema.List == "" || looksLikeHeader(r.first):
		return nil, schema.lackedBy(s.name, r.first)
	default:
		r.IsList = true
		r.Layout = Layout{Header: []string{schema.List}, places: map[string][]int{schema.List: {0}}}
	}
	return r, nil
}

// looksLikeHeader tells a row of unknown column names from a code that has
// been cut at its commas, whose pieces have digits.
func looksLikeHeader(cells []string) bool {
	words := 0
	for _, cell := range cells {
		if strings.ContainsFunc(cell, unicode.IsLetter) && !strings.ContainsAny(cell, digits) {
			words++
		}
	}
	return words >= 2 && 2*words > filled(cells)
}

// Notes returns the guesses made in reading so far, which a user should see.
func (r *Reader) Notes() []string {
	notes := r.guesses()
	if r.line > 1 {
		notes = append(notes, fmt.Sprintf("the header is row %d, and what is above it was passed over", r.line))
	}
	for i, note := range notes {
		notes[i] = r.name + ": " + note
	}
	return notes
}

// All yields the rows, but for blank ones and repeats of the header. It may be called
// once. An error is the last thing yielded, and means that the rest is unreadable.
func (r *Reader) All() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		err := r.records(func(rec record) bool {
			return filled(rec.cells) == 0 || r.repeatsHeader(rec.cells, rec.line == r.line+1) || yield(r.row(rec), nil)
		})
		if err != nil {
			yield(Row{}, fmt.Errorf("%s: %w", r.name, err))
		}
	}
}

func (r *Reader) row(rec record) Row {
	if rec.fault == nil {
		rec.fault = r.check(rec.cells)
	}
	return Row{Line: rec.line, Cells: rec.cells, Fault: rec.fault, reader: r}
}

// Remarks are what a user should hear of a table that was read.
type Remarks struct {
	// Faults name the file, row and cause of each row that could not be read.
	Faults []error
	// Notes are guesses made in reading.
	Notes []string
}

// Each reads the table, and passes each row to visit. An error from visit is a fault
// of that row alone, and one from Each means that the file as a whole is unusable.
func (s *Source) Each(schema Schema, visit func(Row) error) (r Remarks, err error) {
	reader, err := s.Read(schema)
	if err != nil {
		return r, err
	}
	for row, err := range reader.All() {
		if err != nil {
			return r, err
		}
		if fault := visit(row); fault != nil {
			r.Faults = append(r.Faults, row.Locate(fault))
		}
	}
	r.Notes = reader.Notes()
	return r, nil
}

// check finds what would make a row's cells mean something they should not.
func (r *Reader) check(cells []string) error {
	header := r.Header
	if len(cells) > len(header) && filled(cells[len(header):]) > 0 {
		if r.IsList {
			return errors.New("several cells, but no header to say what they are")
		}
		return widthError(len(cells), len(header))
	}
	if r.IsList && len(cells[0]) > MaxCell {
		return fmt.Errorf("longer than the limit of %d MiB", MaxCell>>20)
	}
	for _, column := range r.schema.Columns {
		places := r.places[column.Key]
		for _, at := range places {
			switch cell := cellAt(cells, at); {
			case column.Required && at >= len(cells):
				return fmt.Errorf("the row stops after %d of %d cells, short of the column %q", len(cells), len(header), header[at])
			case len(cell) > MaxCell:
				return fmt.Errorf("the cell under %q is longer than the limit of %d MiB", header[at], MaxCell>>20)
			case cell != cellAt(cells, places[0]):
				return fmt.Errorf("columns %d and %d are both headed %q, and differ", places[0]+1, at+1, header[at])
			}
		}
	}
	return nil
}

func widthError(cells, header int) error {
	return fmt.Errorf("%d cells where the header has %d: a cell that contains the delimiter needs quotes", cells, header)
}

// A Row is one row of a table.
type Row struct {
	// Line is the number, from 1, of the line or sheet row where it begins.
	Line int
	// Cells are all its cells, trimmed. Empty ones at the end may be left off.
	Cells []string
	// Fault says why the row cannot be trusted, if it cannot. The cells are
	// then a guess, good for naming the row and nothing else.
	Fault error

	reader *Reader
}

// Row returns a row that comes from no file. The header is matched,
// and the cells under it checked, as they are in a table.
func (s Schema) Row(headed [][2]string) Row {
	var header, cells []string
	for _, pair := range headed {
		header, cells = append(header, trim(pair[0])), append(cells, trim(pair[1]))
	}
	r := &Reader{schema: s, heading: heading{Layout: s.Match(header)}}
	row := r.row(record{line: 1, cells: cells})
	if len(r.places) == 0 {
		row.Fault = s.lackedBy("the row", header)
	}
	return row
}

// Layout returns that of the row's table.
func (r Row) Layout() Layout { return r.reader.Layout }

// Get returns the cell in the column with this key, or "" if there is none.
// The result does not keep the rest of the row in memory.
func (r Row) Get(key string) string {
	places := r.reader.places[key]
	if places == nil {
		return ""
	}
	cell := cellAt(r.Cells, places[0])
	if len(cell) > MaxCell {
		cell = strings.ToValidUTF8(cell[:maxHeader], "") + "..."
	}
	return strings.Clone(cell)
}

// GetAll returns the cell for each key.
func (r Row) GetAll(keys []string) []string {
	cells := make([]string, len(keys))
	for i, key := range keys {
		cells[i] = r.Get(key)
	}
	return cells
}

// Locate returns err with the file's name and the row's number before it.
func (r Row) Locate(err error) error {
	return fmt.Errorf("%s: row %d: %w", r.reader.name, r.Line, err)
}
