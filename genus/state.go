package genus

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"crosscap/internal/topology/planar"
	"crosscap/knots"
)

// Smoothing every crossing of a diagram, one way or the other, leaves disjoint
// circles. A disc on each circle and a half-twisted band at each crossing make
// a state surface, which spans the link and has χ = circles - crossings. It has a
// piece for each connected part of the diagram, and tubes join those.
//
// The surface is orientable just when its graph of discs and bands is bipartite.
// An orientation of the surface directs the link, and every band then agrees with
// those directions. So the orientable states are the Seifert states: a knot has one,
// and a connected diagram of k components has 2^(k-1).
//
// Adams and Kindred (arXiv 1205.5520) prove that any surface spanning an
// alternating link has the Euler characteristic, orientability and slope of a
// state surface of any one alternating diagram, with crosscaps or handles added.
// A non-orientable surface therefore does no better than the best non-orientable
// state, or the best orientable one with a crosscap. docs/reference/certificates-states.md
// shows that nugatory crossings and split diagrams change nothing.

// A State is a smoothing of each crossing of a diagram, with what its surface proves.
type State struct {
	// Smoothings has a letter for each crossing [a,b,c,d] of the diagram's PD
	// code: A joins a to b and c to d, and B joins a to d and b to c.
	Smoothings string

	Circles             int // with one for each component that has no crossing
	Pieces              int // the components of the surface: more than 1 if the diagram is split
	EulerCharacteristic int // before any tubes join the pieces
	Orientable          bool
	// Slope is the linking number of the knot with a copy pushed into the
	// surface. The right-handed trefoil's Möbius band has slope 6. A link gets 0.
	Slope int

	// Genus bounds the unoriented genus. It is 1-χ, and 2 more for each tube.
	Genus int
	// Upper bounds the crosscap number. It is Genus, but one more for an
	// orientable surface, which needs a crosscap, and 0 for a disc.
	Upper int
	// Optimal says that no state of this diagram has a smaller Upper or Genus.
	Optimal bool
	// Exact says that Upper is the crosscap number and Genus the unoriented genus: the
	// state is optimal and the diagram alternates, or the surface is a disc.
	Exact bool

	// Order lists the crossings as they were swept. With it a checker can
	// confirm an optimal state at about the cost of finding it.
	Order []int
}

// BestState returns the state of a knot's or link's diagram with the most circles, and a
// non-orientable one if there is a choice. Its Upper and Genus are exact if d is
// alternating, and upper bounds otherwise.
//
// The cost is exponential in the width of the diagram, about the square root of
// its crossings at worst, and is capped by a count of steps. A diagram too wide
// for the cap gets a good state that is not marked Optimal. So does one that is
// interrupted, together with the context's error: the State is always valid.
func BestState(ctx context.Context, d *knots.Diagram) (State, error) {
	return bestState(ctx, d, thorough)
}

// QuickState is [BestState] for a caller that has a better method for the diagrams that do
// not alternate. For those the cap is far lower, so that even the largest takes only a
// few milliseconds. Diagrams of up to about 30 crossings still get an optimal state.
func QuickState(ctx context.Context, d *knots.Diagram) (State, error) {
	return bestState(ctx, d, effortFor(d))
}

func effortFor(d *knots.Diagram) stateEffort {
	if d.IsAlternating() {
		return thorough
	}
	return quick
}

func bestState(ctx context.Context, d *knots.Diagram, effort stateEffort) (State, error) {
	diagram, err := newStateDiagram(d)
	if err != nil {
		return State{}, err
	}
	order := sweepOrder(diagram.Map, effort)
	best, complete := diagram.describe(diagram.seifert), true
	if best.Upper > 0 && len(order) > 0 {
		var states []string
		states, complete, err = diagram.sweep(ctx, order, effort, false)
		for _, smoothings := range states {
			if s := diagram.describe(smoothings); s.beats(best) {
				best = s
			}
		}
	}
	best.Order, best.Optimal = order, complete
	best.Exact = best.Upper == 0 || complete && d.IsAlternating()
	return best, err
}

func (s State) beats(other State) bool {
	return s.Circles > other.Circles || s.Circles == other.Circles && other.Orientable && !s.Orientable
}

// StateProfile returns the profile of the state surfaces of a knot's diagram. It is proved
// if d is alternating, and is an upper bound otherwise. Its cost and its cap are those of
// [BestState], but with several partial states for each of that one's. It too is
// valid even if it comes with the context's error. A link is refused with [knots.ErrLink].
func StateProfile(ctx context.Context, d *knots.Diagram) (Profile, error) {
	return stateProfile(ctx, d, thorough)
}

// QuickStateProfile is to [StateProfile] as [QuickState] is to [BestState].
func QuickStateProfile(ctx context.Context, d *knots.Diagram) (Profile, error) {
	return stateProfile(ctx, d, effortFor(d))
}

func stateProfile(ctx context.Context, d *knots.Diagram, effort stateEffort) (Profile, error) {
	if d.Components() > 1 {
		return Profile{}, fmt.Errorf("slopes are found only for knots: %w", knots.ErrLink)
	}
	diagram, err := newStateDiagram(d)
	if err != nil {
		return Profile{}, err
	}
	var states []string
	proved := diagram.describe(diagram.seifert).Upper == 0
	if !proved {
		var complete bool
		states, complete, err = diagram.sweep(ctx, sweepOrder(diagram.Map, effort), effort, true)
		proved = complete && d.IsAlternating()
	}
	var p Profile
	for _, smoothings := range append(states, diagram.seifert) {
		s := diagram.describe(smoothings)
		p.offer(Corner{Slope: s.Slope, Value: s.Genus, Orientable: s.Orientable, Smoothings: smoothings})
	}
	p.Proved = slices.Repeat([]bool{proved}, len(p.Corners)+1)
	return p, err
}

// A stateDiagram is a diagram with what all its states share.
type stateDiagram struct {
	planar.Map
	seifert   string // for one choice of directions
	freeLoops int
	pieces    int
	isKnot    bool
}

func newStateDiagram(d *knots.Diagram) (stateDiagram, error) {
	m, err := planar.FromPD(d.PD())
	if err != nil {
		return stateDiagram{}, err
	}
	_, parts := m.Parts()
	return stateDiagram{
		Map: m, seifert: m.Walk().SeifertState(),
		freeLoops: d.FreeLoops(), pieces: parts + d.FreeLoops(), isKnot: d.Components() == 1,
	}, nil
}

// describe measures the surface of a state by tracing its circles.
func (d stateDiagram) describe(smoothings string) State {
	s := State{Smoothings: smoothings, Circles: len(d.Circles(smoothings)) + d.freeLoops, Pieces: d.pieces}
	s.EulerCharacteristic = s.Circles - len(smoothings)
	s.Genus = 1 - s.EulerCharacteristic + 2*(s.Pieces-1)
	if d.isKnot {
		s.Orientable = smoothings == d.seifert
		// A Seifert surface has slope 0. A band against the knot's direction adds
		// twice the sign of its crossing, and A is Seifert's smoothing of a positive one.
		s.Slope = 2 * (strings.Count(d.seifert, "A") - strings.Count(smoothings, "A"))
	} else {
		s.Orientable = d.IsOrientable(smoothings)
	}
	s.Upper = s.Genus
	if s.Orientable && s.Genus > 0 {
		s.Upper++
	}
	return s
}

// checkerboards returns the two states whose circles go round every other face. One of them
// has a circle for every two crossings, which a narrow sweep may not find.
func (d stateDiagram) checkerboards() []string {
	shaded, unshaded := make([]byte, d.Crossings()), make([]byte, d.Crossings())
	for x, switched := range d.Switches() {
		shaded[x], unshaded[x] = 'A', 'B'
		if switched {
			shaded[x], unshaded[x] = 'B', 'A'
		}
	}
	return []string{string(shaded), string(unshaded)}
}
