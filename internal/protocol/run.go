package protocol

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"crosscap/internal/knotfile"
	"crosscap/internal/work/guard"
	"crosscap/pipeline"
)

const (
	// ahead is the most knots that a client may have given without taking their results.
	ahead = 4096
	// atOnce is the most results in a reply.
	atOnce = 512
	// linger is how long a finished result waits for others to share its reply. A
	// reply for each would cost a tenth as much as computing it.
	linger = 20 * time.Millisecond
)

// A run computes a stream of knots, and hands on their results in the stream's order.
type run struct {
	start    func() // the first time that it is called
	finished atomic.Int64
	slots    chan slot // one for each knot, in order; closed at the end, after err is set
	err      error

	mu    sync.Mutex        // held while a request is served
	given chan knotfile.Row // nil if no more knots can be given
	count int               // of the knots given
	first slot              // the one whose result is due, if it has left slots
}

// A slot receives the result of one knot.
type slot chan result

type runArgs struct {
	Path      string  `json:"path"`
	Crossings *[2]int `json:"crossings"` // the least and the most
	Options   options `json:"options"`
}

type runResult struct {
	Total int      `json:"total"`
	Notes []string `json:"notes,omitempty"`
}

func startRun(c *call, args runArgs) (runResult, error) {
	opts, err := args.Options.check(c)
	if err != nil {
		return runResult{}, err
	}
	r := &run{slots: make(chan slot, ahead)}
	var head runResult
	var rows iter.Seq[knotfile.Row]
	release := func() error { return nil }
	if args.Path == "" && args.Crossings == nil {
		r.given = make(chan knotfile.Row, ahead)
		rows = receive(c.ctx, r.given)
	} else {
		table, err := args.open()
		if err != nil {
			return head, err
		}
		release = func() error { table.Close(); return table.Err }
		head, err = survey(c.ctx, table)
		if err != nil {
			table.Close()
			return head, err
		}
		rows = table.Rows
	}
	r.start = sync.OnceFunc(func() {
		go func() {
			r.err = errors.Join(r.compute(c.ctx, rows, opts), release(), c.ctx.Err())
			close(r.slots)
		}()
	})
	context.AfterFunc(c.ctx, r.start) // one that was never started must still close its file
	c.hold(holding{run: r})
	return head, nil
}

func (a runArgs) open() (*knotfile.Source, error) {
	if a.Crossings != nil {
		table, err := knotfile.Prime(a.Crossings[0], a.Crossings[1], a.Options.Tables)
		if err != nil {
			return nil, fmt.Errorf("crossings %d-%d: %w", a.Crossings[0], a.Crossings[1], err)
		}
		return table, nil
	}
	if err := checkPath(a.Path); err != nil {
		return nil, err
	}
	return knotfile.Open(a.Path, nil)
}

// survey reads a table through, so that an unusable one is refused before any work.
func survey(ctx context.Context, table *knotfile.Source) (runResult, error) {
	total := 0
	for range table.Rows {
		total++
		if ctx.Err() != nil {
			return runResult{}, ctx.Err()
		}
	}
	if table.Err == nil && total == 0 {
		return runResult{}, table.ErrNoKnots()
	}
	return runResult{total, table.Notes}, table.Err
}

func receive(ctx context.Context, given <-chan knotfile.Row) iter.Seq[knotfile.Row] {
	return func(yield func(knotfile.Row) bool) {
		for {
			select {
			case row, open := <-given:
				if !open || !yield(row) {
					return
				}
			case <-ctx.Done():
				return
			}
		}
	}
}

// compute gives each row a slot, and has [pipeline.Batch] fill it.
func (r *run) compute(ctx context.Context, rows iter.Seq[knotfile.Row], opts pipeline.Options) error {
	finish := func(s slot, computed pipeline.Result) {
		r.finished.Add(1)
		s <- resultOf(computed)
	}
	knots := func(yield func(slot, pipeline.Knot) bool) {
		for row := range rows {
			s := make(slot, 1)
			select {
			case r.slots <- s:
			case <-ctx.Done():
				return
			}
			if row.Fault != nil {
				finish(s, unreadable(row))
			} else if !yield(s, row.Knot) {
				return
			}
		}
	}
	return pipeline.Batch(ctx, knots, opts, func(s slot, computed pipeline.Result) error {
		finish(s, computed)
		return nil
	})
}

func unreadable(row knotfile.Row) pipeline.Result {
	return pipeline.Result{
		Name: row.Knot.Name, Upper: -1, GenusUpper: -1,
		Status: pipeline.Error, Err: row.Fault, Note: row.Fault.Error(),
	}
}

type moreArgs struct {
	Of    int64    `json:"of"`
	Knots []source `json:"knots"`
	Last  bool     `json:"last"`
	Wait  bool     `json:"wait"`
}

type moreResult struct {
	Results  []result `json:"results"`
	Finished int64    `json:"finished"`
	Over     bool     `json:"over"`
	Notes    []string `json:"notes,omitempty"`
}

// more gives a run further knots, and takes the results that are ready.
func more(c *call, args moreArgs) (moreResult, error) {
	r := c.server.heldBy(args.Of).run
	if r == nil {
		return moreResult{}, &failure{"protocol", fmt.Sprintf("there is no run %d", args.Of)}
	}
	r.mu.Lock()
	defer r.mu.Unlock()
	if len(args.Knots) > cap(r.given)-len(r.given) {
		return moreResult{}, &failure{"protocol", fmt.Sprintf("run %d has no room for %d more knots", args.Of, len(args.Knots))}
	}
	r.start()
	var notes []string
	for _, s := range args.Knots {
		var row knotfile.Row
		var own []string
		row.Fault = guard.Run(func() (err error) {
			row.Knot, own, err = s.knot(r.count)
			return err
		})
		r.given <- row
		r.count, notes = r.count+1, append(notes, own...)
	}
	if args.Last && r.given != nil {
		close(r.given)
		r.given = nil
	}
	results, over := r.take(c.ctx, args.Wait)
	if over && r.err != nil && len(results) == 0 {
		return moreResult{}, r.err
	}
	return moreResult{results, r.finished.Load(), over && r.err == nil, slices.Compact(notes)}, nil
}

// take returns the next results, and whether they are the last. It waits no
// longer than the client should go without news.
func (r *run) take(ctx context.Context, wait bool) (results []result, over bool) {
	results = []result{}
	timer := time.NewTimer(progressInterval)
	defer timer.Stop()
	for len(results) < atOnce && (wait || r.isReady()) {
		slots := r.slots
		if r.first != nil {
			slots = nil // its result comes before any other
		}
		select {
		case s, open := <-slots:
			if !open {
				return results, true
			}
			r.first = s
		case next := <-r.first:
			r.first = nil
			results = append(results, next)
			if len(results) == 1 {
				timer.Reset(linger)
			}
		case <-timer.C:
			wait = false
		case <-ctx.Done():
			return results, false
		}
	}
	return results, false
}

// isReady reports whether take can make a step without waiting.
func (r *run) isReady() bool {
	if r.first != nil {
		return len(r.first) > 0
	}
	return len(r.slots) > 0
}
