package knots

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// The table of links is not ours to ship, so a link's name is looked up in the
// user's own copy: a CSV file with a column of names, and one of DT or PD codes.

// ErrNoLinkTable means that a name such as L8n6 is in no table of [Tables]. It also
// counts as [ErrNoTables].
var ErrNoLinkTable error = noLinkTable{}

type noLinkTable struct{}

func (noLinkTable) Is(target error) bool { return target == ErrNoTables }

func (noLinkTable) Error() string {
	return "the diagrams of named links are not built in: set --tables or $CROSSCAP_TABLES to a CSV file of names and DT or PD codes, " +
		"such as LinkInfo's, or give the link's code; 'crosscap lookup' gives the published values without one"
}

// A linkTable is such a file, by the identities of its links.
type linkTable map[string]linkEntry

// A linkEntry is one of its rows.
type linkEntry struct {
	file string
	kind Kind
	code string
}

// linkColumns are the headers of codes, in lower case and without punctuation, the most wanted first.
var linkColumns = []struct {
	header string
	kind   Kind
}{
	{"pd", PD}, {"pdcode", PD}, {"pdnotation", PD}, {"pdnotationvector", PD}, {"pdnotationmath", PD},
	{"dt", DT}, {"dtcode", DT}, {"dtnotation", DT},
}

// linkFiles returns the path itself if it is a file, and else the CSV files in it.
func linkFiles(path string) ([]string, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if !info.IsDir() {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	var files []string
	for _, entry := range entries {
		name := strings.TrimSuffix(strings.TrimSuffix(entry.Name(), ".gz"), ".bz2")
		if !entry.IsDir() && strings.HasSuffix(name, ".csv") {
			files = append(files, filepath.Join(path, entry.Name()))
		}
	}
	return files, err
}

// linkCode finds a link by its identity in the first file that has it. The empty
// name stands for any link.
func (t Tables) linkCode(name string) (linkEntry, error) {
	if !t.IsSet() {
		return linkEntry{}, ErrNoLinkTable
	}
	files, err := linkFiles(t.folder())
	if err != nil {
		return linkEntry{}, badLinkTable{err}
	}
	hasLinks := false
	for _, path := range files {
		table, err := linkTables.get(path, openLinkTable)
		if err != nil {
			return linkEntry{}, badLinkTable{fmt.Errorf("%s: %w", path, err)}
		}
		hasLinks = hasLinks || len(table) > 0
		if entry, ok := table[name]; ok || name == "" && hasLinks {
			return entry, nil
		}
	}
	if hasLinks {
		return linkEntry{}, fmt.Errorf("%s is not in %s: %w", name, t.folder(), ErrNoLinkTable)
	}
	return linkEntry{}, fmt.Errorf("%s has no table of links: %w", t.folder(), ErrNoLinkTable)
}

// A badLinkTable counts as [ErrBadTables].
type badLinkTable struct{ cause error }

func (badLinkTable) Is(target error) bool { return target == ErrBadTables }
func (b badLinkTable) Error() string      { return "the table of links cannot be used: " + b.cause.Error() }

func openLinkTable(path string) (linkTable, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }() // it was only read
	var text io.Reader = file
	switch filepath.Ext(path) {
	case ".gz":
		text, err = gzip.NewReader(file)
		if err != nil {
			return nil, err
		}
	case ".bz2":
		text = bzip2.NewReader(file)
	}
	return readLinkTable(path, bufio.NewReader(text))
}

// readLinkTable returns nothing for a file without the two columns. Of several rows
// for one link, as LinkInfo has for its directions, it keeps the first.
func readLinkTable(path string, text *bufio.Reader) (linkTable, error) {
	first, _ := text.ReadString('\n') // a failure recurs at the next read
	delimiter := slices.MaxFunc([]rune(",|;\t"), func(a, b rune) int {
		return strings.Count(first, string(a)) - strings.Count(first, string(b))
	})
	headers := strings.Split(strings.ToLower(without(first, "\ufeff\"_() \r\n")), string(delimiter))
	nameAt, codeAt, kind := slices.Index(headers, "name"), -1, Detect
	for _, column := range slices.Backward(linkColumns) {
		if at := slices.Index(headers, column.header); at >= 0 {
			codeAt, kind = at, column.kind
		}
	}
	table := linkTable{}
	if nameAt < 0 || codeAt < 0 {
		return table, nil
	}
	rows := csv.NewReader(text)
	rows.Comma, rows.FieldsPerRecord, rows.LazyQuotes, rows.ReuseRecord = delimiter, -1, true, true
	for {
		cells, err := rows.Read()
		if errors.Is(err, io.EOF) {
			return table, nil
		}
		if err != nil {
			return nil, err
		}
		if len(cells) <= max(nameAt, codeAt) || cells[codeAt] == "" {
			continue
		}
		s, _ := matchName(cells[nameAt])
		if s == nil {
			continue
		}
		id := s.identity()
		if _, seen := table[id.name]; id.isLink && !seen {
			table[id.name] = linkEntry{path, kind, strings.Clone(cells[codeAt])}
		}
	}
}
