package search

import (
	"math"
	"math/big"
	"slices"

	"crosscap/internal/search/lp"
	"crosscap/surfaces"
)

// Adding a torus or a meridional annulus to a point changes neither χ nor the weights of
// the meridians, so splits on fractional weights alone could drift down for ever. And each
// such sum that is a surface would have to be cut off by itself. But a wanted surface lies
// above no surface that misses the meridians. So at an admissible point that is no answer,
// a question looks for such a surface below the point, and cuts off all above it.

// A restriction narrows the cone of closed surfaces to those that are worth a cut, among the
// discs whose values at the point are at least so great.
type restriction func(r *relaxation, cone *lp.Tableau, least float64)

// losesNoEuler is the restriction to χ ≥ 0. No other surface lets a point drift.
func losesNoEuler(r *relaxation, cone *lp.Tableau, _ float64) { cone.RaiseLower(r.objective(), 0) }

// cutClosedOr returns the ruling that cuts off a closed surface below the point, or
// if none is found, the ruling given.
func (r *relaxation) cutClosedOr(otherwise ruling, worthCutting restriction) (ruling, error) {
	if slices.Max(r.halfWeights(r.values)) > mostDiscs {
		return ruling{}, errTooLarge
	}
	below, err := r.closedSurfaceBelow(worthCutting)
	if below == nil {
		return otherwise, err
	}
	return ruling{action: cutOff, cut: &cut{surface: below}, surface: otherwise.surface}, nil
}

// homogeneous returns the forms of the surfaces whose weights are all even, as
// are those of any surface that misses the meridians. It has one form more than
// the others: the sum of the k, which only the empty surface makes zero.
func (m *model) homogeneous() lp.Problem {
	p := m.problem(make([]int, m.edgeCount()))
	var total lp.Form
	for e := range m.edgeCount() {
		total.Terms = append(total.Terms, p.Forms[m.halfWeight(e)].Terms...)
	}
	p.Forms = append(p.Forms, total)
	return p
}

func totalWeight(homogeneous *lp.Tableau) int { return len(homogeneous.Forms) - 1 }

// closedSurfaceBelow returns a surface that misses the meridians and lies below
// the current admissible point, or nil if it finds none.
//
// It tries the coordinates that are at least 1, then those that are at least the
// square root of the largest. On a path that never ended the second set would come
// to hold a direction of escape, and its coordinates to exceed those of every
// vertex surface, so that the answer could not stay nil.
func (r *relaxation) closedSurfaceBelow(worthCutting restriction) ([]int64, error) {
	largest := max(1, slices.Max(r.values[:discTypes*r.size]))
	for _, least := range [...]float64{1, math.Sqrt(largest)} {
		ray, err := r.vertexOn(func(v float64) bool { return v >= least-fuzz }, func(t *lp.Tableau) {
			t.RaiseLower(totalWeight(t), 1)
			worthCutting(r, t, least)
		})
		if ray == nil {
			return nil, err
		}
		if vector := r.ifBelow(ray); vector != nil {
			return vector, nil
		}
	}
	return nil, nil
}

// ifBelow returns the ray in words if it lies below the current point and is indeed
// a surface that misses the meridians. Otherwise it returns nil.
func (r *relaxation) ifBelow(ray []*big.Int) []int64 {
	vector := make([]int64, len(ray))
	for i, x := range ray {
		vector[i] = x.Int64()
		if !x.IsInt64() || float64(vector[i]) > r.values[i]+fuzz {
			return nil
		}
	}
	_, err := surfaces.New(r.tri, surfaces.Standard, vector)
	if err != nil || slices.Max(vector) == 0 || slices.Contains(r.meridiansMet(vector), true) {
		return nil
	}
	return vector
}

// vertexOn returns a primitive vector that misses the meridians, keeps the bounds
// that restrict sets, and uses only the discs whose value at the current point is
// allowed. It returns nil if it finds none. The vector is a guess, to be checked.
func (r *relaxation) vertexOn(allowed func(value float64) bool, restrict func(*lp.Tableau)) ([]*big.Int, error) {
	cone, err := r.closed()
	if err != nil {
		return nil, err
	}
	t := cone.Clone()
	defer func() { t.Release() }()
	restrict(t)
	for f := range discTypes * r.size {
		if !allowed(r.values[f]) {
			t.DropUpper(f, 0)
		}
	}
	if verdict, err := t.Solve(r.ctx, r.objective()); verdict != lp.Feasible {
		return nil, err
	}
	return t.Direction(discTypes * r.size), nil
}
