package tabular

import (
	"bufio"
	"errors"
	"fmt"
	"strings"
)

const delimiters = ",\t;|"

// maxCellLines is the most line breaks in a row. A quote that stays open for
// longer is a stray one.
const maxCellLines = 1000

// A textTable is delimited text, or a list of one cell a line.
type textTable struct {
	lines     *lines
	head      heading
	delimiter byte
	lastWidth int    // the number of cells in the row above
	joined    int    // how many items of a list have filled several lines
	firstJoin [2]int // the first and the last line of the first of them
}

func openText(in *bufio.Reader, schema Schema) (*Reader, error) {
	t := &textTable{lines: newLines(in), delimiter: ','}
	for i, size := 0, 0; i < headerWindow && size < MaxLine; i++ {
		line, ok := t.lines.peek(i)
		if !ok {
			break
		}
		size += len(line)
		t.consider(schema, line, i+1)
	}
	r := &Reader{heading: t.head, records: t.records, guesses: t.notes}
	if t.head.line > 0 {
		t.lines.take(t.head.line)
		return r, nil
	}
	if t.lines.err != nil {
		return nil, t.lines.err
	}
	return r, notATable(strings.Join(t.lines.ahead, "\n"))
}

// consider tries a line as the header, with each delimiter.
func (t *textTable) consider(schema Schema, line string, number int) {
	var widest []string
	for _, delimiter := range []byte(delimiters) {
		cells, _ := splitter{delimiter: delimiter}.split(nil, line) // a guess will do
		if len(cells) > len(widest) {
			widest = cells
		}
		if len(cells) == 1 && strings.ContainsAny(line, delimiters) {
			continue
		}
		if t.head.consider(schema, cells, number) {
			t.delimiter = delimiter
		}
	}
	if t.head.first == nil && filled(widest) > 0 && !decoration(line) {
		t.head.first = widest
	}
}

// notATable names what a text with no header is, if it is plainly not a list.
func notATable(start string) error {
	lower := strings.ToLower(trim(start))
	switch {
	case strings.Contains(start, "\x00"):
		return errors.New("binary data, not a table")
	case strings.HasPrefix(lower, "<!doctype"), strings.HasPrefix(lower, "<html"), strings.HasPrefix(lower, "<table"):
		return errors.New("a web page, not a table: download the file itself, or open the page in a spreadsheet and save it as CSV")
	case strings.HasPrefix(lower, "<?xml"):
		return errors.New("an XML document, not a table")
	}
	return nil
}

// decoration reports whether a line is a comment, a Markdown fence or rule, or
// Excel's note of the delimiter.
func decoration(line string) bool {
	line = trim(line)
	return strings.HasPrefix(line, "# ") || strings.HasPrefix(line, "```") ||
		len(line) == 5 && strings.HasPrefix(line, "sep=") ||
		line == "#" || strings.Contains(line, "---") && strings.Trim(line, "-|: ") == ""
}

func (t *textTable) notes() []string {
	var notes []string
	if t.lines.legacy > 0 {
		notes = append(notes, fmt.Sprintf("row %d is not UTF-8, and was read as Windows-1252: if a name looks wrong, save the file as UTF-8", t.lines.legacy))
	}
	if t.joined > 0 {
		note := fmt.Sprintf("rows %d to %d were read as one code, since a bracket was open", t.firstJoin[0], t.firstJoin[1])
		if t.joined > 1 {
			note += fmt.Sprintf(", and %d more likewise", t.joined-1)
		}
		notes = append(notes, note)
	}
	return notes
}

func (t *textTable) records(yield func(record) bool) error {
	for {
		line, ok := t.lines.peek(0)
		if !ok {
			return t.lines.err
		}
		r := record{line: t.lines.taken + 1}
		var used int
		if len(t.head.Header) <= 1 {
			r.cells, used, r.fault = t.item(line)
			if used > 1 {
				t.joined++
				if t.joined == 1 {
					t.firstJoin = [2]int{r.line, r.line + used - 1}
				}
			}
		} else {
			r.cells, used, r.fault = t.row(line)
		}
		t.lines.take(used)
		// A full row is data even if it begins like a comment.
		full := len(r.cells) > 1 && len(r.cells) == len(t.head.Header) && line[0] == '#'
		if (full || !decoration(line)) && !yield(r) {
			return nil
		}
	}
}

// row splits the row that begins with line, and says how many lines it fills.
func (t *textTable) row(line string) (cells []string, used int, fault error) {
	width := len(t.head.Header)
	cells, fault = splitter{delimiter: t.delimiter}.split(make([]string, 0, width), line)
	if errors.Is(fault, errOpenQuote) {
		if whole, used := t.continued(line, len(cells)); used > 0 {
			return whole, used, nil
		}
	}
	if fault == nil && len(cells) != width {
		joined, err := splitter{delimiter: t.delimiter, brackets: true}.split(nil, line)
		if err == nil && balanced(joined[len(joined)-1]) {
			cells = joined
		}
	}
	if fault == nil && len(cells) > width && filled(cells[width:]) == 0 && !t.padded(len(cells)) {
		fault = widthError(len(cells), width)
	}
	t.lastWidth = len(cells)
	return cells, 1, fault
}

// padded reports whether a row that is too wide, but only by empty cells, can be
// trusted. An unquoted delimiter in a remark gives the same shape and shifts the
// cells after it, so either a neighbour must be as wide, or no column that is
// wanted may follow one that is not.
func (t *textTable) padded(width int) bool {
	last := 0
	for _, at := range t.head.places {
		last = max(last, at[0])
	}
	if last < len(t.head.places) || width == t.lastWidth {
		return true
	}
	line, _ := t.lines.peek(1)
	below, _ := splitter{delimiter: t.delimiter}.split(nil, line)
	return width == len(below)
}

// continued reads on for the end of a quoted cell with line breaks in it. It
// returns no lines if the quote is a stray one: when it is not properly closed,
// the result does not fit the header, or the lines are rows in their own right.
// firstWidth is the number of cells in the first line, its quote ignored.
func (t *textTable) continued(first string, firstWidth int) (cells []string, used int) {
	width, s := len(t.head.Header), splitter{delimiter: t.delimiter}
	text := []byte(first)
	ownRows := firstWidth >= width
	for i, closed := 1, 0; i <= maxCellLines && len(text) <= MaxCell && closed < width; i++ {
		line, ok := t.lines.peek(i)
		if !ok {
			break
		}
		text = append(append(text, '\n'), line...)
		if alone, _ := s.split(nil, line); len(alone) != width && filled(alone) > 0 {
			ownRows = false
		}
		if closingQuote(line) < 0 {
			continue
		}
		closed++
		cells, err := s.split(nil, string(text))
		if errors.Is(err, errOpenQuote) {
			continue
		}
		if err == nil && len(cells) == width && !ownRows {
			return cells, i + 1
		}
		break
	}
	return nil, 0
}
