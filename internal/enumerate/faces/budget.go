package faces

import (
	"math/bits"
	"slices"

	"crosscap/internal/enumerate/budget"
	"crosscap/internal/enumerate/normal"
)

// With a budget, the vertex surfaces that it cannot afford are missing. So a set of
// compatible rays is sure to be a whole face only if the budget can afford all
// their quadrilaterals together, and the splits go on until it can.

// purse applies a budget to the rays of a tree. The trees of one split share it.
type purse struct {
	*budget.Budget
	words    int
	supports normal.Support // of one ray after another
}

func newPurse(b *budget.Budget, blocks []block, vertices *normal.Vectors) *purse {
	if b == nil {
		return nil
	}
	p := &purse{Budget: b, words: normal.SupportWords(vertices.Columns() / normal.Standard.PerTetrahedron())}
	p.supports = make(normal.Support, p.words*vertices.Len())
	for k, block := range blocks {
		for ray, quads := range block.quads {
			for j, word := range quads {
				for ; word != 0; word &= word - 1 {
					p.support(int32(ray)).Add(3*(64*k+bits.TrailingZeros64(word)) + j)
				}
			}
		}
	}
	return p
}

func (p *purse) support(ray int32) normal.Support { return p.supports[int(ray)*p.words:][:p.words] }

// payRequired returns what is spent on the quadrilaterals that a branch requires, and whether
// that is within the limits. It leaves them in t.bought.
func (t *tree) payRequired(b branch) (spent budget.Spent, ok bool) {
	clear(t.bought)
	for _, quad := range b.required {
		t.bought.Add(int(quad))
	}
	spent = t.purse.Start()
	ok = t.purse.Spend(&spent, t.bought) < 0
	return spent, ok
}

// tooDear returns a quadrilateral by which some rays together pass the limits, after what
// payRequired has spent, or -1.
func (t *tree) tooDear(spent budget.Spent, rays ...int32) int {
	clear(t.extra)
	for _, ray := range rays {
		for w, word := range t.purse.support(ray) {
			t.extra[w] |= word &^ t.bought[w]
		}
	}
	return t.purse.Spend(&spent, t.extra)
}

// affordable removes the rays that cannot be had beside what the branch requires.
func (t *tree) affordable(b branch) []int32 {
	spent, ok := t.payRequired(b)
	if !ok {
		return nil
	}
	return slices.DeleteFunc(b.rays, func(ray int32) bool { return t.tooDear(spent, ray) >= 0 })
}
