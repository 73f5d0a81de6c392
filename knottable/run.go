package knottable

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"crosscap/internal/files/results"
	"crosscap/internal/htw"
	"crosscap/internal/knotfile"
	"crosscap/internal/present/answer"
	"crosscap/internal/prose"
	"crosscap/internal/work/guard"
	"crosscap/knots"
	"crosscap/outcome"
	"crosscap/pipeline"
)

// RunOptions are the flags of "crosscap run". Only Out must be set.
type RunOptions struct {
	pipeline.Options // but for Certify and Progress, which are ignored
	Watcher          Watcher

	// Out is the results file. A journal is kept beside it, from which the same
	// call goes on. If it is "-" the rows go to Stdout, and nothing is kept.
	Out    string
	Stdout io.Writer
	// Force computes every row afresh, and replaces whatever Out holds.
	Force bool
	// Timings adds a column of seconds.
	Timings bool
	// Certificates, if it is not empty, is a folder to write each knot's proof into.
	Certificates string
	// Shards, if it is above 1, cuts the table into parts of about the same cost.
	// Only the part numbered Shard, from 0, is computed.
	Shard, Shards int
}

func (o RunOptions) shard() results.Shard {
	return results.Shard{Index: o.Shard, Count: max(o.Shards, 1)}
}

func (o RunOptions) extras() results.Extras {
	return results.Extras{Links: o.Links, Slopes: o.Slopes, Timings: o.Timings}
}

// A tableRun is one call of Run. It reads its source twice: once to plan, so
// that an unusable file is refused before any work, and once to compute.
type tableRun struct {
	RunOptions
	knots  *knotfile.Source
	plan   results.Plan
	lines  []int32 // of each row in the source
	output *results.Output
	proofs *certificateDir // nil unless certificates are wanted

	lastFamily htw.Family
	lastCost   int64

	mu                  sync.Mutex
	done, total         int
	eitherHand          int
	failed              map[int]bool // the rows that have bounds, and a fault
	doneCost, totalCost float64
}

// Run computes the crosscap number of each knot, and writes a row for each in the
// table's order. With [pipeline.Options.Links] the rows may be links, and have two more
// columns. The bytes are those of "crosscap run", and either can go on from what the
// other left unfinished.
//
// A row that fails is counted in the summary, and is no error. With an error,
// such as the end of ctx, the summary says only how many rows are pending.
func (t *Table) Run(ctx context.Context, opts RunOptions) (summary Summary, err error) {
	if err := checkOutput(opts.Out, opts.Stdout); err != nil {
		return Summary{}, err
	}
	if results.SameFile(t.path, opts.Out) {
		return Summary{}, fmt.Errorf("%s is the input, and cannot be the output too", opts.Out)
	}
	if s := opts.shard(); s.Index < 0 || s.Index >= s.Count || s.Count > results.MaxShards {
		return Summary{}, fmt.Errorf("there is no shard %v", s)
	}
	opts.Method, opts.Effort = cmp.Or(opts.Method, pipeline.Auto), max(opts.Effort, 1) // as the journal names the defaults
	r := &tableRun{RunOptions: opts, knots: t.source, failed: map[int]bool{}}
	r.Certify = r.Certificates != ""
	if r.Certify {
		r.proofs, err = newCertificateDir(r.Certificates)
		if err != nil {
			return Summary{}, err
		}
	}
	if err := r.makePlan(ctx); err != nil {
		return Summary{}, err
	}
	r.output, err = results.Open(r.Out, r.Stdout, r.job())
	if err != nil {
		return Summary{}, err
	}
	err = r.compute(ctx)
	if err == nil {
		summary, err = r.summarise()
	}
	summary.Pending = r.output.Pending()
	return summary, cmp.Or(err, r.output.Close())
}

// makePlan notes the identity and the expected cost of every row. Journals hold
// a digest of the identities, so these must stay as they are in every release.
func (r *tableRun) makePlan(ctx context.Context) error {
	for row := range r.knots.Rows {
		if err := ctx.Err(); err != nil {
			return err
		}
		k, cost, fault := row.Knot, int64(1), ""
		if row.Fault != nil {
			fault = "fault"
		} else {
			cost = r.cost(row)
		}
		r.plan.Add(cost, k.Name, k.Code, strconv.Itoa(int(k.Kind)), k.Triangulation, k.Meridian, fault)
		r.lines = append(r.lines, int32(row.Line))
		r.proofs.add(k.Name)
		r.Watcher.progress("reading", r.plan.Len(), 0, 0)
	}
	if r.knots.Err == nil && r.plan.Len() == 0 {
		return r.knots.ErrNoKnots()
	}
	for _, note := range r.knots.Notes {
		r.Watcher.logf("%s", note)
	}
	return r.knots.Err
}

// cost spares a table of prime knots the reading of every code: the cost of a
// diagram depends only on its crossings, and on whether it alternates.
func (r *tableRun) cost(row knotfile.Row) int64 {
	if row.Family == (htw.Family{}) || row.Family != r.lastFamily {
		r.lastFamily, r.lastCost = row.Family, r.Cost(row.Knot)
	}
	return r.lastCost
}

// job describes the work to the journal. It too must stay as it is.
func (r *tableRun) job() results.Job {
	job := results.Job{
		Command: "run",
		Header:  results.Header(r.extras()),
		Settings: map[string]string{
			"--method":         string(r.Method),
			"--max-tetrahedra": strconv.Itoa(r.MaxTetrahedra),
			"--seed":           strconv.FormatUint(r.Seed, 10),
			"--effort":         strconv.Itoa(r.Effort),
		},
		Plan:   &r.plan,
		Shard:  r.shard(),
		Limits: results.Limits{Timeout: r.Timeout, Memory: r.MaxMemory, Tables: r.Tables.IsSet()},
		Force:  r.Force,
	}
	if r.Verify { // so that no row passes for verified that was not
		job.Settings["--verify"] = "true"
	}
	if r.Links {
		job.Settings["--links"] = "true"
	}
	if r.Slopes {
		job.Settings["--slopes"] = "true"
	}
	return job
}

// compute works on every row that is not finished, or that lacks its certificate.
func (r *tableRun) compute(ctx context.Context) error {
	wanted, err := r.wanted()
	if err != nil {
		return err
	}
	for index, want := range wanted {
		if want {
			r.total++
			r.totalCost += float64(r.plan.Cost(index))
		}
	}
	if reused := r.output.Reused(); reused > 0 {
		r.Watcher.logf("reused %s from %s", prose.Plural(reused, "finished row"), r.Out)
	}
	if r.total == 0 {
		return nil
	}
	r.Watcher.progress(stage(r.Links), 0, r.total, 0)

	var faultErr error
	knots := func(yield func(int, pipeline.Knot) bool) {
		index := -1
		for row := range r.knots.Rows {
			index++
			switch {
			case faultErr != nil || ctx.Err() != nil:
				return
			case index >= len(wanted) || !wanted[index]:
			case row.Fault != nil:
				faultErr = r.finish(index, pipeline.Result{Name: row.Knot.Name, Status: pipeline.Error, Note: row.Fault.Error()})
			case !yield(index, row.Knot):
				return
			}
		}
	}
	if err := pipeline.Batch(ctx, knots, r.Options, r.finish); err != nil {
		return err
	}
	if err := errors.Join(ctx.Err(), faultErr, r.knots.Err); err != nil || r.output.Pending() == 0 {
		return err
	}
	return fmt.Errorf("%s changed while it was being read", r.knots.Name)
}

// wanted reports which rows to compute.
func (r *tableRun) wanted() ([]bool, error) {
	wanted := make([]bool, r.plan.Len())
	for index := range wanted {
		wanted[index] = r.output.Needs(index)
	}
	if r.proofs == nil {
		return wanted, nil
	}
	return wanted, r.eachFinished(func(index int, row results.Row) {
		wanted[index] = row.Status == outcome.Exact && !r.proofs.has(index)
	})
}

// finish records a result. Its certificate is written before its row is.
func (r *tableRun) finish(index int, result pipeline.Result) error {
	if errors.Is(result.Err, knots.ErrBadTables) {
		return result.Err
	}
	panicked, isPanic := errors.AsType[*guard.PanicError](result.Err)
	if isPanic {
		r.Watcher.logf("%s", r.knots.Locate(int(r.lines[index]), result.Name, panicked.Error()))
		for line := range strings.Lines(string(panicked.Stack)) {
			r.Watcher.logf("%s", strings.ReplaceAll(strings.TrimRight(line, "\n"), "\t", "  "))
		}
	}
	if err := r.proofs.write(index, result.Certificate); err != nil {
		return err
	}
	r.advance(index, result)
	if !r.output.Needs(index) {
		return nil // only its certificate was missing
	}
	cells := answer.Row(result).Cells(r.extras())
	switch {
	case failedWithBounds(result):
		return r.output.PutFailed(index, cells)
	case isPanic, errors.Is(result.Err, pipeline.ErrTimeout), errors.Is(result.Err, pipeline.ErrMemory), errors.Is(result.Err, knots.ErrNoTables):
		return r.output.PutCutShort(index, cells)
	}
	return r.output.Put(index, cells)
}

func failedWithBounds(result pipeline.Result) bool {
	return result.Failed && result.Status != pipeline.Error
}

func (r *tableRun) advance(index int, result pipeline.Result) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if result.EitherHand && result.Profile != nil {
		r.eitherHand++
	}
	if failedWithBounds(result) {
		r.failed[index] = true
	}
	r.done++
	r.doneCost += float64(r.plan.Cost(index))
	r.Watcher.progress(stage(r.Links), r.done, r.total, r.doneCost/r.totalCost)
}
