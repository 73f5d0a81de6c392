//go:build unix

package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"
	"time"

	"crosscap/internal/files/parts"
	"crosscap/internal/files/results"
	"crosscap/internal/work/build"
	"crosscap/pipeline"
)

// compute publishes each absent part. One with a knot that fails stays absent, and
// the others go on.
func (j *job) compute(ctx context.Context) error {
	all, err := j.parts()
	if err != nil {
		return err
	}
	var failures []error
	for _, p := range all {
		folder, err := j.open(p.Links)
		if err != nil {
			return err
		}
		if _, err := folder.Values(p); err == nil {
			continue
		} else if !errors.Is(err, parts.ErrAbsent) {
			return err
		}
		if err := j.publish(ctx, p); errors.Is(err, errUnsettled) {
			failures = append(failures, err)
		} else if err != nil {
			return err
		}
	}
	return errors.Join(failures...)
}

var errUnsettled = errors.New("some were not settled and verified; the same command tries them again")

// publish computes what a part's journal lacks, and then adds the part to the folder.
func (j *job) publish(ctx context.Context, p parts.Part) error {
	var plan results.Plan
	for index := p.First; index <= p.Last; index++ {
		plan.Add(1, p.Name(index))
	}
	if err := os.MkdirAll(j.work, 0o777); err != nil {
		return err
	}
	path := filepath.Join(j.work, p.String()+".csv")
	output, err := results.Open(path, nil, results.Job{Command: "publish", Header: header, Plan: &plan})
	if err != nil {
		return err
	}
	err = j.fill(ctx, p, output)
	if err == nil {
		err = j.add(p, output)
	}
	err = errors.Join(err, output.Close())
	if err != nil {
		return fmt.Errorf("%v, with %d to go: %w", p, output.Pending(), err)
	}
	return errors.Join(os.Remove(path), os.Remove(path+results.JournalSuffix))
}

// slow is the time above which a row is worth naming in the log.
const slow = 500 * time.Millisecond

func (j *job) fill(ctx context.Context, p parts.Part, output *results.Output) error {
	inputs, err := j.inputs(p)
	if err != nil {
		return err
	}
	pending := func(yield func(int, pipeline.Knot) bool) {
		for i, input := range inputs {
			if output.Needs(i) && !yield(i, input) {
				return
			}
		}
	}
	opts := j.opts
	opts.Verify, opts.Links = true, p.Links
	var mu sync.Mutex
	used, reported := coreTime(), time.Now()
	err = pipeline.Batch(ctx, pending, opts, func(i int, result pipeline.Result) error {
		mu.Lock()
		defer mu.Unlock()
		spent := coreTime() - used
		used += spent
		r, err := rowOf(result, p.Family)
		if err != nil {
			fmt.Fprintln(j.log, err)
			return nil
		}
		r.coreTime = spent
		if r.coreTime > slow {
			fmt.Fprintf(j.log, "%s took %.2f core-seconds\n", result.Name, r.coreTime.Seconds())
		}
		if time.Since(reported) > time.Minute {
			reported = time.Now()
			fmt.Fprintf(j.log, "%v: %d of %d\n", p, p.Len()-output.Pending(), p.Len())
		}
		return output.Put(i, r.cells(result.Name))
	})
	if err == nil && output.Pending() > 0 {
		return errUnsettled
	}
	return err
}

func (j *job) add(p parts.Part, output *results.Output) error {
	var values []parts.Value
	var total time.Duration
	record := parts.Record{StateExcess: parts.Counts{}, Commit: commit}
	err := output.Each(func(_ int, cells []string) error {
		r, err := parseRow(cells)
		values, total = append(values, r.Value), total+r.coreTime
		record.StateExcess[r.stateExcess]++
		return err
	})
	if err != nil {
		return err
	}
	record.CoreSeconds = seconds(total)
	folder, err := j.open(p.Links) // afresh, since another process may have added to it
	if err == nil {
		err = folder.Add(p, values, record, j.writer(p))
	}
	if err == nil {
		fmt.Fprintf(j.log, "published %v, %s, in %.1f core-seconds\n", p, p.Span(), record.CoreSeconds)
	}
	return err
}

// commit is taken before any part is written, which would make the checkout dirty.
var commit = build.Commit()
