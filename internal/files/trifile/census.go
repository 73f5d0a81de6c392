package trifile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"crosscap/data"
	"crosscap/internal/files/tabular"
)

// ErrCensusName is the cause when a text is a name in SnapPy's cusped census,
// but not that of a knot complement which is built in.
var ErrCensusName = errors.New("the cusped census")

// censusSections has the size of each section of the census, by the opening of
// its names, and the digits of an index in it.
var censusSections = map[string]struct{ size, digits int }{
	"m": {415, 3}, "s": {962, 3}, "v": {3552, 4}, "t": {12846, 5}, "o9_": {44250, 5},
	"x": {259, 3}, "y": {887, 3}, "n8_": {2998, 4}, "n9_": {9788, 4}, // not orientable
}

// censusName matches a name alone, in SnapPy's constructor, or with Regina's
// number for one of its triangulations.
var censusName = tabular.Pattern(`^(?:(?:snappy\.)?Manifold\(['"])?([msvtxy]|o9_|n[89]_|o10_)(\d{1,6})(?: : #\d+|['"]\))?$`)

// CensusKnot returns the knot complement that a census name stands for. It
// returns no knot and no error if the text is not such a name.
func CensusKnot(text string) (data.CensusKnot, error) {
	match := censusName().FindStringSubmatch(strings.TrimSpace(text))
	if match == nil {
		return data.CensusKnot{}, nil
	}
	section, built := censusSections[match[1]]
	index, _ := strconv.Atoi(match[2]) // the pattern admits only short numbers
	name := func(index int) string { return fmt.Sprintf("%s%0*d", match[1], section.digits, index) }
	knot, isKnot := data.CensusKnotNamed(name(index))
	switch {
	case !built:
		return knot, fmt.Errorf("%s is beyond the part of %w that is built in, which ends at nine tetrahedra; give its signature", quote(text), ErrCensusName)
	case len(match[2]) != section.digits: // v2 is more likely a label than v0002
		return data.CensusKnot{}, nil
	case index >= section.size:
		return knot, fmt.Errorf("%s is not in %w, whose names run from %s to %s", quote(text), ErrCensusName, name(0), name(section.size-1))
	case !isKnot:
		return knot, fmt.Errorf("%s is in %w but is not the complement of a knot in the 3-sphere, and only those are built in", quote(text), ErrCensusName)
	}
	return knot, nil
}
