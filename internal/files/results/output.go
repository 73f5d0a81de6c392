package results

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"sync"
	"time"

	"crosscap/internal/files/tabular"
)

const maxRows = tabular.MaxLines

// A Job is what an [Output] is to hold.
type Job struct {
	// Command is the command that computes it, such as "run".
	Command string
	// Header names the columns.
	Header []string
	// Settings are the options that change a row, under the names that a user
	// knows them by. Rows made with other settings are other work.
	Settings map[string]string
	// Plan is the whole input, whatever the shard.
	Plan  *Plan
	Shard Shard
	// Limits are not part of the work's identity. A row that they cut short is
	// reused until a run raises them, and is then computed again.
	Limits Limits
	// Force discards whatever the output holds.
	Force bool
}

// An Output collects rows in any order and writes them in input order. Its
// methods are safe for concurrent use.
type Output struct {
	mu      sync.Mutex
	header  []byte
	journal *os.File
	release func() error // nil once the output is closed
	fetcher rowFetcher
	encoder rowEncoder
	err     error // the first failed write, after which nothing is appended

	spans   []span // by index: the latest record, which may be due for a retry
	needed  []bool // by index: in this shard, and neither reused nor put
	share   int    // the rows in this shard
	pending int
	reused  int

	// The table goes to a file, which is written whole from time to time.
	path     string
	timer    *time.Timer // of the next checkpoint
	unsynced bool
	shown    int // the finished rows when the file was last due to be written

	// Or else it goes to a stream, which gets each row once it has all before it.
	stream *bufio.Writer
	next   int // the first index not yet written
}

// Open starts or resumes the output at path. If path is "-" the table goes to
// stdout as the rows come in, and nothing is kept to resume from; the same
// holds for a device or a pipe.
//
// The error is [ErrOtherWork] if the file holds anything else and the job does
// not force it, and [ErrLocked] if another process is writing it.
func Open(path string, stdout io.Writer, job Job) (*Output, error) {
	o := &Output{spans: make([]span, job.Plan.Len()), needed: job.Plan.Members(job.Shard)}
	o.header = bytes.Clone(o.encoder.encode(job.Header))
	for _, needed := range o.needed {
		if needed {
			o.share++
		}
	}
	o.pending = o.share
	var err error
	if isStream(path) {
		err = o.startStream(path, stdout)
	} else {
		err = o.startFile(path, job)
	}
	if err != nil {
		return nil, err
	}
	return o, nil
}

// Reused returns the number of rows taken from an earlier run.
func (o *Output) Reused() int { return o.reused }

// Pending returns the number of rows still to be put.
func (o *Output) Pending() int {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.pending
}

// Needs reports whether a row is in this shard and still to be put.
func (o *Output) Needs(index int) bool {
	o.mu.Lock()
	defer o.mu.Unlock()
	return 0 <= index && index < len(o.needed) && o.needed[index]
}

// Put records a finished row. A row that an interrupt stopped is not finished.
// After an error, such as a full disk, the caller should stop and close.
func (o *Output) Put(index int, cells []string) error { return o.put(kindRow, index, cells) }

// PutCutShort records a row that ran into the job's [Limits].
func (o *Output) PutCutShort(index int, cells []string) error {
	return o.put(kindCutShort, index, cells)
}

// PutFailed records the bounds that were proved before a fault in the program.
// Every later run tries the row again, so that the fault is never passed over in silence.
func (o *Output) PutFailed(index int, cells []string) error { return o.put(kindFailed, index, cells) }

func (o *Output) put(kind byte, index int, cells []string) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if index < 0 || index >= len(o.needed) || !o.needed[index] {
		return fmt.Errorf("row %d is not wanted: did the input change during the run?", index+1)
	}
	s, err := o.append(rowRecord(kind, index, o.encoder.encode(cells)))
	if err != nil {
		return err
	}
	o.spans[index], o.needed[index] = s, false
	o.pending--
	if o.stream != nil {
		o.err = o.advanceStream()
	}
	return o.err
}

// append adds a record to the journal in one write. It asks where the record
// landed, so that even with no lock another writer cannot mislead it.
func (o *Output) append(record []byte) (span, error) {
	if o.err != nil {
		return span{}, o.err
	}
	if len(record) > maxRecord {
		return span{}, fmt.Errorf("a row is longer than the limit of %d MiB", maxRecord>>20)
	}
	o.unsynced = true
	_, err := o.journal.Write(record)
	var end int64
	if err == nil {
		end, err = o.journal.Seek(0, io.SeekCurrent)
	}
	o.err = err
	return span{end - int64(len(record)), int32(len(record))}, err
}

// Each passes every finished row, reused or new, to visit in input order, and stops at
// the first error. A row that is due to be computed again is not finished. Each must not
// run beside a Put, nor after Close.
func (o *Output) Each(visit func(index int, cells []string) error) error {
	var decoder rowDecoder
	fetcher := rowFetcher{file: o.journal} // of its own, since a checkpoint may be using the other
	for index, s := range o.spans {
		if s == (span{}) || o.needed[index] {
			continue
		}
		row, err := fetcher.fetch(index, s)
		if err != nil {
			return err
		}
		cells, err := decoder.decode(row)
		if err != nil {
			return err
		}
		if err := visit(index, cells); err != nil {
			return err
		}
	}
	return nil
}

// writeRows writes the rows that there are in a range of indices.
func (o *Output) writeRows(w io.Writer, from, to int) error {
	for index := from; index < to; index++ {
		if o.spans[index] == (span{}) {
			continue
		}
		row, err := o.fetcher.fetch(index, o.spans[index])
		if err != nil {
			return err
		}
		if _, err := w.Write(row); err != nil {
			return err
		}
	}
	return nil
}

// Close writes out all the finished rows, whether or not some are pending, and
// releases the file. Calls after the first do nothing.
func (o *Output) Close() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.release == nil {
		return nil
	}
	var err error
	if o.stream != nil {
		err = o.streamTo(len(o.spans))
	} else {
		err = o.finishFile()
	}
	err = errors.Join(err, o.release())
	o.err, o.release = os.ErrClosed, nil
	return err
}
