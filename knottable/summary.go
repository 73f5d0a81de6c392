package knottable

import (
	"fmt"
	"strings"

	"crosscap/internal/files/results"
	"crosscap/outcome"
	"crosscap/pipeline"
)

// mostListed is how many faulty rows are described one by one.
const mostListed = 20

// A Summary counts the rows of a run, reused ones too.
type Summary struct {
	Rows     int
	Pending  int // left to do, after an error
	ByStatus map[outcome.Status]int
	ByMethod map[pipeline.Method]int // among exact values
	ByValue  map[int]int
	// ByComponents counts the rows that are no error, and ByGenus those whose unoriented
	// genus is exact, if [pipeline.Options.Links] was set.
	ByComponents, ByGenus map[int]int
	// Failed counts the errors, and the rows that a fault in the program left with the
	// bounds proved before it.
	Failed int
	// Faults give the place and cause of the first few rows that failed.
	Faults []string
	// Certified and Uncertified divide the exact rows, if certificates were wanted.
	Certified, Uncertified int
	// Verified and Unverified divide them likewise, if [pipeline.Options.Verify] was set.
	Verified, Unverified int
	// Sloped and Unsloped divide the rows that did not fail, if [pipeline.Options.Slopes]
	// was set, by whether their profiles are wholly proved.
	Sloped, Unsloped int
	// EitherHand counts the profiles with [pipeline.Result.EitherHand], but not reused ones.
	EitherHand int
}

// String returns the counts by status, such as "33 exact, 2 timeout".
func (s Summary) String() string {
	var counts []string
	for _, status := range []outcome.Status{outcome.Exact, outcome.Pair, outcome.Timeout, outcome.Skipped, outcome.Error} {
		if n := s.ByStatus[status]; n > 0 || status == outcome.Exact {
			counts = append(counts, fmt.Sprintf("%d %s", n, status))
		}
	}
	return strings.Join(counts, ", ")
}

// eachFinished visits the finished rows, in order.
func (r *tableRun) eachFinished(visit func(index int, row results.Row)) error {
	return r.output.Each(func(index int, cells []string) error {
		row, err := results.ParseCells(cells, r.extras())
		if err == nil {
			visit(index, row)
		}
		return err
	})
}

func (r *tableRun) summarise() (Summary, error) {
	s := Summary{ByStatus: map[outcome.Status]int{}, ByMethod: map[pipeline.Method]int{}, ByValue: map[int]int{}, EitherHand: r.eitherHand}
	if r.Links {
		s.ByComponents, s.ByGenus = map[int]int{}, map[int]int{}
	}
	err := r.eachFinished(func(index int, row results.Row) {
		s.Rows++
		s.ByStatus[row.Status]++
		if row.Status == outcome.Error || r.failed[index] {
			s.Failed++
			if len(s.Faults) < mostListed {
				s.Faults = append(s.Faults, r.knots.Locate(int(r.lines[index]), row.Name, row.FullNote()))
			}
		}
		if row.Status != outcome.Error {
			r.countBounded(&s, row)
		}
		if row.Status == outcome.Exact {
			r.countExact(&s, index, row)
		}
	})
	return s, err
}

func (r *tableRun) countBounded(s *Summary, row results.Row) {
	if r.Links {
		s.ByComponents[row.Components]++
		if genus := row.GenusBounds(); genus.IsExact() {
			s.ByGenus[genus.Lower]++
		}
	}
	if r.Slopes {
		countEither(row.Slopes.IsComplete(), &s.Sloped, &s.Unsloped)
	}
}

func (r *tableRun) countExact(s *Summary, index int, row results.Row) {
	s.ByMethod[pipeline.Method(row.Method)]++
	s.ByValue[row.Lower]++
	if r.Verify {
		countEither(row.Unverified, &s.Unverified, &s.Verified)
	}
	if r.proofs != nil {
		countEither(r.proofs.has(index), &s.Certified, &s.Uncertified)
	}
}

func countEither(condition bool, ifTrue, ifFalse *int) {
	if condition {
		*ifTrue++
	} else {
		*ifFalse++
	}
}
