package knotfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"crosscap/internal/files/tabular"
	"crosscap/internal/files/trifile"
	"crosscap/knots"
	"crosscap/pipeline"
)

// A codeColumn is a column that gives a diagram.
type codeColumn struct {
	key  string
	kind knots.Kind
}

// Of the codeColumns, the first that a row fills is used, so those that leave
// nothing open about the diagram come first.
var codeColumns = []codeColumn{
	{tabular.PD, knots.PD},
	{tabular.KnotSig, knots.Signature},
	{tabular.DT, knots.DT},
	{tabular.Gauss, knots.Gauss},
	{tabular.Braid, knots.Braid},
	{tabular.Code, knots.Detect},
}

// The symbolColumns are used only when nothing else in a row gives a knot, not
// even its name. In KnotInfo's table they are often empty, say "Not Montesinos"
// or hold a polyhedral symbol, and some Conway symbols stand beside two names.
var symbolColumns = []codeColumn{
	{tabular.TwoBridge, knots.TwoBridge},
	{tabular.Montesinos, knots.Montesinos},
	{tabular.Pretzel, knots.Pretzel},
	{tabular.Conway, knots.Conway},
	{tabular.Grid, knots.Grid},
	{tabular.Arcs, knots.Arcs},
}

// knotOfRow also returns the key of a symbol column that gave way to the name.
func knotOfRow(row tabular.Row) (r Row, passedOver string) {
	r = Row{Fault: row.Fault, Line: row.Line, Cells: row.Cells, Knot: pipeline.Knot{
		Name:          tabular.RestoreCell(row.Get(tabular.Name)),
		Triangulation: row.Get(tabular.Triangulation),
		Meridian:      row.Get(tabular.Meridian),
	}}
	k := &r.Knot
	for _, c := range codeColumns {
		if code := row.Get(c.key); code != "" {
			k.Code, k.Kind = code, c.kind
			break
		}
	}
	if knot, ok := labelledRow(row, *k); ok {
		k.Name, k.Code, r.Fault = knot.Name, knot.Code, nil
	}
	if k.Code == "" && k.Triangulation == "" {
		switch c, ok := symbolOf(row); {
		case ok && isName(k.Name):
			passedOver = c.key
		case ok:
			k.Code, k.Kind = row.Get(c.key), c.kind
		}
	}
	if text := cmp.Or(k.Code, k.Triangulation, k.Name); r.Fault == nil && tabular.IsDate(text) && !isFraction(k.Code) {
		r.Fault = tabular.DateError(text)
	}
	k.Name = cmp.Or(k.Name, k.Code, k.Triangulation)
	return r, passedOver
}

// labelledRow parts the label from the code in a line of a list, or takes them
// from the two cells of a workbook with no header.
func labelledRow(row tabular.Row, k pipeline.Knot) (pipeline.Knot, bool) {
	switch {
	case k.Code == "" || k.Kind != knots.Detect || k.Name != "" && k.Name != k.Code:
	case row.Fault == nil || len(row.Cells) == 1:
		return labelled(k.Code)
	case len(row.Cells) == 2 && row.Cells[0] == k.Code:
		return labelled(row.Cells[0] + "\t" + row.Cells[1])
	}
	return pipeline.Knot{}, false
}

// symbolOf returns the first symbol column that can be read, or else the first that is filled.
func symbolOf(row tabular.Row) (codeColumn, bool) {
	var filled []codeColumn
	for _, c := range symbolColumns {
		if row.Get(c.key) != "" {
			filled = append(filled, c)
		}
	}
	if len(filled) > 1 {
		for _, c := range filled {
			if _, err := knots.ParseLinkAs(c.kind, row.Get(c.key)); err == nil {
				return c, true
			}
		}
	}
	for _, c := range filled {
		if strings.ContainsAny(row.Get(c.key), "0123456789") { // not a word for "none"
			return c, true
		}
	}
	return codeColumn{}, false
}

func isName(text string) bool {
	k, err := knots.ParseAs(knots.Name, text)
	return err == nil && k.Kind == knots.Name
}

// isFraction tells 7/3 from the dates that spreadsheets write, which have a
// year or the name of a month.
func isFraction(text string) bool {
	return strings.Count(text, "/") == 1 && strings.Trim(text, "0123456789/") == "" && text[0] != '0' && !strings.Contains(text, "/0")
}

// sampledRows is how many rows are searched for codes under an unknown header.
const sampledRows = 20

// unusedColumns finds the columns that look like codes and are not read.
type unusedColumns struct {
	tabular.Layout
	codes, others []int // by position, the sampled cells that are codes and that are not
	rows          int
	passedOver    []int // the positions of symbol columns that gave way to names
}

func newUnusedColumns(l tabular.Layout) *unusedColumns {
	return &unusedColumns{Layout: l, codes: make([]int, len(l.Header)), others: make([]int, len(l.Header))}
}

func (u *unusedColumns) observe(row Row, passedOver string) {
	if at := u.Index(passedOver); at >= 0 && !slices.Contains(u.passedOver, at) {
		u.passedOver = append(u.passedOver, at)
	}
	u.rows++
	if u.rows > sampledRows || row.Fault != nil {
		return
	}
	for at, cell := range row.Cells[:min(len(row.Cells), len(u.Header))] {
		switch {
		case cell == "" || u.Knows(at) || cell == row.Knot.Code || cell == row.Knot.Triangulation:
		case u.others[at] <= u.codes[at]+2 && looksLikeCode(cell):
			u.codes[at]++
		default:
			u.others[at]++
		}
	}
}

// looksLikeCode leaves out names, and what is too short to be told from a value.
func looksLikeCode(cell string) bool {
	k, err := knots.Parse(cell)
	if err == nil {
		return k.Kind != knots.Name && k.Diagram.Crossings() >= 3 && len(cell) >= 5 && k.Kind != knots.TwoBridge
	}
	_, err = trifile.ParseDecorated(cell)
	return err == nil && len(cell) >= len("cPcbbbiht")
}

func (u *unusedColumns) notes(file string) (notes []string) {
	var unknown []int
	for at := range u.Header {
		if u.codes[at] > 0 && u.codes[at] >= u.others[at] {
			unknown = append(unknown, at)
		}
	}
	if len(unknown) > 0 {
		notes = append(notes, fmt.Sprintf("%s: what is under %s looks like a code and was not used; "+
			"to use a column, head it pd, dt, gauss, braid, code or triangulation", file, u.list(unknown)))
	}
	if len(u.passedOver) > 0 {
		notes = append(notes, fmt.Sprintf("%s: the code under %s was not used where a row has the name of a knot; "+
			"to use it, leave out the names", file, u.list(u.passedOver)))
	}
	return notes
}

func (u *unusedColumns) list(positions []int) string {
	var headers []string
	for _, at := range positions {
		if u.Header[at] == "" {
			headers = append(headers, "the empty header of column "+strconv.Itoa(at+1))
		} else {
			headers = append(headers, fmt.Sprintf("%.40q", u.Header[at]))
		}
	}
	return strings.Join(headers, " and ")
}
