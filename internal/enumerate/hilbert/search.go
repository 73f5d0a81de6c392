package hilbert

import (
	"context"
	"errors"
	"math"
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/enumerate/faces"
	"crosscap/internal/enumerate/normal"
)

// search is one worker's state. It takes one cell at a time.
type search struct {
	lattice
	narrow *narrow
	weight []int        // if not nil, only points whose sum over these columns is 1 are wanted
	out    *normal.Pile // nil when counting
	count  int

	root           face // of the cell
	required, none bitmap.Set
	probing        bool    // whether to stop at the first wanted candidate
	levels         []level // by depth of recursion
	effort         int     // since the context was last polled

	wanted  []int           // the candidates that belong to the cell, by their numbers as known points
	vectors *normal.Vectors // those candidates, unless counting
}

// level holds the sets of one call of visit.
type level struct {
	earlier bitmap.Set // the classes of the facets that have been tried
	strict  bitmap.Set // for the state below
}

var errCandidate = errors.New("the cell holds a candidate")

func newSearch(rays *rayTable, weight []int, keep bool) *search {
	s := &search{
		lattice: newLattice(rays), narrow: newNarrow(rays), weight: weight, vectors: normal.NewVectors(rays.vectors.Columns()),
		root: face{support: make(bitmap.Set, rays.words)}, required: make(bitmap.Set, rays.words), none: make(bitmap.Set, rays.words),
	}
	if keep {
		s.out = normal.NewPile(rays.vectors.Columns())
	}
	return s
}

// solve finds the fundamental points of a cell that are not rays.
func (s *search) solve(ctx context.Context, cell faces.Cell) error {
	if !slices.ContainsFunc(cell.Rays, func(ray int32) bool { return s.rays.largest[ray] == tooWide }) {
		if err := s.solveWith(ctx, s.narrow, cell); !errors.Is(err, errOverflow) {
			return err
		}
	}
	return s.solveWith(ctx, newWide(s.rays), cell)
}

// solveWith probes the cell for a candidate, which most cells do not have. If it
// has one, the whole face is searched, since a candidate may be the sum of points
// that belong to other cells. So no cell depends on the result of another.
func (s *search) solveWith(ctx context.Context, a arithmetic, cell faces.Cell) error {
	clear(s.required)
	for _, j := range cell.Required {
		s.required.Add(int(j))
	}
	f := &s.root
	f.rays = append(f.rays[:0], cell.Rays...)
	if !s.peel(f, s.required) || s.weight != nil && !slices.ContainsFunc(s.weight, f.support.Has) {
		return nil
	}
	s.arithmetic = a
	s.findFacets(f)
	a.begin(f)

	s.probing = true
	if err := s.visit(ctx, f, 0, s.required, 0); !errors.Is(err, errCandidate) {
		return err
	}
	s.probing, s.wanted = false, s.wanted[:0]
	s.vectors.Clear()
	if err := s.visit(ctx, f, 0, s.none, 0); err != nil {
		return err
	}
	return s.harvest(ctx)
}

// record makes point p, a candidate, known.
func (s *search) record(p int, wanted bool) {
	known := s.arithmetic.record(p)
	if wanted {
		s.wanted = append(s.wanted, known)
		if s.out != nil {
			s.arithmetic.appendPoint(s.vectors, p)
		}
	}
}

// harvest takes the wanted candidates that are above no other known point.
func (s *search) harvest(ctx context.Context) error {
	for n, known := range s.wanted {
		if err := s.poll(ctx, 1); err != nil {
			return err
		}
		if s.arithmetic.isReducible(known) {
			continue
		}
		s.count++
		if s.out != nil {
			s.out.Top().AppendRow(s.vectors, n)
		}
	}
	return nil
}

// visit finds the candidates that are point p plus a point of f, which is not
// zero in the strict coordinates. Point p is integral outside the support of f.
func (s *search) visit(ctx context.Context, f *face, p int, strict bitmap.Set, depth int) error {
	if err := s.poll(ctx, len(f.rays)); err != nil {
		return err
	}
	if depth == len(s.levels) {
		s.levels = append(s.levels, level{make(bitmap.Set, len(strict)), make(bitmap.Set, len(strict))})
	}
	here, fractional := s.levels[depth], s.arithmetic.fractional(p)
	clear(here.earlier)
	ray, heights := chooseApex(f, fractional, strict)

	for k, height := range heights {
		if height == 0 {
			continue
		}
		class, first := f.class(k), int64(0)
		if !class.Meets(fractional) { // the first λ is 0
			first = 1
			here.strict.SetUnion(strict, here.earlier)
			if !class.Meets(strict) && (p == 0 || !s.arithmetic.dominates(p, here.strict)) {
				if err := s.enter(ctx, f, k, p, depth); err != nil {
					return err
				}
			}
		}
		if first < height {
			// Any λ > 0 pays what is owed in the coordinates of the ray.
			here.strict.SetDifference(strict, s.rays.support(ray))
			here.strict.SetUnion(here.strict, here.earlier)
			s.arithmetic.aim(p, ray, class, height)
			if err := s.climb(ctx, f, k, p, first, height, depth); err != nil {
				return err
			}
		}
		here.earlier.SetUnion(here.earlier, class)
	}
	return nil
}

// enter visits facet k of f from point p, with the strict coordinates of its level.
func (s *search) enter(ctx context.Context, f *face, k, p, depth int) error {
	if len(f.rays) == 1 || p == 0 && len(f.rays) == 2 { // the origin; or a ray, with nothing added
		return nil
	}
	g := s.facet(f, k)
	g.entered = true
	err := s.visit(ctx, g, p, s.levels[depth].strict, depth+1)
	g.entered = false
	return err
}

// climb takes the steps from first to height-1 along the ray aimed at from point
// p, and goes on from each into facet k of f. Whatever rules out one step rules
// out the higher ones too.
func (s *search) climb(ctx context.Context, f *face, k, p int, first, height int64, depth int) error {
	a, strict := s.arithmetic, s.levels[depth].strict
	for step := first; step < height; step++ {
		if err := s.poll(ctx, 1); err != nil {
			return err
		}
		if err := a.advance(p, step); err != nil {
			return err
		}
		fractional, weight := a.fractional(p+1), 0
		if s.weight != nil {
			weight = a.compareWeight(p+1, s.weight)
		}
		switch {
		case weight > 0 || fractional.Meets(f.class(k)) || a.dominates(p+1, strict):
			return nil
		case !fractional.IsEmpty():
			if err := s.enter(ctx, f, k, p+1, depth); err != nil {
				return err
			}
		case !strict.IsEmpty(): // a lattice point, to which more must be added
			return nil
		case !s.probing:
			s.record(p+1, weight == 0 && a.isPositive(p+1, s.required))
			return nil
		case weight == 0:
			return errCandidate
		default:
			return nil
		}
	}
	return nil
}

// chooseApex returns the ray of f that leads to fewest branches, and its height
// over each facet. A strict facet saves the branch λ = 0.
func chooseApex(f *face, fractional, strict bitmap.Set) (ray int32, heights []int64) {
	n := f.facets
	var saved uint64 // a choice that overlooks facets beyond 64 is still sound
	for k := range min(n, 64) {
		if class := f.class(k); class.Meets(strict) && !class.Meets(fractional) {
			saved |= 1 << k
		}
	}
	best, fewest := 0, int64(math.MaxInt64)
	for i := 0; i < len(f.rays) && fewest > 0; i++ {
		var branches int64
		for k, height := range f.heights[i*n:][:n] {
			branches += max(0, height-int64(saved>>uint(k)&1))
		}
		if branches < fewest {
			best, fewest = i, branches
		}
	}
	return f.rays[best], f.heights[best*n:][:n]
}

func (s *search) poll(ctx context.Context, effort int) error {
	s.effort += effort
	if s.effort < 256 {
		return nil
	}
	s.effort = 0
	return ctx.Err()
}
