package search

import (
	"context"
	"errors"

	"crosscap/internal/search/lp"
	"crosscap/internal/topology/suitable"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

// FindSphere returns a normal sphere in standard coordinates, or nil if tri is
// efficient. The triangulation must be orientable and bounded by tori, with one vertex
// on each and no other; it need not be of a link's exterior.
func FindSphere(ctx context.Context, tri *triangulation.Triangulation) (*surfaces.Surface, error) {
	tori := max(len(tri.BoundaryComponents()), 1)
	if err := suitable.CheckTori(tri, tori); err != nil {
		return nil, err
	}
	// A closed surface misses every boundary edge, so any will do as a meridian.
	meridians := make([]int, tori)
	for e := range tri.Edges() {
		if end := tri.EdgeCycle(e)[0].Edge(); tri.IsBoundaryEdge(e) {
			meridians[tri.VertexIndex(end.Tet, end.A)] = e
		}
	}
	sphere, _, err := newModel(tri, meridians).checkForSphere(ctx, Options{}, new(tally))
	return sphere, err
}

// checkEfficient makes sure that there is no normal sphere, and has the root maximise
// χ if it can. The multipliers which show that χ is bounded on the root also show,
// with the constants left out, that it is positive on no closed surface. Only
// without them does it take a tree.
func (d *descent) checkEfficient(ctx context.Context) error {
	c := d.classes[0]
	far, err := c.root.Maximise(ctx, c.objective(), c.unreachable())
	if err != nil {
		return err
	}
	if far == lp.Empty {
		p := proofWriter{model: c.model, on: d.opts.Prove, sphere: true}
		p.refute(c.root)
		d.sphereProof = p.out
		return nil
	}
	sphere, proof, err := c.checkForSphere(ctx, d.opts, &d.tally)
	if sphere != nil {
		return &suitable.SphereError{Surface: sphere}
	}
	d.sphereProof = proof
	return err
}

// closedCone returns a tableau for the surfaces that miss the meridians.
func (m *model) closedCone() (*lp.Tableau, error) {
	t, err := m.start(m.homogeneous())
	if err != nil {
		return nil, err
	}
	for i := range m.tori {
		t.DropUpper(m.lean(i), 0)
	}
	return t, nil
}

// checkForSphere returns a normal sphere, or else the proof that there is none.
func (m *model) checkForSphere(ctx context.Context, opts Options, total *tally) (*surfaces.Surface, []byte, error) {
	cone, err := m.closed()
	if err != nil {
		return nil, nil, err
	}
	return m.newRelaxation(ctx, cone.Clone(), opts.Prove).findSphere(opts.Jobs, total)
}

// findSphere uses up a relaxation of closed surfaces.
func (r *relaxation) findSphere(jobs int, total *tally) (*surfaces.Surface, []byte, error) {
	r.wantSphere(r.t)
	t := newTree(sphereQuestion{}, r, newHistory(r.forms(), byCost))
	err := t.decide(r.ctx, jobs, total)
	if t.found != nil {
		return t.found.Surface, nil, nil
	}
	return nil, t.proof(), err
}

func (m *model) wantSphere(t *lp.Tableau) {
	for _, torus := range m.tori {
		t.DropUpper(m.halfWeight(torus.even), 0)
		t.DropUpper(m.halfWeight(torus.odd), 0)
	}
	t.RaiseLower(m.objective(), 1)
}

// sphereQuestion asks for a closed admissible point of positive χ. A multiple of a
// rational point is a surface, so the tree splits on quadrilateral types alone.
type sphereQuestion struct{}

func (sphereQuestion) relax(r *relaxation) (lp.Verdict, bound, error) {
	verdict, err := r.solve()
	return verdict, bound{r.value(), true}, err
}

// judge turns the point into a vertex surface of positive χ. That is connected: a
// sphere, or a projective plane, whose double is one.
func (sphereQuestion) judge(r *relaxation, p point) (ruling, error) {
	if !p.admissible {
		return ruling{action: branch}, nil
	}
	ray, err := r.vertexOn(func(v float64) bool { return v > fuzz }, r.wantSphere)
	if err != nil {
		return ruling{}, err
	}
	if ray == nil {
		return ruling{}, ErrNumerical
	}
	s, err := surfaces.NewBig(r.tri, surfaces.Standard, ray)
	if err == nil && equals(s.EulerCharacteristic(), 1) {
		for _, x := range ray {
			x.Lsh(x, 1)
		}
		s, err = surfaces.NewBig(r.tri, surfaces.Standard, ray)
	}
	if err != nil || !s.IsConnected() || !equals(s.EulerCharacteristic(), 2) {
		return ruling{}, errors.Join(errInconsistent, err)
	}
	return ruling{action: answer, surface: &candidate{Surface: s}}, nil
}
