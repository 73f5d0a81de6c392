package tabular

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
)

// A Source is a table that can be read more than once, even if it came through
// a pipe.
type Source struct {
	name    string
	content io.ReaderAt
	size    int64
	close   func() error
}

// Open opens the file at path, or stdin if path is "-". What cannot be read
// twice is first copied to a temporary file.
func Open(path string, stdin io.Reader) (*Source, error) {
	if path == "-" {
		return spool("standard input", stdin)
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	info, err := file.Stat()
	switch {
	case err != nil:
	case info.IsDir():
		err = fmt.Errorf("%s: is a folder, not a table", path)
	case !info.Mode().IsRegular():
		defer func() { _ = file.Close() }()
		return spool(path, file)
	case info.Size() > MaxFile:
		err = fmt.Errorf("%s: %w", path, errTooLarge)
	default:
		return &Source{name: path, content: file, size: info.Size(), close: file.Close}, nil
	}
	return nil, errors.Join(err, file.Close())
}

// FromBytes returns a source that reads content, and goes by name in messages.
func FromBytes(name string, content []byte) *Source {
	return &Source{name: name, content: bytes.NewReader(content), size: int64(len(content)), close: func() error { return nil }}
}

// Name returns the name that the source goes by in messages.
func (s *Source) Name() string { return s.name }

// Content returns the source's bytes, from the start.
func (s *Source) Content() *io.SectionReader { return io.NewSectionReader(s.content, 0, s.size) }

// Close releases the source. Its readers must not be used afterwards.
func (s *Source) Close() {
	_ = s.close() // it was only read
}

// Detach makes the source read a copy, and closes its file. On Windows a file
// cannot be replaced while it is open.
func (s *Source) Detach() error {
	copied, err := spool(s.name, s.Content())
	if err != nil {
		return err
	}
	closeFile := s.close
	*s = *copied
	return closeFile()
}

// spool saves a stream, in memory if it is short.
func spool(name string, stream io.Reader) (*Source, error) {
	const short = 2 * MaxLine
	start, err := io.ReadAll(io.LimitReader(stream, short))
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if len(start) < short {
		return FromBytes(name, start), nil
	}
	if !bytes.ContainsAny(start, "\r\n") {
		return nil, fmt.Errorf("%s: %w", name, errLongLine)
	}
	file, remove, err := Scratch()
	if err != nil {
		return nil, fmt.Errorf("saving %s: %w", name, err)
	}
	size, err := io.Copy(file, &bounded{io.MultiReader(bytes.NewReader(start), stream), MaxFile, errTooLarge})
	if err != nil {
		return nil, errors.Join(fmt.Errorf("saving %s: %w", name, err), remove())
	}
	return &Source{name: name, content: file, size: size, close: remove}, nil
}

// Scratch returns a temporary file and a function that closes and removes it.
// Where the system allows, the file has no name, so a kill leaves nothing.
func Scratch() (file *os.File, remove func() error, err error) {
	file, err = os.CreateTemp("", "crosscap-*")
	if err != nil {
		return nil, nil, err
	}
	if os.Remove(file.Name()) == nil {
		return file, file.Close, nil
	}
	return file, func() error { return errors.Join(file.Close(), os.Remove(file.Name())) }, nil
}

var errTooLarge = fmt.Errorf("larger than the limit of %d GiB", MaxFile>>30)

// bounded fails, where [io.LimitReader] would end in silence.
type bounded struct {
	r    io.Reader
	left int64
	err  error // to return once nothing is left
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.r.Read(p)
	b.left -= int64(n)
	if b.left < 0 {
		return 0, b.err
	}
	return n, err
}
