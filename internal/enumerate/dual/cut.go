package dual

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"crosscap/internal/arith/kernel"
	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/crew"
)

// side holds the irreducible vectors at which the equation has one sign.
type side struct {
	index  *index
	groups []*group // in increasing degree
}

// group is the vectors of one degree on one side.
type group struct {
	degree  int64
	vectors []*vector
	quads   []uint64 // the first word of each, for a quick scan
}

func (s *side) add(v *vector) {
	s.index.add(v)
	i, found := s.search(v.degree)
	if !found {
		s.groups = slices.Insert(s.groups, i, &group{degree: v.degree, quads: make([]uint64, 0, 8)})
	}
	g := s.groups[i]
	g.vectors, g.quads = append(g.vectors, v), append(g.quads, v.quads[0])
}

func (s *side) search(degree int64) (int, bool) {
	return slices.BinarySearchFunc(s.groups, degree, func(g *group, d int64) int { return cmp.Compare(g.degree, d) })
}

// completion is the state of one cut.
type completion struct{ negative, zero, positive side }

func (c *completion) sideOf(value int64) *side {
	switch {
	case value < 0:
		return &c.negative
	case value > 0:
		return &c.positive
	}
	return &c.zero
}

// pairing is a share of the sums of one degree: each of some vectors on the
// positive side with each of a group on the negative side.
type pairing struct {
	positive []*vector
	negative *group
}

const pairsPerTask = 1 << 12

// cut returns the basis of the part of a cone on which h is zero.
func cut(ctx context.Context, basis []*vector, h normal.Equation, opts crew.Options) ([]*vector, error) {
	var least, most int64
	for _, v := range basis {
		v.value, v.parent = 0, 0
		for _, term := range h {
			v.value += int64(term.Coefficient) * int64(v.entries[term.Column])
		}
		least, most = min(least, v.value), max(most, v.value)
	}
	if least == 0 || most == 0 {
		return slices.DeleteFunc(basis, func(v *vector) bool { return v.value != 0 }), ctx.Err()
	}
	c := &completion{side{index: newIndex()}, side{index: newIndex()}, side{index: newIndex()}}
	for i, v := range basis {
		if i&0xfff == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		c.sideOf(v.value).add(v)
	}

	opts.Jobs = opts.Workers() // GOMAXPROCS may grow
	adders := make([]*adder, opts.Jobs)
	for i := range adders {
		adders[i] = &adder{completion: c}
	}
	for degree := c.nextDegree(0); degree != 0; degree = c.nextDegree(degree) {
		if degree > maxDegree {
			return nil, errOverflow
		}
		pairings, pairs := c.pairings(degree)
		share := opts
		if pairs < 4*pairsPerTask {
			share.Jobs = 1
		}
		err := share.Each(ctx, "", len(pairings), func(ctx context.Context, worker, task int) error {
			return adders[worker].add(ctx, pairings[task])
		})
		if err != nil {
			return nil, err
		}
		if err := c.collect(ctx, adders); err != nil {
			return nil, err
		}
	}

	basis = nil
	for _, g := range c.zero.groups {
		basis = append(basis, g.vectors...)
	}
	return basis, nil
}

// nextDegree returns the least degree of a sum that is above a given one, or 0.
func (c *completion) nextDegree(after int64) int64 {
	var next int64
	negative := c.negative.groups
	i := len(negative) // the first negative group that takes the sum high enough
	for _, g := range c.positive.groups {
		for i > 0 && g.degree+negative[i-1].degree > after {
			i--
		}
		if i < len(negative) && (next == 0 || g.degree+negative[i].degree < next) {
			next = g.degree + negative[i].degree
		}
	}
	return next
}

func (c *completion) pairings(degree int64) (pairings []pairing, pairs int) {
	for _, g := range c.positive.groups {
		if i, found := c.negative.search(degree - g.degree); found {
			negative := c.negative.groups[i]
			pairs += len(g.vectors) * len(negative.vectors)
			for positive := range slices.Chunk(g.vectors, 1+pairsPerTask/len(negative.vectors)) {
				pairings = append(pairings, pairing{positive, negative})
			}
		}
	}
	return pairings, pairs
}

// collect files the new vectors of one degree, each once.
func (c *completion) collect(ctx context.Context, adders []*adder) error {
	for i, a := range adders {
		for n, s := range a.sums {
			if n&0xfff == 0xfff && ctx.Err() != nil {
				return ctx.Err()
			}
			if !slices.ContainsFunc(adders[:i], func(b *adder) bool { return b.holds(s) }) {
				c.sideOf(s.value).add(s)
			}
		}
	}
	for _, a := range adders {
		a.sums, a.byHash = a.sums[:0], nil
	}
	return nil
}

// adder is one worker's state. While adders work, the completion is only read.
type adder struct {
	*completion
	sums   []*vector // the irreducible ones of the present degree
	byHash map[uint64][]*vector

	// The latest vector to reduce a sum with a negative, zero and positive value.
	// Consecutive sums share a summand, and often a reducer.
	recent [3]member
}

func (a *adder) holds(s *vector) bool {
	return slices.ContainsFunc(a.byHash[s.hash], func(v *vector) bool { return slices.Equal(v.entries, s.entries) })
}

func (a *adder) add(ctx context.Context, p pairing) error {
	for _, x := range p.positive {
		banned := normal.Conflicts(x.quads[0])
		for start, quads := 0, p.negative.quads; start < len(quads); start += 64 {
			if start&0x3ff == 0x3c0 && ctx.Err() != nil {
				return ctx.Err()
			}
			for found := kernel.DisjointWords(quads[start:min(len(quads), start+64)], banned); found != 0; found &= found - 1 {
				a.try(x, p.negative.vectors[start+bits.TrailingZeros64(found)])
			}
		}
	}
	return nil
}

// try keeps the sum of two vectors that agree in their first word of quads, if it
// is admissible, irreducible and new.
func (a *adder) try(x, y *vector) {
	if regroups(x, -y.value) || regroups(y, x.value) || len(x.quads) > 1 && !compatible(x, y) || !a.isNew(x, y) {
		return
	}
	s := sum(x, y)
	if a.byHash == nil {
		a.byHash = map[uint64][]*vector{}
	}
	a.sums, a.byHash[s.hash] = append(a.sums, s), append(a.byHash[s.hash], s)
}

// regroups reports whether adding to v any w from the other side, with a value of
// that size, is sure to be reducible. If v was made as p + q with p on its side,
// and w outweighs p, then (p + w) + q is a sum within the other side.
func regroups(v *vector, size int64) bool { return v.parent != 0 && size >= v.parent }

// isNew reports whether x + y is irreducible, and is not yet among a.sums.
func (a *adder) isNew(x, y *vector) bool {
	value := x.value + y.value
	q := query{x.outline.plus(&y.outline), max(value, -value), x, y}
	recent := &a.recent[1+cmp.Compare(value, 0)]
	if recent.vector != nil && recent.answers(&q) {
		return false
	}
	for _, s := range a.byHash[x.hash+y.hash] {
		if kernel.AtMostSum(s.entries, x.entries, y.entries) { // of one degree, so equal
			return false
		}
	}
	reducer := a.zero.index.find(&q)
	if reducer == nil && value != 0 {
		reducer = a.sideOf(value).index.find(&q)
	}
	if reducer != nil {
		*recent = *reducer
	}
	return reducer == nil
}
