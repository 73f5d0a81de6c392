package knotfile

import (
	"errors"
	"io"
	"slices"
)

// EachName passes the arguments to visit, and in place of "-" the knots of standard input,
// by name: one a line, or a table with a column of names. It stops at the first error.
func EachName(args []string, stdin io.Reader, visit func(name string) error) error {
	for i, arg := range args {
		var err error
		switch {
		case arg != "-":
			err = visit(arg)
		case slices.Contains(args[:i], arg):
			err = errStdinTwice
		default:
			err = eachNameIn(stdin, visit)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

var errStdinTwice = errors.New("standard input can be read only once")

func eachNameIn(stdin io.Reader, visit func(name string) error) error {
	source, err := Open("-", stdin)
	if err != nil {
		return err
	}
	defer source.Close()
	for row := range source.Rows {
		if err := visit(row.Knot.Name); err != nil {
			return err
		}
	}
	return source.Err
}
