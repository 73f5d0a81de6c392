package census

import (
	"errors"
	"fmt"
	"io"

	"crosscap/data"
	"crosscap/internal/files/tabular"
	"crosscap/internal/files/trifile"
)

// Entry is a triangulation to measure.
type Entry struct {
	Name, Signature string
	Tetrahedra      int   // Unknown if there is a fault
	Fault           error // why the entry cannot be used
	Place           string
}

// Cost is the expected time, in no unit. It doubles with each tetrahedron.
func (e Entry) Cost() int64 { return 1 << min(max(e.Tetrahedra, 0), 36) }

// HodgsonWeeks returns the census of closed hyperbolic manifolds.
func HodgsonWeeks() []Entry {
	var entries []Entry
	for _, m := range data.HodgsonWeeks() {
		entries = append(entries, Entry{Name: m.Name, Signature: m.Triangulation, Tetrahedra: m.Tetrahedra, Place: "the census"})
	}
	return entries
}

var entrySchema = tabular.Schema{List: tabular.Triangulation, Columns: []tabular.Column{
	{Key: tabular.Name, Aliases: []string{"manifold", "label"}},
	{Key: tabular.Triangulation, Aliases: []string{"isosig", "isomorphism signature", "signature"}, Required: true},
}}

// ReadEntries reads a table with a column of signatures, a bare list of them, or a
// file of Regina's or SnapPea's. A path of "-" is stdin. The notes are guesses that
// the user should see.
func ReadEntries(path string, stdin io.Reader) (entries []Entry, notes []string, err error) {
	source, err := tabular.Open(path, stdin)
	if err != nil {
		return nil, nil, err
	}
	defer source.Close()
	if items, err := trifile.Load(source.Name(), source.Content()); !errors.Is(err, trifile.ErrUnknownFormat) {
		return entriesOfItems(source.Name(), items), nil, err
	}
	remarks, err := source.Each(entrySchema, func(row tabular.Row) error {
		e := Entry{
			Name: tabular.RestoreCell(row.Get(tabular.Name)), Signature: tabular.RestoreCell(row.Get(tabular.Triangulation)),
			Tetrahedra: Unknown, Fault: row.Fault, Place: fmt.Sprintf("%s: row %d", source.Name(), row.Line),
		}
		if e.Name == "" {
			e.Name = e.Signature
		}
		if e.Fault == nil {
			t, err := trifile.ParseDecorated(e.Signature)
			e.Fault = err
			if err == nil {
				e.Tetrahedra = t.Size()
			}
		}
		entries = append(entries, e)
		return nil
	})
	return entries, remarks.Notes, err
}

func entriesOfItems(file string, items []trifile.Item) []Entry {
	entries := make([]Entry, len(items))
	for i, item := range items {
		e := Entry{Name: item.Label, Tetrahedra: Unknown, Fault: item.Err, Place: fmt.Sprintf("%s: item %d", file, i+1)}
		if item.Triangulation != nil {
			e.Signature, e.Tetrahedra = item.Triangulation.Signature(), item.Triangulation.Size()
		} else if e.Fault == nil {
			e.Fault = errors.New("a knot diagram, not a triangulation")
		}
		entries[i] = e
	}
	return entries
}

// ReadRows reads a table that a census wrote.
func ReadRows(path string, stdin io.Reader) (rows []Row, err error) {
	source, err := tabular.Open(path, stdin)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	remarks, err := source.Each(tabular.SchemaOf(Header, "status", "fundamental_surfaces"), func(line tabular.Row) error {
		if line.Fault != nil {
			return line.Fault
		}
		row, err := ParseCells(line.GetAll(Header))
		rows = append(rows, row)
		return err
	})
	if len(remarks.Faults) > 0 {
		return nil, remarks.Faults[0]
	}
	return rows, err
}
