package tabular

import (
	"fmt"
	"io"
)

// A sheet has rows of trimmed cells, which are read from its start each time.
type sheet struct {
	name string
	rows records
}

// openWorkbook picks the first sheet with the most of the schema's columns, or
// else the first that is not empty.
func openWorkbook(content *io.SectionReader, schema Schema, parse func(*io.SectionReader) ([]sheet, error)) (*Reader, error) {
	if content.Size() > MaxWorkbook {
		return nil, fmt.Errorf("a workbook larger than the limit of %d MiB: save it as CSV", MaxWorkbook>>20)
	}
	sheets, err := parse(content)
	if err != nil {
		return nil, err
	}
	if len(sheets) > maxSheets {
		return nil, fmt.Errorf("more sheets than the limit of %d", maxSheets)
	}
	r := &Reader{IsWorkbook: true}
	var best sheet
	for _, s := range sheets {
		h, err := s.heading(schema)
		if err != nil {
			return nil, fmt.Errorf("sheet %.40q: %w", s.name, err)
		}
		if r.first == nil || len(h.places) > len(r.places) {
			best, r.heading = s, h
		}
	}
	r.records = best.below(r.heading)
	r.guesses = func() []string {
		if len(sheets) < 2 {
			return nil
		}
		return []string{fmt.Sprintf("of its %d sheets, only %q was read", len(sheets), best.name)}
	}
	return r, nil
}

func (s sheet) heading(schema Schema) (h heading, err error) {
	seen := 0
	err = s.rows(func(r record) bool {
		if h.first == nil && filled(r.cells) > 0 {
			h.first = r.cells
		}
		h.consider(schema, r.cells, r.line)
		seen++
		return seen < headerWindow
	})
	return h, err
}

// below returns the rows under a header, fitted to it. In a sheet a cell cannot slip into
// another column, so empty cells at the end and remarks beyond the header are harmless.
func (s sheet) below(h heading) records {
	return func(yield func(record) bool) error {
		return s.rows(func(r record) bool {
			if h.line > 0 {
				cells := make([]string, len(h.Header))
				copy(cells, r.cells)
				r.cells = cells
			}
			return r.line <= h.line || yield(r)
		})
	}
}
