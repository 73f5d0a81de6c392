package rays

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"

	"crosscap/internal/enumerate/normal"
)

// The number of rays grows exponentially with the part of the triangulation that
// the equations so far have touched, so a good order touches it as late as it
// can. The estimate is 2^(tetrahedra/2 + quadrilaterals/4), and a beam search
// looks for the order with the least sum of estimates. Only the time depends on
// the order, never the result.

// prefix is the start of an order.
type prefix struct {
	order   []int32 // all the equations, those of the prefix first
	touched normal.Support
	key     uint64 // a hash of the set of equations
	cost    float64
}

// extension is a prefix and the equation at some later place of its order.
type extension struct {
	prefix, place int32
	key           uint64
	cost          float64
}

// beamWidth keeps the search a small part of the enumeration that it is for,
// which takes about twice as long with every two more equations. That is false
// of thin triangulations, so the search is also held to a few milliseconds.
func beamWidth(equations int) int {
	return max(1, min(1<<min(max(0, equations-9)/2, 10), 1<<20/(1+equations*equations)))
}

// goodOrder returns the equations in the order to cut by them.
func goodOrder(ctx context.Context, equations []normal.Equation, tets, width int) ([]normal.Equation, error) {
	words := normal.SupportWords(tets)
	quads, keys := make(normal.Support, len(equations)*words), make([]uint64, len(equations))
	random := rand.NewPCG(1, 1)
	for i, equation := range equations {
		keys[i] = random.Uint64()
		for _, term := range equation {
			quads[i*words:].Add(term.Column)
		}
	}
	estimates := make([]float64, 5*tets+1)
	for i, ratio := 0, math.Exp2(min(0.25, 900/float64(len(estimates)))); i < len(estimates); i++ {
		estimates[i] = 1
		if i > 0 {
			estimates[i] = estimates[i-1] * ratio
		}
	}

	beam, next := newBeam(width, len(equations), words)[:1], newBeam(width, len(equations), words)
	best := make([]extension, 0, width*len(equations))
	var places []int32
	for step := range equations {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		best = best[:0]
		for i := range beam {
			p := &beam[i]
			for place := step; place < len(p.order); place++ {
				equation := int(p.order[place])
				cost := p.cost + estimates[extent(p.touched, quads[equation*words:])]
				best = append(best, extension{int32(i), int32(place), p.key ^ keys[equation], cost})
			}
		}
		places = resized(places, 2<<bits.Len(uint(len(best))))
		best = cheapest(distinct(best, places), width)
		next = next[:len(best)]
		for i, x := range best {
			p := &next[i]
			copy(p.order, beam[x.prefix].order)
			p.order[step], p.order[x.place] = p.order[x.place], p.order[step]
			for w, word := range beam[x.prefix].touched {
				p.touched[w] = word | quads[int(p.order[step])*words+w]
			}
			p.key, p.cost = x.key, x.cost
		}
		beam, next = next, beam
	}

	ordered := make([]normal.Equation, len(equations))
	for step, equation := range beam[0].order {
		ordered[step] = equations[equation]
	}
	return ordered, nil
}

// newBeam returns that many empty prefixes.
func newBeam(width, equations, words int) []prefix {
	beam := make([]prefix, width)
	orders, touched := make([]int32, width*equations), make([]uint64, width*words)
	for i := range beam {
		beam[i] = prefix{order: orders[i*equations:][:equations], touched: touched[i*words:][:words]}
		for k := range equations {
			beam[i].order[k] = int32(k)
		}
	}
	return beam
}

// extent returns twice the tetrahedra, plus the quadrilaterals, in two sets.
func extent(a, b []uint64) int {
	n := 0
	for w, word := range a {
		word |= b[w]
		n += bits.OnesCount64(word) + 2*bits.OnesCount64(normal.Occupied(word))
	}
	return n
}

// distinct keeps the cheapest extension for each set of equations. The hash table
// of their places must be longer than they are, and a power of two.
func distinct(all []extension, places []int32) []extension {
	clear(places)
	kept, mask := all[:0], uint64(len(places)-1)
	for _, x := range all {
		slot := x.key & mask
		for places[slot] != 0 && kept[places[slot]-1].key != x.key {
			slot = (slot + 1) & mask
		}
		if places[slot] == 0 {
			kept = append(kept, x)
			places[slot] = int32(len(kept))
		} else if old := &kept[places[slot]-1]; x.cost < old.cost {
			*old = x
		}
	}
	return kept
}

// cheapest returns at most n extensions of least cost, by quickselect.
func cheapest(all []extension, n int) []extension {
	for from, to := 0, len(all); from < n && n < to; {
		pivot := all[(from+to)/2].cost
		below := from + moveForward(all[from:to], pivot)
		if below >= n {
			to = below
		} else {
			from = below + moveForward(all[below:to], math.Nextafter(pivot, math.Inf(1)))
		}
	}
	return all[:min(n, len(all))]
}

// moveForward puts first the extensions that cost less than a limit, and returns
// how many there are.
func moveForward(all []extension, limit float64) int {
	n := 0
	for i, x := range all {
		all[i], all[n] = all[n], x
		n += int(bit(x.cost < limit))
	}
	return n
}
