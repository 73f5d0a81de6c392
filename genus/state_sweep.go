package genus

import (
	"context"
	"slices"

	"crosscap/internal/topology/planar"
)

// The sweep smooths the crossings one at a time. The part behind the cut is then
// some closed circles, and some paths that pair off the arcs of the cut. What is
// ahead sees only the pairing, so of the partial states with one pairing only
// the one with the most circles is kept. A cut of w arcs round a disc has
// Catalan(w/2) pairings.
//
// Of the states with the most circles a non-orientable one is wanted. A partial state that
// is orientable so far directs the arcs of the cut, and what is ahead sees those directions
// too. So it does not displace a rival with as many circles, unless that has the same directions.
//
// The slope of a state is fixed by its number of B smoothings. When every slope is
// wanted, one partial state displaces another only if its lead in circles is at least
// their difference in that number: crosscaps would then make up the difference.

// A stateEffort caps the work of a sweep, by counts.
type stateEffort struct {
	placings int // of crossings, over all the orders tried
	rows     int // partial states, over all cuts, in a complete sweep
	slots    int // if not 0: the arcs of all partial states, shared evenly among the cuts
}

var (
	thorough = stateEffort{placings: 1 << 17, rows: 1 << 22}
	quick    = stateEffort{placings: 1 << 10, rows: 1 << 22, slots: 1 << 17}
)

const (
	stateBeam  = 1 << 9  // partial states a cut, once the sweep cannot be complete
	stateHurry = 1 << 5  // the same, once the context has ended
	statePoll  = 1 << 13 // partial states between looks at the context
	widestCut  = 1 << 19 // partial states at one cut, which bounds the memory
	rowCost    = 8       // of a partial state, in arcs, beside those of its cut
)

// rowsPerCut returns the most partial states that any cut of an order may keep.
func (e stateEffort) rowsPerCut(m planar.Map, order []int) int {
	if e.slots == 0 {
		return widestCut
	}
	var cut stateCut
	cost := 0
	for _, x := range order {
		cut.pass(m, x)
		cost += len(cut.kept) + rowCost
	}
	return max(2, e.slots/cost)
}

// sweep returns some states of a diagram with crossings, and whether they and its Seifert
// state displace all the others, at every slope if bySlope is set. When the effort or the
// context runs out it goes on with only the most promising partial states, and adds the
// checkerboard states.
func (d stateDiagram) sweep(ctx context.Context, order []int, effort stateEffort, bySlope bool) (states []string, complete bool, err error) {
	var (
		cut     stateCut
		tables  = [2]stateTable{newStateTable(), newStateTable()}
		history = make([]int32, 0, 8*len(order)) // the origins of every table, end to end
		starts  = make([]int, len(order))
		keep    = effort.rowsPerCut(d.Map, order)
		polled  = 0
	)
	from, to := &tables[0], &tables[1]
	from.scores = append(from.scores, stateScore{directions: orientable})
	complete = true
	for step, x := range order {
		cut.pass(d.Map, x)
		to.advance(from, &cut, d.seifert[x], d.isKnot, bySlope)
		if len(history)-polled > statePoll && err == nil {
			polled, err = len(history), ctx.Err()
			if err != nil {
				keep = min(keep, stateHurry)
			}
		}
		if len(history)+len(to.origins) > effort.rows || len(to.origins) > keep {
			keep = min(keep, stateBeam)
		}
		if to.prune(keep) || to.width > widestDirected {
			complete = false
		}
		starts[step], history = len(history), append(history, to.origins...)
		from, to = to, from
	}

	smoothings := make([]byte, len(order))
	for last := 1; last < len(from.scores); last++ { // row 0 is the Seifert state
		row := int32(last)
		for step, x := range slices.Backward(order) {
			origin := history[starts[step]+int(row)]
			smoothings[x], row = 'A'+byte(origin&1), origin>>1
		}
		states = append(states, string(smoothings))
	}
	if !complete {
		states = append(states, d.checkerboards()...)
	}
	return states, complete, err
}

// A stateCut follows the arcs that cross the cut, and says how they change at a
// crossing. The old arcs are in slots 0 to w-1, and the crossing's darts in the
// four slots after them.
type stateCut struct {
	darts []int       // by slot: the dart behind the cut
	joins [][2]uint16 // the pairs of slots that are two ends of one arc
	kept  []uint16    // by new slot: the old one
	moved []uint16    // by old slot: the new one
}

// pass moves the cut past crossing x.
func (c *stateCut) pass(m planar.Map, x int) {
	const gone = 1<<16 - 1
	w := len(c.darts)
	c.darts = append(c.darts, 4*x, 4*x+1, 4*x+2, 4*x+3)
	c.joins, c.kept, c.moved = c.joins[:0], c.kept[:0], append(c.moved[:0], make([]uint16, w+4)...)
	for slot, d := range c.darts {
		if e := m[d]; e/4 == x && e%4+w > slot {
			other := e%4 + w
			c.joins = append(c.joins, [2]uint16{uint16(slot), uint16(other)})
			c.moved[slot], c.moved[other] = gone, gone
		}
		if c.moved[slot] != gone {
			c.moved[slot] = uint16(len(c.kept))
			c.darts[len(c.kept)] = d
			c.kept = append(c.kept, uint16(slot))
		}
	}
	c.darts = c.darts[:len(c.kept)]
}

// directions has a bit for each slot of a cut, which is set if the arc runs towards what is
// ahead, and the bit orientable. It is 0 for a partial state that is not orientable.
type directions uint64

const (
	orientable     directions = 1 << 63
	widestDirected            = 59 // the slots that fit, beside those of one more crossing
)

// direct returns the directions of an orientable partial state after the crossing that the
// cut has just passed. The first arc that reaches the crossing directs it, and the others
// must agree.
func (c *stateCut) direct(before directions, width int, smoothing byte) directions {
	if width > widestDirected {
		return 0
	}
	leaving := directions(0b0110) // darts 1 and 2, if dart 0 comes in
	if smoothing == 'B' {
		leaving = 0b1100
	}
	all := before&^orientable | leaving<<width
	for i, join := range c.joins {
		switch agree := (all>>join[0]^all>>join[1])&1 == 1; {
		case agree:
		case i == 0 && int(join[0]) < width:
			all ^= 0b1111 << width
		default:
			return 0
		}
	}
	after := orientable
	for slot, old := range c.kept {
		after |= all >> old & 1 << slot
	}
	return after
}

// A stateScore counts the closed circles of a partial state and, if slopes
// matter, its B smoothings.
type stateScore struct {
	circles, turns int32
	directions     directions
}

func (s stateScore) displaces(other stateScore) bool {
	lead := s.circles - other.circles
	if lead == 0 && s.directions != 0 && s.directions != other.directions {
		return false
	}
	return lead >= max(s.turns-other.turns, other.turns-s.turns)
}

// A stateTable has rows for each pairing of a cut, after row 0, which is the
// partial Seifert state. Slots fit 16 bits since a diagram has at most
// 2·MaxCrossings arcs.
type stateTable struct {
	width   int
	mates   []uint16 // width a row: the slot at the other end of each slot's path
	scores  []stateScore
	origins []int32 // twice the row of the table before, plus 1 for a B smoothing
	index   []int32 // rows by the hash of their mates, with linear probing; 0 is free
	scratch []uint16
}

// newStateTable has room for the knots of the tables.
func newStateTable() stateTable {
	words, slots := make([]int32, 96), make([]uint16, 160)
	return stateTable{mates: slots[:0:128], scratch: slots[128:128], scores: make([]stateScore, 0, 32), origins: words[:0:32], index: words[32:32]}
}

func (t *stateTable) row(i int) []uint16 { return t.mates[i*t.width : (i+1)*t.width] }

// advance fills t with both smoothings of one more crossing in every row of from.
func (t *stateTable) advance(from *stateTable, cut *stateCut, seifert byte, isKnot, bySlope bool) {
	size := 4
	for size < 4*len(from.scores) {
		size *= 2
	}
	t.width, t.mates, t.scores, t.origins = len(cut.kept), t.mates[:0], t.scores[:0], t.origins[:0]
	t.index = append(t.index[:0], make([]int32, size)...)
	t.scratch = append(t.scratch[:0], make([]uint16, from.width+4)...)
	mates, w := t.scratch, from.width
	for i, score := range from.scores {
		for _, smoothing := range [2]byte{seifert, 'A' + 'B' - seifert} {
			copy(mates, from.row(i))
			for d := range 4 {
				mates[w+d] = uint16(w + planar.Smooth(d, smoothing))
			}
			score := score
			if isKnot && smoothing != seifert { // a knot has no other way to be directed
				score.directions = 0
			}
			if score.directions != 0 {
				score.directions = cut.direct(score.directions, w, smoothing)
			}
			if bySlope && smoothing == 'B' {
				score.turns++
			}
			for _, join := range cut.joins {
				a, b := mates[join[0]], mates[join[1]]
				if a == join[1] {
					score.circles++
				}
				mates[a], mates[b] = b, a
			}
			for slot, old := range cut.kept {
				mates[slot] = cut.moved[mates[old]]
			}
			t.offer(mates[:t.width], score, int32(2*i)+int32(smoothing-'A'))
		}
	}
}

// offer records a partial state unless one with its pairing displaces it.
func (t *stateTable) offer(mates []uint16, score stateScore, origin int32) {
	hash := uint64(0)
	for _, mate := range mates {
		hash = (hash + uint64(mate)) * 0x9e3779b97f4a7c15
	}
	mask := len(t.index) - 1
	at := int(hash>>33) & mask
	for ; t.index[at] != 0; at = (at + 1) & mask {
		if i := t.index[at]; slices.Equal(t.row(int(i)), mates) {
			if t.scores[i].displaces(score) {
				return
			}
			if score.displaces(t.scores[i]) {
				t.scores[i], t.origins[i] = score, origin
				return
			}
		}
	}
	t.index[at] = int32(len(t.scores)) // row 0 thus stays out of the index
	t.mates, t.scores, t.origins = append(t.mates, mates...), append(t.scores, score), append(t.origins, origin)
}

// prune keeps row 0 and the n other rows with the most circles, and reports
// whether it dropped any.
func (t *stateTable) prune(n int) bool {
	if len(t.scores) <= n+1 {
		return false
	}
	ranked := make([]int32, len(t.scores)-1)
	for i, score := range t.scores[1:] {
		ranked[i] = score.circles
	}
	slices.Sort(ranked)
	ranked = ranked[len(ranked)-n:]
	least := ranked[0]
	ties, _ := slices.BinarySearch(ranked, least+1)
	rows := 1
	for i := 1; i < len(t.scores); i++ {
		if t.scores[i].circles == least {
			ties--
		}
		if circles := t.scores[i].circles; circles > least || circles == least && ties >= 0 {
			copy(t.row(rows), t.row(i))
			t.scores[rows], t.origins[rows] = t.scores[i], t.origins[i]
			rows++
		}
	}
	t.mates, t.scores, t.origins = t.mates[:rows*t.width], t.scores[:rows], t.origins[:rows]
	return true
}
