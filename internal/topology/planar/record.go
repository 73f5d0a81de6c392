package planar

import "encoding/binary"

// Every move of [Reduce] is a pass move, perhaps with an empty route. They are written down
// for a certificate, as docs/reference/certificates-sums.md says, in the darts of [Walk.PD].

// entry returns the dart by which a passage enters its crossing.
func (c *chain) entry(p int) int {
	return Passage{Crossing: p / 2, Over: p%2 == 1}.entry(c.positive[p/2])
}

func (c *chain) record(numbers ...int) {
	for _, n := range numbers {
		c.moves = binary.AppendUvarint(c.moves, uint64(n))
	}
}

// recordMove begins a move of a strand, whose route will cross so many arcs.
func (c *chain) recordMove(strand []int, arcs int) { c.record(c.entry(strand[0]), len(strand), arcs) }

// recordCrossing follows that, for each new passage of the strand.
func (c *chain) recordCrossing(p int) {
	beside := c.entry(c.next[p^1])
	if Turn(c.entry(p), 1) == c.entry(p^1) {
		beside = Turn(c.entry(c.prev[p^1]), 2)
	}
	c.record(c.entry(p), beside)
}
