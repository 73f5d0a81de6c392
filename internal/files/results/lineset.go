package results

import (
	"bytes"
	"errors"
	"fmt"
	"hash/maphash"
	"io/fs"
	"os"
	"slices"
)

// A lineSet remembers lines by their 64-bit hashes.
type lineSet []uint64

var lineSeed = maphash.MakeSeed()

func (s *lineSet) add(text []byte) {
	for line := range bytes.Lines(text) {
		*s = append(*s, maphash.Bytes(lineSeed, line))
	}
}

// covers checks that replacing the file at path loses nothing: each of its
// lines is in the set, but for a torn last one below the header. It returns the
// number of whole lines.
func (s lineSet) covers(path string) (int, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return 0, nil
	}
	if err != nil {
		return 0, err
	}
	defer func() { _ = file.Close() }()
	slices.Sort(s)
	lines := rawLines(file)
	n := 0
	for lines.Scan() && (n == 0 || bytes.HasSuffix(lines.Bytes(), []byte("\n"))) {
		n++
		if _, found := slices.BinarySearch(s, maphash.Bytes(lineSeed, lines.Bytes())); !found {
			return n, otherWork(path, fmt.Sprintf("line %d is not in its journal, so it was edited or replaced", n))
		}
	}
	if err := lines.Err(); err != nil {
		return n, otherWork(path, err.Error())
	}
	return n, nil
}
