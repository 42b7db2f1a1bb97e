// Package newfiles writes a folder for a user to edit, and overwrites nothing.
package newfiles

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/overlap/overlap/internal/fault"
)

// Write writes files that do not yet exist into dir: all of them, or none.
func Write(dir string, files map[string][]byte) error {
	var made undo
	for _, name := range slices.Sorted(maps.Keys(files)) {
		target := filepath.Join(dir, filepath.FromSlash(name))
		err := made.file(target, files[name])
		if err == nil {
			continue
		}
		for _, path := range slices.Backward(made) {
			_ = os.Remove(path) // the first error is the one to report
		}
		if errors.Is(err, fs.ErrExist) {
			return fault.At(fault.Place{File: target}, "Choose another folder, or move it away.", "it already exists, and init overwrites nothing")
		}
		return fault.At(fault.Place{File: target}, "Choose a folder that you can write to.", "cannot write it: %v", err)
	}
	return nil
}

// undo lists the files and folders made so far.
type undo []string

func (u *undo) folder(dir string) error {
	if _, err := os.Stat(dir); !errors.Is(err, fs.ErrNotExist) || dir == filepath.Dir(dir) {
		return err
	}
	if err := u.folder(filepath.Dir(dir)); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil {
		return err
	}
	*u = append(*u, dir)
	return nil
}

func (u *undo) file(name string, content []byte) error {
	if err := u.folder(filepath.Dir(name)); err != nil {
		return err
	}
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	*u = append(*u, name)
	_, err = file.Write(content)
	return errors.Join(err, file.Close())
}
