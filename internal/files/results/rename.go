package results

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
	"time"
)

// Windows, and a folder that it shares, refuses a rename over a file that any
// program has open: a spreadsheet for hours, or a virus scanner for a moment.

// renamePatience is how long such a program gets to let go.
var renamePatience = 5 * time.Second

// The system's calls, which tests replace.
var (
	rename     = os.Rename
	syncFolder = (*os.File).Sync
)

// insist gives a draft its name. It waits for the file, and never loses the draft.
func insist(draft, path string) error {
	err := rename(draft, path)
	for start := time.Now(); err != nil && time.Since(start) < renamePatience; err = rename(draft, path) {
		time.Sleep(50 * time.Millisecond)
	}
	if err == nil {
		return nil
	}
	if kept := spareName(path); rename(draft, kept) == nil {
		draft = kept
	}
	_ = syncName(draft) // the first error is the one to report
	return fmt.Errorf("could not replace %s, which another program may have open (%w): the new content is in %s",
		path, cause(err), draft)
}

// spareName returns the first of path.new, path.new2 and so on that is not taken.
func spareName(path string) string {
	name := path + ".new"
	for n := 2; ; n++ {
		if _, err := os.Lstat(name); err != nil {
			return name
		}
		name = path + ".new" + strconv.Itoa(n)
	}
}

// syncName waits until the folder's entry for path is on the disk. Without that, a
// power cut may undo a rename, or lose a new file whose content was synced. It does
// nothing where a folder cannot be synced: on Windows, on some network file
// systems, and without the right to read it.
func syncName(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	dir, _ := filepath.Split(path)
	folder, err := os.Open(dir + ".")
	if err == nil {
		err = syncFolder(folder)
		_ = folder.Close() // nothing was written through it
	}
	if err == nil || errors.Is(err, fs.ErrPermission) || errors.Is(err, errors.ErrUnsupported) ||
		errors.Is(err, syscall.EINVAL) || errors.Is(err, syscall.EBADF) {
		return nil
	}
	return fmt.Errorf("syncing the folder of %s: %w", path, cause(err))
}
