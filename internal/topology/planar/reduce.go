package planar

import (
	"math/rand/v2"
	"slices"
)

// A diagram is shortened by three moves, each a sequence of Reidemeister's:
//
//   - A kink is untwisted, and two strands that cross twice at one level are
//     pulled apart.
//   - A loop that lies over everything that it meets is lifted off, as is one
//     that lies under.
//   - A strand that passes over some crossings in a row is picked up, and laid
//     down along the route that crosses the fewest arcs; so too from below. This
//     is a pass move, and the route is a shortest path in the dual graph.
//
// A pass move that saves nothing can open the way for one that does, so those
// are tried too, along seeded routes. The result need not be minimal.

const (
	// maxSteps limits the arcs that are looked at, and so the time, to a few seconds.
	maxSteps = 80_000_000
	// maxIdleRounds limits the rounds in a row that save no crossing.
	maxIdleRounds = 30
)

// Reduce returns a diagram of the same link with no more crossings. Components
// keep their order and their directions. The walk must be planar. It also returns the
// moves, for a certificate.
func Reduce(w Walk) (reduced Walk, moves []byte) {
	c := newChain(w)
	c.untwist()
	for idle := 0; idle < maxIdleRounds && c.crossings > 0 && c.steps < maxSteps; {
		before, moved := c.crossings, false
		for p := 0; p < len(c.next) && c.steps < maxSteps; p++ {
			if c.next[p] >= 0 && c.prev[p]%2 != p%2 && c.pickUp(p, idle > 0) {
				moved = true
			}
		}
		c.liftOffComponents()
		c.untwist()
		switch {
		case c.crossings < before:
			idle = 0
		case idle > 0 && !moved:
			return c.walk(), c.moves
		default:
			idle++
		}
	}
	return c.walk(), c.moves
}

// A chain is a Walk as linked lists. Passage 2x goes under crossing x, and 2x+1
// over it. Arc p is the one that leads to passage p. Its left side is 2p, and
// its right side 2p+1.
type chain struct {
	next, prev []int // by passage; next is -1 if its crossing is gone
	component  []int // by passage
	positive   []bool
	unused     []int // the crossings that are gone
	crossings  int
	components int

	changed []int // passages near which untwist may find a move
	steps   int
	moves   []byte
	random  *rand.Rand

	// Marks hold the number of the search that made them, so none is ever cleared.
	search   int
	onStrand []int // by arc
	reached  []int // by side
	via      []int // by side: the side from which the search stepped into its face, or -1
}

func newChain(w Walk) *chain {
	n := len(w.Positive)
	c := &chain{
		next: make([]int, 2*n), prev: make([]int, 2*n), component: make([]int, 2*n),
		positive: slices.Clone(w.Positive), crossings: n, components: w.Components(),
		random:   rand.New(rand.NewPCG(1, 2)),
		onStrand: make([]int, 2*n), reached: make([]int, 4*n), via: make([]int, 4*n),
	}
	number := func(p Passage) int {
		if p.Over {
			return 2*p.Crossing + 1
		}
		return 2 * p.Crossing
	}
	for i, next := range w.Steps {
		c.connect(number(w.Passages[i]), number(w.Passages[next]))
	}
	for i, passages := range w.Split() {
		for _, p := range passages {
			c.component[number(p)] = i
		}
	}
	return c
}

func (c *chain) walk() Walk {
	var positive []bool
	renumbered := make([]int, len(c.positive))
	components := make([][]Passage, c.components)
	for x := range c.positive {
		if c.next[2*x] >= 0 {
			renumbered[x] = len(positive)
			positive = append(positive, c.positive[x])
		}
	}
	for start, i := range c.component {
		if c.next[start] >= 0 && components[i] == nil {
			for _, p := range c.cycle(start) {
				components[i] = append(components[i], Passage{Crossing: renumbered[p/2], Over: p%2 == 1})
			}
		}
	}
	return Join(components, positive)
}

// cycle returns the passages of a component, from the given one.
func (c *chain) cycle(start int) []int {
	passages := []int{start}
	for p := c.next[start]; p != start; p = c.next[p] {
		passages = append(passages, p)
	}
	return passages
}

func (c *chain) connect(p, q int) {
	c.next[p], c.prev[q] = q, p
	c.changed = append(c.changed, p)
}

// liftOff moves a strand to where it crosses nothing.
func (c *chain) liftOff(strand ...int) {
	c.recordMove(strand, 0)
	c.remove(strand...)
}

// remove takes away the crossings of the passages.
func (c *chain) remove(passages ...int) {
	for _, p := range passages {
		for _, q := range [2]int{p, p ^ 1} {
			c.connect(c.prev[q], c.next[q])
			c.next[q] = -1
		}
		c.unused = append(c.unused, p/2)
		c.crossings--
	}
}

// cross makes a crossing of two arcs, at the end of each. The first arc passes
// at the given level.
func (c *chain) cross(arc, other, level int, positive bool) {
	if len(c.unused) == 0 {
		c.unused = append(c.unused, len(c.positive))
		c.positive = append(c.positive, false)
		for _, byPassage := range []*[]int{&c.next, &c.prev, &c.component, &c.onStrand} {
			*byPassage = append(*byPassage, 0, 0)
		}
		c.reached = append(c.reached, 0, 0, 0, 0)
		c.via = append(c.via, 0, 0, 0, 0)
	}
	x := c.unused[len(c.unused)-1]
	c.unused = c.unused[:len(c.unused)-1]
	c.positive[x] = positive
	c.crossings++
	for i, end := range [2]int{arc, other} {
		p := 2*x + (level ^ i)
		c.component[p] = c.component[end]
		c.connect(c.prev[end], p)
		c.connect(p, end)
	}
	c.recordCrossing(2*x + level)
}

// untwist makes Reidemeister's first and second moves until there is none.
func (c *chain) untwist() {
	for len(c.changed) > 0 {
		p := c.changed[len(c.changed)-1]
		c.changed = c.changed[:len(c.changed)-1]
		switch q := c.next[p]; {
		case q < 0:
		case q == p^1:
			c.liftOff(p)
		case p%2 == q%2 && c.positive[p/2] != c.positive[q/2] && (c.next[p^1] == q^1 || c.next[q^1] == p^1):
			c.liftOff(p, q)
		}
	}
}

// liftOffComponents frees each component that is over all that it meets, or under.
func (c *chain) liftOffComponents() {
	changesLevel := make([]bool, c.components)
	for p, q := range c.next {
		if q >= 0 && p%2 != q%2 {
			changesLevel[c.component[p]] = true
		}
	}
	for p, i := range c.component {
		if c.next[p] >= 0 && !changesLevel[i] {
			c.liftOff(c.cycle(p)...)
		}
	}
	c.steps += len(c.next)
}

// pickUp moves the strand that goes on from a passage for as long as it keeps
// its level. Unless orEqual is set, it does so only to save a crossing.
func (c *chain) pickUp(first int, orEqual bool) (moved bool) {
	level := first % 2
	var strand []int
	end := first
	for ; end%2 == level; end = c.next[end] {
		strand = append(strand, end)
	}
	if i := slices.Index(strand, c.prev[first]^1); i >= 0 {
		c.liftOff(strand[:i+1]...)
		return true
	}
	if i := slices.Index(strand, end^1); i >= 0 {
		c.liftOff(strand[i:]...)
		return true
	}
	limit := len(strand) - 1
	if orEqual && limit > 0 {
		limit++
	}
	route, found := c.shortestRoute(append(strand, end), limit)
	if !found {
		return false
	}
	c.recordMove(strand, len(route))
	for _, side := range route {
		fromLeft := side%2 == 0
		c.cross(end, side/2, level, fromLeft == (level == 1))
	}
	c.remove(strand...)
	return true
}

// shortestRoute searches breadth first from the faces of the strand's first arc
// to a face of its last. Crossing the strand itself costs nothing. It returns
// the side from which each other arc is crossed, if there are at most limit.
func (c *chain) shortestRoute(arcs []int, limit int) (route []int, found bool) {
	c.search++
	for _, arc := range arcs {
		c.onStrand[arc] = c.search
	}
	type entrance struct{ side, via int }
	near, far := []entrance{{2 * arcs[0], -1}}, []entrance(nil)
	for cost := 0; cost <= limit; cost++ {
		c.random.Shuffle(len(near), func(i, j int) { near[i], near[j] = near[j], near[i] })
		for i := 0; i < len(near); i++ {
			via := near[i].via
			for side := near[i].side; c.reached[side] != c.search; side = c.nextSide(side) {
				c.reached[side], c.via[side] = c.search, via
				c.steps++
				switch {
				case side/2 == arcs[len(arcs)-1]:
					return c.routeTo(side), true
				case c.onStrand[side/2] == c.search:
					near = append(near, entrance{side ^ 1, via})
				case cost < limit && c.reached[side^1] != c.search:
					far = append(far, entrance{side ^ 1, side})
				}
			}
		}
		near, far = far, near[:0]
	}
	return nil, false
}

func (c *chain) routeTo(side int) (route []int) {
	for side = c.via[side]; side >= 0; side = c.via[side] {
		route = append(route, side)
	}
	slices.Reverse(route)
	return route
}

// nextSide goes round a face, keeping it on the left: forwards along the left
// side of an arc, and backwards along the right.
func (c *chain) nextSide(side int) int {
	forwards := side%2 == 0
	p := side / 2
	if !forwards {
		p = c.prev[p]
	}
	otherComesFromLeft := c.positive[p/2] == (p%2 == 0)
	if otherComesFromLeft == forwards {
		return 2*(p^1) + 1
	}
	return 2 * c.next[p^1]
}
