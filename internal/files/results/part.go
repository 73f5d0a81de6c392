package results

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"crosscap/internal/files/tabular"
)

// A line is a row on its way through a merge.
type line struct {
	offset   int64 // of its CSV in the spool
	length   int32 // 0 for a row that is missing
	file     int32 // in merger.files
	cutShort bool
	disputed bool // another row contradicts it, so it is left out
}

func (l line) isMissing() bool { return l.length == 0 }

// A placedLine knows its index in the input.
type placedLine struct {
	line
	index, lineBreaks int32
}

func (m *merger) newLine(text []byte, file string) line {
	if len(m.files) == 0 || m.files[len(m.files)-1] != file {
		m.files = append(m.files, file)
	}
	at := m.spool.add(text)
	return line{offset: at.offset, length: at.length, file: int32(len(m.files) - 1)}
}

// text returns a row as CSV, valid until the next call.
func (m *Merged) text(l line) []byte { return m.spool.get(span{l.offset, l.length}) }

// A part is one file of a merge, with what its journal says.
type part struct {
	path     string
	work     work
	finished int // rows

	edited bool // the file is not as its run left it
	due    int  // the rows that it should have even so: none if a kill may have left it behind
}

// readPart reads the journal beside path, and returns its rows in the order of the
// input. There is no part if there is no journal.
func (m *merger) readPart(path string) (*part, []placedLine, error) {
	name := resolve(path) + JournalSuffix
	var rows []placedLine
	var written lineSet // every line that the journal has put in the file
	j, err := visitJournal(name, func(e entry) {
		written.add(e.row)
		l := placedLine{m.newLine(e.row, name), int32(e.index), int32(bytes.Count(e.row, []byte("\n")))}
		l.cutShort = e.cutShort
		rows = append(rows, l)
	})
	if j == nil || err != nil {
		return nil, nil, err
	}
	written.add(m.encoder.encode(j.work.Header))
	m.known = append(m.known, written...)

	// Of two records with one index, the later holds.
	slices.SortFunc(rows, func(a, b placedLine) int {
		return cmp.Or(cmp.Compare(a.index, b.index), cmp.Compare(b.offset, a.offset))
	})
	rows = slices.CompactFunc(rows, func(a, b placedLine) bool { return a.index == b.index })

	lines, foreign := written.covers(path)
	p := &part{path: path, work: j.work, finished: len(rows), edited: foreign != nil}
	if j.done {
		want := 1
		for _, l := range rows {
			want += int(l.lineBreaks)
		}
		p.due = len(rows)
		p.edited = p.edited || hasContent(path) && lines != want
	}
	return p, rows, nil
}

// readLoose reads the rows of a file that no journal vouches for, in whatever
// form it was saved, and writes each again as a run would have.
func (m *merger) readLoose(path string) (lines []line, err error) {
	source, err := tabular.Open(path, m.stdin)
	if err != nil {
		return nil, err
	}
	defer source.Close()
	header, present, err := columnsOf(source)
	if err != nil {
		return nil, err
	}
	if m.header == nil {
		m.header = header
	}
	if !slices.Equal(m.header, header) {
		return nil, fmt.Errorf("%s has other columns than the rest", source.Name())
	}
	remarks, err := source.Each(tabular.SchemaOf(header, present...), func(record tabular.Row) error {
		cells, fault := m.tidy(record)
		if fault == nil {
			lines = append(lines, m.newLine(m.encoder.encode(cells), source.Name()))
		}
		return fault
	})
	for _, fault := range remarks.Faults {
		m.problem("%v", fault)
	}
	m.Notes = append(m.Notes, remarks.Notes...)
	return lines, err
}

// columnsOf returns the header that a file's rows are written under, and those
// of its columns that the file has.
func columnsOf(source *tabular.Source) (header, present []string, err error) {
	reader, err := source.Read(tabular.SchemaOf(Header(allExtras), "name"))
	if err != nil {
		return nil, nil, err
	}
	switch {
	case reader.Has("crosscap"):
		header = Header(extrasAmong(reader.Has))
		present = slices.DeleteFunc(slices.Clone(header), func(key string) bool { return !reader.Has(key) })
	case reader.Has("status") && reader.Index("name") == 0:
		header = slices.DeleteFunc(reader.Header, func(cell string) bool { return cell == "" })
		present = header
	default:
		err = fmt.Errorf("%s is not the output of run or census", source.Name())
	}
	return header, present, err
}

func (m *merger) tidy(record tabular.Row) ([]string, error) {
	if record.Fault != nil {
		return nil, record.Fault
	}
	cells := record.GetAll(m.header)
	extras, holdsKnots := extrasOf(m.header)
	if !holdsKnots {
		return cells, nil
	}
	row, err := ParseCells(cells, extras)
	return row.Cells(extras), err
}
