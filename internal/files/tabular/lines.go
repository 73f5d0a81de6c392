package tabular

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	errLongLine  = fmt.Errorf("a line is longer than the limit of %d MiB", MaxLine>>20)
	errManyLines = fmt.Errorf("more lines than the limit of %d", MaxLines)
)

// lines yields the lines of a text in UTF-8, with any amount of lookahead.
type lines struct {
	scanner *bufio.Scanner
	ahead   []string // read, but not yet taken
	taken   int      // the number of the last line taken
	legacy  int      // the number of the first line that was not UTF-8, or 0
	ended   bool     // nothing follows ahead
	err     error    // why, unless the text is over
}

func newLines(in *bufio.Reader) *lines {
	var text io.Reader = in
	if wide := wideEncoding(in); wide != nil {
		text = wide.NewDecoder().Reader(in)
	}
	scanner := bufio.NewScanner(text)
	scanner.Buffer(make([]byte, 64<<10), MaxLine)
	scanner.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		// After a failed read, the last line may be a fragment.
		return scanLine(data, atEOF && scanner.Err() == nil)
	})
	return &lines{scanner: scanner}
}

// Lines yields every line of a text, blank ones too, decompressed and decoded as a
// table's are. An error is the last thing yielded.
func (s *Source) Lines() iter.Seq2[string, error] {
	return func(yield func(string, error) bool) {
		in, _, err := s.unpack()
		if err != nil {
			yield("", fmt.Errorf("%s: %w", s.name, err))
			return
		}
		text := newLines(in)
		for line, ok := text.peek(0); ok; line, ok = text.peek(0) {
			if strings.Contains(line, "\x00") {
				yield("", fmt.Errorf("%s: binary data, not a text", s.name))
				return
			}
			if !yield(line, nil) {
				return
			}
			text.take(1)
		}
		if text.err != nil {
			yield("", fmt.Errorf("%s: %w", s.name, text.err))
		}
	}
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, and UTF-16
// also by the zero bytes beside ASCII characters.
func wideEncoding(in *bufio.Reader) encoding.Encoding {
	b, _ := in.Peek(4) // a failure recurs at the next read
	switch {
	case startsWith(in, "\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case startsWith(in, "\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case startsWith(in, "\xff\xfe"), len(b) == 4 && b[0] != 0 && b[1] == 0 && b[2] != 0 && b[3] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case startsWith(in, "\xfe\xff"), len(b) == 4 && b[0] == 0 && b[1] != 0 && b[2] == 0 && b[3] != 0:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// scanLine is a [bufio.SplitFunc] for lines that end in LF, CRLF or CR.
func scanLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	switch end := bytes.IndexAny(data, "\r\n"); {
	case end < 0 && atEOF && len(data) > 0:
		return len(data), data, nil
	case end < 0, data[end] == '\r' && end+1 == len(data) && !atEOF: // an LF may follow
		return 0, nil, nil
	case bytes.HasPrefix(data[end:], []byte("\r\n")):
		return end + 2, data[:end], nil
	default:
		return end + 1, data[:end], nil
	}
}

// peek returns the line i places ahead, if there is one.
func (l *lines) peek(i int) (string, bool) {
	for i >= len(l.ahead) && !l.ended {
		l.read()
	}
	if i >= len(l.ahead) {
		return "", false
	}
	return l.ahead[i], true
}

// take drops n lines that have been peeked at.
func (l *lines) take(n int) {
	l.taken += n
	if n == len(l.ahead) {
		l.ahead = l.ahead[:0]
	} else {
		l.ahead = l.ahead[n:]
	}
}

func (l *lines) read() {
	number := l.taken + len(l.ahead) + 1
	if !l.scanner.Scan() {
		l.ended = true
		switch err := l.scanner.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			l.err = fmt.Errorf("row %d: %w", number, errLongLine)
		case errors.Is(err, io.ErrUnexpectedEOF):
			l.err = fmt.Errorf("row %d: the compressed data is cut short", number)
		case err != nil:
			l.err = fmt.Errorf("row %d: %w", number, err)
		}
		return
	}
	if number > MaxLines {
		l.ended, l.err = true, errManyLines
		return
	}
	line := strings.TrimPrefix(l.scanner.Text(), "\ufeff")
	if !utf8.ValidString(line) {
		if l.legacy == 0 {
			l.legacy = number
		}
		line = decodeLegacy(line)
	}
	l.ahead = append(l.ahead, line)
}

// decodeLegacy reads the bytes that are not UTF-8 as Windows-1252. Codes, numbers
// and headers are ASCII in every code page, so the wrong one can garble a name
// but not change a value.
func decodeLegacy(line string) string {
	var b strings.Builder
	for len(line) > 0 {
		r, size := utf8.DecodeRuneInString(line)
		if size == 1 {
			r = charmap.Windows1252.DecodeByte(line[0])
		}
		b.WriteRune(r)
		line = line[size:]
	}
	return b.String()
}
