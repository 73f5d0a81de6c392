package results

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"strings"

	"crosscap/internal/files/rowindex"
)

// Merged is the outcome of [Merge]. It must be closed.
type Merged struct {
	// Problems are gaps, rows that disagree and rows that could not be read.
	Problems []string
	// Notes are what else a user should know.
	Notes []string

	header []string
	lines  []line
	spool  spool
	known  lineSet // lines that an earlier merge of these files may have written
}

type merger struct {
	Merged
	stdin   io.Reader
	batches []*batch
	files   []string
	index   rowindex.Index // of lines, by identity
	encoder rowEncoder
	decoder rowDecoder
}

// A batch gathers the shards of one input.
type batch struct {
	parts []*part
	lines []line // by index in the input
}

// Merge joins outputs. The journals beside them give each row's place in its
// input, so all the shards of a run merge to the bytes of a single run, in
// whatever order they are named. Outputs of different inputs follow one another.
//
// A file with no journal, or one changed since its run, is matched to the rest
// by name. Rows that contradict each other are both left out.
func Merge(paths []string, stdin io.Reader) (_ *Merged, err error) {
	m := &merger{stdin: stdin}
	defer func() {
		if err != nil {
			m.Close()
		}
	}()
	var loose []string
	edited := map[string]int{} // the rows that each should have
	for _, path := range withoutJournals(paths) {
		p, rows, err := m.readPart(path)
		if err != nil {
			return nil, err
		}
		if p == nil {
			loose = append(loose, path)
			continue
		}
		if err := m.place(p, rows); err != nil {
			return nil, err
		}
		if p.edited {
			edited[path] = p.due
		}
	}
	for _, b := range m.batches {
		m.join(slices.DeleteFunc(slices.Clone(b.lines), line.isMissing))
	}
	placed := len(m.lines)
	for _, path := range slices.Concat(slices.Sorted(maps.Keys(edited)), loose) {
		lines, err := m.readLoose(path)
		if err != nil {
			return nil, err
		}
		if len(lines) < edited[path] {
			m.problem("%s: rows are missing: it has %d, and its journal %d; the journal's were taken", path, len(lines), edited[path])
		}
		m.join(lines)
	}
	m.account(placed)
	m.lines = slices.DeleteFunc(m.lines, func(l line) bool { return l.disputed })
	return new(m.Merged), m.spool.failure()
}

// Close releases the rows.
func (m *Merged) Close() { m.spool.close() }

// withoutJournals names each journal's table in its place, since a pattern such
// as shard-* matches both, and drops repeats.
func withoutJournals(paths []string) []string {
	var tables []string
	seen := map[string]bool{}
	for _, path := range paths {
		path = strings.TrimSuffix(path, JournalSuffix)
		if !seen[path] {
			seen[path] = true
			tables = append(tables, path)
		}
	}
	return tables
}

func (m *merger) problem(format string, args ...any) {
	m.Problems = append(m.Problems, fmt.Sprintf(format, args...))
}

// place puts a part's rows where they stand in their input.
func (m *merger) place(p *part, rows []placedLine) error {
	if m.header == nil {
		m.header = p.work.Header
	}
	if !slices.Equal(m.header, p.work.Header) {
		return fmt.Errorf("%s has other columns than %s", p.path, m.batches[0].parts[0].path)
	}
	i := slices.IndexFunc(m.batches, func(b *batch) bool {
		return b.parts[0].work.Input == p.work.Input && len(b.lines) == p.work.Rows
	})
	if i < 0 {
		i, m.batches = len(m.batches), append(m.batches, &batch{lines: make([]line, p.work.Rows)})
	}
	b := m.batches[i]
	b.parts = append(b.parts, p)
	if difference := p.work.difference(b.parts[0].work); difference != "" {
		m.problem("%s is not from the same run as %s: %s", p.path, b.parts[0].path, difference)
	}
	for _, l := range rows {
		if b.lines[l.index].isMissing() {
			b.lines[l.index] = l.line
		} else {
			m.reconcile(&b.lines[l.index], l.line)
		}
	}
	return nil
}

// reconcile settles two rows for one item. A row that was cut short gives way
// to one that went further; any other difference is reported.
func (m *merger) reconcile(kept *line, other line) {
	m.known.add(m.text(*kept))
	m.known.add(m.text(other))
	difference := m.difference(*kept, other)
	if difference == "" {
		return
	}
	a, b := m.claimOf(*kept), m.claimOf(other)
	both, consistent := a.intersect(b)
	name := m.cells(other)[0]
	switch {
	case !consistent:
		kept.disputed = true
		m.problem("%s: the rows disagree and are left out: %v in %s, but %v in %s", name, a, m.files[kept.file], b, m.files[other.file])
	case a.cutShort && (!b.cutShort || both == b.bounds):
		other.disputed = kept.disputed
		*kept = other
	case !b.cutShort:
		m.problem("%s: the rows disagree, and the first is kept: %s", name, difference)
	}
}

// difference names the first column, timings aside, in which two rows differ.
func (m *merger) difference(a, b line) string {
	x, y := m.cells(a), m.cells(b)
	for i, key := range m.header {
		if x[i] != y[i] && !strings.HasSuffix(key, "seconds") {
			return fmt.Sprintf("%s is %.60q in %s, but %.60q in %s", key, x[i], m.files[a.file], y[i], m.files[b.file])
		}
	}
	return ""
}

// cells returns as many cells as the header has.
func (m *merger) cells(l line) []string {
	cells, _ := m.decoder.decode(m.text(l)) // it was written by a rowEncoder
	return append(cells, make([]string, max(len(m.header)-len(cells), 0))...)
}

func (m *merger) holdsKnots() bool {
	_, holds := extrasOf(m.header)
	return holds
}

// account reports gaps, and orders the rows after the first placed ones, whose
// places no journal gave.
func (m *merger) account(placed int) {
	total := 0
	for _, b := range m.batches {
		total += len(b.lines)
	}
	if len(m.batches) > 1 {
		m.Notes = append(m.Notes, fmt.Sprintf("the files come from %d different inputs, whose rows follow one another", len(m.batches)))
	}
	if len(m.lines) == placed || len(m.lines) < total {
		for _, b := range m.batches {
			m.reportGaps(b)
		}
	}
	if len(m.lines) == placed {
		return
	}
	order := "the files"
	skipped, sorted := m.sortByTable()
	if sorted {
		order = "the knot tables"
	}
	m.Notes = append(m.Notes, fmt.Sprintf("%d rows have no journal beside their file to give their place in the input: "+
		"the order is that of %s, and a gap may go unseen", len(m.lines)-placed, order))
	if len(skipped) > 0 && len(m.batches) == 0 {
		m.problem("rows seem to be missing: the numbering has %d gaps, which begin at %s", len(skipped), strings.Join(skipped[:min(len(skipped), 10)], ", "))
	}
}

// Len returns the number of rows.
func (m *Merged) Len() int { return len(m.lines) }

// Write writes the table to path, or to stdout if that is "-". Unless forced,
// it replaces only a file whose rows are all among those merged, such as an
// earlier merge of fewer shards; anything else gives [ErrOtherWork].
func (m *Merged) Write(path string, stdout io.Writer, force bool) error {
	header := new(rowEncoder).encode(m.header)
	write := func(w io.Writer) error {
		_, err := w.Write(header)
		for i := 0; i < len(m.lines) && err == nil; i++ {
			_, err = w.Write(m.text(m.lines[i]))
		}
		return cmp.Or(err, m.spool.failure())
	}
	if isStream(path) {
		return WriteFile(path, stdout, write)
	}
	path = resolve(path)
	if _, err := os.Stat(path + JournalSuffix); err == nil {
		if !force {
			return otherWork(path, "it is the output of a run")
		}
		if err := removeJournal(path + JournalSuffix); err != nil {
			return err
		}
	}
	if !force && hasContent(path) {
		m.known.add(header)
		for _, l := range m.lines {
			m.known.add(m.text(l))
		}
		if _, err := m.known.covers(path); errors.Is(err, ErrOtherWork) {
			return otherWork(path, "it has lines that are in none of the files to merge")
		} else if err != nil {
			return err
		}
	}
	return replace(path, write)
}

// removeJournal removes a journal, unless a run is writing it.
func removeJournal(name string) error {
	journal, err := openLocked(name)
	if err != nil {
		return err
	}
	return errors.Join(journal.Close(), os.Remove(name))
}
