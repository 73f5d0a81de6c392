package tabular

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// A Column is one that a caller wants from a table. Headers are matched by
// their letters and digits alone, in any case, so "pd_notation" also matches
// "PD Notation".
type Column struct {
	// Key names the column in [Row.Get], and is its preferred header.
	Key string
	// Aliases are its other headers, in order of preference.
	Aliases []string
	// Required refuses a table without the column, and a row that stops short
	// of it.
	Required bool
}

// A Schema lists the columns that a caller wants. Others are ignored.
type Schema struct {
	Columns []Column
	// List is the key under which the lines of a file with no header are
	// returned. If it is empty, such a file is refused.
	List string
}

// SchemaOf returns the schema of a table that was written under a header.
func SchemaOf(header []string, required ...string) Schema {
	var schema Schema
	for _, key := range header {
		schema.Columns = append(schema.Columns, Column{Key: key, Required: slices.Contains(required, key)})
	}
	return schema
}

// The keys of [Knots].
const (
	Name          = "name"
	Code          = "code" // a name or a code of any kind; a line of a bare list
	DT            = "dt"
	PD            = "pd"
	Gauss         = "gauss"
	Braid         = "braid"
	KnotSig       = "knot_sig"
	Conway        = "conway_notation" // KnotInfo's column "Conway" is the polynomial
	TwoBridge     = "two_bridge"
	Montesinos    = "montesinos"
	Pretzel       = "pretzel"
	Grid          = "grid"
	Arcs          = "arc_presentation"
	Triangulation = "triangulation"
	Meridian      = "meridian"
)

// Knots is the schema of a table of knots or triangulations, with the headers
// that KnotInfo, LinkInfo, Regina and SnapPy use.
var Knots = Schema{
	List: Code,
	Columns: []Column{
		{Key: Name, Aliases: []string{"knot name", "knot", "names", "link name", "link"}},
		{Key: Code, Aliases: []string{"input", "knot code"}},
		{Key: DT, Aliases: []string{"dt notation", "dt code", "dowker notation", "dowker"}},
		{Key: PD, Aliases: []string{"pd notation", "pd code", "planar diagram", "pd notation vector", "pd notation math"}},
		{Key: Gauss, Aliases: []string{"gauss notation", "gauss code"}},
		{Key: Braid, Aliases: []string{"braid notation", "braid word"}},
		{Key: KnotSig, Aliases: []string{"knot signature"}},
		{Key: Conway, Aliases: []string{"conway symbol", "conway code", "conway"}},
		{Key: TwoBridge, Aliases: []string{"two bridge notation", "two bridge fraction", "2 bridge notation", "2 bridge"}},
		{Key: Montesinos, Aliases: []string{"montesinos notation", "montesinos symbol"}},
		{Key: Pretzel, Aliases: []string{"pretzel notation"}},
		{Key: Grid, Aliases: []string{"grid notation", "grid diagram"}},
		{Key: Arcs, Aliases: []string{"arc notation"}},
		{Key: Triangulation, Aliases: []string{"isosig", "isomorphism signature"}},
		{Key: Meridian},
	},
}

// A HeaderError reports a table that lacks the columns a schema needs.
type HeaderError struct {
	File    string
	Missing []string // the keys sought
	Header  []string // the likeliest header, or else the first row
}

// lackedBy returns the error for a header that has none of the schema's columns. If
// one is required, only that is named.
func (s Schema) lackedBy(file string, header []string) *HeaderError {
	e := &HeaderError{File: file, Header: header}
	for _, column := range s.Columns {
		if column.Required {
			e.Missing = []string{column.Key}
			break
		}
		e.Missing = append(e.Missing, column.Key)
	}
	return e
}

func (e *HeaderError) Error() string {
	found := slices.DeleteFunc(slices.Clone(e.Header), func(cell string) bool { return cell == "" })
	return fmt.Sprintf("%s: no column is headed %s; the header seems to be %s",
		e.File, strings.Join(e.Missing, " or "), quote(strings.Join(found, ", "), 200))
}

// Fold reduces a header to its letters and digits, in lower case.
func Fold(header string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, header)
}

// A Layout says where a schema's columns stand in one table.
type Layout struct {
	// Header has the cells of the header.
	Header []string
	// places holds, for each key present, the positions headed by its most
	// preferred spelling. There are several when a header is repeated.
	places map[string][]int
	// keys maps each folded spelling to its key.
	keys map[string]string
}

// Has reports whether the table has the column with this key.
func (l Layout) Has(key string) bool { return l.places[key] != nil }

// Index returns the position in the header of the column with this key, or -1.
func (l Layout) Index(key string) int {
	if !l.Has(key) {
		return -1
	}
	return l.places[key][0]
}

// Knows reports whether one of the schema's columns is read from a position.
func (l Layout) Knows(position int) bool {
	for _, at := range l.places {
		if at[0] == position {
			return true
		}
	}
	return false
}

// maxHeader is the length beyond which a cell is not worth folding.
const maxHeader = 64

// Match returns the layout that cells would have as a header.
func (s Schema) Match(cells []string) Layout {
	l := Layout{Header: cells, places: map[string][]int{}, keys: map[string]string{}}
	positions := map[string][]int{}
	for i, cell := range cells {
		if cell != "" && len(cell) <= maxHeader && openBrackets(cell) <= 0 { // PD[ opens a code
			folded := Fold(cell)
			positions[folded] = append(positions[folded], i)
		}
	}
	for _, column := range s.Columns {
		for _, spelling := range append([]string{column.Key}, column.Aliases...) {
			folded := Fold(spelling)
			l.keys[folded] = column.Key
			if at := positions[folded]; at != nil && l.places[column.Key] == nil {
				l.places[column.Key] = at
			}
		}
	}
	return l
}

// beats reports whether l is a likelier header than an earlier row's layout.
// A title may happen to hold one of the words, but a header holds more of
// them, or at least more cells.
func (l Layout) beats(earlier Layout) bool {
	if len(l.places) != len(earlier.places) || len(l.places) == 0 {
		return len(l.places) > len(earlier.places)
	}
	return filled(l.Header) > filled(earlier.Header)
}

// repeatsHeader reports whether a row is the header again, in any spelling, as at
// the seam of two files joined end to end. The first row may be KnotInfo's
// display names, so there one header among words that we do not know is enough.
func (l Layout) repeatsHeader(cells []string, first bool) bool {
	headers, others := 0, 0
	for key, at := range l.places {
		switch cell := cellAt(cells, at[0]); {
		case cell == "":
		case len(cell) > maxHeader || !unicode.IsLetter(rune(cell[0])):
			others++
		case !strings.ContainsAny(cell, digits) && openBrackets(cell) <= 0 && l.keys[Fold(cell)] == key:
			headers++
		case first && 'A' <= cell[0] && cell[0] <= 'Z' && strings.Contains(cell, " "):
		default:
			others++
		}
	}
	return headers >= 2 || headers == 1 && others == 0
}

const digits = "0123456789"

func cellAt(cells []string, i int) string {
	if i < len(cells) {
		return cells[i]
	}
	return ""
}

// filled counts the cells that are not empty.
func filled(cells []string) int {
	n := 0
	for _, cell := range cells {
		if cell != "" {
			n++
		}
	}
	return n
}

// quote returns text fit for a message, cut to about limit bytes.
func quote(text string, limit int) string {
	if len(text) > limit {
		text = strings.ToValidUTF8(text[:limit], "") + "..."
	}
	return fmt.Sprintf("%q", text)
}
