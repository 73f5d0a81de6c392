package rays

import (
	"slices"

	"crosscap/internal/arith/bitmap"
	"crosscap/internal/arith/kernel"
)

// search asks for the compatible, adjacent pairs of a query and a partner.
type search struct {
	partners, others bitmap.Set // together, every ray of the cone
	support          []uint64   // the bits that stand for the cone's inequalities
}

// findPairs sets e.pairs to the compatible, adjacent pairs of a query and a
// partner, which are disjoint sets of live rays.
func (e *enumerator) findPairs(queries, partners bitmap.Set, support []uint64) error {
	e.pairs = e.pairs[:0]
	if queries.Count() == 0 {
		return nil
	}
	t := e.sized(e.cone.size)
	scouts := e.scouts[:t.workers]
	for _, s := range scouts {
		s.pairs, s.popular = s.pairs[:0], s.popular[:0]
	}
	e.others = e.others.CopyOf(e.live)
	e.others.Subtract(partners)
	want := &search{partners, e.others, support}

	e.bar(queries)
	if err := e.groupQueries(t, queries); err != nil {
		return err
	}
	// The last queries have the fewest quadrilaterals, and take the longest.
	err := t.chunks(len(e.groups), 1, func(worker, i, _ int) error {
		return scouts[worker].seekGroup(e, e.groups[len(e.groups)-1-i], want)
	})
	if err != nil {
		return err
	}
	if err := e.seekPopular(t, want); err != nil {
		return err
	}
	if err := e.poolPairs(t); err != nil {
		return err
	}
	e.dropUnaffordable(0)
	return nil
}

// groupQueries divides the queries into e.groups, which are the workers' tasks.
func (e *enumerator) groupQueries(t team, queries bitmap.Set) error {
	e.batch.refill(&e.cone, queries)
	count, size := len(e.batch.queries), e.limits.group
	if each := count / t.workers; t.workers > 1 {
		// Several tasks for each worker, unless that would leave the sieve part empty.
		size = min(size, max(each/8, min(each, kernel.SieveItems), 32))
	}
	e.groups = e.batch.divide(e.groups[:0], max(size, count/2))
	if count/2 <= size {
		return nil
	}
	parts := make([][]batch, len(e.groups))
	err := t.chunks(len(parts), 1, func(_, i, _ int) error {
		parts[i] = e.groups[i].divide(nil, size)
		return nil
	})
	e.groups = slices.Concat(parts...)
	return err
}

// poolPairs moves what the scouts have found to e.pairs.
func (e *enumerator) poolPairs(t team) error {
	if t.workers == 1 {
		e.pairs, e.scouts[0].pairs = e.scouts[0].pairs, e.pairs
		return nil
	}
	starts := make([]int, t.workers+1)
	for i, s := range e.scouts[:t.workers] {
		starts[i+1] = starts[i] + len(s.pairs)
	}
	total := starts[t.workers]
	e.pairs = resized(e.pairs, total+e.cone.size)[:total] // with room for the rays that stay
	return t.chunks(t.workers, 1, func(_, i, _ int) error {
		copy(e.pairs[starts[i]:], e.scouts[i].pairs)
		return nil
	})
}

// popularQuery is a query that is compatible with much of the cone, as one with
// few quadrilaterals is.
type popularQuery struct {
	ray      uint32
	partners int
}

// seekPopular shares out the queries that the scouts have set aside. One that
// would leave cores idle is divided by the numbers of its partners.
func (e *enumerator) seekPopular(t team, want *search) error {
	type task struct {
		ray           uint32
		share, shares int
	}
	var queries []popularQuery
	total := 0
	for _, s := range e.scouts[:t.workers] {
		queries = append(queries, s.popular...)
		for _, q := range s.popular {
			total += q.partners
		}
	}
	slices.SortFunc(queries, func(a, b popularQuery) int { return b.partners - a.partners })
	var tasks []task
	for _, q := range queries {
		shares := (q.partners*t.workers + total - 1) / total
		for share := range shares {
			tasks = append(tasks, task{q.ray, share, shares})
		}
	}
	return t.chunks(len(tasks), 1, func(worker, i, _ int) error {
		return e.scouts[worker].seekAlone(e, tasks[i].ray, tasks[i].share, tasks[i].shares, want)
	})
}
