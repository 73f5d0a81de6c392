package report

import (
	"fmt"
	"io"

	"crosscap/internal/files/results"
	"crosscap/internal/files/tabular"
	"crosscap/knotinfo"
)

// A Reader reads the files of diff and table, and tells the user of what it had
// to guess or leave out.
type Reader struct {
	Stdin io.Reader
	Tell  func(lines ...string)
	// Faults counts the rows that could not be read.
	Faults int
}

// Results reads a results file, or standard input for "-".
func (r *Reader) Results(path string) (Table, error) {
	if finished, total := results.Progress(path); finished < total {
		r.Tell(fmt.Sprintf("%s is unfinished: its run has done %d of %d rows", path, finished, total))
	}
	source, err := tabular.Open(path, r.Stdin)
	if err != nil {
		return Table{}, err
	}
	return r.ResultsOf(source)
}

// ResultsOf reads results from a source, and closes it.
func (r *Reader) ResultsOf(source *tabular.Source) (t Table, err error) {
	read, err := results.Scan(source, t.Add)
	source.Close()
	if err != nil {
		return Table{}, err
	}
	r.report(read.Notes, read.Faults)
	if t.Len()+len(read.Faults) == 0 {
		return Table{}, fmt.Errorf("%s: there are no knots below the header", source.Name())
	}
	return t, nil
}

// KnotInfo reads a file of KnotInfo's.
func (r *Reader) KnotInfo(path string) ([]knotinfo.Entry, error) {
	table, err := knotinfo.Read(path, r.Stdin)
	r.report(table.Notes, table.Faults)
	return table.Entries, err
}

func (r *Reader) report(notes []string, faults []error) {
	r.Tell(notes...)
	var lines []string
	for _, fault := range faults {
		lines = append(lines, fault.Error())
	}
	r.Tell(lines...)
	r.Faults += len(faults)
}
