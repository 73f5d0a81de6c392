package knotfile

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"crosscap/internal/files/tabular"
	"crosscap/knots"
	"crosscap/pipeline"
)

// A file of three numbers a line is one closed polygon, and an empty line starts
// the next component. A few lines may stand above it, as a header does, or the
// count and the title of an XYZ file. An atom's name or a running index may open each line.

const (
	// maxTitleLines is the most lines that are passed over above the first vertex.
	maxTitleLines = 3

	brackets    = "[]{}()"
	punctuation = brackets + ",;| \t\"'"
)

// typography undoes what web pages do to numbers.
var typography = strings.NewReplacer("\u2212", "-", "\u00a0", " ")

// A polygonText is the lines of a file, sorted into what they could be in a polygon.
type polygonText struct {
	title      []string
	components [][]vertex
	vertices   int
	size       int  // of the vertices, in bytes
	ended      bool // the next vertex starts a component

	strays   int // lines that are none of these
	firstRow int // of those
}

// A vertex is a line that has three numbers.
type vertex struct {
	row         int
	line        string
	index       string // a whole number before the coordinates, if there is one
	coordinates []string
}

func (v vertex) isWhole() bool { return !strings.ContainsAny(strings.Join(v.coordinates, ""), ".eE") }

// polygonOf returns the source of one knot or link if a file is a polygon, and else
// nil. hasHeader says that a line of it could head a table of knots.
func polygonOf(table *tabular.Source, hasHeader bool) *Source {
	var p polygonText
	row := 0
	for line, err := range table.Lines() {
		if err != nil {
			return nil // reading it as a table gives the cause
		}
		row++
		p.add(row, strings.TrimSpace(typography.Replace(line)))
		if p.strays > max(maxTitleLines, p.vertices) {
			return nil
		}
		if p.size > knots.MaxCodeLength {
			break
		}
	}
	if p.vertices < 3 || p.vertices <= 3*p.strays || p.isListOfCodes(hasHeader) {
		return nil
	}
	knot := pipeline.Knot{Name: filepath.Base(table.Name()), Code: p.code(), Kind: knots.Polygon}
	only := Row{Knot: knot, Fault: p.fault(), Line: p.components[0][0].row, Cells: []string{knot.Name, knot.Code}}
	s := listedSource(table.Name(), []Row{only}, tabular.Name, tabular.Code)
	s.Notes = []string{fmt.Sprintf("%s: its %d rows of three numbers were read as the vertices of a closed polygon", s.Name, p.vertices)}
	if len(p.components) > 1 {
		s.Notes[0] = fmt.Sprintf("%s: its rows of three numbers were read as %d closed polygons, of which the second starts at row %d",
			s.Name, len(p.components), p.components[1][0].row)
	}
	return s
}

func (p *polygonText) add(row int, line string) {
	v, isVertex := vertexOf(row, line, p.vertices == 0)
	isXYZTitle := row == 2 && len(p.title) == 1 && isCount(p.title[0]) && strings.ContainsFunc(line, isLetter) && !hasAtom(line)
	switch {
	case isVertex && !isXYZTitle:
		if p.ended || p.vertices == 0 {
			p.components = append(p.components, nil)
		}
		last := &p.components[len(p.components)-1]
		*last = append(*last, v)
		p.vertices++
		p.size += len(strings.Join(v.coordinates, " ")) + len("[],")
		p.ended = strings.Count(line, "]")+strings.Count(line, "}")+strings.Count(line, ")") > 1
	case strings.Trim(line, punctuation) == "", strings.HasPrefix(strings.ToLower(strings.TrimLeft(line, "# ")), "component"):
		p.ended = true
	case strings.HasPrefix(line, "#"), strings.HasPrefix(line, "```"), strings.Trim(line, "-|: ") == "":
	case p.vertices == 0 && len(p.title) < maxTitleLines && (isXYZTitle || isCount(line) || isWords(line)):
		p.title = append(p.title, line)
	default:
		if p.strays == 0 {
			p.firstRow = row
		}
		p.strays++
	}
}

// vertexOf reads a line. The first may open with a prefix or an assignment.
func vertexOf(row int, line string, isFirst bool) (vertex, bool) {
	const longest = 2000
	v := vertex{row: row, line: line}
	if len(line) > longest || strings.HasPrefix(line, "#") {
		return v, false
	}
	if isFirst {
		line = withoutLead(line)
	}
	// Brackets go round a vertex. Round one number they may mean that it is negative.
	if strings.ContainsAny(strings.Trim(line, punctuation), brackets) {
		return v, false
	}
	words := cut(line, punctuation)
	if withCommas := cut(strings.ReplaceAll(line, `","`, ";"), "; \t\""); len(words) > 3 && hasDecimalCommas(line, withCommas) {
		words = strings.Fields(strings.ReplaceAll(strings.Join(withCommas, " "), ",", "."))
	}
	if len(words) < 3 || len(words) > 4 {
		return v, false
	}
	v.coordinates = words[len(words)-3:]
	if slices.ContainsFunc(v.coordinates, func(word string) bool { return !isNumber(word) }) {
		return v, false
	}
	if len(words) == 4 && isCount(words[0]) {
		v.index = words[0]
		return v, !v.isWhole()
	}
	return v, len(words) == 3 || hasAtom(line)
}

// withoutLead returns what follows "polygon:", "points =" or "array(".
func withoutLead(line string) string {
	end := strings.LastIndex(line, "=") + 1
	for _, opening := range []string{knots.Polygon.String() + ":", "array("} {
		if at := strings.Index(line, opening); at >= 0 {
			end = max(end, at+len(opening))
		}
	}
	return line[end:]
}

// withAdviceOnPolygons adds to the refusal of a table that has coordinates among other columns.
func withAdviceOnPolygons(err error) error {
	missing, ok := errors.AsType[*tabular.HeaderError](err)
	isAxis := func(header string) bool { return strings.EqualFold(header, "x") }
	if ok && slices.ContainsFunc(missing.Header, isAxis) {
		return fmt.Errorf("%w; a polygon has three numbers in each row, and no other column", err)
	}
	return err
}

// hasDecimalCommas reports whether the commas of a line are inside its three numbers.
func hasDecimalCommas(line string, words []string) bool {
	if len(words) != 3 || slices.ContainsFunc(words, func(word string) bool { return strings.Count(word, ",") > 1 || strings.HasSuffix(word, ",") }) {
		return false
	}
	return strings.ContainsAny(line, ";\t\"") || strings.Count(line, ",") == 3
}

// isListOfCodes tells whole numbers that are better read a line at a time, as 4 6 2 is.
func (p *polygonText) isListOfCodes(hasHeader bool) bool {
	vertices := slices.Concat(p.components...)
	if slices.ContainsFunc(vertices, func(v vertex) bool { return !v.isWhole() }) {
		return false
	}
	isKnot := func(text string) bool {
		_, err := knots.Parse(text)
		return err == nil
	}
	sample := vertices[:min(len(vertices), sampledRows)]
	codes := 0
	for _, v := range sample {
		if isKnot(v.line) {
			codes++
		}
	}
	return hasHeader || 2*codes >= len(sample) || slices.ContainsFunc(p.title, isKnot)
}

func (p *polygonText) fault() error {
	switch {
	case p.strays > 0:
		return fmt.Errorf("it looks like the coordinates of a polygon, but row %d is not three numbers", p.firstRow)
	case p.size > knots.MaxCodeLength:
		return fmt.Errorf("the polygon is %w: the limit is %d MiB of coordinates", knots.ErrTooLarge, knots.MaxCodeLength>>20)
	case len(p.title) > 0 && isCount(p.title[0]) && len(p.components) == 1 && p.title[0] != strconv.Itoa(p.vertices):
		return fmt.Errorf("it announces %s vertices, and has %d", p.title[0], p.vertices)
	}
	for _, vertices := range p.components {
		first, _ := strconv.Atoi(vertices[0].index)
		for i, v := range vertices {
			if (v.index != "" || vertices[0].index != "") && v.index != strconv.Itoa(first+i) {
				return fmt.Errorf("it looks like the coordinates of a polygon, but at row %d a first column does not count the vertices", v.row)
			}
		}
	}
	return nil
}

// code writes the polygon on one line, with a list for each component.
func (p *polygonText) code() string {
	if len(p.components) == p.vertices { // it is only double-spaced
		p.components = [][]vertex{slices.Concat(p.components...)}
	}
	lists := make([]string, len(p.components))
	for i, vertices := range p.components {
		points := make([]string, len(vertices))
		for j, v := range vertices {
			points[j] = strings.Join(v.coordinates, ",")
		}
		lists[i] = "[[" + strings.Join(points, "],[") + "]]"
	}
	return knots.Polygon.String() + ":[" + strings.Join(lists, ",") + "]"
}

func cut(line, at string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(at, r) })
}

func isLetter(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' }

func isCount(word string) bool { return word != "" && strings.Trim(word, "0123456789") == "" }

func isNumber(word string) bool {
	_, err := strconv.ParseFloat(word, 64)
	return err == nil
}

// hasAtom reports whether a line opens with a word such as C or Ca.
func hasAtom(line string) bool {
	words := cut(line, ", \t")
	return len(words) == 4 && len(words[0]) <= 2 && strings.TrimFunc(words[0], isLetter) == ""
}

// isWords reports whether a line has too few numbers to be a vertex that went wrong.
func isWords(line string) bool {
	numbers := slices.DeleteFunc(cut(line, punctuation), func(word string) bool { return !isNumber(word) })
	return len(numbers) < 2 && strings.ContainsFunc(line, isLetter)
}
