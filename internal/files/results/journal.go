package results

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/bits-and-blooms/bitset"

	"crosscap/internal/prose"
)

// A journal is a text file of records, one a line: eight hexadecimal digits of
// CRC-32, a space, a letter for the kind, a space and the body. The first line
// is the magic words and the version. A line that fails its checksum, as after
// a crash or on a full disk, is passed over.
const (
	// JournalSuffix is added to an output's name to give its journal's.
	JournalSuffix = ".journal"

	journalMagic = "crosscap journal "
	journalStart = journalMagic + "1\n"

	kindWork     = 'W' // the work, in JSON; the first record
	kindLimits   = 'L' // the limits on the rows that follow, in JSON
	kindRow      = 'R' // an index, a space, and a CSV row with \n and \\ escaped
	kindCutShort = 'C' // the same, for a row that the limits cut short
	kindFailed   = 'F' // the same, for a row that a fault in the program cut short
	kindDone     = 'D' // the output was written with every row

	maxRecord = 64 << 20
)

// Limits bound the effort on one row. Zero means no limit.
type Limits struct {
	Timeout time.Duration `json:"timeout_ns"`
	Memory  int64         `json:"memory_bytes"`
	// Tables says that the names of 14 to 16 crossings could be read.
	Tables bool `json:"tables,omitempty"`
}

// exceed reports whether l allows something that earlier did not.
func (l Limits) exceed(earlier Limits) bool {
	more := func(now, then int64) bool { return then > 0 && (now <= 0 || now > then) }
	return more(int64(l.Timeout), int64(earlier.Timeout)) || more(l.Memory, earlier.Memory) || l.Tables && !earlier.Tables
}

// work is all that decides an output's bytes.
type work struct {
	Command  string            `json:"command"`
	Header   []string          `json:"header"`
	Settings map[string]string `json:"settings"`
	Input    string            `json:"input"` // the plan's digest
	Rows     int               `json:"rows"`  // in the whole input
	Shard    Shard             `json:"shard"`
	Share    int               `json:"share"`             // the rows in this shard
	Members  string            `json:"members,omitempty"` // a digest of which they are, if not all
}

// difference says in words how w departs from other, shards aside, or "".
func (w work) difference(other work) string {
	if w.Command != other.Command {
		return fmt.Sprintf("it was written by `crosscap %s`", prose.Printable(w.Command))
	}
	if w.Input != other.Input || w.Rows != other.Rows {
		return fmt.Sprintf("it comes from another input, of %d rows", w.Rows)
	}
	keys := slices.Concat(slices.Sorted(maps.Keys(w.Settings)), slices.Sorted(maps.Keys(other.Settings)))
	for _, key := range keys {
		if w.Settings[key] != other.Settings[key] {
			return fmt.Sprintf("its %s is %q, not %q", prose.Printable(key), w.Settings[key], other.Settings[key])
		}
	}
	if !slices.Equal(w.Header, other.Header) {
		return "it has other columns"
	}
	return ""
}

// A span is where a record lies in a journal. The zero span is nowhere.
type span struct {
	offset int64
	length int32
}

// An entry is a row's record. Its row is valid only until the next is read.
type entry struct {
	span
	index    int
	row      []byte // a line of CSV, with its newline
	cutShort bool
	failed   bool // and so cut short
	limits   Limits
}

func newRecord(kind byte, body []byte) []byte {
	content := append([]byte{kind, ' '}, body...)
	b := fmt.Appendf(make([]byte, 0, len(content)+10), "%08x ", crc32.ChecksumIEEE(content))
	return append(append(b, content...), '\n')
}

func jsonRecord[T work | Limits](kind byte, value T) []byte {
	body, _ := json.Marshal(value) // strings and integers always encode
	return newRecord(kind, body)
}

var rowEscaper = strings.NewReplacer(`\`, `\\`, "\n", `\n`)

func rowRecord(kind byte, index int, row []byte) []byte {
	return newRecord(kind, []byte(strconv.Itoa(index)+" "+rowEscaper.Replace(string(row[:len(row)-1]))))
}

// parseRecord checks a line, which includes its newline.
func parseRecord(line []byte) (kind byte, body []byte, ok bool) {
	if len(line) < 12 || line[len(line)-1] != '\n' {
		return 0, nil, false
	}
	content := line[9 : len(line)-1]
	sum, err := strconv.ParseUint(string(line[:8]), 16, 32)
	return content[0], content[2:], err == nil && uint32(sum) == crc32.ChecksumIEEE(content)
}

// parseRow decodes the body of a row's record into buffer.
func parseRow(body, buffer []byte) (index int, row []byte, ok bool) {
	number, escaped, found := bytes.Cut(body, []byte(" "))
	index, err := strconv.Atoi(string(number))
	row = buffer[:0]
	for i := 0; i < len(escaped); i++ {
		c := escaped[i]
		if c == '\\' && i+1 < len(escaped) {
			i++
			if escaped[i] == 'n' {
				c = '\n'
			}
		}
		row = append(row, c)
	}
	return index, append(row, '\n'), found && err == nil && index >= 0
}

// A journalReader goes through a journal's rows in the order written.
type journalReader struct {
	work    work
	done    bool // the last record read says that the output was complete
	scanner *bufio.Scanner
	offset  int64
	limits  Limits
	buffer  []byte
}

// errBlankJournal stands for a journal that was stopped before its first record.
var errBlankJournal = errors.New("the journal is empty")

func readJournal(file io.ReaderAt) (*journalReader, error) {
	j := &journalReader{scanner: rawLines(io.NewSectionReader(file, 0, 1<<62))}
	first := string(j.line())
	switch {
	case j.scanner.Err() != nil:
		return nil, j.scanner.Err()
	case first == journalStart:
	case strings.HasPrefix(journalStart, first):
		return nil, errBlankJournal
	case strings.HasPrefix(first, journalMagic):
		return nil, errors.New("the journal was written by a later version of crosscap")
	default:
		return nil, errors.New("the journal was not written by crosscap")
	}
	line := j.line()
	if !bytes.HasSuffix(line, []byte("\n")) && j.scanner.Err() == nil {
		return nil, errBlankJournal
	}
	kind, body, ok := parseRecord(line)
	if !ok || kind != kindWork || json.Unmarshal(body, &j.work) != nil || !j.work.plausible() {
		return nil, errors.New("the start of the journal is damaged")
	}
	return j, nil
}

func (w work) plausible() bool {
	return 0 <= w.Share && w.Share <= w.Rows && w.Rows <= maxRows && len(w.Header) > 0 &&
		0 <= w.Shard.Index && w.Shard.Index < w.Shard.Count && w.Shard.Count <= MaxShards
}

// rawLines scans lines with their newlines, so that a torn one can be told.
func rawLines(r io.Reader) *bufio.Scanner {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, maxRecord)
	lines.Split(func(data []byte, atEOF bool) (int, []byte, error) {
		advance, _, err := bufio.ScanLines(data, atEOF)
		if advance == 0 {
			return 0, nil, err
		}
		return advance, data[:advance], err
	})
	return lines
}

// line returns the next line, or nil.
func (j *journalReader) line() []byte {
	if !j.scanner.Scan() {
		return nil
	}
	j.offset += int64(len(j.scanner.Bytes()))
	return j.scanner.Bytes()
}

// each calls visit with every sound row. Of two with one index, the later holds.
func (j *journalReader) each(visit func(entry)) error {
	for line := j.line(); line != nil; line = j.line() {
		kind, body, ok := parseRecord(line)
		if !ok {
			continue
		}
		switch kind {
		case kindDone:
			j.done = true
		case kindLimits:
			if err := json.Unmarshal(body, &j.limits); err != nil {
				return err
			}
		case kindRow, kindCutShort, kindFailed:
			e := entry{span: span{j.offset - int64(len(line)), int32(len(line))}, cutShort: kind != kindRow, failed: kind == kindFailed, limits: j.limits}
			e.index, e.row, ok = parseRow(body, j.buffer)
			if ok && e.index < j.work.Rows {
				j.buffer, j.done = e.row, false
				visit(e)
			}
		}
	}
	return j.scanner.Err()
}

// visitJournal calls visit with every sound row of the journal in a file. It returns
// nil if there is none, or it is blank, and else what it read before any error.
func visitJournal(name string, visit func(entry)) (*journalReader, error) {
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	j, err := readJournal(file)
	if err == nil {
		err = j.each(visit)
	}
	if err != nil && !errors.Is(err, errBlankJournal) {
		return j, fmt.Errorf("%s: %w", name, err)
	}
	return j, nil
}

// Progress says how many rows the run that writes path has finished, and how
// many it has in all. Both are 0 if there is no journal to tell.
func Progress(path string) (finished, total int) {
	var seen bitset.BitSet
	j, _ := visitJournal(resolve(path)+JournalSuffix, func(e entry) { seen.Set(uint(e.index)) }) // the rows before any damage still count
	if j == nil {
		return 0, 0
	}
	return int(seen.Count()), j.work.Share
}

// A rowFetcher reads rows back from a journal. It keeps one block, since rows
// that are near in the input tend to be near in the journal.
type rowFetcher struct {
	file   io.ReaderAt
	block  []byte
	offset int64
	row    []byte
}

// fetch returns the row recorded at s, which is valid until the next call.
func (f *rowFetcher) fetch(index int, s span) ([]byte, error) {
	if s.offset < f.offset || s.offset+int64(s.length) > f.offset+int64(len(f.block)) {
		size := max(int(s.length), 2048)
		f.block = slices.Grow(f.block[:0], size)[:size]
		n, err := f.file.ReadAt(f.block, s.offset)
		f.block, f.offset = f.block[:n], s.offset
		if n < int(s.length) {
			return nil, fmt.Errorf("reading back row %d from the journal: %w", index+1, err)
		}
	}
	if _, body, ok := parseRecord(f.block[s.offset-f.offset:][:s.length]); ok {
		if found, row, ok := parseRow(body, f.row); ok && found == index {
			f.row = row
			return row, nil
		}
	}
	return nil, fmt.Errorf("row %d of the journal changed under this run: is another writing to it?", index+1)
}
