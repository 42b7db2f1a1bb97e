// Package folder writes a run's files so that their folder is either complete or as it was before.
//
// Files are first written to a hidden staging folder, where a full disk, a failing writer or a
// cancelled context does no harm. They are then renamed into place, and renamed back if that fails.
// A manifest records each file's size and checksum, so a later run replaces or removes only what an
// earlier one wrote and nobody has changed since. While files move, the folder holds a marker that
// says it is unfinished: a process that is killed leaves that behind, and the next run mends the folder.
package folder

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/overlap/overlap/internal/fault"
)

const (
	stagingPattern = ".overlap-staging-*"
	longestName    = 255 // bytes, on common file systems
)

// File is one file of a folder.
type File struct {
	Path  string                // relative to the folder, with forward slashes
	Write func(io.Writer) error // called at the same time as other files'; the writer is buffered
}

// Check reports, before any work is done, whether dir can be written to and whether the given
// files would overwrite somebody else's. It leaves nothing behind.
func Check(dir string, paths ...string) error {
	if _, err := plan(dir, paths); err != nil {
		return err
	}
	existing, _ := missingFolders(dir)
	probe, err := os.MkdirTemp(existing, stagingPattern)
	if err != nil {
		return unusable(dir, err)
	}
	return os.Remove(probe)
}

// Write makes dir, if need be, and replaces the files of an earlier run in it by these.
// Files start in the order given, so the slowest should come first.
func Write(ctx context.Context, dir string, files []File) error {
	return new(transaction).write(ctx, dir, files)
}

func (t *transaction) write(ctx context.Context, dir string, files []File) (err error) {
	paths := make([]string, len(files))
	for i, f := range files {
		paths[i] = f.Path
	}
	if err := checkPaths(dir, paths); err != nil {
		return err
	}
	defer func() {
		err = t.finish(err)
		if err == nil {
			err = removeStaging(dir)
		}
	}()
	if err := t.begin(dir); err != nil {
		return unusable(dir, err)
	}
	later, err := stage(ctx, t.staging, files)
	if err != nil {
		return fmt.Errorf("%s is unchanged: %w", dir, err)
	}
	earlier, err := plan(dir, paths)
	if err != nil {
		return err
	}
	if err := t.mark(ctx, dir, later); err != nil {
		return err
	}
	return t.swap(dir, earlier, append(paths, manifestName))
}

// stage writes the files, and last their manifest, under their numbers.
func stage(ctx context.Context, staging string, files []File) ([]entry, error) {
	entries := make([]entry, len(files))
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, f := range files {
		group.Go(func() error {
			sum, err := create(running, staged(staging, "new", i), f.Write)
			if err != nil {
				return fmt.Errorf("writing %s: %w", f.Path, err)
			}
			entries[i] = entry{f.Path, sum}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	_, err := create(ctx, staged(staging, "new", len(files)), manifest{entries}.write)
	return entries, err
}

// plan returns the files in dir that an earlier run wrote, or an error if anything else stands in the way of paths.
func plan(dir string, paths []string) (earlier []string, err error) {
	if err := checkPaths(dir, paths); err != nil {
		return nil, err
	}
	existing, _ := missingFolders(dir)
	if info, err := os.Stat(existing); err != nil {
		return nil, unusable(dir, err)
	} else if !info.IsDir() {
		return nil, unusable(dir, fmt.Errorf("%s is a file", existing))
	}
	earlier, err = unchangedFiles(dir)
	if err != nil {
		return nil, err
	}
	for _, path := range paths {
		other := obstacle(dir, path)
		if other != "" && !slices.Contains(earlier, other) {
			return nil, inTheWay(filepath.Join(dir, other))
		}
	}
	return earlier, nil
}

func inTheWay(path string) error {
	return fault.At(fault.Place{File: path}, "Move it away, or give --out another folder.",
		"this is in the way of the results, and overlap did not write it or it has been changed since")
}

// obstacle returns what stands at path, or stands in place of one of its folders, or "".
// A link is an obstacle, since it may lead out of dir.
func obstacle(dir, path string) string {
	parts := strings.Split(path, "/")
	for n := 1; n <= len(parts); n++ {
		prefix := strings.Join(parts[:n], "/")
		info, err := os.Lstat(filepath.Join(dir, prefix))
		if err != nil {
			break
		}
		if n == len(parts) || !info.IsDir() {
			return prefix
		}
	}
	return ""
}

// checkPaths refuses names that leave the folder or collide, as they would on a disk that ignores case.
func checkPaths(dir string, paths []string) error {
	if dir == "" {
		return fault.At(fault.Place{File: "--out"}, "Name a folder, such as --out results.", "the folder's name is empty")
	}
	const remedy = "Rename the reform, or whatever else the file is named after."
	isFile := map[string]bool{manifestName: true, strings.ToLower(markerName): true} // false for a folder
	for _, path := range paths {
		parts := strings.Split(path, "/")
		if !local(path) || slices.ContainsFunc(parts, func(name string) bool { return len(name) > longestName }) {
			return fault.At(fault.Place{File: dir}, remedy, "%q cannot be the name of a file in this folder", path)
		}
		for n := 1; n <= len(parts); n++ {
			prefix := strings.Join(parts[:n], "/")
			file, seen := isFile[strings.ToLower(prefix)]
			if file || seen && prefix == path {
				return fault.At(fault.Place{File: dir}, remedy, "two results would both be written to %s", prefix)
			}
			isFile[strings.ToLower(prefix)] = prefix == path
		}
	}
	return nil
}

func local(path string) bool {
	_, err := filepath.Localize(path)
	return err == nil && path != "."
}

// missingFolders returns the nearest ancestor of dir that exists, and the folders below it, outermost first.
func missingFolders(dir string) (existing string, missing []string) {
	existing = filepath.Clean(dir)
	for existing != filepath.Dir(existing) {
		if _, err := os.Lstat(existing); err == nil {
			break
		}
		missing = slices.Insert(missing, 0, existing)
		existing = filepath.Dir(existing)
	}
	return existing, missing
}

func unusable(path string, err error) error {
	if diskFull(err) {
		return fmt.Errorf("%s: %w", path, withoutPath(err))
	}
	return fault.At(fault.Place{File: path}, "Choose a place that you may write to.", "cannot write here: %v", withoutPath(err))
}

// withoutPath drops the name of a staging file, which means nothing to the user.
func withoutPath(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		return e.Err
	}
	return err
}
