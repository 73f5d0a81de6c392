package certificate

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"reflect"
	"unicode/utf8"
)

// MaxSize is the size in bytes of the largest certificate that is read, after
// any decompression.
const MaxSize = 1 << 30

// maxCommas limits the JSON values in a file. The bulk of a real one is in strings.
const maxCommas = 1 << 20

// Write writes c as one line of JSON, in the lowest version of the format that holds
// it, from 2 on.
func Write(w io.Writer, c *Certificate) error {
	return json.NewEncoder(w).Encode(stamp(c))
}

// stamp returns a copy of c with its format and version filled in.
func stamp(c *Certificate) *Certificate {
	stamped := *c
	stamped.Format, stamped.Version = Format, max(2, c.lowestVersion())
	if c.Sum != nil {
		stamped.Sum = &Sum{PD: append([][4]int{}, c.Sum.PD...), FreeLoops: c.Sum.FreeLoops, Moves: c.Sum.Moves}
		for _, summand := range c.Sum.Summands {
			stamped.Sum.Summands = append(stamped.Sum.Summands, stamp(summand))
		}
	}
	return &stamped
}

// Read reads a certificate, gzipped or not. It does not check the proof.
func Read(r io.Reader) (*Certificate, error) { return read(r, MaxSize) }

func read(r io.Reader, limit int) (*Certificate, error) {
	text, err := readText(r, limit)
	if err != nil {
		return nil, unreadable(err)
	}
	if bytes.Count(text, []byte(",")) > maxCommas {
		return nil, fmt.Errorf("the file has more than %d values, too many for a certificate", maxCommas)
	}

	c := new(Certificate)
	err = json.Unmarshal(text, c)
	switch {
	case c.Format == Format && c.Version > Version:
		return nil, c.checkStamp()
	case err != nil:
		return nil, unreadable(whyNotJSON(text, err))
	case !utf8.Valid(text):
		return nil, errors.New("the certificate is malformed: it is not in UTF-8")
	}
	if err := c.checkStamp(); err != nil {
		return nil, err
	}
	if err := (*shape)(&text).check(reflect.TypeOf(c)); err != nil {
		return nil, fmt.Errorf("the certificate is malformed: %w", err)
	}
	if err := c.checkSummandStamps(); err != nil {
		return nil, err
	}
	return c, nil
}

func (c *Certificate) checkStamp() error {
	switch {
	case c.Format != Format || c.Version < 1:
		return fmt.Errorf("not a certificate: it needs \"format\": %q and a version", Format)
	case c.Version > Version:
		return fmt.Errorf("the certificate has format version %d, and this release reads up to %d", c.Version, Version)
	}
	return nil
}

func (c *Certificate) checkSummandStamps() error {
	if c.Sum == nil {
		return nil
	}
	for i, summand := range c.Sum.Summands {
		err := summand.checkStamp()
		if err == nil {
			err = summand.checkSummandStamps()
		}
		if err != nil {
			return fmt.Errorf("summand %d: %w", i, err)
		}
	}
	return nil
}

// readText reads all of r, and undoes any gzip.
func readText(r io.Reader, limit int) ([]byte, error) {
	text, err := readLimited(r, limit)
	if err != nil || !bytes.HasPrefix(text, []byte{0x1f, 0x8b}) {
		return text, err
	}
	unzipped, err := gzip.NewReader(bytes.NewReader(text))
	if err != nil {
		return nil, err
	}
	return readLimited(unzipped, limit)
}

func readLimited(r io.Reader, limit int) ([]byte, error) {
	text, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if len(text) > limit {
		return nil, fmt.Errorf("it is larger than %d MiB", limit>>20)
	}
	return text, err
}

// whyNotJSON improves on an error of json.Unmarshal. A Decoder tells a text that ends too
// soon from one that goes on, but it copies the text, so it is asked only after a failure.
func whyNotJSON(text []byte, err error) error {
	var syntax *json.SyntaxError
	if !errors.As(err, &syntax) {
		return err
	}
	if err := json.NewDecoder(bytes.NewReader(text)).Decode(new(struct{})); err != nil {
		return err
	}
	return errors.New("there is more text after its end")
}

func unreadable(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF) {
		return errors.New("the file is cut off")
	}
	return fmt.Errorf("not a readable certificate: %.200s", err.Error())
}
