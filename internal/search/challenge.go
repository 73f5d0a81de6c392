package search

import (
	"context"

	"crosscap/internal/work/crew"
)

// A challenger is the descent of another triangulation. It takes the lead if it refutes the
// leader's last level with so much less effort that it should finish the next one first.
const (
	levelGrowth = 20  // a level costs at most about so many times the one before
	rootMargin  = 0.1 // a challenger whose root bound is so much worse is not worth a tree
)

// buildEffort is about what it takes to build a triangulation, and challengerEffort to solve its root too.
func buildEffort(size int) int64      { return 600 + 10*int64(size) }
func challengerEffort(size int) int64 { return buildEffort(size) + 10*int64(size) }

// growth estimates how many times the effort of the last level the next one takes. If that
// has overrun, it is taken to be half done.
func (d *descent) growth() int64 {
	growth := int64(levelGrowth)
	if n := len(d.refuted); n > 1 {
		growth = min(growth, 1+2*d.last().effort/d.refuted[n-2].effort)
	}
	return max(growth, 2*d.effortOnNext()/d.last().effort)
}

func (d *descent) effortOnNext() int64 {
	if d.current == nil {
		return 0
	}
	return d.current.effort
}

// challenge builds some more triangulations, perhaps with a scout in each. An audition can cost
// as much as the leader has spent, so only the one with the best root bound gets one.
func (r *race) challenge(ctx context.Context, batch int, scouts bool) error {
	challengers, ready := make([]*descent, batch), make([]bool, batch)
	err := crew.Options{Jobs: max(r.opts.Jobs, 1)}.Each(ctx, "", batch, func(ctx context.Context, _, i int) error {
		d, err := r.build(ctx, r.challengers+1+i, 1)
		if err == nil && scouts {
			err = d.sendScouts(ctx, 0, 1)
		}
		challengers[i], ready[i] = d, err == nil
		return ctx.Err() // a challenger that fails is only passed over
	})
	r.challengers += batch

	var winner *descent
	for i, d := range challengers {
		if ready[i] && (winner == nil || d.rootBound() < winner.rootBound()) {
			winner = d
		}
	}
	if err != nil || winner != nil && !r.audition(ctx, winner) {
		winner = nil
	}
	for _, d := range challengers {
		if d == nil {
			continue
		}
		r.takeWork(d)
		r.takeBounds(d)
		if d != winner {
			d.release()
		}
	}
	if winner != nil {
		r.lead(winner)
	}
	return err
}

func (d *descent) rootBound() float64 { return d.classes[0].bound }

// build returns the descent of another triangulation, with its roots solved.
func (r *race) build(ctx context.Context, number, jobs int) (*descent, error) {
	m, err := r.opts.Others(ctx, number)
	if err != nil {
		return nil, err
	}
	opts := r.opts
	opts.Jobs, opts.MaySplit = jobs, r.leader.everyClass
	d, err := newDescent(m.Triangulation, m.Meridians(), opts)
	if err != nil {
		return nil, err
	}
	d.other = m
	return d, d.prepare(ctx)
}

// audition has a challenger refute the leader's levels, and fails as soon as it falls well behind.
func (r *race) audition(ctx context.Context, d *descent) (passed bool) {
	leader, c := r.leader, d.classes[0]
	if d.rootBound() > leader.rootBound()+rootMargin {
		return false
	}
	d.opts.Jobs = r.opts.Jobs
	if leader.classes[0].learned.depths != nil {
		c.learned.depths = c.depths()
	}
	// A challenger has all of the next level to do, and the leader only what is left. So each
	// leader of a level has done better on the last one, and there are only so many.
	allowed := leader.last().effort - leader.effortOnNext()/leader.growth() - 1
	for _, l := range leader.refuted {
		limit := 2*l.effort + challengerEffort(d.size())/4
		if l.euler == leader.last().euler {
			limit = allowed
		} else if l.euler > d.ceiling() {
			continue
		}
		if d.advanceAt(ctx, l.euler, limit) != nil || !d.hasRefuted(l.euler) {
			return false
		}
	}
	d.stride = leader.stride
	return d.last().effort <= allowed || d.isSettled()
}
