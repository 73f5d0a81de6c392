package pipeline

import (
	"context"
	"errors"

	"crosscap/complement"
	"crosscap/genus"
	"crosscap/internal/certificate"
	"crosscap/internal/certificate/manifold"
	"crosscap/internal/certificate/states"
	"crosscap/internal/search"
	"crosscap/internal/topology/suitable"
	"crosscap/triangulation"
)

var errTooLarge = skip{errors.New("the surface's coordinates are too large for a certificate")}

// stateCertifies reports whether the small certificate of state surfaces will do.
func stateCertifies(state *genus.State, method Method) bool {
	return state != nil && state.Exact && statesSuffice(state, method)
}

// wantsProofs reports whether the complement and the search must record theirs.
func wantsProofs(state *genus.State, opts Options) bool {
	return opts.wantsCertificate() && !stateCertifies(state, opts.Method)
}

// prove writes down the proof of an exact value, and of its slopes if they are finished.
func prove(ctx context.Context, in input, found findings, opts Options) (*certificate.Certificate, error) {
	switch {
	case found.sum != nil:
		return proofBySummands(ctx, in, found)
	case stateCertifies(found.state, opts.Method):
		return proofByStates(in, found), nil
	}
	return proofBySearch(ctx, in, found, opts)
}

// claimValue returns the claim of an exact value, without its evidence.
func claimValue(in input, v value, method string) *certificate.Certificate {
	claim := &certificate.Certificate{Name: in.name, Method: method, Lower: v.crosscap.Lower, Upper: v.crosscap.Upper}
	if in.isLink() {
		claim.Genus = v.genus.Upper
	}
	return claim
}

// freeLoops counts the components with no crossing as a certificate does: a knot has none.
func freeLoops(in input) int {
	if !in.isLink() {
		return 0
	}
	return in.diagram.FreeLoops()
}

func proofBySummands(ctx context.Context, in input, found findings) (*certificate.Certificate, error) {
	proof := claimValue(in, found.value, certificate.MethodSum)
	proof.Sum = &certificate.Sum{PD: in.diagram.PD(), FreeLoops: freeLoops(in), Moves: found.sum.moves}
	if found.slopes.finished {
		proof.Slopes = claimSlopes(*found.slopes.profile)
	}
	for i, s := range found.sum.distinct {
		if found.slopes.finished {
			s.found.slopes = found.slopes.parts[i]
		}
		part, err := prove(ctx, s.in, s.found, s.opts)
		if err != nil {
			return nil, err
		}
		if part.Method == certificate.MethodSearch && part.DiagramProof == nil {
			return nil, skip{errors.New("a summand's triangulation had to be crushed, which a certificate cannot follow")}
		}
		proof.Sum.Summands = append(proof.Sum.Summands, part)
	}
	return proof, nil
}

func proofByStates(in input, found findings) *certificate.Certificate {
	state := found.state
	proof := claimValue(in, found.value, certificate.MethodStates)
	proof.States = &states.Certificate{
		PD:        in.diagram.PD(),
		FreeLoops: freeLoops(in),
		State:     state.Smoothings,
		Crosscap:  state.Upper,
		Order:     state.Order,
	}
	if found.slopes.finished {
		proof.Slopes = claimSlopes(*found.slopes.profile)
		for _, corner := range found.slopes.ofStates.Corners {
			proof.Slopes.States = append(proof.Slopes.States, corner.Smoothings)
		}
	}
	return proof
}

func proofBySearch(ctx context.Context, in input, found findings, opts Options) (*certificate.Certificate, error) {
	v, err := searchedValue(ctx, in, found.value, opts)
	if err != nil {
		return nil, err
	}
	surface, ok := v.searched.Surface.Int64s()
	if !ok {
		return nil, errTooLarge
	}
	m, trees := v.complement, v.searched.Proof
	proof := claimValue(in, found.value, certificate.MethodSearch)
	proof.Triangulation, proof.Meridian, proof.Surface = m.Signature, MeridianText(m), surface
	proof.SphereTree, proof.SpanningTree, proof.ClassTrees = trees.Sphere, trees.Spanning, trees.Classes
	proof.MeridianProof = (*manifold.MeridianProof)(m.MeridianProof)
	if found.slopes.finished {
		proof.Slopes, err = slopesProofBySearch(ctx, in, found, v, opts)
		if err != nil {
			return nil, err
		}
	}
	moves, err := movesFromDiagram(ctx, in, m, opts)
	proof.DiagramProof = (*manifold.DiagramProof)(moves)
	return proof, err
}

// searchedValue returns v with a proof. An enumeration leaves none behind, so after one
// the search goes over the same triangulation.
func searchedValue(ctx context.Context, in input, v value, opts Options) (value, error) {
	if v.searched.Proof != nil {
		return v, nil
	}
	again, err := searchIn(ctx, v.complement, search.Options{Jobs: opts.Jobs, Prove: true})
	if err != nil {
		return again, err
	}
	return again, checkAgainst(in, v, again)
}

// claimSlopes returns the claim of a finished profile, without its evidence.
func claimSlopes(p genus.Profile) *certificate.Slopes {
	claim := new(certificate.Slopes)
	for _, corner := range p.Corners {
		claim.Corners = append(claim.Corners, certificate.Corner{corner.Slope, corner.Value})
	}
	return claim
}

func slopesProofBySearch(ctx context.Context, in input, found findings, searched value, opts Options) (*certificate.Slopes, error) {
	gaps, err := searchedGaps(ctx, in, found, searched, opts)
	if err != nil {
		return nil, err
	}
	proof := claimSlopes(*found.slopes.profile)
	proof.Trees = gaps.Trees
	for _, s := range gaps.Corners {
		vector, ok := s.Int64s()
		if !ok {
			return nil, errTooLarge
		}
		proof.Surfaces = append(proof.Surfaces, vector)
	}
	proof.Windings, err = windings(searched.complement)
	return proof, err
}

// searchedGaps is to the slopes what [searchedValue] is to the value.
func searchedGaps(ctx context.Context, in input, found findings, searched value, opts Options) (search.Profile, error) {
	if found.slopes.gaps.Trees != nil {
		return found.slopes.gaps, nil
	}
	p, gaps, err := searchProfile(ctx, searched, true, opts)
	if err != nil {
		return gaps, err
	}
	if found.slopes.mirrored {
		p = p.Mirror()
	}
	return gaps, checkProfiles(in, found.method, *found.slopes.profile, Search, p)
}

// windings returns the linking number of each edge with the knot, as a certificate
// numbers and directs the edges.
func windings(m *complement.Complement) (all []int64, err error) {
	t := m.Triangulation
	meridian, err := t.Lookup(m.Meridian)
	if err != nil {
		return nil, err
	}
	winding, err := suitable.Windings(t, meridian)
	if err != nil {
		return nil, err
	}
	seen := make([]bool, t.Edges())
	for i := range 6 * t.Size() {
		if e := t.EdgeIndex(i/6, i%6); !seen[e] {
			a, b := triangulation.EdgeEnds(i % 6)
			w, ok := winding(i/6, a, b).Int64()
			if !ok {
				return nil, errTooLarge
			}
			all, seen[e] = append(all, w), true
		}
	}
	return all, nil
}

// movesFromDiagram returns the moves that lead from the diagram to the
// complement, or nil if none are known. A triangulation that came with a diagram
// has them if it is the one that the diagram gives, as after [Triangulate].
func movesFromDiagram(ctx context.Context, in input, m *complement.Complement, opts Options) (*complement.DiagramProof, error) {
	if in.diagram == nil || !in.hasTriangulation() || m.DiagramProof != nil {
		return m.DiagramProof, nil
	}
	return m.Retrace(ctx, in.diagram, complement.Options{Seed: opts.Seed, Effort: opts.Effort})
}
