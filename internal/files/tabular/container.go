package tabular

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// foreign lists the first bytes of containers that are not read, with advice.
var foreign = []struct{ magic, advice string }{
	{"\xfd7zXZ\x00", "compressed with xz: unpack it first"},
	{"\x28\xb5\x2f\xfd", "compressed with zstd: unpack it first"},
	{"%PDF-", "a PDF document, not a table"},
	{"SQLite format 3", "an SQLite database: export the table as CSV"},
}

// open recognises the container and returns the table in it.
func (s *Source) open(schema Schema) (*Reader, error) {
	in, compression, err := s.unpack()
	if err != nil {
		return nil, err
	}
	for _, container := range foreign {
		if startsWith(in, container.magic) {
			return nil, errors.New(container.advice)
		}
	}
	parse := parseXLS
	if startsWith(in, "PK\x03\x04") {
		parse = parseXLSX
	} else if !startsWith(in, "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1") {
		return openText(in, schema)
	}
	if compression == "" {
		return openWorkbook(s.Content(), schema, parse)
	}
	content, err := io.ReadAll(io.LimitReader(in, MaxWorkbook+1))
	if err != nil {
		return nil, fmt.Errorf("damaged %s data: %w", compression, err)
	}
	return openWorkbook(io.NewSectionReader(bytes.NewReader(content), 0, int64(len(content))), schema, parse)
}

// unpack returns the source's bytes, decompressed, and the name of their compression if any.
func (s *Source) unpack() (in *bufio.Reader, compression string, err error) {
	in = bufio.NewReader(s.Content())
	var unpacked io.Reader
	switch {
	case startsWith(in, "\x1f\x8b"):
		compression = "gzip"
		unpacked, err = gzip.NewReader(in)
	case isBzip2(in):
		compression = "bzip2"
		unpacked = bzip2.NewReader(in)
	default:
		return in, "", nil
	}
	if err != nil {
		return nil, "", fmt.Errorf("damaged %s data: %w", compression, err)
	}
	return bufio.NewReader(&bounded{unpacked, MaxFile, errTooLarge}), compression, nil
}

// isBzip2 looks for BZh and a block size, which might also begin a text, and then
// for the mark of a block or of the end.
func isBzip2(in *bufio.Reader) bool {
	start, _ := in.Peek(10) // a failure recurs at the next read
	if len(start) < 10 || string(start[:3]) != "BZh" {
		return false
	}
	mark := string(start[4:])
	return mark == "1AY&SY" || mark == "\x17rE8P\x90"
}

func startsWith(in *bufio.Reader, magic string) bool {
	start, _ := in.Peek(len(magic)) // a failure recurs at the next read
	return string(start) == magic
}
