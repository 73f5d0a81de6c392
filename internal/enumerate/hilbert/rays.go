package hilbert

import (
	"context"
	"math"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/crew"
	"crosscap/internal/work/hugepage"
)

// rayTable holds the vertex surfaces in the forms that the search reads. Once
// built it is shared by all workers.
type rayTable struct {
	vectors *normal.Vectors
	words   int // in a set
	stride  int // entries in a row, padded for the kernels

	sets    []uint64 // for each ray, where it is not 0 and then where it is 1
	entries []uint16
	largest []int32 // each ray's largest entry, or tooWide if its row is not valid
}

const tooWide = math.MaxInt32

func newRayTable(ctx context.Context, vertices *normal.Vectors, opts crew.Options) (*rayTable, error) {
	n := vertices.Len()
	t := &rayTable{
		vectors: vertices,
		words:   bitmap.Words(vertices.Columns()),
		stride:  (vertices.Columns() + kernel.LatticeLanes - 1) / kernel.LatticeLanes * kernel.LatticeLanes,
		largest: make([]int32, n),
	}
	t.sets, t.entries = hugepage.Make[uint64](2*t.words*n), hugepage.Make[uint16](t.stride*n)
	const batch = 4096
	opts.Progress = nil
	return t, opts.Each(ctx, "", (n+batch-1)/batch, func(_ context.Context, _, task int) error {
		for ray := task * batch; ray < min(n, (task+1)*batch); ray++ {
			t.read(int32(ray))
		}
		return nil
	})
}

func (t *rayTable) read(ray int32) {
	row, support, ones := t.row(ray), t.support(ray), t.ones(ray)
	if !normal.Row(t.vectors, int(ray), row) {
		t.largest[ray] = tooWide
		t.vectors.Support(int(ray), support)
		for j, x := range t.vectors.BigRow(int(ray)) {
			if x.BitLen() == 1 {
				ones.Add(j)
			}
		}
		return
	}
	var largest uint16
	for k := range support {
		var positive, several uint64
		for j := min(len(row), 64*k+64) - 1; j >= 64*k; j-- {
			largest = max(largest, row[j])
			positive = positive<<1 | -uint64(row[j])>>63
			several = several<<1 | (1-uint64(row[j]))>>63
		}
		support[k], ones[k] = positive, positive&^several
	}
	t.largest[ray] = int32(largest)
}

func (t *rayTable) row(ray int32) []uint16 { return t.entries[int(ray)*t.stride:][:t.stride] }

func (t *rayTable) support(ray int32) bitmap.Set { return t.sets[2*int(ray)*t.words:][:t.words] }

func (t *rayTable) ones(ray int32) bitmap.Set { return t.sets[(2*int(ray)+1)*t.words:][:t.words] }
