package hilbert

import (
	"math/bits"
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/work/hugepage"
)

// face is a face of the cone with its facets. A facet is known by its class: the
// coordinates that vanish on it but not on the face. Within the face those are
// all proportional, and no two classes meet.
type face struct {
	rays    []int32
	support bitmap.Set
	classes []uint64 // a set for each facet
	facets  int
	entered bool // the search is inside it

	// heights[i*facets+k] is the gcd of ray i over class k, and 0 if the ray
	// lies in that facet. It is the number of multiples λ < 1 of the ray to try.
	heights []int64
}

func (f *face) class(k int) bitmap.Set { return f.classes[k*len(f.support):][:len(f.support)] }

// lattice builds faces as the search comes to them. Many states, in one cell and in
// its neighbours, come to the same face, so it keeps the latest in a table indexed
// by a hash of the support.
type lattice struct {
	rays       *rayTable
	arithmetic arithmetic
	recent     []*face // its length is a power of two

	shared, class, pending, common bitmap.Set // scratch
}

// keptFaces bounds a worker's table of faces.
const keptFaces = 1 << 13

func newLattice(rays *rayTable) lattice {
	w := rays.words
	return lattice{
		rays: rays, recent: make([]*face, min(keptFaces, 1<<bits.Len(uint(rays.vectors.Len()/4)))),
		shared: make(bitmap.Set, w), class: make(bitmap.Set, w), pending: make(bitmap.Set, w), common: make(bitmap.Set, w),
	}
}

// facet returns facet k of f. It is good until the next call, or for as long as it
// is marked as entered.
func (l *lattice) facet(f *face, k int) *face {
	support := l.class
	support.SetDifference(f.support, f.class(k))
	var hash uint64
	for _, word := range support {
		high, low := bits.Mul64(hash^word, 0x9e3779b97f4a7c15)
		hash = high ^ low
	}
	slot := &l.recent[hash&uint64(len(l.recent)-1)]
	g := *slot
	switch {
	case g != nil && slices.Equal(g.support, support):
		return g
	case g == nil || g.entered || cap(g.heights) > 256+4*len(f.heights):
		g = &face{support: make(bitmap.Set, len(support))}
		*slot = g
	}
	g.rays = hugepage.Grow(g.rays[:0], len(f.rays))
	for i, ray := range f.rays {
		if f.heights[i*f.facets+k] == 0 {
			g.rays = append(g.rays, ray)
		}
	}
	l.findSupport(g)
	l.findFacets(g)
	return g
}

// findSupport sets f.support, and l.shared to the coordinates in which two rays
// or more are not zero.
func (l *lattice) findSupport(f *face) {
	sets, stride := l.rays.sets, 2*l.rays.words
	for k := range f.support {
		var once, twice uint64
		for _, ray := range f.rays {
			word := sets[int(ray)*stride+k]
			twice |= once & word
			once |= word
		}
		f.support[k], l.shared[k] = once, twice
	}
}

// peel removes each ray that is 1 in a coordinate where all the others are 0.
// Every lattice point is then a whole multiple of that ray plus a lattice point
// of the rest, which so has all the other fundamental points. It reports whether
// what is left can hold a fundamental point, other than a ray, that has the
// required coordinates. If so, f is as findSupport leaves it.
func (l *lattice) peel(f *face, required bitmap.Set) bool {
	for len(f.rays) > 1 {
		l.findSupport(f)
		if !required.Within(f.support) {
			return false
		}
		kept := f.rays[:0]
		for _, ray := range f.rays {
			if l.rays.ones(ray).Within(l.shared) {
				kept = append(kept, ray)
			}
		}
		if len(kept) == len(f.rays) {
			return true
		}
		f.rays = kept
	}
	return false
}

// findFacets completes a face on which findSupport has just run.
func (l *lattice) findFacets(f *face) {
	f.facets, f.classes = 0, hugepage.Grow(f.classes[:0], 16*len(f.support))
	// A coordinate is pending until a facet is known that holds all its zeros.
	copy(l.pending, f.support)
	for _, ray := range f.rays {
		if support := l.rays.support(ray); !support.Within(l.shared) {
			l.class.SetDifference(support, l.shared) // the facet of all the other rays
			l.addFacet(f)
			l.pending.Subtract(support)
		}
	}
	for j := l.pending.First(); j >= 0; j = l.pending.First() {
		l.growFacet(f, j)
		l.addFacet(f)
		l.pending.Subtract(l.common)
	}

	f.heights = hugepage.Grow(f.heights[:0], len(f.rays)*f.facets)[:len(f.rays)*f.facets]
	for k := range f.facets {
		class := f.class(k)
		j := class.First()
		for i, ray := range f.rays {
			var height int64
			switch {
			case !l.rays.support(ray).Has(j):
			case class.Meets(l.rays.ones(ray)):
				height = 1
			default:
				height = l.arithmetic.height(ray, class)
			}
			f.heights[i*f.facets+k] = height
		}
	}
}

func (l *lattice) addFacet(f *face) {
	for _, word := range l.class {
		f.classes = append(f.classes, word)
	}
	f.facets++
}

// growFacet starts from the rays that are zero in coordinate j, and adds rays as
// long as some coordinate stays zero. It leaves the facet's class in l.class, and
// in l.common the coordinates that are zero nowhere outside the facet.
func (l *lattice) growFacet(f *face, j int) {
	class, common := l.class, l.common
	sets, stride := l.rays.sets, 2*l.rays.words
	for k, word := range f.support {
		common[k] = word
		for _, ray := range f.rays {
			at := int(ray) * stride
			word &^= sets[at+k] & (sets[at+j>>6]>>(j&63)&1 - 1)
		}
		class[k] = word
	}
	for _, ray := range f.rays {
		support := l.rays.support(ray)
		switch {
		case !support.Has(j):
		case class.Within(support):
			common.Intersect(support)
		default:
			class.Subtract(support)
		}
	}
}
