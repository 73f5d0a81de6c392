package lp

import "math"

// Trust makes Solve take the tableau's word that a problem is empty, with no multipliers.
// The columns of fixed forms, which only those need, can then be dropped. That is for
// heuristics: an Empty verdict no longer proves anything.
func (t *Tableau) Trust() { t.trusted = true }

// compact drops the columns of fixed forms, if they are a large share. Those forms stay
// non-basic, beyond the end of the rows.
func (t *Tableau) compact() {
	kept := t.order[:0]
	for j, live := range t.live[:t.stride] {
		if live != 0 {
			kept = append(kept, j)
		}
	}
	t.order = kept
	stride := padded(max(len(kept), 1))
	if 4*stride > 3*t.stride {
		return
	}
	t.catchUp()
	for to, from := range kept {
		t.nonbasic[to], t.nonbasic[from] = t.nonbasic[from], t.nonbasic[to]
		t.cost[to] = t.cost[from]
	}
	for j, b := range t.nonbasic {
		t.place[b.form], t.live[j] = ^int32(j), 1
		if j >= len(kept) {
			t.live[j], t.cost[j] = 0, math.Inf(1)
		}
	}
	for i := range t.forms {
		old, row := t.row(i), t.matrix[i*stride:][:stride]
		for to, from := range kept {
			row[to] = old[from]
		}
		clear(row[len(kept):])
	}
	t.stride, t.matrix = stride, t.matrix[:len(t.forms)*stride]
}
