package search

import (
	"errors"

	"crosscap/internal/search/lp"
)

// ErrNumerical reports a triangulation on which floating point has failed, after
// every recovery that package lp and a blind split offer. Another should do better.
var ErrNumerical = errors.New("the search lost its way in rounding errors")

// A node is one that has still to be visited: a child of a split, or a root.
type node struct {
	// parent is the state of the parent's tableau, or nil if that is still the walker's.
	parent *lp.Snapshot

	split     split // its form is negative for a root
	direction direction
	inherited bound // of the parent
	cut       *cut  // if not nil, the node stands for the children of this cut that are left

	division division
}

// A bound is how promising a node was, if its linear program could tell.
type bound struct {
	value float64
	known bool
}

// A walker visits the nodes of a subtree by branch and cut, depth first, on one goroutine.
type walker struct {
	*relaxation
	question question
	history  *history
	open     []node // a stack
	held     int    // how many of them may keep their parent's whole tableau

	findings
	nodes int64
}

func newWalker(q question, r *relaxation, learned *history) *walker {
	held := min(max(tableauBytes/maxWalkers/r.t.Bytes(), 2), mostHeld)
	return &walker{relaxation: r, question: q, history: learned, held: held}
}

// openRoot makes the bounds in the walker's tableau its only open node.
func (w *walker) openRoot() {
	w.open = []node{{split: noSplit, division: undivided(len(w.tori))}}
}

// findings are the surfaces that a walk has met.
type findings struct {
	found *candidate // answers the question
	best  *candidate // of those that the question found worth remembering, and the answer
	// greatest has the greatest χ of them all. For a link it need not be the best.
	greatest *candidate
}

func (f *findings) remember(c *candidate) {
	if c == nil {
		return
	}
	if f.best == nil || c.beats(f.best) {
		f.best = c
	}
	if f.greatest == nil || c.euler > f.greatest.euler {
		f.greatest = c
	}
}

func (f *findings) rememberAll(more findings) {
	f.remember(more.best)
	f.remember(more.greatest)
}

func (w *walker) isBusy() bool { return len(w.open) > 0 && w.found == nil }

// step deals with the next open node.
func (w *walker) step() error {
	n := w.open[len(w.open)-1]
	w.open = w.open[:len(w.open)-1]
	w.enter(n)
	if n.cut == nil {
		return w.visit(n)
	}
	if w.continueCut(n) || n.cut.above == nil {
		return nil
	}
	// Each further piece of a surface costs a tube.
	tubes := n.cut.above.parts() - n.division.parts()
	w.t.RaiseLower(w.objective(), int64(w.cutoff())+2*int64(tubes))
	n.cut, n.division = nil, n.cut.above
	return w.visit(n)
}

// enter puts the bounds of a node in the tableau.
func (w *walker) enter(n node) {
	if n.parent != nil {
		w.t.Take(n.parent)
	}
	switch {
	case n.split.form < 0:
	case n.direction == downward:
		w.t.DropUpper(n.split.form, n.split.at)
	default:
		w.require(w.t, n.split.form, n.split.at+1)
	}
}

// visit solves the linear program of a node, and closes the node or opens its children.
func (w *walker) visit(n node) error {
	w.nodes++
	verdict, promise, err := w.question.relax(w.relaxation)
	if err != nil {
		return err
	}
	switch verdict {
	case lp.Empty:
		w.proof.refute(w.t)
		w.history.learn(n, w.cutoff()-refutationBonus)
		return nil
	case lp.Undecided:
		s, ok := w.blindSplit(w.t)
		if !ok {
			return ErrNumerical
		}
		n.inherited = bound{}
		w.divide(n, s)
		return nil
	}
	if promise.known {
		w.history.learn(n, promise.value)
	}
	n.inherited = promise
	return w.expand(n)
}

// expand deals with a node that has a point.
func (w *walker) expand(n node) error {
	h := w.history
	if !n.inherited.known { // what was learned of bounds does not apply
		h = newHistory(w.forms(), h.scoring)
	}
	best, admissible := h.bestQuadSplit(w.model, w.t, w.values)
	if best.form < 0 {
		best = h.bestWeightSplit(w.model, w.values)
	}
	ruled, err := w.question.judge(w.relaxation, point{admissible: admissible, integral: best.form < 0, division: n.division})
	if err != nil {
		return err
	}
	w.remember(ruled.surface)
	switch ruled.action {
	case branch:
		w.divide(n, best)
	case cutOff:
		w.proof.cut(ruled.cut)
		n.parent, n.split, n.inherited, n.cut = nil, noSplit, bound{}, ruled.cut
		w.open = append(w.open, n)
	case answer:
		w.found = ruled.surface
	case passOver:
	}
	return nil
}

func (w *walker) divide(n node, s split) {
	w.proof.split(s)
	w.openChildren(n, s)
}

// continueCut splits at the first coordinate that can still fall short of the cut's
// surface, and reports whether there is one. A question cuts only by a surface that
// some point of the node lies above, so that no child is empty by its bounds alone.
func (w *walker) continueCut(n node) bool {
	for f, count := range n.cut.surface {
		if w.t.Lower(f) < float64(count) {
			w.openChildren(n, split{form: f, at: count - 1})
			return true
		}
	}
	return false
}

// openChildren stacks the children of a split. The second inherits the node's cut.
func (w *walker) openChildren(n node, s split) {
	first, second := n, n
	first.parent, first.split, first.direction, first.cut = nil, s, downward, nil
	second.parent, second.split, second.direction = w.t.Save(), s, upward
	if oldest := len(w.open) - w.held; oldest >= 0 && w.open[oldest].parent != nil {
		w.open[oldest].parent.Shed()
	}
	w.open = append(w.open, second, first)
}

// release gives up the walker's memory.
func (w *walker) release() {
	for _, n := range w.open {
		if n.parent != nil {
			n.parent.Release()
		}
	}
	w.t.Release()
	w.open = nil
}
