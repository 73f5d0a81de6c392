package pachner

import (
	"context"
	"slices"
)

// Cooling is simulated annealing that looks before it moves. A mesh shrinks where an edge
// comes down to degree three, so a move is scored by the degrees that it would change: it gains
// for each low degree that it lowers, and loses for each that it raises. A move that loses is
// made with a chance that falls exponentially (Metropolis). That reaches a given size in about
// half the time that the blind walk of [Mesh.Anneal] takes, and with a shorter log.
//
// Size is not all that matters to the search. Its bounds are tighter, at one size, where the
// interior edges of high degree are many. So a move also gains by raising one of those.

// A move gains worth[d] for each edge that it lowers from degree d, and loses as much for each
// that it raises to d. The unit is a sixteenth of the temperature. The figures were fitted on random
// knots of 50 crossings; BenchmarkQuick, in package complement, shows the effect of a change.
var worth = [...][16]int32{
	interior: {41, 41, 41, 41, 41, 25, 19, 11, 4, 3, -5, -10, -15, -20, -25, -30},
	boundary: {41, 41, 41, 41, 41, 25, 19, 11, 4, 3},
	meridian: {41, 41, 41, 41, 41, 25, 19, 11, 4, 3},
	spoke:    {},
}

// Cost ranks meshes for the search, the least first. A tetrahedron counts 5, and each unit by
// which an interior edge's degree exceeds 8 counts -1, up to degree 14.
func (m *Mesh) Cost() int {
	cost := 5 * m.Size()
	for _, e := range m.edges {
		if e.role == interior {
			cost -= int(min(max(e.degree-8, 0), 6))
		}
	}
	return cost
}

// What a 2-3 move pays for its extra tetrahedron, in the first sweep and in the last.
const firstPrice, lastPrice = 17, 139

// odds[i] is the chance, out of 2^16, of making a move that loses 4i sixteenths: e^(-i/4).
var odds = func() (table [64]int32) {
	table[0] = always
	for i := 1; i < len(table); i++ {
		table[i] = table[i-1] * 25520 >> 15
	}
	return table
}()

// Cool looks for a mesh of less [Mesh.Cost], in the given number of sweeps over its edges. It
// overwrites spare, and leaves m compact.
func (m *Mesh) Cool(ctx context.Context, sweeps int, rng *Random, spare *Mesh) error {
	m.Shrink()
	best, least := checkpoint{mesh: spare}, m.Cost()
	best.save(m)
	for sweep := range sweeps {
		if err := ctx.Err(); err != nil {
			return err
		}
		price := firstPrice + int32((lastPrice-firstPrice)*sweep/sweeps)
		for _, h := range m.findLowEdges() {
			x := rng.Uint64()
			h += toFlip[h&15] & -Dart(x>>63) // either face, by the top bit
			if !m.isVacant(h) {
				m.try(h, price, int32(x&0xffff))
			}
		}
		m.pending = m.pending[:0]
		if cost := m.Cost(); cost < least {
			least = cost
			best.save(m)
		}
	}
	m.Shrink()
	if m.Cost() >= least {
		best.restore(m)
		m.Shrink()
	}
	return nil
}

// findLowEdges lists each appearance of an edge of degree up to five, without a branch.
func (m *Mesh) findLowEdges() []Dart {
	m.low = slices.Grow(m.low[:0], 6*len(m.tets))
	low, n := m.low[:cap(m.low)], 0
	for tet := range m.tets {
		t := &m.tets[tet]
		for k, e := range &t.edges {
			low[n] = Dart(tet<<4) + edgeDarts[k]
			n += int(uint32((m.edges[e].degree-6)&^t.name) >> 31) // a vacant name is negative
		}
	}
	return low[:n]
}

// try makes the move that suits the edge h, if its score is good enough for this luck, from 0
// to 2^16.
func (m *Mesh) try(h Dart, price, luck int32) {
	accepts := func(score int32) bool { return luck < odds[min(max(-score, 0)/4, 63)] && m.canSplit(h) }
	switch e := m.edges[m.edgeOf(h)]; {
	case e.role == meridian || e.role == spoke:
	case e.degree <= 3:
		m.shrinkAt(h)
	case e.role == boundary:
		if luck < always/20 && m.role(h.next()) == spoke {
			m.Layer(h.flip())
		}
	case e.degree == 4 && accepts(m.fourFourScore(h)):
		m.shrinkAt(m.twoThree(h)[0])
	case e.degree == 5 && accepts(m.twoThreeScore(h)-price):
		m.twoThree(h)
	}
}

// gain is the score for lowering the degree of an edge, and loss the price of raising it.
func (e edge) gain() int32 { return worth[e.role&3][min(e.degree, 15)&15] }
func (e edge) loss() int32 { return worth[e.role&3][min(e.degree+1, 15)&15] }

// sixEdges holds the numbers in a tetrahedron of the edges that a dart (a,b,c,d) names.
type sixEdges struct{ ab, bc, ca, cd, ad, bd uint8 }

var sixEdgesOf = func() (table [16]sixEdges) {
	for _, h := range allDarts {
		a, b, c := h, h.next(), h.prev()
		table[h] = sixEdges{
			edgeOfDart[a], edgeOfDart[b], edgeOfDart[c],
			edgeOfDart[a.opposite()], edgeOfDart[b.opposite()], edgeOfDart[c.opposite()],
		}
	}
	return table
}()

// view returns the edges of a dart's tetrahedron, and which of them is which.
func (m *Mesh) view(h Dart) (*[6]int32, *sixEdges) { return &m.tets[h>>4].edges, &sixEdgesOf[h&15] }

// twoThreeScore is for the move at the face abc, which lowers its edges and raises the other six.
func (m *Mesh) twoThreeScore(h Dart) int32 {
	e := m.edges
	t, at := m.view(h)
	score := e[t[at.ab]].gain() + e[t[at.bc]].gain() + e[t[at.ca]].gain()
	score -= e[t[at.ad]].loss() + e[t[at.bd]].loss() + e[t[at.cd]].loss()
	t, at = m.view(m.across(h))
	return score - e[t[at.ad]].loss() - e[t[at.bd]].loss() - e[t[at.cd]].loss()
}

// fourFourScore is for the move at the edge ab, with c, e, f, d round it, that makes the edge de.
// It lowers ac, bc, af and bf, and raises the four edges of the equator.
func (m *Mesh) fourFourScore(h Dart) (score int32) {
	far := m.across(h.flip()).flip() // (b,a,f,d)
	for _, half := range [2]Dart{h, far} {
		t, at := m.view(half)
		score += m.edges[t[at.bc]].gain() + m.edges[t[at.ca]].gain() - m.edges[t[at.cd]].loss()
		score -= m.edges[m.edgeOf(m.across(half).opposite())].loss()
	}
	return score
}
