package results

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"crosscap/internal/files/tabular"
	"crosscap/internal/prose"
)

// isStream reports whether a path names something that a rename cannot replace.
func isStream(path string) bool {
	if path == "-" || path == "/dev/stdout" || path == "/dev/stderr" || strings.HasPrefix(path, "/dev/fd/") {
		return true
	}
	info, err := os.Stat(path)
	return err == nil && !info.Mode().IsRegular()
}

func openStream(path string, stdout io.Writer) (w io.Writer, closeStream func() error, err error) {
	if path == "-" || path == "/dev/stdout" {
		if file, ok := stdout.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
			screen := &screen{w: file}
			return screen, screen.flush, nil
		}
		return stdout, func() error { return nil }, nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return nil, nil, err
	}
	return file, file.Close, nil
}

// A screen passes whole lines to a terminal, made [Printable].
type screen struct {
	w       io.Writer
	partial []byte
}

func (s *screen) Write(p []byte) (int, error) {
	var shown []byte
	for line := range bytes.Lines(p) {
		s.partial = append(s.partial, line...)
		if text, whole := strings.CutSuffix(string(s.partial), "\n"); whole {
			shown, s.partial = append(append(shown, prose.Printable(text)...), '\n'), s.partial[:0]
		}
	}
	_, err := s.w.Write(shown)
	return len(p), err
}

func (s *screen) flush() error {
	_, err := io.WriteString(s.w, prose.Printable(string(s.partial)))
	return err
}

// startStream lets the rows that finish early wait in a temporary journal, not in memory.
func (o *Output) startStream(path string, stdout io.Writer) error {
	w, closeStream, err := openStream(path, stdout)
	if err != nil {
		return err
	}
	journal, remove, err := tabular.Scratch()
	if err != nil {
		return errors.Join(err, closeStream())
	}
	o.journal, o.fetcher.file, o.stream = journal, journal, bufio.NewWriter(w)
	o.release = func() error { return errors.Join(remove(), closeStream()) }
	_, _ = o.stream.Write(o.header) // reported by the first Flush
	return nil
}

// advanceStream writes the rows before the first that is still needed.
func (o *Output) advanceStream() error {
	end := o.next
	for end < len(o.needed) && !o.needed[end] {
		end++
	}
	return o.streamTo(end)
}

func (o *Output) streamTo(end int) error {
	from := o.next
	o.next = end
	if err := o.writeRows(o.stream, from, end); err != nil {
		return err
	}
	return o.stream.Flush()
}
