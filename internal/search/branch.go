package search

import (
	"math"
	"slices"

	"crosscap/internal/search/lp"
)

// The choice of a split is a heuristic, and affects only the size of the tree.
// It is pseudo-cost branching: remember how much χ each form has lost for each
// unit that it was moved, and split where both children should lose most.
// A move is measured by the form's stiffness in the tableau.
// The constants are about the best on knots of 16 and of 50 crossings, and half or
// twice any of them costs little.
// Products are converted before they are added, so that no machine fuses them
// and every machine builds the same tree.
const (
	refutationBonus = 0.25 // how far below the cutoff a refuted child counts
	shortfallWeight = 0.7  // of raising a quadrilateral to 1, against clearing its rivals
	untriedShare    = 0.45 // of the mean loss, expected from a form not yet split
	priorWeight     = 0.2  // how long a move that expectation counts as
	leastLoss       = 1e-3
)

// split divides a node into form ≤ at and form ≥ at+1.
type split struct {
	form  int
	at    int64
	moves [2]float64 // by direction: how far each child moves the point
}

var noSplit = split{form: -1}

type direction int

const (
	downward direction = iota
	upward
)

// record totals the losses of χ, and the moves that caused them.
type record struct{ loss, moved float64 }

// A lesson is what one child has cost.
type lesson struct {
	form      int
	direction direction
	record
}

// history is what has been learned of each form, in each direction.
type history struct {
	forms  [][2]record
	all    [2]record
	recent []lesson // not yet pooled

	scoring scoring

	// depths, if not nil, ranks the tetrahedra before any pseudo-cost does: see sweep.go.
	depths []int
}

// A scoring is a way to rank splits.
type scoring int

const (
	// byCost suits a tree that maximises χ. Moves are weighed by the reduced costs. The first
	// child loses much less than the second, and so counts for more.
	byCost scoring = iota
	// evenly counts all columns alike, and both children.
	evenly
)

func newHistory(forms int, s scoring) *history {
	return &history{forms: make([][2]record, forms), all: [2]record{{0.1, 1}, {0.1, 1}}, scoring: s}
}

func (h *history) clone() *history {
	return &history{forms: slices.Clone(h.forms), all: h.all, scoring: h.scoring, depths: h.depths}
}

// learn records the bound that a child has turned out to have.
func (h *history) learn(child node, value float64) {
	if !child.inherited.known {
		return
	}
	l := lesson{child.split.form, child.direction, record{max(child.inherited.value-value, 0), child.split.moves[child.direction]}}
	h.apply(l)
	h.recent = append(h.recent, l)
}

func (h *history) apply(l lesson) {
	for _, r := range [...]*record{&h.forms[l.form][l.direction], &h.all[l.direction]} {
		r.loss += l.loss
		r.moved += l.moved
	}
}

// pool teaches h and every walker what each has learned since the last time.
func (h *history) pool(walkers []*walker) {
	for _, teacher := range walkers {
		for _, l := range teacher.history.recent {
			if teacher.history != h {
				h.apply(l)
			}
			for _, w := range walkers {
				if w != teacher {
					w.history.apply(l)
				}
			}
		}
		teacher.history.recent = teacher.history.recent[:0]
	}
}

// contest keeps the best of the splits entered in it.
type contest struct {
	forms [][2]record
	prior [2]float64
	best  split // its form is negative until there is an entry
	score float64

	scoring scoring
}

func (h *history) contest() contest {
	c := contest{scoring: h.scoring, forms: h.forms, best: noSplit, score: -1}
	for d, r := range h.all {
		c.prior[d] = priorWeight * untriedShare * r.loss / r.moved
	}
	return c
}

func (c *contest) enter(s split) {
	r := &c.forms[s.form]
	down := s.moves[downward] * (r[downward].loss + c.prior[downward]) / (r[downward].moved + priorWeight)
	up := s.moves[upward] * (r[upward].loss + c.prior[upward]) / (r[upward].moved + priorWeight)
	if c.scoring == byCost {
		up = math.Sqrt(up)
	}
	if score := (down + leastLoss) * (up + leastLoss); score > c.score || c.best.form < 0 {
		c.best, c.score = s, score
	}
}

// fuzz is how near to an integer a value counts as one.
const fuzz = 1e-6

// bestQuadSplit chooses among the quadrilateral types that are present, but have
// rivals or number less than one. It also reports whether the point is admissible.
func (h *history) bestQuadSplit(m *model, solved *lp.Tableau, values []float64) (best split, admissible bool) {
	solved.Weigh(h.scoring == byCost)
	c, admissible := h.contest(), true
	deepest := 0
	for t := range m.size {
		quads := (*[3]float64)(values[m.disc(t, firstQuad):])
		present, most := 0, max(quads[0], quads[1], quads[2])
		for _, q := range quads {
			if q > fuzz {
				present++
			}
		}
		admissible = admissible && present < 2
		if present == 0 || present == 1 && most >= 1-fuzz || h.depth(t) < deepest {
			continue
		}
		if h.depth(t) > deepest {
			deepest, c.best = h.depth(t), noSplit
		}
		var stiffness, moves [3]float64 // zero for a type that is absent
		for j, q := range quads {
			if q > fuzz {
				stiffness[j] = solved.Stiffness(m.disc(t, firstQuad+j))
				moves[j] = float64(q * stiffness[j])
			}
		}
		for j, q := range quads {
			if q > fuzz {
				up := moves[(j+1)%3] + moves[(j+2)%3] + float64(shortfallWeight*max(0, 1-q)*stiffness[j])
				c.enter(split{form: m.disc(t, firstQuad+j), moves: [2]float64{moves[j], up}})
			}
		}
	}
	return c.best, admissible
}

// bestWeightSplit chooses among the edges whose k is fractional.
func (h *history) bestWeightSplit(m *model, values []float64) split {
	c := h.contest()
	for f := m.halfWeight(0); f < m.objective(); f++ {
		if floor := math.Floor(values[f] + fuzz); values[f] > floor+fuzz {
			c.enter(split{form: f, at: int64(floor), moves: [2]float64{values[f] - floor, floor + 1 - values[f]}})
		}
	}
	return c.best
}

// blindSplit returns a split for a node that has no point to go by, if any
// quadrilateral type is left that may be present or absent.
func (m *model) blindSplit(t *lp.Tableau) (split, bool) {
	for f := range discTypes * m.size {
		if m.isQuad(f) && t.Lower(f) == 0 && t.Upper(f) > 0 {
			return split{form: f}, true
		}
	}
	return split{}, false
}
