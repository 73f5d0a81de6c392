package rays

import (
	"slices"

	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
)

// collect returns the rays of the finished cone.
func (e *enumerator) collect() (solution, error) {
	count := e.live.Count()
	if !e.listing {
		return solution{count: count}, nil
	}
	live := make([]uint32, 0, count)
	for ray := range e.live.All {
		live = append(live, uint32(ray))
	}

	t, lengths := e.sized(count), make([]int, e.workers)
	err := t.chunks(count, kernel.PageRows, func(worker, from, to int) error {
		length := lengths[worker]
		for _, ray := range live[from:to] {
			length = max(length, e.values.reduce(int(ray)))
		}
		lengths[worker] = length
		return nil
	})
	if err != nil {
		return solution{}, err
	}

	tets := e.triangulation.Size()
	vectors := normal.ZeroVectors(count, e.coordinates.PerTetrahedron()*tets, slices.Max(lengths))
	triangles := e.triangleColumns()
	err = t.chunks(count, kernel.PageRows, func(_, from, to int) error {
		columns := append(slices.Clip(triangles), make([]int32, tets)...)
		quads, gap := columns[len(triangles):], int32(e.coordinates.PerTetrahedron()-3)
		for i := from; i < to; i++ {
			e.cone.quadsOf(int(live[i]), quads)
			for tet := range quads {
				quads[tet] += gap * int32(tet+1)
			}
			e.values.store(int(live[i]), columns, vectors.Entries(i))
		}
		return nil
	})
	return solution{count, vectors}, err
}

// triangleColumns returns the column of each lane before the quadrilaterals.
// The lanes of padding hold zeros, and go to a column that is written later.
func (e *enumerator) triangleColumns() []int32 {
	if !e.coordinates.HasTriangles() {
		return nil
	}
	tets := e.triangulation.Size()
	columns := slices.Repeat([]int32{4}, triangleLanes(tets))
	for triangle := range 4 * tets {
		columns[triangle] = int32(7*(triangle/4) + triangle%4)
	}
	return columns
}
