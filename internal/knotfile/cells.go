package knotfile

import (
	"crosscap/internal/files/tabular"
	"crosscap/pipeline"
)

// OfCells returns the knot of one row, given each cell's header and text. Even
// with an error it has the row's name. The notes are on codes that were not used.
// As in a file, those are sought only in the first rows, so index says which this is.
func OfCells(headed [][2]string, index int) (knot pipeline.Knot, notes []string, err error) {
	cells := tabular.Knots.Row(headed)
	row, passedOver := knotOfRow(cells)
	if index < sampledRows {
		unused := newUnusedColumns(cells.Layout())
		unused.observe(row, passedOver)
		notes = unused.notes("a row")
	}
	return row.Knot, notes, row.Fault
}
