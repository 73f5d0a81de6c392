package report

import (
	"bufio"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"crosscap/internal/files/results"
	"crosscap/internal/files/tabular"
	"crosscap/internal/prose"
	"crosscap/knotinfo"
	"crosscap/outcome"
)

// A Diff is a comparison of results with KnotInfo.
type Diff struct {
	entries []entry // which have only a name, both sides' bounds and a verdict
	counts  map[knotinfo.Verdict]int
	// LinksLeftOut counts the rows of links that had nothing to be compared with.
	LinksLeftOut int
}

// with yields the knots that have any of some verdicts, sorted by those.
func (d Diff) with(verdicts ...knotinfo.Verdict) iter.Seq[entry] {
	return func(yield func(entry) bool) {
		for _, v := range verdicts {
			for _, e := range d.entries {
				if e.verdict == v && !yield(e) {
					return
				}
			}
		}
	}
}

// Diff compares the rows with KnotInfo's entries. A row that is an error counts
// as no result. KnotInfo has no links, so they are not missing from it: unless the
// entries have links too, a link is left out where no entry has its name.
func (t Table) Diff(theirs []knotinfo.Entry) Diff {
	d := Diff{entries: make([]entry, 0, max(t.Len(), len(theirs))), counts: map[knotinfo.Verdict]int{}}
	for _, v := range knotinfo.Verdicts() {
		d.counts[v] = 0
	}
	unlisted := map[string]bool{} // the names of the links that need not be there
	if t.HasLinks() && !ListsLinks(theirs) {
		for _, e := range t.entries {
			if e.isLink() {
				unlisted[e.Name] = true
			}
		}
	}
	for c := range knotinfo.CompareSeq(t.ours(func(e entry) bool { return e.Status != outcome.Error }), theirs) {
		if c.Verdict == knotinfo.MissingTheirs && unlisted[c.Name] {
			d.LinksLeftOut++
			continue
		}
		d.entries = append(d.entries, entry{Name: c.Name, class: t.shared(class{Bounds: c.Ours, theirs: c.Theirs, verdict: c.Verdict})})
		d.counts[c.Verdict]++
	}
	return d
}

// ListsLinks reports whether some entry has a name from the table of links.
func ListsLinks(entries []knotinfo.Entry) bool {
	return slices.ContainsFunc(entries, func(e knotinfo.Entry) bool {
		if strings.IndexAny(e.Name, "Ll") != 0 { // which spares millions of knots the patterns
			return false
		}
		place, _ := results.ParseTableName(e.Name)
		return place.Link
	})
}

// Count returns the number of knots with a verdict.
func (d Diff) Count(v knotinfo.Verdict) int { return d.counts[v] }

// label returns a verdict in words.
func label(v knotinfo.Verdict) string {
	return strings.NewReplacer("_", " ", "knotinfo", "KnotInfo").Replace(string(v))
}

// Summary returns the counts on one line.
func (d Diff) Summary() string {
	var counts []string
	for _, v := range knotinfo.Verdicts() {
		counts = append(counts, fmt.Sprintf("%s %d", label(v), d.Count(v)))
	}
	return strings.Join(counts, ", ")
}

// Text writes the counts, then every knot on which the two sides differ, from
// the conflicts on, and the first few that one side lacks.
func (d Diff) Text(w io.Writer) error {
	b := bufio.NewWriter(w)
	for _, v := range knotinfo.Verdicts() {
		fmt.Fprintf(b, "%-*s  %6d\n", len(label(knotinfo.MissingTheirs)), label(v), d.Count(v))
	}
	for _, v := range knotinfo.Verdicts() {
		switch {
		case d.Count(v) == 0 || v == knotinfo.Agrees:
		case v == knotinfo.MissingOurs || v == knotinfo.MissingTheirs:
			fmt.Fprintf(b, "\n%s: %s\n", label(v), d.someNames(v))
		default:
			fmt.Fprintf(b, "\n%s:\n", label(v))
			writeColumns(b, d.with(v))
		}
	}
	return b.Flush()
}

// writeColumns measures the columns first, since a tabwriter would hold every row.
func writeColumns(w io.Writer, entries iter.Seq[entry]) {
	nameWidth, valueWidth := len("knot"), len("ours")
	for c := range entries {
		nameWidth = max(nameWidth, utf8.RuneCountInString(shortName(c.Name)))
		valueWidth = max(valueWidth, len(c.String()))
	}
	row := func(name, ours, theirs string) {
		fmt.Fprintf(w, "  %-*s  %-*s  %s\n", nameWidth, name, valueWidth, ours, theirs)
	}
	row("knot", "ours", "KnotInfo")
	for c := range entries {
		row(shortName(c.Name), cmp.Or(c.String(), "-"), cmp.Or(interval(c.theirs, ","), "-"))
	}
}

func (d Diff) someNames(v knotinfo.Verdict) string {
	const most = 8
	var names []string
	for e := range d.with(v) {
		if len(names) == most {
			names = append(names, fmt.Sprintf("and %d more (--format csv lists all)", d.Count(v)-most))
			break
		}
		names = append(names, shortName(e.Name))
	}
	return strings.Join(names, ", ")
}

// shortName returns a name fit for a column on a terminal or a page.
func shortName(name string) string {
	const most = 200
	if runes := []rune(name); len(runes) > most {
		name = string(runes[:most]) + "..."
	}
	return prose.Printable(name)
}

// interval writes bounds as KnotInfo does, with the given separator.
func interval(b outcome.Bounds, separator string) string {
	switch {
	case b.IsExact() || b == outcome.Unknown:
		return b.String()
	case b.Upper < 0:
		return fmt.Sprintf("[%d%sinf]", b.Lower, separator)
	}
	return fmt.Sprintf("[%d%s%d]", b.Lower, separator, b.Upper)
}

// CSV writes a row for every knot, conflicts first.
func (d Diff) CSV(w io.Writer) error {
	out := csv.NewWriter(w)
	_ = out.Write([]string{"name", "verdict", "crosscap", "knotinfo"}) // reported by Error
	for e := range d.with(knotinfo.Verdicts()...) {
		_ = out.Write([]string{tabular.ProtectCell(e.Name), string(e.verdict), e.String(), interval(e.theirs, ",")})
	}
	out.Flush()
	return out.Error()
}

type diffRow struct {
	Name     string           `json:"name"`
	Verdict  knotinfo.Verdict `json:"verdict"`
	Ours     string           `json:"crosscap"`
	KnotInfo string           `json:"knotinfo"`
}

// JSON writes the counts, and an object for every knot, conflicts first.
func (d Diff) JSON(w io.Writer) error {
	b := bufio.NewWriter(w)
	fmt.Fprintf(b, "{\n  \"counts\": %s,\n  \"knots\": [", nested(d.counts, "  "))
	separator, end := "\n    ", "]\n}\n"
	for e := range d.with(knotinfo.Verdicts()...) {
		fmt.Fprint(b, separator, nested(diffRow{e.Name, e.verdict, e.String(), interval(e.theirs, ",")}, "    "))
		separator, end = ",\n    ", "\n  ]\n}\n"
	}
	fmt.Fprint(b, end)
	return b.Flush()
}

// nested returns JSON whose later lines are indented to stand inside an outer value.
func nested[T diffRow | map[knotinfo.Verdict]int](value T, indent string) string {
	var text strings.Builder
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent(indent, "  ")
	_ = encoder.Encode(value) // strings and integers always encode
	return strings.TrimSuffix(text.String(), "\n")
}
