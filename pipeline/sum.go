package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"crosscap/complement"
	"crosscap/genus"
	"crosscap/internal/topology/compose"
	"crosscap/knots"
	"crosscap/outcome"
)

// A spanning surface can be compressed off a sphere that meets the link in two points or
// in none, at no cost. So with Γ for the unoriented genus and C for the crosscap number,
// a connected sum has Γ = Γ₁ + Γ₂ and C = min(C₁ + Γ₂, Γ₁ + C₂), where the unknot's C counts
// as 1. A split union has 1 more of each: a tube adds 2, where a band would save 1.
// docs/mathematics/sums.md has the proof.

var errUnsignedSummand error = skip{errors.New("a summand's triangulation had to be crushed, which loses the sign of its slopes")}

// A sum is what is known about the pieces of a diagram.
type sum struct {
	distinct []summand
	places   []int        // for each piece, that of its summand in distinct
	glued    *compose.Sum // the complement of the whole, if it was made

	// moves led from the diagram that was given to the one that has these pieces, if that is another.
	moves []byte
}

// A summand is a piece that has been worked on, and all its copies.
type summand struct {
	in      input
	opts    Options
	found   findings
	stopped error
}

// all returns the summand of each piece.
func (s *sum) all() (summands []summand) {
	for _, place := range s.places {
		summands = append(summands, s.distinct[place])
	}
	return summands
}

// bySummands settles each piece of a diagram, and combines their values. If one is stopped
// the others still get their bounds.
func bySummands(ctx context.Context, in input, p pieces, opts Options) (value, error) {
	diagrams, places := p.distinct()
	s := &sum{places: places}
	opts.Method, opts.Slopes = methodForSummands(in, p, opts.Method), false
	var stopped error
	for i, d := range diagrams {
		part := settleSummand(ctx, in, d, labelled(opts, i, len(diagrams)))
		if discardsAll(part.stopped) {
			return noValue, part.stopped
		}
		s.distinct = append(s.distinct, part)
		stopped = cmp.Or(stopped, part.stopped)
	}
	v := combine(in, s.all(), p.parts)
	v.sum = s
	if opts.Method == Search { // even if there was nothing to search
		v.method = Search
	}
	v, err := withWholeComplement(in, v)
	return v, cmp.Or(stopped, err)
}

// despiteSpheres settles a link that had a normal sphere in every triangulation, of which m
// is one. It is probably split. Reidemeister moves nearly always show that, and then the
// pieces are far easier than the search among the spheres.
func despiteSpheres(ctx context.Context, in input, m *complement.Complement, state *genus.State, opts Options) (value, error) {
	if in.diagram == nil {
		return bySearchAmongSpheres(ctx, m, state, opts)
	}
	reduced, moves, err := in.diagram.Reduce()
	if err != nil {
		return noValue, err
	}
	if reduced.IsConnected() {
		return bySearchAmongSpheres(ctx, m, state, opts)
	}
	in.diagram = reduced
	v, err := bySummands(ctx, in, piecesOf(reduced), opts)
	if v.sum != nil {
		v.sum.moves = moves
	}
	return v, err
}

// mostSearchedCrossings is the size up to which an alternating summand is searched, though
// its states would do. The search takes some milliseconds there.
const mostSearchedCrossings = 30

// methodForSummands prefers the search for a knot, because normal surfaces of all the
// summands give one of the whole.
func methodForSummands(in input, p pieces, method Method) Method {
	isLargeAndAlternating := func(d *knots.Diagram) bool { return d.Crossings() > mostSearchedCrossings && d.IsAlternating() }
	if in.isLink() || slices.ContainsFunc(p.diagrams, isLargeAndAlternating) {
		return method
	}
	return Search
}

// labelled returns options whose reports of progress say which summand they are about.
func labelled(opts Options, i, summands int) Options {
	tell := opts.Progress
	opts.Progress = func(stage string, done, total int) {
		tell(fmt.Sprintf("summand %d of %d: %s", i+1, summands, stage), done, total)
	}
	return opts
}

func settleSummand(ctx context.Context, whole input, d *knots.Diagram, opts Options) summand {
	s := summand{in: input{diagram: d, eitherHand: whole.eitherHand}, opts: opts}
	s.found, s.stopped = solve(ctx, s.in, opts)
	if s.stopped != nil {
		s.found, s.stopped = salvage(ctx, s.in, s.found, s.stopped, opts)
	}
	return s
}

// combine applies the formulas. They rise with each of their terms, so they take bounds to bounds.
func combine(in input, summands []summand, parts int) value {
	v := noValue
	v.method = States
	var lower, upper []pairOfNumbers
	for _, s := range summands {
		lower = append(lower, pairOfNumbers{s.found.crosscap.Lower, s.found.genus.Lower})
		upper = append(upper, pairOfNumbers{s.found.crosscap.Upper, s.found.genus.Upper})
		if s.found.method != States && v.method != Search {
			v.method = s.found.method
		}
	}
	least := numbersOfSum(lower, parts)
	v.crosscap.Lower, v.genus.Lower = least.crosscap, least.genus
	if least.crosscap > 0 {
		v.basis = Summands
	}
	if slices.ContainsFunc(summands, func(s summand) bool { return s.found.surface == nil }) {
		return v
	}
	most := numbersOfSum(upper, parts)
	v.crosscap = outcome.Bounds{Lower: least.crosscap, Upper: most.crosscap}
	v.genus = outcome.Bounds{Lower: least.genus, Upper: most.genus}
	if most.crosscap == 0 {
		v.basis = genus.Convention
	}
	v.surface, v.greatestEuler = surfaceOfSum(summands, parts)
	if in.isLink() {
		v.surface.Slope = 0
	}
	return v
}

// A pairOfNumbers is a crosscap number and an unoriented genus, or like bounds on them.
type pairOfNumbers struct{ crosscap, genus int }

// numbersOfSum returns those of a split union of so many parts, with these summands in all.
// One crosscap must be paid for, unless some summand has it at no cost.
func numbersOfSum(summands []pairOfNumbers, parts int) pairOfNumbers {
	total, price := parts-1, 1
	for _, s := range summands {
		total += s.genus
		if s.genus > 0 && s.crosscap <= s.genus {
			price = 0
		}
	}
	if total == 0 {
		return pairOfNumbers{} // the unknot
	}
	return pairOfNumbers{crosscap: total + price, genus: total}
}

// surfaceOfSum starts from a disc for each part, and adds each summand's surface by a band.
// It does the same with their surfaces of greatest χ.
func surfaceOfSum(summands []summand, parts int) (s *Surface, greatestEuler int) {
	s = &Surface{EulerCharacteristic: parts, Orientable: true, Pieces: parts, OfSummands: true}
	greatestEuler = parts
	for _, part := range summands {
		own := part.found.surface
		s.EulerCharacteristic += own.EulerCharacteristic - 1
		s.Orientable = s.Orientable && own.Orientable
		s.Slope += own.Slope
		s.Pieces += own.Pieces - 1
		greatestEuler += part.found.greatestEuler - 1
	}
	return s, greatestEuler
}

// slopesBySummands finds the profile of each summand of a knot, and adds them up.
func slopesBySummands(ctx context.Context, in input, v value) (slopes, error) {
	s := slopes{signed: true}
	var stopped error
	for _, part := range v.sum.distinct {
		own, err := findSlopes(ctx, part.in, part.found, part.opts)
		if discardsAll(err) {
			return slopes{}, err
		}
		if own.profile == nil || !own.signed {
			return slopes{}, cmp.Or(err, errUnsignedSummand)
		}
		s.parts = append(s.parts, own)
		stopped = cmp.Or(stopped, err)
	}
	var profiles []genus.Profile
	for _, place := range v.sum.places {
		profiles = append(profiles, *s.parts[place].profile)
	}
	p, corners := genus.SumOfProfiles(profiles)
	if err := v.sum.addCornerSurfaces(p, profiles, corners); err != nil {
		return slopes{}, err
	}
	s.profile = &p
	s.ofStates, _ = genus.QuickStateProfile(ctx, in.diagram) // an interrupted profile is valid too
	if err := checkProfile(in, s, v); err != nil {
		return s, err
	}
	s.finished = stopped == nil
	return s, stopped
}

// results returns a result for each piece, or nil for no sum.
func (s *sum) results(ctx context.Context) (results []Result) {
	if s == nil {
		return nil
	}
	for i, part := range s.all() {
		part.in.name = fmt.Sprintf("summand %d", i+1)
		results = append(results, report(ctx, part.in, part.found, certified{}, "", part.stopped, Options{}))
	}
	return results
}
