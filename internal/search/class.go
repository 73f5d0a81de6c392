package search

import (
	"context"
	"math"
	"slices"

	"crosscap/internal/search/lp"
)

// A class is the spanning surfaces of one parity class, and what their trees share.
type class struct {
	*model
	lightest *candidate
	root     *lp.Tableau // with the odd loops that every tree starts from
	trunk    []byte      // the steps of a proof that add them
	bound    float64     // the greatest χ of the root's linear program, or infinity
	learned  *history
}

func newClass(m *model) (*class, error) {
	problem := m.problem(m.parity)
	lightest, err := m.lightest(problem.Forms)
	if err != nil {
		return nil, err
	}
	root, err := m.start(problem)
	if err != nil {
		return nil, err
	}
	return &class{model: m, lightest: lightest, root: root, bound: math.Inf(1), learned: newHistory(m.forms(), byCost)}, nil
}

// tighten adds odd loops to the root.
func (c *class) tighten(ctx context.Context, prove bool) error {
	r := c.newRelaxation(ctx, c.root, prove)
	verdict, err := r.solveWithLoops(r.maximise, r.rootWantsLoops)
	c.trunk = r.proof.out
	if verdict == lp.Feasible && c.root.Maximising() {
		c.bound = r.value()
	}
	return err
}

// ceiling returns a χ that looks just out of reach. No connected surface has more than 1.
func (c *class) ceiling() int {
	// The costs that break ties may leave χ a little short of its greatest.
	return int(math.Floor(min(c.bound+0.05, 0))) + 1
}

// relax returns the root's linear program, for the surfaces with χ ≥ euler.
func (c *class) relax(ctx context.Context, euler int, prove bool) *relaxation {
	r := c.newRelaxation(ctx, c.root.Clone(), prove)
	r.t.RaiseLower(c.objective(), int64(euler))
	if prove {
		r.proof.out = slices.Clone(c.trunk)
	}
	return r
}
