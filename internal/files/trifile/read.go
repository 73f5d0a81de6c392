package trifile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"crosscap/knots"
	"crosscap/triangulation"
)

// Limits on what is read. Beyond them an error wraps [ErrTooLarge].
const (
	MaxFileSize   = 64 << 20 // in bytes, before and after decompression
	MaxTetrahedra = 10_000
	MaxItems      = 100_000 // triangulations and diagrams in one file
)

// HeadSize is how much of a file [Detect] needs.
const HeadSize = 4096

// Causes that a caller can test for with [errors.Is].
var (
	ErrUnknownFormat = errors.New("not a SnapPea triangulation, a PLink drawing or a Regina file")
	ErrDehnFilling   = errors.New("a Dehn filling")
	ErrTooLarge      = errors.New("too large")
)

// An Item is one thing in a file. Exactly one of Triangulation, Diagram and Err is set.
type Item struct {
	Label         string // the file's name for it, if any; it may hold any character
	Triangulation *triangulation.Triangulation
	Diagram       *knots.Diagram // of a knot or a link
	Err           error          // why this item cannot be used

	// Handedness is 1 if the vertices 0, 1, 2, 3 of tetrahedron 0 are right-handed, -1 if they
	// are left-handed, and 0 if the file does not say.
	Handedness int
	// Curves has the meridian of each cusp in order, if there are several and the file says.
	Curves []triangulation.Curve
}

// Detect reports whether a file that begins so is of a kind that [Read] takes.
func Detect(head []byte) bool {
	text, _ := decode(head, HeadSize) // the head of a compressed file ends in an error
	return formatOf(text) != nil
}

// Read returns the one triangulation or diagram of a file. The name is for messages.
func Read(name string, content []byte) (Item, error) {
	items, err := ReadAll(name, content)
	if err != nil {
		return Item{}, err
	}
	if len(items) > 1 {
		return Item{}, fmt.Errorf("%s: it holds %d triangulations or diagrams, the first being %s and %s; save the one that you mean in a file of its own",
			name, len(items), quote(items[0].Label), quote(items[1].Label))
	}
	if items[0].Err != nil {
		return Item{}, fmt.Errorf("%s: %w", name, items[0].Err)
	}
	return items[0], nil
}

// ReadAll returns the triangulations and diagrams of a file, of which there is
// at least one, in order. A fault in one of them costs only that item.
func ReadAll(name string, content []byte) ([]Item, error) {
	items, err := readAll(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return items, nil
}

// Load is [ReadAll] for a file that may be of another kind, and large. It then
// reads only the head, and the error wraps [ErrUnknownFormat].
func Load(name string, r io.Reader) ([]Item, error) {
	file := bufio.NewReaderSize(r, HeadSize)
	if head, _ := file.Peek(HeadSize); !Detect(head) { // a failure recurs for the next reader
		return nil, fmt.Errorf("%s: %w", name, ErrUnknownFormat)
	}
	content, err := io.ReadAll(io.LimitReader(file, MaxFileSize+1))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return ReadAll(name, content)
}

func readAll(content []byte) ([]Item, error) {
	if len(content) > MaxFileSize {
		return nil, errFileSize
	}
	head, err := decode(content, HeadSize)
	read := formatOf(head)
	if read == nil && err == nil {
		return nil, ErrUnknownFormat
	}
	text, err := decode(content, MaxFileSize+1)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the compressed data is damaged or cut short: %w", err)
	case len(text) > MaxFileSize:
		return nil, errFileSize
	}
	return read(bytes.TrimSpace(text))
}

var errFileSize = fmt.Errorf("%w: the limit is %d MiB, uncompressed", ErrTooLarge, MaxFileSize>>20)

// decode returns up to limit bytes of a file as UTF-8, undoing gzip and a
// byte-order mark.
func decode(content []byte, limit int64) ([]byte, error) {
	var r io.Reader = bytes.NewReader(content)
	if bytes.HasPrefix(content, []byte{0x1f, 0x8b}) {
		var err error
		r, err = gzip.NewReader(r)
		if err != nil {
			return nil, err
		}
	}
	return io.ReadAll(io.LimitReader(transform.NewReader(r, unicode.BOMOverride(transform.Nop)), limit))
}

// formatOf returns the reader for a file that begins so, or nil.
func formatOf(head []byte) func(content []byte) ([]Item, error) {
	text := strings.TrimSpace(string(head))
	has := func(mark string) bool { return strings.HasPrefix(text, mark[:1]) && strings.Contains(text, mark) }
	switch {
	case has("<regina"):
		return readRegina
	case has("% Triangulation"):
		return func(content []byte) ([]Item, error) { return []Item{readSnapPea(string(content))}, nil }
	case has("% Link Projection"), has("% Virtual Link Projection"):
		return readPLink
	}
	return nil
}

func readPLink(content []byte) ([]Item, error) {
	k, err := knots.ParseLinkAs(knots.PLink, string(content))
	return []Item{{Diagram: k.Diagram, Err: err}}, nil
}

// tetrahedra reads the size of a triangulation.
func tetrahedra(word string) (int, error) {
	n, err := strconv.Atoi(word)
	switch {
	case err != nil || n < 0:
		return 0, fmt.Errorf("%s is not a number of tetrahedra", quote(word))
	case n > MaxTetrahedra:
		return 0, fmt.Errorf("%w: %d tetrahedra, and the limit is %d", ErrTooLarge, n, MaxTetrahedra)
	}
	return n, nil
}

// quote makes a text short enough for a message and safe for a terminal.
func quote(text string) string { return fmt.Sprintf("%.60q", text) }
