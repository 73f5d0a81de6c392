package search

import (
	"context"
	"math"

	"crosscap/internal/search/lp"
)

// Odd loops are sought until none is left at the root. Below it they are sought less, the
// nearer a node's objective is to the cutoff, since splitting is then cheaper. In a small
// triangulation a round costs as much as two nodes. There the root gets only a few, and the
// nodes none until the tree has shown itself to be large.
const (
	rootRounds      = 200
	smallRootRounds = 3
	nodeRounds      = 10
	smallTree       = 256 // nodes
	loopMargin      = 0.3 // above the cutoff, for one round; twice this, for more
)

// unreachable is a χ that no rational point should have.
func (m *model) unreachable() int64 { return 14 + 2*int64(len(m.tori)) }

// A relaxation is one goroutine's linear program, with the proof of what it has found.
type relaxation struct {
	*model
	ctx    context.Context
	t      *lp.Tableau
	values []float64 // of the forms at the last solution
	loops  *loopFinder
	proof  proofWriter

	inLargeTree bool // or in one that sweeps, which cannot do without loops
}

func (m *model) newRelaxation(ctx context.Context, t *lp.Tableau, prove bool) *relaxation {
	return &relaxation{
		model:  m,
		ctx:    ctx,
		t:      t,
		values: make([]float64, m.forms()),
		proof:  proofWriter{model: m, on: prove},
	}
}

// sibling returns a relaxation of the same problem, for another goroutine.
func (r *relaxation) sibling() *relaxation {
	return r.newRelaxation(r.ctx, r.t.Clone(), r.proof.on)
}

// value returns the objective at the last solution.
func (r *relaxation) value() float64 { return r.values[r.objective()] }

// solve looks for a point within the bounds.
func (r *relaxation) solve() (lp.Verdict, error) {
	verdict, err := r.t.Solve(r.ctx, r.objective())
	if verdict == lp.Feasible {
		r.t.Values(r.values)
		r.t.Prune()
	}
	return verdict, err
}

// maximise is solve, for the greatest objective. If there is none it finds a far point. That is
// mostly a way of escape, so that splitting at it soon leaves nodes that are bounded.
func (r *relaxation) maximise() (lp.Verdict, error) {
	if r.t.Maximising() {
		return r.solve()
	}
	far, err := r.t.Maximise(r.ctx, r.objective(), r.unreachable())
	if err != nil {
		return lp.Undecided, err
	}
	if far != lp.Feasible {
		return r.solve()
	}
	r.t.Values(r.values)
	return lp.Feasible, nil
}

// addLoops adds the inequalities of odd loops that the point violates, and reports
// whether there were any.
func (r *relaxation) addLoops() bool {
	if r.loops == nil {
		r.loops = r.newLoopFinder(r.graph)
	}
	loops := r.loops.violated(r.t, r.values)
	for _, loop := range loops {
		r.proof.parity(loop)
		r.t.AddSum(loop)
	}
	return len(loops) > 0
}

// solveWithLoops solves, and then adds odd loops and solves again for as many rounds as are wanted,
// or until the point violates none.
func (r *relaxation) solveWithLoops(solve func() (lp.Verdict, error), wanted func(round int) bool) (lp.Verdict, error) {
	verdict, err := solve()
	for round := 0; verdict == lp.Feasible && wanted(round) && r.addLoops(); round++ {
		verdict, err = solve()
	}
	return verdict, err
}

// cutoff is the least objective of a wanted surface in the node.
func (r *relaxation) cutoff() float64 { return r.t.Lower(r.objective()) }

// rootWantsLoops reports whether a root gains by another round of loops, after so many.
func (r *relaxation) rootWantsLoops(rounds int) bool {
	return rounds < smallRootRounds || r.size >= smallSize && rounds < rootRounds
}

// wantsLoops is the same for a node, whose point must be well above the cutoff.
func (r *relaxation) wantsLoops(rounds int) bool {
	slack := r.value() - r.cutoff()
	if r.size < smallSize {
		return r.inLargeTree && rounds == 0 && slack > 3*loopMargin
	}
	return rounds == 0 && slack > loopMargin || rounds < nodeRounds && slack > 2*loopMargin
}

// rounded returns the standard coordinates of an integral point.
func (r *relaxation) rounded() []int64 {
	vector := make([]int64, discTypes*r.size)
	for i := range vector {
		vector[i] = int64(math.Round(r.values[i]))
	}
	return vector
}
