package knotfile

import (
	"fmt"

	"crosscap/internal/files/tabular"
	"crosscap/internal/htw"
	"crosscap/knots"
	"crosscap/pipeline"
)

// ErrRange is the refusal of crossing numbers that no table has.
var ErrRange = fmt.Errorf("want a number or a range within %d-%d", knots.MinTableCrossings, knots.MaxTablesCrossings)

// CheckRange returns [ErrRange] unless the tables have those crossing numbers.
func CheckRange(least, most int) error {
	if least > most || least < knots.MinTableCrossings || most > knots.MaxTablesCrossings {
		return ErrRange
	}
	return nil
}

// Prime returns the prime knots in a range of crossing numbers.
func Prime(least, most int, tables knots.Tables) (*Source, error) {
	if err := CheckRange(least, most); err != nil {
		return nil, err
	}
	entries, err := tables.Primes(least, most)
	if err != nil {
		return nil, err
	}
	s := listedSource("the built-in table", nil, tabular.Name, tabular.DT)
	if most > knots.MaxTableCrossings {
		s.Name = "the table of prime knots"
	}
	s.Rows = func(yield func(Row) bool) {
		line := 0
		for entry := range entries {
			line++
			if !yield(Row{
				Knot: pipeline.Knot{Name: entry.Name, Code: entry.DT, Kind: knots.DT}, Line: line, Cells: []string{entry.Name, entry.DT},
				Family: htw.Family{Crossings: entry.Crossings, Alternating: entry.Alternating},
			}) {
				return
			}
		}
	}
	return s, nil
}
