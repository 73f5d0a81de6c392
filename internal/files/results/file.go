package results

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"
)

// ErrOtherWork is the refusal to replace a file that holds something else.
var ErrOtherWork = errors.New("choose another --out, or replace it with --force")

func otherWork(path, reason string) error {
	return fmt.Errorf("%s holds other work (%s): %w", path, reason, ErrOtherWork)
}

// syncInterval is how long a row may wait to reach the disk. A killed process
// loses nothing, since each row is handed to the system at once; a power cut
// loses about this much.
const syncInterval = 2 * time.Second

func (o *Output) startFile(path string, job Job) (err error) {
	o.path = resolve(path)
	if isAbsent(o.path+JournalSuffix) && !job.Force && hasContent(o.path) {
		return otherWork(o.path, "there is no journal beside it to say what")
	}
	o.journal, err = openLocked(o.path + JournalSuffix)
	if err != nil {
		return err
	}
	o.fetcher.file, o.release = o.journal, o.journal.Close
	if err := o.startJournal(job); err != nil {
		return errors.Join(err, o.journal.Close())
	}
	o.mu.Lock()
	defer o.mu.Unlock()
	o.timer = time.AfterFunc(syncInterval, o.checkpoint)
	return nil
}

// startJournal goes on from the journal if it is of the same work, or else begins it anew.
func (o *Output) startJournal(job Job) (err error) {
	want := work{
		Command: job.Command, Header: job.Header, Settings: job.Settings,
		Input: job.Plan.digest(), Rows: job.Plan.Len(),
		Shard: Shard{job.Shard.Index, max(job.Shard.Count, 1)}, Share: o.share,
	}
	if want.Shard.Count > 1 {
		want.Members = digestMembers(o.needed)
	}
	resumed := false
	if !job.Force {
		resumed, err = o.resume(want, job.Limits)
		if err != nil {
			return err
		}
	}
	if resumed {
		err = o.sealJournal()
	} else {
		err = o.restart(want)
	}
	if err == nil && o.pending > 0 {
		_, err = o.append(jsonRecord(kindLimits, job.Limits))
	}
	if err == nil {
		err = syncName(o.journal.Name()) // or a power cut might leave a table without it
	}
	removeLeftovers(o.path)
	return err
}

func isAbsent(path string) bool {
	_, err := os.Stat(path)
	return errors.Is(err, fs.ErrNotExist)
}

func hasContent(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Size() > 0
}

// resume takes the rows of an earlier run of the same work. It returns false
// if there is nothing to keep, and an error if there is something else.
func (o *Output) resume(want work, limits Limits) (bool, error) {
	path := o.path
	j, err := readJournal(o.journal)
	if errors.Is(err, errBlankJournal) && !hasContent(path) {
		return false, nil
	}
	if err != nil {
		return false, otherWork(path, err.Error())
	}
	difference := j.work.difference(want)
	if difference == "" && (j.work.Shard != want.Shard || j.work.Share != want.Share) {
		difference = fmt.Sprintf("it is shard %v, of %d rows", j.work.Shard, j.work.Share)
	}
	if difference == "" && j.work.Members != "" && j.work.Members != want.Members {
		difference = "it is the same shard of a table that was split differently"
	}
	var known lineSet
	known.add(o.encoder.encode(j.work.Header))
	spans, retry, rows := make([]span, want.Rows), make([]bool, want.Rows), 0
	err = j.each(func(e entry) {
		rows++
		if difference == "" && o.needed[e.index] {
			known.add(e.row)
			spans[e.index], retry[e.index] = e.span, e.failed || e.cutShort && limits.exceed(e.limits)
		}
	})
	if err != nil {
		return false, otherWork(path, "its journal is unreadable: "+err.Error())
	}
	switch absent := isAbsent(path); {
	case absent && j.done:
		return false, nil // whoever removes a finished file wants it made again
	case difference != "" && rows > 0 && absent:
		return false, otherWork(path+JournalSuffix, difference)
	case difference != "" && rows > 0:
		return false, otherWork(path, difference)
	}
	if _, err := known.covers(path); err != nil || difference != "" {
		return false, err
	}
	o.spans = spans
	for index, s := range spans {
		if s != (span{}) && !retry[index] {
			o.needed[index] = false
			o.pending--
			o.reused++
		}
	}
	return true, nil
}

// sealJournal ends a torn last line, so that it does not spoil the next record.
// The mark keeps a record that lacked only its newline from coming back.
func (o *Output) sealJournal() error {
	size, err := o.journal.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	last := make([]byte, 1)
	if _, err := o.journal.ReadAt(last, size-1); err != nil || last[0] == '\n' {
		return err
	}
	_, err = o.append([]byte("!\n"))
	return err
}

// restart empties the file and then the journal, so that a kill between the
// two never leaves rows that no journal accounts for.
func (o *Output) restart(w work) error {
	for _, name := range []string{o.path, o.journal.Name()} {
		if err := os.Truncate(name, 0); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	_, err := o.append(append([]byte(journalStart), jsonRecord(kindWork, w)...))
	return err
}

// checkpoint flushes the journal, and refreshes the file each time the rows
// have grown by half, which in all costs three times the last writing. The
// journal reaches the disk first, so the file never has a row that it lacks.
// A failure is left for the next Put to report.
func (o *Output) checkpoint() {
	o.mu.Lock()
	defer o.mu.Unlock()
	if o.err != nil {
		return
	}
	o.err = o.sync()
	if finished := o.share - o.pending; o.err == nil && 2*finished > 3*o.shown {
		o.shown = finished
		refresh(o.path, o.writeTable)
	}
	o.timer.Reset(syncInterval)
}

func (o *Output) finishFile() error {
	o.timer.Stop()
	err := o.sync()
	if err == nil {
		err = replace(o.path, o.writeTable)
	}
	if err != nil {
		return fmt.Errorf("%w; the finished rows are safe in %s, and the same command goes on from them", err, o.journal.Name())
	}
	if o.pending == 0 && o.err == nil {
		_, err = o.append(newRecord(kindDone, nil))
	}
	return err
}

func (o *Output) writeTable(w io.Writer) error {
	if _, err := w.Write(o.header); err != nil {
		return err
	}
	return o.writeRows(w, 0, len(o.spans))
}

func (o *Output) sync() error {
	if !o.unsynced {
		return nil
	}
	o.unsynced = false
	return o.journal.Sync()
}
