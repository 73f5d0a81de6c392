package results

import (
	"bufio"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
)

// WriteFile writes a whole file, so that a kill or a full disk leaves what was
// there before. A path of "-" is stdout, and a device or pipe is written in place.
// The caller must not have the old file open, which Windows would not replace.
func WriteFile(path string, stdout io.Writer, write func(io.Writer) error) error {
	if !isStream(path) {
		return replace(resolve(path), write)
	}
	stream, closeStream, err := openStream(path, stdout)
	if err != nil {
		return err
	}
	return errors.Join(buffered(stream, write), closeStream())
}

// WriteBytes is [WriteFile] for content that is at hand, and a path that is not "-".
func WriteBytes(path string, content []byte) error {
	return WriteFile(path, nil, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func buffered(w io.Writer, write func(io.Writer) error) error {
	b := bufio.NewWriterSize(w, 64<<10)
	if err := write(b); err != nil {
		return err
	}
	return b.Flush()
}

// resolve follows a symbolic link, so that a rename replaces its target and two
// names for one file share a journal.
func resolve(path string) string {
	for range 40 {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target
		}
		path = target
	}
	return path
}

func draftPrefix(path string) string { return "." + filepath.Base(path) + ".draft-" }

// replace writes a draft beside path, and renames it once it is on the disk. If the
// rename is refused to the end, the draft is kept under a name that the error gives.
func replace(path string, write func(io.Writer) error) error {
	draft, err := writeDraft(path, synced(write))
	if err != nil {
		return err
	}
	if err := insist(draft, path); err != nil {
		return err
	}
	return syncName(path)
}

// refresh is replace for a file that will be written again, when a failure that
// lasts is reported. It tries the rename once, and keeps no draft.
func refresh(path string, write func(io.Writer) error) {
	draft, err := writeDraft(path, synced(write))
	if err != nil {
		return
	}
	if rename(draft, path) != nil {
		_ = os.Remove(draft)
	}
	_ = syncName(path)
}

// synced returns what fills a draft and waits for the disk.
func synced(write func(io.Writer) error) func(*os.File) error {
	return func(draft *os.File) error {
		if err := buffered(draft, write); err != nil {
			return err
		}
		return draft.Sync()
	}
}

// WriteUnsynced is WriteFile for one of thousands of small files. It does not wait
// for the disk, so a power cut, though not a kill, may leave the file cut short.
func WriteUnsynced(path string, content []byte) error {
	draft, err := writeDraft(path, func(draft *os.File) error {
		_, err := draft.Write(content)
		return err
	})
	if err != nil {
		return err
	}
	return insist(draft, path)
}

// writeDraft fills a new file beside path, and returns its name.
func writeDraft(path string, fill func(draft *os.File) error) (string, error) {
	dir, _ := filepath.Split(path)
	name := dir + draftPrefix(path) + rand.Text()[:8]
	draft, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return "", fmt.Errorf("writing %s: %w", path, cause(err))
	}
	if info, err := os.Stat(path); err == nil {
		_ = draft.Chmod(info.Mode().Perm()) // not every file system has modes
	}
	err = fill(draft)
	if closeErr := draft.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		_ = os.Remove(name) // the first error is the one to report
		return "", fmt.Errorf("writing %s: %w", path, cause(err))
	}
	return name, nil
}

// cause drops the name of a working file from an error.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*os.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}

// removeLeftovers removes the drafts of killed runs, as far as it can.
func removeLeftovers(path string) {
	entries, _ := os.ReadDir(filepath.Dir(path))
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), draftPrefix(path)) {
			_ = os.Remove(filepath.Join(filepath.Dir(path), entry.Name()))
		}
	}
}
