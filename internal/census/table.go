package census

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"

	"crosscap/internal/files/results"
	"crosscap/internal/prose"
)

// Sizes is a range of numbers of tetrahedra. A Most of 0 is no limit.
type Sizes struct{ Least, Most int }

// Excludes reports whether a size is known, and outside the range.
func (s Sizes) Excludes(tetrahedra int) bool {
	return tetrahedra != Unknown && (tetrahedra < s.Least || s.Most > 0 && tetrahedra > s.Most)
}

// Select returns the entries of those sizes in a file, as [ReadEntries] reads it,
// or in the Hodgson-Weeks census if the path is empty. To find none is an error.
func Select(path string, stdin io.Reader, sizes Sizes) (entries []Entry, notes []string, err error) {
	if path == "" {
		path, entries = "the census", HodgsonWeeks()
	} else {
		entries, notes, err = ReadEntries(path, stdin)
	}
	if err != nil {
		return nil, nil, err
	}
	if len(entries) == 0 {
		return nil, notes, fmt.Errorf("%s has no triangulations", path)
	}
	if !slices.ContainsFunc(entries, func(e Entry) bool { return e.Fault == nil }) {
		return nil, notes, fmt.Errorf("no triangulation can be read: %s: %w", entries[0].Place, entries[0].Fault)
	}
	entries = slices.DeleteFunc(entries, func(e Entry) bool { return sizes.Excludes(e.Tetrahedra) })
	if len(entries) == 0 {
		return nil, notes, fmt.Errorf("%s has no triangulations of that size", path)
	}
	return entries, notes, nil
}

// A Table is the resumable output of a census.
type Table struct {
	Out    string // a file, or "-" for Stdout
	Stdout io.Writer
	Shard  results.Shard
	Force  bool

	Progress func(stage string, done, total int, share float64)
	Log      func(line string)
}

// Fill measures the entries that the table lacks, and returns all of its rows.
// With an error, it says how many are still to do.
func (t Table) Fill(ctx context.Context, entries []Entry, opts Options) (rows []Row, pending int, err error) {
	var plan results.Plan
	for _, e := range entries {
		plan.Add(e.Cost(), e.Name, e.Signature)
	}
	output, err := results.Open(t.Out, t.Stdout, results.Job{
		Command: "census", Header: Header, Plan: &plan, Force: t.Force, Shard: t.Shard,
		Settings: map[string]string{"--algorithm": string(opts.Algorithm), "--coords": opts.Coordinates.String()},
		Limits:   results.Limits{Timeout: opts.Timeout, Memory: opts.MaxMemory},
	})
	if err != nil {
		return nil, 0, err
	}
	if reused := output.Reused(); reused > 0 {
		t.Log(fmt.Sprintf("reused %s from %s", prose.Plural(reused, "finished row"), t.Out))
	}
	err = t.measure(ctx, entries, opts, output)
	if err == nil {
		err = output.Each(func(_ int, cells []string) error {
			row, err := ParseCells(cells)
			rows = append(rows, row)
			return err
		})
	}
	pending = output.Pending()
	return rows, pending, errors.Join(err, output.Close())
}

// measure puts every row that the output still needs.
func (t Table) measure(ctx context.Context, entries []Entry, opts Options, output *results.Output) error {
	var pending []int
	var totalCost, doneCost float64
	for i, e := range entries {
		if output.Needs(i) {
			pending, totalCost = append(pending, i), totalCost+float64(e.Cost())
		}
	}
	var mu sync.Mutex
	var done int
	t.Progress("triangulations", 0, len(pending), 0)
	return Run(ctx, entries, pending, opts, func(i int, row Row) error {
		mu.Lock()
		defer mu.Unlock()
		done, doneCost = done+1, doneCost+float64(entries[i].Cost())
		t.Progress("triangulations", done, len(pending), doneCost/totalCost)
		if row.IsCutShort() {
			return output.PutCutShort(i, row.Cells())
		}
		if row.Status != Done {
			t.Log(fmt.Sprintf("%s: %.80s: %s", entries[i].Place, row.Name, row.Note))
		}
		return output.Put(i, row.Cells())
	})
}
