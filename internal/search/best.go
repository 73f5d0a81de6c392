package search

import "crosscap/internal/search/lp"

// bestQuestion asks for a spanning surface that gives a crosscap number of 1 − euler or less.
//
// The theorem (docs/mathematics/rule.md) is that the lightest of the best spanning surfaces
// is normal, and is no sum of two that have a double curve. That holds for either number.
// So every normal surface below it is a union of its components, and the tree may cut off
//
//   - a surface that misses every meridian, and
//   - a spanning surface that is no answer, once it has been remembered.
//
// A tree that finds no answer has therefore met, or bettered, every best surface with
// χ ≥ euler. It bounds the unoriented genus as well as the crosscap number.
type bestQuestion struct{ euler int }

func (bestQuestion) relax(r *relaxation) (lp.Verdict, bound, error) {
	verdict, err := r.solveWithLoops(r.maximise, func(round int) bool { return r.t.Maximising() && r.wantsLoops(round) })
	if verdict == lp.Feasible && !r.t.Maximising() {
		return verdict, bound{}, err // a far point's χ says nothing
	}
	return verdict, bound{r.value(), true}, err
}

func (q bestQuestion) judge(r *relaxation, p point) (ruling, error) {
	if !p.admissible {
		return ruling{action: branch}, nil
	}
	if !p.integral {
		return r.cutClosedOr(ruling{action: branch}, losesNoEuler)
	}
	d, err := r.dissect(r.rounded())
	if err != nil {
		return ruling{}, err
	}
	if d.closed != nil && !r.holds(d.spanning) {
		// The rest is in another parity class, and a proof is about the class of its surface.
		return ruling{action: cutOff, cut: &cut{surface: d.closed}}, nil
	}
	switch {
	case d.spanning.crosscap() <= 1-q.euler:
		return ruling{action: answer, surface: d.spanning}, nil
	case d.closed != nil:
		return ruling{action: cutOff, cut: &cut{surface: d.closed}, surface: d.spanning}, nil
	}
	c := r.cutByPiece(d.pieces, p.division)
	if c == nil {
		c = &cut{surface: d.spanning.vector}
	}
	return r.cutClosedOr(ruling{action: cutOff, cut: c, surface: d.spanning}, losesNoEuler)
}
