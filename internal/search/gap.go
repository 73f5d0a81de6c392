package search

import (
	"slices"

	"crosscap/internal/search/lp"
)

// gapQuestion asks for a connected spanning surface in a gap between the corners of a
// profile (slopes.go). The best surface at a slope is a fundamental one with crosscaps,
// so the tree may cut off any surface that is not itself an answer.
//
// The gap is bounded by two sides, and the objective is the margin by which a point
// clears both. In a gap beyond an end the margin has as a rule no greatest value. A
// meridional annulus moves the slope and costs no χ, and only admissibility forbids adding
// one. At a point that just clears the side, that conflict is too faint to be split on.
//
// So the tree starts by asking for a far greater margin than it needs. Its points are then
// mostly a way of escape, and its splits close those ways. A node that has no such point
// has shown the margin to be bounded: it drops the demand, and maximises. That makes the
// worst trees for the ends some fifty times smaller. No proof sees it, since no node is
// closed until the demand is dropped.
type gapQuestion struct {
	nonOrientable bool // only such a surface will do
}

const (
	farMargin  = 16
	nearnessOf = 3 * farMargin // scales the nearness of an escape to that of a margin
)

func (gapQuestion) relax(r *relaxation) (lp.Verdict, bound, error) {
	verdict, err := r.solveWithLoops(r.solveGap, func(round int) bool { return round == 0 && !asksFar(r) && r.wantsLoops(round) })
	if asksFar(r) {
		return verdict, bound{easeOfEscape(r), true}, err
	}
	return verdict, bound{r.value(), true}, err
}

// solveGap drops the demand for farMargin if no point meets it.
func (r *relaxation) solveGap() (lp.Verdict, error) {
	verdict, err := r.solve()
	if verdict == lp.Feasible || err != nil || !asksFar(r) {
		return verdict, err
	}
	r.t.Relax(r.objective(), 0, verdict)
	return r.solve()
}

func (q gapQuestion) judge(r *relaxation, p point) (ruling, error) {
	if !p.admissible {
		return ruling{action: branch}, nil
	}
	if !p.integral {
		return r.cutClosedOr(ruling{action: branch}, mayEscapeGap)
	}
	d, err := r.dissect(r.rounded())
	switch {
	case err != nil:
		return ruling{}, err
	case d.closed != nil:
		return ruling{action: cutOff, cut: &cut{surface: d.closed}}, nil
	case q.nonOrientable && d.spanning.orientable:
		return r.cutClosedOr(ruling{action: cutOff, cut: &cut{surface: d.spanning.vector}}, mayEscapeGap)
	}
	return ruling{action: answer, surface: d.spanning}, nil
}

// mayEscapeGap takes the place of losesNoEuler. In a gap it is the margin that does not fall along
// a way of escape, as along a Conway sphere. So below a heavy point, any closed surface will do.
func mayEscapeGap(r *relaxation, cone *lp.Tableau, least float64) {
	const heavy = 8
	if least < heavy {
		losesNoEuler(r, cone, least)
	}
}

// asksFar reports whether the node still asks for farMargin.
func asksFar(r *relaxation) bool { return r.cutoff() > 0 }

// easeOfEscape stands for the margin of a far point when splits are judged. The heavier the
// point must be to reach farMargin, the nearer its way of escape is to being closed.
func easeOfEscape(r *relaxation) float64 {
	weight := 1.0
	for _, k := range r.halfWeights(r.values) {
		weight += k
	}
	return float64(nearnessOf*r.size) / weight
}

// withGap returns the model that has forms for the two sides of a gap.
func (m *model) withGap() *model {
	wider := *m
	wider.sides = 2
	return &wider
}

// side 0 is χ − k and side 1 is χ + k, for the k of the even boundary edge.
func (m *model) side(i int) int { return m.forms() - m.sides + i }

// startGap returns a tableau for a model with the sides of a gap. It has one more
// variable, the margin, which is taken off each side and replaces χ as the objective.
// To a certificate the margin is just 0.
func (m *model) startGap() (*lp.Tableau, error) {
	p := m.problem(m.parity)
	margin, euler := len(p.Variables), p.Forms[m.objective()]
	for i := range m.sides {
		more := []lp.Term{m.k(m.tori[0].even, 2*i-1), {Variable: margin, Coefficient: -1}}
		p.Forms[m.side(i)] = lp.Form{Terms: slices.Concat(euler.Terms, more), Constant: euler.Constant}
	}
	p.Forms[m.objective()] = lp.Form{Terms: []lp.Term{{Variable: margin, Coefficient: 1}}}
	p.Variables = append(p.Variables, m.objective())
	return m.start(p, m.objective())
}
