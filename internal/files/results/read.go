package results

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscap/internal/files/tabular"
	"crosscap/internal/prose"
	"crosscap/outcome"
)

// Scan reads a results file, in any form that a spreadsheet may have saved it, and
// passes each row to visit. Only the columns name and crosscap must be there. An
// error means that the file as a whole is unusable.
func Scan(source *tabular.Source, visit func(Row)) (tabular.Remarks, error) {
	return source.Each(tabular.SchemaOf(Header(allExtras), "name", "crosscap"), func(record tabular.Row) error {
		row, err := parse(record.Get)
		fault := cmp.Or(record.Fault, err)
		if fault == nil {
			visit(row)
		}
		return fault
	})
}

// ParseCells undoes [Row.Cells].
func ParseCells(cells []string, extras Extras) (Row, error) {
	header := Header(extras)
	return parse(func(key string) string {
		if i := slices.Index(header, key); 0 <= i && i < len(cells) {
			return cells[i]
		}
		return ""
	})
}

// A cellParser reads typed cells by key, and keeps the first error.
type cellParser struct {
	get func(key string) string
	err error
}

func parse(get func(key string) string) (Row, error) {
	p := cellParser{get: get}
	row := Row{
		Name: tabular.RestoreCell(get("name")), Bounds: p.bounds(), Method: get("method"), Basis: get("basis"),
		Triangulation: tabular.RestoreCell(get("triangulation")), Meridian: tabular.RestoreCell(get("meridian")),
		Euler: p.integer("euler"), Orientable: p.boolean("orientable"), Slope: p.integer("slope"),
		Slopes: parseSlopes(tabular.RestoreCell(get("slopes"))), Seconds: p.seconds(),
	}
	row.Note, row.Unverified = strings.CutPrefix(tabular.RestoreCell(get("note")), notVerified)
	row.Components, row.Genus = p.components(), p.genus(row.Bounds)
	if n := p.integer("tetrahedra"); n != nil {
		row.Tetrahedra = *n
	}
	row.Status = p.status(row.Bounds)
	if p.err != nil {
		return row, fmt.Errorf("%s: %w", prose.Printable(row.Name), p.err)
	}
	return row, nil
}

func (p *cellParser) fail(key string, err error) {
	if p.err == nil && err != nil {
		p.err = fmt.Errorf("column %s: %w", key, err)
	}
}

func (p *cellParser) integer(key string) *int {
	cell := p.get(key)
	if cell == "" {
		return nil
	}
	n, err := tabular.Integer(cell)
	p.fail(key, err)
	return &n
}

func (p *cellParser) boolean(key string) *bool {
	var value bool
	switch cell := p.get(key); strings.ToLower(cell) {
	case "":
		return nil
	case "true", "yes", "y", "1":
		value = true
	case "false", "no", "n", "0":
	default:
		p.fail(key, fmt.Errorf("%.40q is neither true nor false", cell))
	}
	return &value
}

func (p *cellParser) seconds() float64 {
	cell := p.get("seconds")
	if cell == "" {
		return 0
	}
	seconds, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	if err != nil {
		p.fail("seconds", fmt.Errorf("%.40q is not a number", cell))
	}
	return seconds
}

// bounds reads the crosscap column, and holds lower and upper to it.
func (p *cellParser) bounds() outcome.Bounds {
	b, cell := outcome.Unknown, p.get("crosscap")
	if cell != "" {
		var err error
		b.Lower, b.Upper, err = tabular.Bounds(cell)
		p.fail("crosscap", err)
	}
	if lower := p.integer("lower"); lower != nil && *lower != b.Lower {
		p.fail("lower", fmt.Errorf("%d does not match the crosscap cell %.40q", *lower, cell))
	}
	if upper := p.integer("upper"); upper != nil && *upper != b.Upper {
		p.fail("upper", fmt.Errorf("%d does not match the crosscap cell %.40q", *upper, cell))
	}
	return b
}

func (p *cellParser) components() int {
	n := p.integer("components")
	if n == nil {
		return 0
	}
	if *n < 1 {
		p.fail("components", fmt.Errorf("a link cannot have %d", *n))
	}
	return *n
}

// genus reads the unoriented genus, which is the crosscap number or one less.
func (p *cellParser) genus(crosscap outcome.Bounds) *outcome.Bounds {
	cell := p.get("unoriented_genus")
	if cell == "" {
		return nil
	}
	lower, upper, err := tabular.Bounds(cell)
	p.fail("unoriented_genus", err)
	genus := outcome.Bounds{Lower: lower, Upper: upper}
	if _, fits := genus.Intersect(outcome.Bounds{Lower: crosscap.Lower - 1, Upper: crosscap.Upper}); !fits {
		p.fail("unoriented_genus", fmt.Errorf("%v is neither the crosscap number %v nor one less", genus, crosscap))
	}
	return &genus
}

// status reads the status column, or infers it where there is none.
func (p *cellParser) status(b outcome.Bounds) outcome.Status {
	status := outcome.Status(strings.ToLower(p.get("status")))
	switch status {
	case "":
		if b.IsExact() {
			return outcome.Exact
		}
		if b.Upper == b.Lower+1 {
			return outcome.Pair
		}
		return outcome.Skipped
	case outcome.Exact, outcome.Error:
		if status == outcome.Exact && !b.IsExact() || status == outcome.Error && b != outcome.Unknown {
			p.fail("status", fmt.Errorf("%s does not match the crosscap cell %q", status, b))
		}
	case outcome.Pair, outcome.Timeout, outcome.Skipped:
	default:
		p.fail("status", fmt.Errorf("%.40q is not exact, pair, timeout, skipped or error", status))
	}
	return status
}
