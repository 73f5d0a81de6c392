package faces

import (
	"context"
	"slices"

	"crosscap/internal/enumerate/normal"
	"crosscap/internal/work/hugepage"
)

// branch is a node of the tree of splits.
type branch struct {
	rays     []int32 // the vertex surfaces that no split has dropped
	required []int32 // quadrilaterals that must be present, as 3*tetrahedron+type
	paid     int     // how many of those every ray is known to be affordable with

	// The dropped surfaces that agree with everything required. A leaf is a
	// maximal face unless one of them is compatible with it.
	rivals []int32
}

// leaves are the cells of a subtree, and the indices of the maximal ones.
type leaves struct {
	cells   []Cell
	maximal []int
}

// tree walks subtrees, one at a time.
type tree struct {
	leaves
	blocks []block
	goal

	purse         *purse         // nil without a budget
	bought, extra normal.Support // scratch for it

	postponeBelow int // a branch with fewer rays is put in postponed, not walked
	postponed     []branch

	used     []pattern // the quadrilaterals of the latest branch, by block
	required []pattern // those that it requires
	stack    []int32   // holds the lists of the branches being walked
	arena    []int32   // holds the lists of the cells
	effort   int       // rays looked at since the context was last polled
}

func newTree(blocks []block, g goal, purse *purse) *tree {
	t := &tree{
		blocks: blocks, goal: g, purse: purse,
		used: make([]pattern, len(blocks)), required: make([]pattern, len(blocks)),
	}
	if purse != nil {
		t.bought, t.extra = make(normal.Support, purse.words), make(normal.Support, purse.words)
	}
	return t
}

// descend collects the cells below a branch.
func (t *tree) descend(ctx context.Context, b branch) error {
	clear(t.required)
	for _, quad := range b.required {
		tet := quad / 3
		t.required[tet/64][quad%3] |= 1 << (tet % 64)
	}
	b.required = slices.Grow(b.required, 64*len(t.blocks))
	return t.walk(ctx, b)
}

func (t *tree) walk(ctx context.Context, b branch) error {
	if len(b.rays) < t.postponeBelow {
		t.postponed = append(t.postponed, branch{slices.Clone(b.rays), slices.Clone(b.required), b.paid, slices.Clone(b.rivals)})
		return nil
	}
	t.effort += len(b.rays) + len(b.rivals)
	if t.effort > 1<<18 {
		t.effort = 0
		if ctx.Err() != nil {
			return ctx.Err()
		}
	}
	if t.purse != nil && len(b.required) > b.paid {
		b.rays = t.affordable(b)
	}
	b.rays = t.survey(b.rays)
	if b.rays == nil {
		return nil
	}
	tet := t.chooseTetrahedron(b.rays)
	if tet < 0 {
		return t.finish(ctx, b)
	}

	quads, bit, used := t.blocks[tet/64].quads, uint(tet%64), t.used[tet/64]
	for quad := range 3 {
		if used[quad]>>bit&1 == 0 {
			continue
		}
		used[quad] &^= 1 << bit
		last := (used[0]|used[1]|used[2])>>bit&1 == 0
		height := len(t.stack)
		child := branch{rays: t.agreeing(quads, b.rays, bit, quad), required: b.required, paid: len(b.required)}
		if !last {
			child.required = append(b.required, int32(3*tet+quad)) //nolint:gocritic // siblings take turns with the slot
			child.rivals = t.agreeing(quads, b.rivals, bit, quad)
			t.required[tet/64][quad] |= 1 << bit
		} else if t.findMaximal {
			child.rivals = t.withDropped(b, child.rays)
		}
		if err := t.walk(ctx, child); err != nil {
			return err
		}
		t.required[tet/64][quad] &^= 1 << bit
		t.stack = t.stack[:height]
	}
	return nil
}

// finish makes a cell of a branch whose rays are compatible. If the budget cannot
// afford them together, it splits on whether one quadrilateral is present.
func (t *tree) finish(ctx context.Context, b branch) error {
	quad := -1
	if t.purse != nil {
		spent, _ := t.payRequired(b) // walk has seen that it is within the limits
		quad = t.tooDear(spent, b.rays...)
	}
	if quad < 0 {
		t.addCell(b)
		return nil
	}
	k, bit, height := quad/3/64, uint(quad/3%64), len(t.stack)
	t.stack = append(t.stack, b.rays...)
	t.required[k][quad%3] |= 1 << bit
	err := t.walk(ctx, branch{rays: t.stack[height:], required: append(b.required, int32(quad)), paid: len(b.required)})
	t.required[k][quad%3] &^= 1 << bit
	t.stack = t.stack[:height]
	if err != nil {
		return err
	}
	b.rays = slices.DeleteFunc(b.rays, func(ray int32) bool { return t.blocks[k].quads[ray][quad%3]>>bit&1 != 0 })
	b.paid = len(b.required)
	return t.walk(ctx, b)
}

// survey sets t.used and returns the rays, or nil if the branch is not wanted.
//
// Unless it is finding maximal faces, it first removes each ray that has exactly one
// of a quadrilateral that no other has. A surface with k of that quadrilateral is k
// times the ray plus another surface, so it is not fundamental, or is the ray.
func (t *tree) survey(rays []int32) []int32 {
	for settled := false; !settled; {
		settled = true
		for k, block := range t.blocks {
			used, private := union(block.quads, rays)
			if r := &t.required[k]; r[0]&^used[0]|r[1]&^used[1]|r[2]&^used[2] != 0 {
				return nil
			}
			t.used[k] = used
			if t.findMaximal || private == (pattern{}) {
				continue
			}
			kept := rays[:0]
			for _, ray := range rays {
				if !block.single[ray].meets(&private) {
					kept = append(kept, ray)
				}
			}
			rays, settled = kept, settled && len(kept) == len(rays)
		}
	}
	if len(rays) < 2 && !t.findMaximal {
		return nil
	}
	return rays
}

// chooseTetrahedron returns where to split the rays whose quadrilaterals are in
// t.used, or -1 if they are compatible.
func (t *tree) chooseTetrahedron(rays []int32) int {
	best, most := -1, -1
	for k, block := range t.blocks {
		if crowded := t.used[k].crowded(); crowded != 0 {
			if tet, count := busiest(block.quads, rays, crowded); count > most {
				best, most = 64*k+tet, count
			}
		}
	}
	return best
}

// agreeing pushes the rays that have no other type than quad in a tetrahedron.
func (t *tree) agreeing(quads []pattern, rays []int32, bit uint, quad int) []int32 {
	height := len(t.stack)
	t.stack = slices.Grow(t.stack, len(rays))
	kept, n := t.stack[height:height+len(rays)], 0
	a, b := uint(quad+1)%3, uint(quad+2)%3
	for _, ray := range rays {
		p := &quads[ray]
		kept[n] = ray
		n += int(^(p[a] | p[b]) >> (bit & 63) & 1)
	}
	t.stack = t.stack[:height+n]
	return kept[:n]
}

// withDropped pushes the rivals of b, and those of its rays that were not kept.
func (t *tree) withDropped(b branch, kept []int32) []int32 {
	height := len(t.stack)
	for _, ray := range b.rays {
		if len(kept) > 0 && kept[0] == ray {
			kept = kept[1:]
		} else {
			t.stack = append(t.stack, ray)
		}
	}
	t.stack = append(t.stack, b.rivals...)
	return t.stack[height:]
}

func (t *tree) addCell(b branch) {
	if t.findMaximal && !slices.ContainsFunc(b.rivals, t.compatible) {
		t.maximal = append(t.maximal, len(t.cells))
	}
	if size := len(b.rays) + len(b.required); cap(t.arena)-len(t.arena) < size {
		t.arena = hugepage.Make[int32](max(size, 1024, min(2*cap(t.arena), 1<<16)))[:0]
	}
	start := len(t.arena)
	t.arena = append(t.arena, b.rays...)
	middle := len(t.arena)
	for _, quad := range b.required {
		t.arena = append(t.arena, int32(t.coordinates.QuadColumn(int(quad/3), int(quad%3))))
	}
	t.cells = append(t.cells, Cell{Rays: t.arena[start:middle:middle], Required: slices.Clip(t.arena[middle:])})
}

// compatible reports whether a vertex surface agrees with all of t.used.
func (t *tree) compatible(ray int32) bool {
	for k, block := range t.blocks {
		if forbidden := t.used[k].forbidden(); block.quads[ray].meets(&forbidden) {
			return false
		}
	}
	return true
}
