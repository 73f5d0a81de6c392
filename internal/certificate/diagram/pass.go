package diagram

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

// A pass move picks up a strand that goes over some crossings in a row, and lays it down
// along another route, again over all that it meets. Or it does the same from below.
// Reidemeister's moves that remove crossings are pass moves with an empty route.
//
// The route need not be checked, if the result is planar. Rub out the strand, before and
// after. What is left has the same crossings and arcs, so each of its connected parts lies
// on the sphere in the same way, and the two loose ends are in one part. The link is that
// picture with the ends joined by any arc above it, since all such arcs are isotopic.

// maxWork limits the ends that are looked at in checking a list of moves.
const maxWork = 1 << 27

// A mover is a diagram whose crossings come and go. A number that is not in use holds a
// kink of its own, which keeps the whole planar.
type mover struct {
	Diagram
	vacant   []bool // by crossing
	onStrand []bool // by crossing, during a move
	rest     []byte // the numbers still to be read
	broken   bool   // they were cut off, or out of range
}

// Moved returns the diagram after a list of pass moves, in the form that
// docs/reference/certificates-sums.md gives. Its crossings keep their order.
func (d *Diagram) Moved(moves []byte) (*Diagram, error) { return d.moved(moves, maxWork) }

func (d *Diagram) moved(moves []byte, limit int) (*Diagram, error) {
	m := mover{Diagram: *d, vacant: make([]bool, d.Crossings()), onStrand: make([]bool, d.Crossings()), rest: moves}
	m.Other = slices.Clone(d.Other)
	for i, work := 1, 0; len(m.rest) > 0; i++ {
		work += len(m.Other)
		if work > limit {
			return nil, fmt.Errorf("%w: it has more than %d moves", ErrTooLarge, i-1)
		}
		if err := m.pass(); err != nil {
			return nil, fmt.Errorf("move %d: %w", i, err)
		}
	}
	return m.result(), nil
}

var errBadNumber = errors.New("a number is missing or out of range")

// number reads a number that is below a limit.
func (m *mover) number(limit int) int {
	x, size := binary.Uvarint(m.rest)
	if size <= 0 || x >= uint64(limit) {
		m.broken = true
		return 0
	}
	m.rest = m.rest[size:]
	return int(x)
}

// pass reads one move, and makes it.
func (m *mover) pass() error {
	first, length, routeLength := m.number(len(m.Other)), m.number(m.Crossings()+1), m.number(MaxCrossings)
	if m.broken {
		return errBadNumber
	}
	strand, err := m.strand(first, length)
	if err != nil {
		return err
	}
	tip := strand[length-1] ^ 2
	for range routeLength {
		tip, err = m.cross(tip)
		if err != nil {
			return err
		}
	}
	for _, end := range strand {
		m.remove(end / 4)
	}
	clear(m.onStrand)
	_, err = m.planarParts()
	return err
}

// strand marks so many crossings in a row, and returns the ends by which they are entered.
func (m *mover) strand(first, length int) (entries []int, err error) {
	if length == 0 {
		return nil, errors.New("the strand has no crossing")
	}
	for end := first; len(entries) < length; end = m.Other[end^2] {
		if m.vacant[end/4] || m.onStrand[end/4] || end%2 != first%2 {
			return nil, fmt.Errorf("end %d does not begin a strand of %d crossings at one level", first, length)
		}
		m.onStrand[end/4] = true
		entries = append(entries, end)
	}
	return entries, nil
}

// cross reads a step of the route, and lengthens the strand, which now leaves its last
// crossing by the end tip, across an arc. It returns the new tip.
func (m *mover) cross(tip int) (int, error) {
	entry, near := m.number(min(len(m.Other)+4, 8*MaxCrossings)), m.number(len(m.Other))
	if m.broken {
		return 0, errBadNumber
	}
	x, far := entry/4, m.Other[near]
	isStrand := func(end int) bool { return m.onStrand[end/4] && end%2 == tip%2 }
	switch {
	case x < m.Crossings() && !m.vacant[x]:
		return 0, fmt.Errorf("crossing %d is in use", x)
	case entry%2 != tip%2:
		return 0, errors.New("the route is not at the strand's level")
	case m.vacant[near/4] || isStrand(near) || isStrand(far):
		return 0, fmt.Errorf("end %d is not on an arc that the route may cross", near)
	}
	if x == m.Crossings() {
		m.Other, m.vacant, m.onStrand = append(m.Other, 0, 0, 0, 0), append(m.vacant, true), append(m.onStrand, false)
	}
	m.vacant[x], m.onStrand[x] = false, true
	m.join(entry^2, m.Other[tip])
	m.join(entry, tip)
	m.join(turn(entry, 1), near)
	m.join(turn(entry, 3), far)
	return entry ^ 2, nil
}

func (m *mover) join(end, other int) { m.Other[end], m.Other[other] = other, end }

// remove takes away a crossing, and joins up both its strands.
func (m *mover) remove(x int) {
	for end := 4 * x; end < 4*x+2; end++ {
		if m.Other[end] == end^2 {
			m.FreeLoops++
		} else {
			m.join(m.Other[end], m.Other[end^2])
		}
	}
	m.vacant[x] = true
	m.join(4*x, 4*x+1)
	m.join(4*x+2, 4*x+3)
}

// result leaves out the numbers that are not in use.
func (m *mover) result() *Diagram {
	place, crossings := make([]int, m.Crossings()), 0
	for x, vacant := range m.vacant {
		place[x] = crossings
		if !vacant {
			crossings++
		}
	}
	d := &Diagram{FreeLoops: m.FreeLoops, Components: m.Components}
	for end, other := range m.Other {
		if !m.vacant[end/4] {
			d.Other = append(d.Other, 4*place[other/4]+other%4)
		}
	}
	d.Parts = len(connected(d.Other)) + d.FreeLoops
	return d
}
