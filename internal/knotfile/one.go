package knotfile

import (
	"fmt"
	"io"
	"os"

	"crosscap/knots"
	"crosscap/pipeline"
)

// One reads a file if the argument names one and is not itself a knot's name or code.
// The notes are the guesses made in reading the file.
func One(arg string, stdin io.Reader) (knot pipeline.Knot, notes []string, err error) {
	if arg != "-" {
		_, notCode := knots.Parse(arg)
		if _, err := os.Stat(arg); err != nil || notCode == nil {
			if knot, ok := labelled(arg); ok {
				return knot, nil, nil
			}
			return pipeline.Knot{Code: arg}, nil, nil
		}
	}
	source, err := Open(arg, stdin)
	if err != nil {
		return knot, nil, err
	}
	defer source.Close()
	var only *Row
	for row := range source.Rows {
		if only != nil {
			return knot, nil, fmt.Errorf("%s holds more than one knot: give it to 'crosscap run --knots'", source.Name)
		}
		only = &row
	}
	switch {
	case source.Err != nil:
		return knot, nil, source.Err
	case only == nil:
		return knot, nil, source.ErrNoKnots()
	case only.Fault != nil:
		return knot, nil, fmt.Errorf("%s: %w", source.Name, only.Fault)
	}
	return only.Knot, source.Notes, nil
}
