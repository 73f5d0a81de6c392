package report

import (
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"crosscap/internal/files/results"
	"crosscap/internal/prose"
	"crosscap/knotinfo"
	"crosscap/knots"
	"crosscap/outcome"
)

// A Table is results made ready for publication. The zero Table is empty. A row
// takes 32 bytes beside its name, so millions fit in memory.
type Table struct {
	// Links asks for the columns of components and of the unoriented genus.
	Links bool
	// Repeats puts into the caption that the links are not all different.
	Repeats bool

	entries  []entry
	classes  map[class]*class
	compared bool
}

type entry struct {
	Name  string
	index int // in its family, if inTable
	*class
}

// A class is all that rows may have in common. It is never changed.
type class struct {
	outcome.Bounds
	Status              outcome.Status
	Method, Basis, Note string
	components          int // 0 if that is not known
	genus               outcome.Bounds

	inTable     bool // the name is from the tables, and these say where
	inLinkTable bool
	crossings   int
	family      string

	theirs  outcome.Bounds
	verdict knotinfo.Verdict
}

func (e entry) place() results.TableName {
	return results.TableName{Link: e.inLinkTable, Crossings: e.crossings, Family: e.family, Index: e.index}
}

func (e entry) isLink() bool { return e.components > 1 || e.inLinkTable }

// componentsCell is empty if they are not known.
func (c *class) componentsCell() string {
	if c.components == 0 {
		return ""
	}
	return strconv.Itoa(c.components)
}

// Add appends a row.
func (t *Table) Add(row results.Row) {
	place, inTable := results.ParseTableName(row.Name)
	if !inTable {
		identity, _ := knots.LinkIdentity(row.Name)
		place, inTable = results.ParseTableName(identity)
	}
	t.entries = append(t.entries, entry{strings.Clone(row.Name), place.Index, t.shared(class{
		Bounds: row.Bounds, Status: row.Status, Method: row.Method, Basis: row.Basis, Note: row.FullNote(),
		components: row.Components, genus: row.GenusBounds(),
		inTable: inTable, inLinkTable: place.Link, crossings: place.Crossings, family: place.Family,
	})})
}

func (t *Table) shared(c class) *class {
	known := t.classes[c]
	if known == nil {
		if t.classes == nil {
			t.classes = map[class]*class{}
		}
		known = new(c)
		t.classes[c] = known
	}
	return known
}

// Len returns the number of rows.
func (t Table) Len() int { return len(t.entries) }

// HasLinks reports whether some row is of a link that is no knot.
func (t Table) HasLinks() bool { return slices.ContainsFunc(t.entries, entry.isLink) }

// HasGenus reports whether some row says anything of the unoriented genus.
func (t Table) HasGenus() bool {
	return slices.ContainsFunc(t.entries, func(e entry) bool { return e.genus != outcome.Unknown })
}

// noun returns the word for a row, and the same as a heading.
func (t Table) noun() (word, heading string) {
	if t.Links || t.HasLinks() {
		return "link", "Link"
	}
	return "knot", "Knot"
}

// cells returns a line of a table: the cells that it always has, then those of
// [Table.Links], then those of a comparison.
func (t Table) cells(always, ofLinks, ofComparison []string) []string {
	if t.Links {
		always = append(always, ofLinks...)
	}
	if t.compared {
		always = append(always, ofComparison...)
	}
	return always
}

// Compare marks the values that are new or in conflict with KnotInfo's entries.
func (t *Table) Compare(against []knotinfo.Entry) {
	t.compared = true
	i := 0
	for c := range knotinfo.CompareSeq(t.ours(func(entry) bool { return true }), against) {
		if i == len(t.entries) {
			break // the rest are knots that only they have
		}
		marked := *t.entries[i].class
		marked.theirs, marked.verdict = c.Theirs, c.Verdict
		if marked.Status == outcome.Error {
			marked.verdict = knotinfo.MissingOurs
		}
		t.entries[i].class = t.shared(marked)
		i++
	}
}

func (t Table) ours(keep func(entry) bool) iter.Seq[knotinfo.Entry] {
	return func(yield func(knotinfo.Entry) bool) {
		for _, e := range t.entries {
			if keep(e) && !yield(knotinfo.Entry{Name: e.Name, Bounds: e.Bounds}) {
				return
			}
		}
	}
}

// Count returns the number of rows with a verdict.
func (t Table) Count(v knotinfo.Verdict) int {
	return t.count(func(e entry) bool { return e.verdict == v })
}

func (t Table) count(match func(entry) bool) int {
	n := 0
	for _, e := range t.entries {
		if match(e) {
			n++
		}
	}
	return n
}

// summary describes the table in plain sentences, which need no escaping.
func (t Table) summary() string {
	var b strings.Builder
	noun, _ := t.noun()
	fmt.Fprintf(&b, "Crosscap numbers of %s, %d exact.", prose.Plural(len(t.entries), noun), t.count(entry.IsExact))
	if t.Repeats {
		b.WriteString(" Some links stand in the table under more than one name.")
	}
	if t.compared {
		fmt.Fprintf(&b, " Against KnotInfo: %d new, %d narrowed, %d in conflict.",
			t.Count(knotinfo.New), t.Count(knotinfo.Narrowed), t.Count(knotinfo.Conflict))
	}
	return b.String()
}

// hasBounds reports whether some row has bounds that do not meet.
func (t Table) hasBounds() bool {
	return t.count(func(e entry) bool { return isInterval(e.Bounds) || t.Links && isInterval(e.genus) }) > 0
}

func isInterval(b outcome.Bounds) bool { return !b.IsExact() && b != outcome.Unknown }
