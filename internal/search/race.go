package search

import (
	"context"
	"errors"
	"math"
)

// The trees of one knot can differ a hundredfold from one triangulation to another, and the
// small trees of the first levels foretell the large ones. So the search is a race, in the
// spirit of Fischetti and Monaci's "bet and run". One descent leads. Challengers are built,
// and one that promises smaller trees takes the lead (challenge.go).
//
// Bounds carry over, for a search that is stopped. But a search ends only when one descent has
// both the surface and the lower bound, which a certificate needs in one triangulation.
//
// Effort is counted in pivots, never by a clock, and the batches do not depend on the cores.
const (
	scoutShare      = 0.25 // of all effort
	challengerShare = 0.35
	// The best of many triangulations is little better than the best of a few. So of an effort
	// that would pay for x challengers, at most challengerRoots·√x go to them.
	challengerRoots = 4.0
	// The last level ends with a surface, and often soon. So before anyone challenges, a level
	// gets so many times the effort of the one before.
	patience = 3
	// Scouts seldom hasten the end. They are for a search that may not reach it, and so wait for this effort.
	scoutsWait = 150_000

	leastScouts, leastChallengers, mostBatch = 2, 4, 8 // at once

	maxFailures = 8   // leaders that floating point may defeat
	smallSize   = 70  // tetrahedra, below which nodes are so cheap that little else pays
	largeSize   = 180 // tetrahedra, from which the first scouts go at once
)

// freeEffort is what the first triangulation gets to itself. Small ones differ too little for an early change to pay.
func freeEffort(size int) int64 {
	if size < smallSize {
		return 48000
	}
	return 12000
}

// errContradiction reports a fault in this package, or triangulations of different links.
var errContradiction = errors.New("internal error: one triangulation has a surface that another rules out")

// A race is the search of one link, on one triangulation or several.
type race struct {
	opts        Options
	leader      *descent
	holder      *descent // of the best surface
	rival       *descent // the holder's triangulation again, once its surface is known to be best
	rivalFailed bool

	lower, genusLower int
	greatestEuler     int
	announced         [2]int

	challengers, scouts   int   // that have been sent
	challenging, scouting int64 // the effort spent on them
	scoutsAbroad          bool  // the next scouts go to challengers
	others                tally // the work that the leader has not done
}

// run goes on until the leader is settled.
func (r *race) run(ctx context.Context) error {
	r.holder, r.greatestEuler = r.leader, r.leader.best.euler
	r.takeBounds(r.leader)
	err := r.leader.prepare(ctx)
	for failures := 0; ; failures++ {
		for err == nil && !r.leader.isSettled() && r.lower <= r.holder.best.crosscap() {
			err = r.step(ctx)
			r.takeBounds(r.leader)
		}
		if r.lower > r.holder.best.crosscap() {
			return errContradiction
		}
		if !errors.Is(err, ErrNumerical) || r.opts.Others == nil || failures == maxFailures {
			return err
		}
		err = r.replaceLeader(ctx, err)
	}
}

// step gives a slice of the effort to whoever is owed it.
func (r *race) step(ctx context.Context) error {
	size, before := r.leader.size(), r.spent()
	if owed := r.owedToScouts() / scoutEffort(size); owed >= leastScouts {
		err := r.sendScouts(ctx, int(min(owed, mostBatch)))
		r.scouting += r.spent() - before
		return err
	}
	if owed := r.owedToChallengers() / challengerEffort(size); owed >= leastChallengers {
		err := r.challenge(ctx, int(min(owed, mostBatch)), false)
		r.challenging += r.spent() - before
		return err
	}
	slice := max(challengerEffort(size), before/16)
	if r.advanceRival(ctx, slice) {
		return nil
	}
	return r.leader.advance(ctx, slice)
}

func (r *race) spent() int64 {
	size := r.leader.size()
	return int64(r.challengers)*buildEffort(size) + r.others.effort(size) + r.leader.effort(size)
}

// mayChallenge reports whether other triangulations are welcome, and can be compared with the leader.
func (r *race) mayChallenge() bool {
	return r.opts.Others != nil && !r.opts.Loyal && !r.leader.everyClass && len(r.leader.refuted) > 0
}

// owedToChallengers is nothing once the bounds have met.
func (r *race) owedToChallengers() int64 {
	d := r.leader
	if !r.mayChallenge() || r.holder.best.crosscap() <= r.lower || d.effortOnNext() < patience*d.last().effort {
		return 0
	}
	each := challengerEffort(d.size())
	affordable := float64(max(r.spent()-freeEffort(d.size()), 0)) / float64(each)
	return each*int64(min(challengerShare*affordable, challengerRoots*math.Sqrt(affordable))) - r.challenging
}

// owedToScouts is nothing once the bounds differ by 1: the next tree is as good a way to the
// last surface. A large knot pays some in advance, so that a search which is stopped early has a fair bound.
func (r *race) owedToScouts() int64 {
	d := r.leader
	if d.everyClass || d.size() < smallSize || len(d.refuted) == 0 || r.holder.best.crosscap() <= r.lower+1 {
		return 0
	}
	if d.size() >= largeSize {
		return int64(scoutShare*float64(r.spent())) + leastScouts*scoutEffort(d.size()) - r.scouting
	}
	return int64(scoutShare*float64(r.spent()-scoutsWait)) - r.scouting
}

// sendScouts sends every other batch to new triangulations. A surface that is heavy in the
// leader's, and out of a scout's reach, may be light in another.
func (r *race) sendScouts(ctx context.Context, batch int) error {
	abroad := r.scoutsAbroad && r.mayChallenge()
	r.scoutsAbroad = !r.scoutsAbroad
	if abroad {
		return r.challenge(ctx, batch, true)
	}
	r.scouts += batch
	return r.leader.sendScouts(ctx, r.scouts-batch, batch)
}

// advanceRival is for when the bounds have met, but the surface is not in the leader's
// triangulation. The leader must then find such a surface, or the holder prove the bound again.
// Either may be the quicker, so they take turns. It reports whether the rival has won.
func (r *race) advanceRival(ctx context.Context, slice int64) (won bool) {
	if r.holder == r.leader || r.holder.best.crosscap() > r.lower || r.holder.everyClass {
		return false
	}
	var err error
	if r.rival == nil {
		r.rival, err = r.holder.again(r.opts)
		if err == nil {
			err = r.rival.prepare(ctx)
		}
		r.rivalFailed = err != nil
	}
	if !r.rivalFailed {
		r.rivalFailed = r.rival.advance(ctx, slice) != nil
	}
	r.takeWork(r.rival)
	if r.rivalFailed || !r.rival.isSettled() {
		return false
	}
	r.lead(r.rival)
	return true
}

func (r *race) lead(d *descent) {
	r.takeWork(r.leader)
	r.leader.release()
	r.leader, d.opts.Jobs = d, r.opts.Jobs
}

// replaceLeader starts again on another triangulation, after floating point has failed. If that
// cannot be had, it returns the cause, so that the next may be tried.
func (r *race) replaceLeader(ctx context.Context, cause error) error {
	r.challengers++
	d, err := r.build(ctx, r.challengers, r.opts.Jobs)
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case err != nil:
		return cause
	}
	r.lead(d)
	r.takeBounds(d)
	return nil
}

// takeWork counts a descent's work so far as the race's own.
func (r *race) takeWork(d *descent) {
	r.others.add(d.tally)
	d.tally = tally{}
}

// takeBounds takes in what a descent has proved. Of equal surfaces the leader's is kept.
func (r *race) takeBounds(d *descent) {
	r.lower, r.genusLower = max(r.lower, d.lower()), max(r.genusLower, d.genusLower())
	r.greatestEuler = max(r.greatestEuler, d.greatest.euler)
	if d.best.beats(r.holder.best) || d == r.leader && !r.holder.best.beats(d.best) {
		r.holder = d
	}
	if bounds := [2]int{r.lower, r.holder.best.crosscap()}; bounds != r.announced && r.opts.Closing != nil {
		r.announced = bounds
		r.opts.Closing(bounds[0], bounds[1])
	}
}

func (r *race) result() Result {
	best, work := r.holder.best, r.others
	work.add(r.leader.tally)
	return Result{
		Lower: r.lower, Upper: best.crosscap(),
		GenusLower: r.genusLower, GenusUpper: best.genus(),
		Surface: best.Surface, Other: r.holder.other,
		OnlyOrientable: r.lower > best.genus(),
		GreatestEuler:  r.greatestEuler,
		Nodes:          work.nodes, Pivots: work.pivots,
	}
}

func (r *race) release() {
	r.leader.release()
	if r.rival != nil {
		r.rival.release()
	}
}
