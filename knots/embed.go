package knots

import (
	"fmt"
	"math/bits"
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/topology/planar"
)

// A DT code or a classical Gauss code gives the order of the crossings along
// the knot but not their signs, and the signs are what fix the drawing.
//
// Two crossings are interlaced when the knot meets them in the order u v u v.
// In the plane each crossing has one odd and one even passage; say that it
// turns left when the even one comes from the left of the odd one. By
// Rosenstiehl's characterisation of Gauss codes, interlaced crossings turn the
// same way exactly when an odd number of crossings is interlaced with both. So
// one choice settles a whole component of the interlacement graph, in time
// quadratic in the number of crossings. The components are the diagram's
// summands, and each can be reflected by itself. fromWalk checks the result.
//
// A link is first made into a knot. A crossing of two components joins them if
// it is doubled into a full twist, and the link can be drawn just when that knot can.

const compositeNote = "this code is of a composite diagram, so it may stand for several knots, " +
	"which differ by mirroring or reversing summands; a PD code would fix one"

// maxUnsignedCrossings keeps the interlacement graph within 50 MB or so.
const maxUnsignedCrossings = 20_000

var errNoDrawing = fmt.Errorf("%w: no planar diagram has this code", ErrNotPlanar)

// embed finds signs that make the passages of w planar. Of a summand's two
// mirror images it takes the one of positive writhe or, failing that, the one
// whose first crossing is positive.
func embed(w planar.Walk) (Knot, error) {
	n := len(w.Passages) / 2
	if err := checkSize(int64(n), maxUnsignedCrossings); err != nil {
		return Knot{}, err
	}
	if err := checkComponents(w.Components()); err != nil {
		return Knot{}, err
	}
	curve := asOneCurve(w)
	graph := interlacementOf(curve)
	overAtEven := make([]bool, len(curve)/2)
	for i := 0; i < len(curve); i += 2 {
		overAtEven[curve[i].Crossing] = curve[i].Over
	}

	w.Positive = make([]bool, n)
	left := make([]bool, len(overAtEven))
	summands := 0
	for root := range n {
		if graph.settled.Has(root) {
			continue
		}
		left[root] = overAtEven[root]
		summand := graph.settle(root, left)
		if len(summand) > 2 { // a smaller one is unknotted
			summands++
		}
		summand = slices.DeleteFunc(summand, func(x int) bool { return x >= n })
		positives := 0
		for _, x := range summand {
			if left[x] == overAtEven[x] {
				positives++
			}
		}
		keep := 2*positives >= len(summand)
		for _, x := range summand {
			w.Positive[x] = (left[x] == overAtEven[x]) == keep
		}
	}

	d, err := fromWalk(w)
	if err != nil {
		return Knot{}, faultyLink{w.Components(), errNoDrawing}
	}
	k := Knot{Diagram: d, EitherHand: true}
	if summands > 1 {
		k.Note = compositeNote
	}
	return k, nil
}

// asOneCurve joins the components by doubling crossings, and numbers the new
// crossings after the old. Parts that do not meet follow one another, as in a sum.
func asOneCurve(w planar.Walk) []planar.Passage {
	if w.Components() == 1 {
		return w.Passages
	}
	passages := slices.Clone(w.Passages)
	following := make([]int, len(passages))
	for i, next := range w.Steps {
		following[i] = next
	}
	firstAt := slices.Repeat([]int{-1}, len(passages)/2)
	curveOf := make([]int, len(passages))
	for c := range w.Components() {
		from, to := w.Span(c)
		for i := from; i < to; i++ {
			curveOf[i] = c
		}
	}
	for j, p := range w.Passages {
		i := firstAt[p.Crossing]
		firstAt[p.Crossing] = j
		if i < 0 || curveOf[i] == curveOf[j] {
			continue
		}
		kept, joined := curveOf[i], curveOf[j]
		for k, c := range curveOf {
			if c == joined {
				curveOf[k] = kept
			}
		}
		double := planar.Passage{Crossing: len(passages) / 2}
		following = append(following, following[j], following[i])
		following[i], following[j] = len(passages), len(passages)+1
		passages = append(passages, double, double)
	}
	curve := make([]planar.Passage, 0, len(passages))
	for _, cycle := range planar.Cycles(len(passages), func(i int) int { return following[i] }) {
		for _, i := range cycle {
			curve = append(curve, passages[i])
		}
	}
	return curve
}

// An interlacement has, for each crossing, the set of those interlaced with it.
type interlacement struct {
	words   int        // in a set
	sets    bitmap.Set // one after another
	settled bitmap.Set
}

func interlacementOf(curve []planar.Passage) interlacement {
	n := len(curve) / 2
	g := interlacement{words: bitmap.Words(n)}
	g.sets = make(bitmap.Set, (n+2)*g.words)
	g.settled = g.with(n)
	metOnce := g.with(n + 1)
	for _, p := range curve {
		set := g.with(p.Crossing)
		for i, word := range metOnce {
			set[i] ^= word
		}
		set[p.Crossing/64] &^= 1 << (p.Crossing % 64)
		metOnce[p.Crossing/64] ^= 1 << (p.Crossing % 64)
	}
	return g
}

func (g interlacement) with(x int) bitmap.Set { return g.sets[x*g.words:][:g.words] }

// shareOddly reports whether an odd number of crossings is interlaced with both.
func (g interlacement) shareOddly(u, v int) bool {
	var shared uint64
	for i, word := range g.with(u) {
		shared ^= word & g.with(v)[i]
	}
	return bits.OnesCount64(shared)%2 == 1
}

// settle spreads the turn of the crossing root over its component of the
// interlacement graph, and returns that component.
func (g interlacement) settle(root int, left []bool) []int {
	component := append(make([]int, 0, min(len(left), 64)), root)
	g.settled.Add(root)
	for next := 0; next < len(component); next++ {
		u := component[next]
		for i, word := range g.with(u) {
			for fresh := word &^ g.settled[i]; fresh != 0; fresh &= fresh - 1 {
				v := 64*i + bits.TrailingZeros64(fresh)
				left[v] = left[u] == g.shareOddly(u, v)
				component = append(component, v)
			}
			g.settled[i] |= word
		}
	}
	return component
}
