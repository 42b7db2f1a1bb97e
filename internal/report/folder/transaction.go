package folder

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
)

// transaction is a series of changes to a folder that can be undone.
type transaction struct {
	staging   string
	made      []string    // folders, outermost first
	moved     [][2]string // from, to
	listed    []entry     // by the marker
	afterMove func()      // lets a test see each state in which a kill could leave the folder
}

func staged(staging, kind string, number int) string {
	return filepath.Join(staging, fmt.Sprint(kind, "-", number))
}

// begin makes dir and, inside it so that renaming never crosses disks, the staging folder.
func (t *transaction) begin(dir string) (err error) {
	if err := t.makeFolder(dir); err != nil {
		return err
	}
	t.staging, err = os.MkdirTemp(dir, stagingPattern)
	return err
}

func (t *transaction) makeFolder(dir string) error {
	_, missing := missingFolders(dir)
	t.made = append(t.made, missing...)
	return os.MkdirAll(dir, 0o777)
}

func (t *transaction) move(from, to string) error {
	if err := t.makeFolder(filepath.Dir(to)); err != nil {
		return err
	}
	if err := os.Rename(from, to); err != nil {
		return err
	}
	t.moved = append(t.moved, [2]string{from, to})
	if t.afterMove != nil {
		t.afterMove()
	}
	return nil
}

// mark puts the marker into dir. Undoing leaves it there if an earlier run had left one.
func (t *transaction) mark(ctx context.Context, dir string, later []entry) error {
	earlier, err := listedFiles(dir)
	if err != nil {
		return err
	}
	t.listed = slices.Concat(earlier, later)
	marker := staged(t.staging, "marker", 0)
	if _, err := create(ctx, marker, manifest{t.listed}.writeMarker); err != nil {
		return fmt.Errorf("%s is unchanged: %w", dir, err)
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if CheckFinished(dir) != nil {
		return os.Rename(marker, filepath.Join(dir, markerName))
	}
	return t.move(marker, filepath.Join(dir, markerName))
}

// swap moves the earlier files out of dir and the staged ones in, then removes the folders that this emptied, and the marker.
func (t *transaction) swap(dir string, earlier, paths []string) error {
	for _, i := range slices.Backward(recordsLast(earlier)) {
		name := earlier[i]
		if err := t.move(filepath.Join(dir, name), staged(t.staging, "old", i)); err != nil {
			return fmt.Errorf("cannot replace %s; is it open in another program? %w", name, err)
		}
	}
	for _, i := range recordsLast(paths) {
		name := paths[i]
		if err := t.move(staged(t.staging, "new", i), filepath.Join(dir, name)); err != nil {
			return err
		}
	}
	for _, e := range t.listed {
		for parent := path.Dir(e.Path); local(parent) && obstacle(dir, parent) == parent; parent = path.Dir(parent) {
			removeIfEmpty(filepath.Join(dir, parent))
		}
	}
	return os.Remove(filepath.Join(dir, markerName))
}

// finish clears up, after undoing every change if the transaction failed. It returns the failure.
func (t *transaction) finish(failure error) error {
	if failure == nil {
		return os.RemoveAll(t.staging)
	}
	for _, m := range slices.Backward(t.moved) {
		if err := os.Rename(m[1], m[0]); err != nil {
			return fmt.Errorf("%w\nthe earlier files could not be put back and are kept in %s: %w", failure, t.staging, err)
		}
	}
	err := os.RemoveAll(t.staging)
	for _, dir := range slices.Backward(t.made) {
		removeIfEmpty(dir)
	}
	return errors.Join(failure, err)
}

func removeIfEmpty(dir string) {
	if info, err := os.Lstat(dir); err == nil && info.IsDir() {
		_ = os.Remove(dir) // fails, as it should, if anything is left in it
	}
}
