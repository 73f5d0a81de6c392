package report

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"crosscap/internal/files/results"
	"crosscap/knotinfo"
	"crosscap/outcome"
)

// LaTeXOptions shape the LaTeX table.
type LaTeXOptions struct {
	// Standalone wraps the table in a document. Without it, the including
	// document must load the package longtable.
	Standalone bool
	// Columns is the number of knots on a line, or 0 for as many as fit.
	Columns int
}

// Widths in characters of the table's font: of a line in the standalone
// document and in an article with LaTeX's default margins, and of the space
// round a knot and its value, and before each further value.
const standaloneWidth, articleWidth, gutterWidth, innerGutterWidth = 116, 80, 3, 2

// LaTeX writes the table as a longtable with many knots on a line, read across.
// Knots from the tables stand under a heading for each crossing number.
func (t Table) LaTeX(w io.Writer, opts LaTeXOptions) error {
	b := bufio.NewWriter(w)
	width := articleWidth
	if opts.Standalone {
		width = standaloneWidth
		fmt.Fprint(b, "\\documentclass{article}\n\\usepackage[margin=2cm]{geometry}\n\\usepackage{longtable}\n\\begin{document}\n")
	} else {
		fmt.Fprint(b, "% Needs \\usepackage{longtable}.\n")
	}
	widest := t.widest()
	columns, layout := opts.Columns, "l"
	if columns == 0 {
		columns = min(max(width/(widest+gutterWidth), 1), 10)
	}
	if widest > width/2 {
		layout = fmt.Sprintf(`p{%.2f\linewidth}`, 0.8/float64(columns))
	}
	heads := t.cells([]string{"$K$", "$C$"}, []string{`$\Gamma$`, "$k$"}, nil)
	if t.Links || t.HasLinks() {
		heads[0] = "$L$"
	}
	layout += strings.Repeat("r", len(heads)-1)
	header := `\hline ` + strings.Join(slices.Repeat(heads, columns), " & ") + ` \\ \hline`
	fmt.Fprintf(b, "\\begingroup\n\\scriptsize\\setlength{\\tabcolsep}{3pt}\\setlength{\\LTcapwidth}{\\linewidth}\\renewcommand{\\arraystretch}{1.15}\n")
	fmt.Fprintf(b, "\\begin{longtable}{%s}\n", strings.Repeat(layout+"|", columns-1)+layout)
	fmt.Fprintf(b, "\\caption{%s}\\\\\n%s\n\\endfirsthead\n%[2]s\n\\endhead\n\\hline\n\\endfoot\n", t.caption(), header)
	for i, section := range t.sections() {
		if section.title != "" {
			if i > 0 {
				fmt.Fprint(b, `\hline `)
			}
			fmt.Fprintf(b, "\\multicolumn{%d}{l}{\\textit{%s}} \\\\*\n", len(heads)*columns, section.title)
		}
		for line := range slices.Chunk(section.entries, columns) {
			cells := make([]string, len(heads)*columns)
			for j, e := range line {
				copy(cells[len(heads)*j:], t.cells([]string{e.latexName(), e.latexValue()}, []string{latexBounds(e.genus), e.componentsCell()}, nil))
			}
			fmt.Fprintf(b, "%s \\\\\n", strings.Join(cells, " & "))
		}
	}
	fmt.Fprint(b, "\\end{longtable}\n\\endgroup\n")
	if opts.Standalone {
		fmt.Fprint(b, "\\end{document}\n")
	}
	return b.Flush()
}

// widest returns the width in characters of the widest name and the widest values.
func (t Table) widest() int {
	name, value, genus := 1, 1, 1
	for _, e := range t.entries {
		width := utf8.RuneCountInString(shortName(e.Name)) * 5 / 4 // letters may be wider than digits
		if _, direct := results.ParseTableName(e.Name); direct && !e.inLinkTable {
			width = len(e.Name) - 1
		}
		genus = max(genus, len(e.genus.String()))
		name, value = max(name, width), max(value, len(e.String()))
	}
	if t.compared {
		value++
	}
	if t.Links {
		value += genus + 1 + 2*innerGutterWidth
	}
	return name + value
}

func (t Table) caption() string {
	caption := t.summary()
	if t.Links {
		caption += ` $C$ is the crosscap number, $\Gamma$ the unoriented genus, and $k$ the number of components.`
	}
	if t.hasBounds() {
		caption += ` $\langle a,b\rangle$ gives a proved lower and upper bound.`
	}
	if t.Count(knotinfo.New) > 0 {
		caption += ` A new value is marked $\mathbf{C}^{*}$.`
	}
	if t.Count(knotinfo.Conflict) > 0 {
		caption += ` A conflict is marked $\underline{C}^{\dagger}$.`
	}
	return caption
}

type section struct {
	title   string
	entries []entry
}

// sections cuts the table at each change of crossing number or family, if it is
// in the order of the knot tables.
func (t Table) sections() []section {
	var sections []section
	for i, e := range t.entries {
		if !e.inTable || i > 0 && e.place().Compare(t.entries[i-1].place()) < 0 {
			return []section{{entries: t.entries}}
		}
		title := fmt.Sprintf("%d crossings", e.crossings)
		switch {
		case e.crossings <= 7: // too few for a line each
			title = "Up to 7 crossings"
		case strings.HasPrefix(e.family, "a"):
			title += ", alternating"
		case e.family != "":
			title += ", non-alternating"
		}
		if e.inLinkTable {
			title = "Links of " + strings.ToLower(title)
		}
		if i == 0 || title != sections[len(sections)-1].title {
			sections = append(sections, section{title, t.entries[i:i]})
		}
		last := &sections[len(sections)-1]
		last.entries = last.entries[:len(last.entries)+1]
	}
	return sections
}

// latexName sets a table's name as mathematics. Any other is text in braces,
// lest a bracket or a star at its start be read as part of the \\ before it.
func (e entry) latexName() string {
	if e.inTable && !e.inLinkTable && e.Name == e.place().String() {
		return fmt.Sprintf("$%d%s_{%d}$", e.crossings, e.family, e.index)
	}
	return "{" + escapeLaTeX(shortName(e.Name)) + "}"
}

// latexBounds sets bounds as mathematics, or a dash if they say nothing.
func latexBounds(b outcome.Bounds) string {
	switch {
	case b == outcome.Unknown:
		return "--"
	case b.Upper < 0:
		return fmt.Sprintf(`$\langle%d,\infty\rangle$`, b.Lower)
	case !b.IsExact():
		return fmt.Sprintf(`$\langle%d,%d\rangle$`, b.Lower, b.Upper)
	}
	return fmt.Sprintf("$%d$", b.Lower)
}

// latexValue is the crosscap number with the mark of its verdict.
func (e entry) latexValue() string {
	if e.Bounds == outcome.Unknown {
		return latexBounds(e.Bounds)
	}
	value := strings.Trim(latexBounds(e.Bounds), "$")
	switch e.verdict {
	case knotinfo.New:
		return `$\mathbf{` + value + `}^{*}$`
	case knotinfo.Conflict:
		return `$\underline{` + value + `}^{\dagger}$`
	case "":
		return "$" + value + "$"
	}
	return "$" + value + `\phantom{^{*}}$`
}

var (
	latexSymbols = map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\^{}`, '~': `\~{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
		'"': `\texttt{\char34}`, '`': `\texttt{\char18}`, '-': `-{}`, '\'': `'{}`,
		',': `,\allowbreak{}`, ';': `;\allowbreak{}`,
		'ß': `\ss{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'ł': `\l{}`, 'Ł': `\L{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`,
	}
	latexAccents = map[rune]string{
		'\u0300': "`", '\u0301': "'", '\u0302': "^", '\u0303': "~", '\u0304': "=", '\u0306': "u",
		'\u0307': ".", '\u0308': `"`, '\u030a': "r", '\u030b': "H", '\u030c': "v", '\u0327': "c",
	}
)

// escapeLaTeX makes printable text literal in ASCII. A character that pdflatex
// has no glyph for is written as its code point.
func escapeLaTeX(text string) string {
	var b strings.Builder
	for _, r := range norm.NFC.String(text) {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case latexSymbols[r] != "":
			b.WriteString(latexSymbols[r])
		case r < utf8.RuneSelf:
			b.WriteRune(r)
		case len(parts) == 2 && parts[0] < utf8.RuneSelf && latexAccents[parts[1]] != "":
			fmt.Fprintf(&b, `\%s{%c}`, latexAccents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&b, `[%U]\allowbreak{}`, r)
		}
	}
	return b.String()
}
