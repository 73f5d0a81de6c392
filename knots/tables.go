package knots

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"os"
	"slices"
	"sync"

	"crosscap/internal/htw"
)

// MaxTablesCrossings is where the names that [Tables] adds come to an end.
const MaxTablesCrossings = htw.MaxCrossings

// Tables names the folder that holds alternating.gz and nonalternating.gz, the
// tables of Hoste, Thistlethwaite and Weeks. They give the knots of 14 to 16
// crossings. SnapPy installs them in snappy/manifolds/HTWKnots.
//
// The names of links are sought in the CSV files of that folder, or in the one file
// that Tables names. LinkInfo's download is such a file.
//
// The empty Tables stands for the folder in $CROSSCAP_TABLES, if that is set. The
// files are read once in a process, when they are first needed.
type Tables string

var (
	// ErrNoTables means that a name needs [Tables], and there are none.
	ErrNoTables = errors.New("knots of 14 to 16 crossings need SnapPy's tables")
	// ErrBadTables means that a file of [Tables] is absent, damaged or of another edition.
	ErrBadTables = errors.New("the tables of 14 to 16 crossings cannot be used")
)

const whereTablesAre = "the folder of alternating.gz and nonalternating.gz, which is snappy/manifolds/HTWKnots after 'pip install snappy'"

var errNoTables = fmt.Errorf("%w: set --tables or $CROSSCAP_TABLES to %s; 'crosscap lookup' gives the published values without them",
	ErrNoTables, whereTablesAre)

// A shelf holds what has been read and found sound, by path.
type shelf[T any] struct {
	sync.Mutex
	byPath map[string]T
}

var (
	knotTables = shelf[*htw.Tables]{byPath: map[string]*htw.Tables{}}
	linkTables = shelf[linkTable]{byPath: map[string]linkTable{}}
)

func (s *shelf[T]) get(path string, read func(path string) (T, error)) (T, error) {
	s.Lock()
	defer s.Unlock()
	if table, ok := s.byPath[path]; ok {
		return table, nil
	}
	table, err := read(path)
	if err == nil {
		s.byPath[path] = table
	}
	return table, err
}

func (t Tables) folder() string { return cmp.Or(string(t), os.Getenv("CROSSCAP_TABLES")) }

// IsSet reports whether a folder is named, here or in the environment.
func (t Tables) IsSet() bool { return t.folder() != "" }

func (t Tables) open() (*htw.Tables, error) {
	folder := t.folder()
	if folder == "" {
		return nil, errNoTables
	}
	tables, err := knotTables.get(folder, htw.Open)
	if err != nil {
		return nil, fmt.Errorf("%w: %w; want %s", ErrBadTables, err, whereTablesAre)
	}
	return tables, nil
}

// Check reads the files now. Its error wraps [ErrNoTables] or [ErrBadTables].
// A table of links will do in place of the knots.
func (t Tables) Check() error {
	_, err := t.open()
	if files, _ := linkFiles(t.folder()); len(files) > 0 && (errors.Is(err, fs.ErrNotExist) || files[0] == t.folder()) {
		_, err = t.linkCode("")
	}
	return err
}

// Primes is [Table] for up to 16 crossings, as a sequence. It needs the files only
// for more than 13.
func (t Tables) Primes(minCrossings, maxCrossings int) (iter.Seq[Entry], error) {
	packed := htw.Families(max(minCrossings, MaxTableCrossings+1), min(maxCrossings, MaxTablesCrossings))
	if len(packed) == 0 {
		return slices.Values(Table(minCrossings, maxCrossings)), nil
	}
	tables, err := t.open()
	if err != nil {
		return nil, err
	}
	return func(yield func(Entry) bool) {
		for _, entry := range Table(minCrossings, maxCrossings) {
			if !yield(entry) {
				return
			}
		}
		for _, f := range packed {
			for index := 1; index <= f.Size(); index++ {
				if !yield(Entry{Name: f.Name(index), Crossings: f.Crossings, Alternating: f.Alternating, DT: tables.DT(f, index)}) {
					return
				}
			}
		}
	}, nil
}

// ParseAs is the package's [ParseAs], and also reads names such as K16n1234.
func (t Tables) ParseAs(kind Kind, text string) (Knot, error) {
	return reader{tables: &t}.parse(kind, text)
}

// ParseLinkAs is the package's [ParseLinkAs], and also reads names such as K16n1234 and L8n6.
func (t Tables) ParseLinkAs(kind Kind, text string) (Knot, error) {
	return reader{tables: &t, links: true}.parse(kind, text)
}

// fromFiles returns a knot of more than 13 crossings that is named in KnotInfo's style.
func (n tableName) fromFiles(t *Tables) (Knot, error) {
	switch {
	case n.crossings > MaxTablesCrossings:
		return Knot{}, fmt.Errorf("the tables end at %d crossings; give a code for the knot", MaxTablesCrossings)
	case n.family == "":
		return Knot{}, fmt.Errorf("a name of so many crossings says whether the knot is alternating: %[1]da_%[2]d or %[1]dn_%[2]d", n.crossings, n.index)
	}
	family := htw.Family{Crossings: n.crossings, Alternating: n.family == "a"}
	if err := family.Check(n.index); err != nil {
		return Knot{}, err
	}
	if t == nil {
		return Knot{}, errNoTables
	}
	tables, err := t.open()
	if err != nil {
		return Knot{}, err
	}
	k, err := fromTabledDT(tables.DT(family, n.index))
	k.Name = n.String()
	return k, err
}
