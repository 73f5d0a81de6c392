package rays

import (
	"errors"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/hugepage"
)

// table holds the numbers of a cone: a row for each ray, and in each lane of the
// row a linear function of the ray. A row may be any positive multiple of the
// ray's smallest integer point.
//
// A table that a method takes is of the same type as its receiver. Calls that
// write different rows may run concurrently.
type table interface {
	// reset gives the table that many undefined rows, of at least that many lanes.
	reset(rows, lanes int)
	// extend adds undefined rows.
	extend(rows int)
	// appendSparse adds the row with the given lanes and values.
	appendSparse(entries []normal.Term)

	// cancel writes, from the given row on and within its page, the positive combination
	// of rows X and Y of src in which a lane is zero. It may overwrite the multipliers.
	cancel(row int, src table, combinations []kernel.Combination, lane int) error
	// lift writes the second-stage rows of a range of the rays of a cone from
	// those of the first stage, following the arcs of the links' spanning trees.
	// In the octagonal tetrahedron, if any, a disc has the arcs of the other two types.
	lift(src table, c *cone, from, to, tets, octagonal int, arcs []normal.Arc) error

	// signsOfLane adds each row in a range, which starts a page and stays within it,
	// to the set for its sign in a lane.
	signsOfLane(lane, from, to int, positive, negative bitmap.Set)
	// signsOfRows stores, for successive rows of one page, which of up to 64 lanes
	// are positive and which negative.
	signsOfRows(row, fromLane, toLane int, positive, negative []uint64)

	// reduce divides a row by the greatest common divisor of its lanes, and
	// returns the length in bits of the largest. None may be negative.
	reduce(row int) int
	// store writes each lane of a reduced row to its column of a vector.
	store(row int, columns []int32, vector normal.Entries)
}

var errOverflow = errors.New("a number does not fit a machine word")

// paddedLanes rounds up to whole vectors.
func paddedLanes(lanes int) int { return (lanes + kernel.RayLanes - 1) &^ (kernel.RayLanes - 1) }

// grid is the storage of a table. It grows by pages, so that no row ever moves.
type grid[T any] struct {
	lanes, rows int
	pages       [][]T
	slabs       [][]T // what the pages are cut from
	used        int   // how many slabs have been started
	free        []T   // the rest of the last of those
}

func (g *grid[T]) reset(rows, lanes int) {
	g.lanes, g.rows = paddedLanes(max(1, lanes)), 0
	g.pages, g.used, g.free = g.pages[:0], 0, nil
	g.extend(rows)
}

func (g *grid[T]) extend(rows int) {
	g.rows += rows
	size := kernel.PageRows * g.lanes
	for len(g.pages)*kernel.PageRows < g.rows {
		for len(g.free) < size {
			if g.used == len(g.slabs) {
				// A slab is at most as large as the table so far, and no allocation
				// is long enough to delay a cancellation.
				pages := max(1, min(len(g.pages), mostSlabEntries/size))
				g.slabs = append(g.slabs, hugepage.Make[T](pages*size))
			}
			g.free = g.slabs[g.used]
			g.used++
		}
		g.pages, g.free = append(g.pages, g.free[:size]), g.free[size:]
	}
}

const mostSlabEntries = 1 << 23

// from returns the entries from a row to the end of its page.
func (g *grid[T]) from(row int) []T {
	return g.pages[uint(row)/kernel.PageRows][int(uint(row)%kernel.PageRows)*g.lanes:]
}

func (g *grid[T]) row(i int) []T { return g.from(i)[:g.lanes] }

// appendZero adds a row of zeros.
func (g *grid[T]) appendZero() []T {
	g.extend(1)
	row := g.row(g.rows - 1)
	clear(row)
	return row
}

// resized returns n elements whose contents are undefined, in the storage of s
// if it has room.
func resized[T any](s []T, n int) []T {
	if n <= cap(s) {
		return s[:n]
	}
	return hugepage.Make[T](n + n/2)[:n]
}
