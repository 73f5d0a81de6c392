package knotfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"crosscap/internal/files/tabular"
	"crosscap/knots"
)

// wrappedCode returns the source of one knot if a list is a single code broken
// over its lines, as a PD code is with a crossing on each. Only a kind whose
// numbers check one another is taken so, and only if the lines are not all knots.
func wrappedCode(name string, reader *tabular.Reader) *Source {
	if len(reader.Header) != 1 || reader.Has(tabular.Triangulation) {
		return nil
	}
	var lines []string
	var first Row
	size, allKnots := 0, true
	for cells, err := range reader.All() {
		if err != nil || cells.Fault != nil {
			return nil
		}
		row, _ := knotOfRow(cells)
		if len(lines) == 0 {
			first = row
		}
		line := cmp.Or(row.Knot.Code, row.Knot.Name)
		lines, size = append(lines, line), size+len(line)
		if allKnots {
			_, err := knots.ParseAs(first.Knot.Kind, line)
			allKnots = err == nil
		}
		if size > knots.MaxCodeLength || allKnots && len(lines) > 2 {
			return nil
		}
	}
	if allKnots || len(lines) < 2 {
		return nil
	}
	code, kind := joinLines(first.Knot.Kind, lines)
	if code == "" {
		return nil
	}
	first.Knot.Name, first.Knot.Code, first.Cells, first.Fault = code, code, []string{code}, nil
	key := tabular.Code
	for _, c := range slices.Concat(codeColumns, symbolColumns) {
		if reader.Has(c.key) {
			key = c.key
		}
	}
	s := listedSource(name, []Row{first}, key)
	s.Notes = []string{fmt.Sprintf("%s: its %d rows were read as one %v", name, len(lines), kind)}
	return s
}

// joinLines returns the code that the lines make, or "". They may be one run of
// numbers, or a list each, which is the only safe reading for a link.
func joinLines(stated knots.Kind, lines []string) (string, knots.Kind) {
	run := strings.Join(lines, " ")
	k, err := knots.ParseAs(stated, run)
	if err == nil && slices.Contains([]knots.Kind{knots.PD, knots.DT, knots.Gauss, knots.Grid}, k.Kind) {
		return run, k.Kind
	}
	lists := "[[" + strings.Join(lines, "],[") + "]]"
	k, err = knots.ParseLinkAs(stated, lists)
	if err == nil && slices.Contains([]knots.Kind{knots.PD, knots.Grid, knots.Arcs}, k.Kind) {
		return lists, k.Kind
	}
	return "", knots.Detect
}
