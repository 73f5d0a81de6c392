package knotfile

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// CertificatePaths replaces each folder by the certificates below it.
func CertificatePaths(args []string) ([]string, error) {
	var paths []string
	for i, arg := range args {
		if arg == "-" && slices.Contains(args[:i], arg) {
			return nil, errStdinTwice
		}
		info, err := os.Stat(arg)
		if arg == "-" || err == nil && !info.IsDir() {
			paths = append(paths, arg)
			continue
		} else if err != nil {
			return nil, err
		}
		before := len(paths)
		// The separator makes a symbolic link to a folder stand for the folder.
		err = filepath.WalkDir(arg+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
			if err == nil && !entry.IsDir() && strings.HasSuffix(strings.TrimSuffix(path, ".gz"), ".json") {
				paths = append(paths, path)
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		if len(paths) == before {
			return nil, fmt.Errorf("%s holds no .json or .json.gz file", arg)
		}
	}
	return paths, nil
}
