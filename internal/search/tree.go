package search

import (
	"context"
	"slices"

	"crosscap/internal/work/crew"
)

// A large tree is shared among several walkers, which work in rounds. In a round each
// makes about the same number of pivots, knowing nothing of the others. Between rounds
// they pool what they have learned, and one that has finished takes over the oldest open
// node of another. The walkers are as many on one core as on twenty, and no clock ends a
// round, so the tree is always the same.
const (
	maxWalkers = 8

	// A round lasts for the work of about so many nodes. Cores wait for one another at its
	// end, so it gains a node for each roundGrowth that the tree has.
	leastRound, mostRound = 8, 32
	roundGrowth           = 128

	// tableauBytes limits the tableaux that the open nodes of one tree hold. The oldest
	// nodes shed theirs, to be rebuilt from the basis.
	tableauBytes = 192 << 20
	mostHeld     = 32 // by one walker
)

// nodesPerWalker says how soon a tree gains another walker. Each adds some nodes, for which
// the other cores make up only if nodes are dear.
func nodesPerWalker(size int) int {
	if size < smallSize {
		return 256
	}
	return 32
}

// A tree is the walk that decides one question. It can be left off and taken up again.
type tree struct {
	question question
	walkers  []*walker
	history  *history // as it was at the start of the round

	// The proof is the stretches end to end. Each walker is writing the one of its number.
	stretches []*stretch
	writing   []*stretch

	findings
	visited int64 // nodes
}

// A stretch is the part of a proof that one walker has written for one subtree.
type stretch struct{ steps []byte }

// A tally counts the work done.
type tally struct{ nodes, pivots int64 }

func (t *tally) add(more tally) {
	t.nodes += more.nodes
	t.pivots += more.pivots
}

// effort is the work in pivots' worth. A node costs some even if it makes none.
func (t tally) effort(size int) int64 { return t.pivots + t.nodes*int64(size/8+4) }

// newTree starts a tree from the bounds in a relaxation, and takes that over, with the
// steps of a proof that it has written. The tree adds to what has been learned.
func newTree(q question, root *relaxation, learned *history) *tree {
	t := &tree{question: q, history: learned}
	t.addWalker(root).openRoot()
	t.writing[0] = new(stretch)
	t.stretches = []*stretch{t.writing[0]}
	return t
}

func (t *tree) addWalker(r *relaxation) *walker {
	w := newWalker(t.question, r, t.history)
	t.walkers, t.writing = append(t.walkers, w), append(t.writing, nil)
	return w
}

// isDecided reports whether the tree has found an answer, or shown that there is none.
func (t *tree) isDecided() bool {
	return t.found != nil || !slices.ContainsFunc(t.walkers, (*walker).isBusy)
}

// advance walks until the tree is decided, or has spent about so much more effort. It
// returns the work done. After an error only the findings are of use.
func (t *tree) advance(ctx context.Context, effort int64, jobs int) (done tally, err error) {
	for err == nil && done.effort(t.walkers[0].size) < effort && !t.isDecided() {
		t.shareOut()
		err = t.runRound(ctx, jobs)
		done.add(t.gather())
	}
	return done, err
}

func (t *tree) runRound(ctx context.Context, jobs int) error {
	nodes := min(leastRound+t.visited/roundGrowth, mostRound)
	round := tally{nodes: 3 * nodes}.effort(t.walkers[0].size) // their pivots are the other two thirds
	return crew.Options{Jobs: max(jobs, 1)}.Each(ctx, "", len(t.walkers), func(ctx context.Context, _, i int) error {
		w := t.walkers[i]
		w.ctx, w.inLargeTree = ctx, t.visited >= smallTree || t.history.depths != nil
		for w.isBusy() && (tally{w.nodes, w.t.Pivots}).effort(w.size) < round {
			if err := w.step(); err != nil {
				return err
			}
		}
		return nil
	})
}

// gather takes in what the walkers have found and learned in a round.
func (t *tree) gather() (done tally) {
	for _, w := range t.walkers {
		done.add(tally{w.nodes, w.t.Pivots})
		w.nodes, w.t.Pivots = 0, 0
		if t.found == nil {
			t.found = w.found
		}
		t.rememberAll(w.findings)
	}
	t.history.pool(t.walkers)
	t.visited += done.nodes
	return done
}

// shareOut gives work to the walkers that have none.
func (t *tree) shareOut() {
	first := t.walkers[0]
	if len(t.walkers) < t.mostWalkers() && t.visited >= int64(nodesPerWalker(first.size)*len(t.walkers)) {
		t.addWalker(first.sibling())
	}
	for i, w := range t.walkers {
		if len(t.walkers) > 1 && w.history == t.history {
			w.history = t.history.clone()
		}
		if !w.isBusy() {
			t.steal(i)
		}
	}
}

// mostWalkers is less than maxWalkers only if their tableaux would be too large.
func (t *tree) mostWalkers() int {
	return min(max(tableauBytes/3/t.walkers[0].t.Bytes(), 2), maxWalkers)
}

// steal gives an idle walker the most promising of the others' oldest open nodes. That
// is the last in its owner's subtree, so its stretch of the proof follows the owner's.
func (t *tree) steal(thief int) {
	owner := -1
	for i, w := range t.walkers {
		if len(w.open) > 1 && (owner < 0 || w.open[0].inherited.value > t.walkers[owner].open[0].inherited.value) {
			owner = i
		}
	}
	if owner < 0 {
		return
	}
	from, to := t.walkers[owner], t.walkers[thief]
	to.open, from.open = append(to.open, from.open[0]), slices.Delete(from.open, 0, 1)
	t.closeStretch(thief)
	t.writing[thief] = new(stretch)
	t.stretches = slices.Insert(t.stretches, slices.Index(t.stretches, t.writing[owner])+1, t.writing[thief])
}

func (t *tree) closeStretch(i int) {
	if w := t.walkers[i]; t.writing[i] != nil {
		t.writing[i].steps, w.proof.out = w.proof.out, nil
		t.writing[i] = nil
	}
}

// proof returns the steps of a tree that is decided and has found no answer, once.
func (t *tree) proof() []byte {
	for i := range t.walkers {
		t.closeStretch(i)
	}
	parts := make([][]byte, len(t.stretches))
	for i, s := range t.stretches {
		parts[i] = s.steps
	}
	t.stretches = nil
	return slices.Concat(parts...)
}

// release gives up the tree's memory. Only its findings and its proof may be used afterwards.
func (t *tree) release() {
	for _, w := range t.walkers {
		w.release()
	}
}

// endless is more effort than any tree takes.
const endless = 1 << 62

// decide walks a whole tree, and adds its work to a tally.
func (t *tree) decide(ctx context.Context, jobs int, total *tally) error {
	defer t.release()
	done, err := t.advance(ctx, endless, jobs)
	total.add(done)
	return err
}
