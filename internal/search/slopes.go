package search

import (
	"cmp"
	"context"
	"slices"

	"crosscap/internal/topology/suitable"
	"crosscap/surfaces"
	"crosscap/triangulation"
)

// A spanning surface's offset is how many steps of 2 its slope lies from that of the
// even boundary edge, towards the odd one. It is k if the lean is 1 and −k if the lean
// is 0, where k is half the even edge's weight. So χ ± offset is a form in either wing.
//
// A crosscap moves the offset by 1 and costs 1. So one surface covers another, and makes
// it needless, if it is as good in both χ + offset and χ − offset. The corners are the
// surfaces that no other covers. What the known ones leave uncovered is a gap between
// each two neighbours, and one beyond each end. A tree for a gap either finds a surface,
// which becomes a corner for the time being, or shows that gap to be empty for good.
// docs/mathematics/slopes.md has the argument.

// Profile is what a search has found out about the best surface at each slope.
type Profile struct {
	// Corners are connected spanning surfaces in order of offset, of which none covers
	// another. If all is proved, one of the greatest χ is orientable only if it must be.
	Corners []*surfaces.Surface
	// Proved says of the gap before each corner, and of that after the last, that it is empty.
	Proved []bool
	// Trees are the proofs of that, in a certificate's order, if all were asked for and found.
	Trees [][]byte
	// Nodes counts the linear programs.
	Nodes int64
}

// corner is a surface with its place in the plane.
type corner struct {
	*surfaces.Surface
	offset, euler int
}

func (c corner) covers(d corner) bool {
	return c.euler-d.euler >= max(c.offset-d.offset, d.offset-c.offset)
}

// gap is the surfaces of one lean whose χ + offset and χ − offset are at least these.
type gap struct{ lean, rising, falling int }

// noSide stands for the bound that a gap beyond an end lacks.
const noSide = -1 << 29

// slopeSearch is a search in the model that has a gap's sides for forms.
type slopeSearch struct {
	*model
	opts Options
	tally
	corners []corner
	empty   map[gap][]byte // with its proof
}

// Slopes returns the best surfaces at all slopes, given what [Solve] has returned
// without an error. If the context ends first, it returns what is proved so far.
func Slopes(ctx context.Context, tri *triangulation.Triangulation, meridian triangulation.Edge, solved Result, opts Options) (Profile, error) {
	e, err := suitable.Meridian(tri, meridian)
	if err != nil {
		return Profile{}, err
	}
	m := newModel(tri, []int{e})
	parity, err := m.findParity()
	if err != nil {
		return Profile{}, err
	}
	p := &slopeSearch{model: m.inClass(parity).withGap(), opts: opts, empty: map[gap][]byte{}}

	p.insert(solved.Surface)
	err = p.closeGaps(ctx)
	if err == nil && !solved.OnlyOrientable {
		err = p.preferNonOrientable(ctx, eulerOf(solved.Surface))
	}
	return p.profile(err == nil), err
}

// gap returns the gap before corner i in one wing. As χ + offset has one parity on all
// spanning surfaces, to beat a corner is to beat it by 2.
//
// It also reports whether that needs a tree. If a corner lies between the gap and the
// wing, then the next gap on that side holds all of the wing that this one does.
func (p *slopeSearch) gap(i, lean int) (g gap, needed bool) {
	g, needed = gap{lean, noSide, noSide}, true
	if i > 0 {
		before := p.corners[i-1]
		g.rising, needed = before.euler+before.offset+2, lean == 1 || before.offset < 0
	}
	if i < len(p.corners) {
		after := p.corners[i]
		g.falling, needed = after.euler-after.offset+2, needed && (lean == 0 || after.offset > 0)
	}
	return g, needed
}

// gaps returns those that need trees, in a certificate's order.
func (p *slopeSearch) gaps() (all []gap) {
	for i := range len(p.corners) + 1 {
		for lean := range 2 {
			if g, needed := p.gap(i, lean); needed {
				all = append(all, g)
			}
		}
	}
	return all
}

// open returns the gaps that are still to be walked. Between two corners it includes a wing
// that needs no tree, until a neighbour's has closed it. That is cheap, and lets a search
// that is stopped say that the gap is empty.
func (p *slopeSearch) open() (open []gap) {
	for i := range len(p.corners) + 1 {
		for lean := range 2 {
			if g, needed := p.gap(i, lean); (needed || 0 < i && i < len(p.corners)) && !p.isEmpty(i, lean) {
				open = append(open, g)
			}
		}
	}
	return open
}

// closeGaps walks a tree for each gap, the shallowest first and the ends last.
func (p *slopeSearch) closeGaps(ctx context.Context) error {
	for {
		open := p.open()
		if len(open) == 0 {
			return nil
		}
		if p.opts.Gaps != nil {
			p.opts.Gaps(len(p.empty), len(p.empty)+len(open))
		}
		g := slices.MaxFunc(open, func(a, b gap) int { return cmp.Compare(a.rising+a.falling, b.rising+b.falling) })
		tree, err := p.walkGap(ctx, g, gapQuestion{})
		switch {
		case err != nil:
			return err
		case tree.found == nil:
			p.empty[g] = tree.proof()
		case !p.insert(tree.found.Surface):
			return errInconsistent
		}
	}
}

// walkGap looks for a surface in a gap.
func (p *slopeSearch) walkGap(ctx context.Context, g gap, q gapQuestion) (*tree, error) {
	t, err := p.startGap()
	if err != nil {
		return nil, err
	}
	t.RaiseLower(p.lean(0), int64(g.lean))
	t.DropUpper(p.lean(0), int64(g.lean))
	for i, least := range [...]int{g.rising, g.falling} {
		if least != noSide {
			t.RaiseLower(p.side(i^g.lean), int64(least))
		}
	}
	t.RaiseLower(p.objective(), farMargin)
	r := p.newRelaxation(ctx, t, p.opts.Prove)
	_, err = r.solveWithLoops(r.solveGap, func(round int) bool { return r.rootWantsLoops(round) && !asksFar(r) })
	if err != nil {
		return nil, err
	}
	tree := newTree(q, r, newHistory(p.forms(), evenly))
	return tree, tree.decide(ctx, p.opts.Jobs, &p.tally)
}

// insert makes a surface a corner, unless one covers it, and drops those that it covers.
func (p *slopeSearch) insert(s *surfaces.Surface) bool {
	c := p.place(s)
	if slices.ContainsFunc(p.corners, func(d corner) bool { return d.covers(c) }) {
		return false
	}
	p.corners = append(slices.DeleteFunc(p.corners, c.covers), c)
	slices.SortFunc(p.corners, func(a, b corner) int { return a.offset - b.offset })
	return true
}

func (m *model) place(s *surfaces.Surface) corner {
	weight := func(e int) int {
		t := slices.IndexFunc(m.edges, func(edges [6]int) bool { return slices.Contains(edges[:], e) })
		return int(s.EdgeWeight(m.tri.EdgeIndex(t, slices.Index(m.edges[t][:], e))).Int64())
	}
	even := weight(m.tori[0].even)
	return corner{s, even / 2 * (even - weight(m.tori[0].odd)), eulerOf(s)}
}

// preferNonOrientable decides whether the crosscap number is reached at slope 0, if
// the corner there has the greatest χ and has so far only an orientable surface.
func (p *slopeSearch) preferNonOrientable(ctx context.Context, greatest int) error {
	i := slices.IndexFunc(p.corners, func(c corner) bool { return c.euler == greatest && c.euler < 1 && c.IsOrientable() })
	if i < 0 {
		return nil
	}
	c := &p.corners[i]
	tree, err := p.walkGap(ctx, gap{min(max(c.offset, 0), 1), c.euler + c.offset, c.euler - c.offset}, gapQuestion{nonOrientable: true})
	switch {
	case err != nil: // the profile must not pass for finished
		for lean := range 2 {
			g, _ := p.gap(i, lean)
			delete(p.empty, g)
		}
	case tree.found == nil:
	case c.covers(p.place(tree.found.Surface)) && p.place(tree.found.Surface).covers(*c):
		c.Surface = tree.found.Surface
	default:
		return errInconsistent
	}
	return err
}

// isEmpty reports whether the gap before corner i is proved empty in one wing.
func (p *slopeSearch) isEmpty(i, lean int) bool {
	g, needed := p.gap(i, lean)
	_, empty := p.empty[g]
	return empty || !needed && p.isEmpty(i+2*lean-1, lean)
}

func (p *slopeSearch) profile(finished bool) Profile {
	profile := Profile{Nodes: p.nodes}
	for _, c := range p.corners {
		profile.Corners = append(profile.Corners, c.Surface)
	}
	for i := range len(p.corners) + 1 {
		profile.Proved = append(profile.Proved, p.isEmpty(i, 0) && p.isEmpty(i, 1))
	}
	if finished && p.opts.Prove {
		for _, g := range p.gaps() {
			profile.Trees = append(profile.Trees, p.empty[g])
		}
	}
	return profile
}
