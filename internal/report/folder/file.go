package folder

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/debug"
	"syscall"
)

// WriteFile writes the one file that the user named, replacing any that is there. If it fails, the
// file is as it was before.
func WriteFile(ctx context.Context, path string, write func(io.Writer) error) (err error) {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		return unusable(path, errors.New("it is not an ordinary file"))
	}
	var change transaction
	defer func() { err = change.finish(err) }()
	if err := change.begin(filepath.Dir(path)); err != nil {
		return unusable(path, err)
	}
	draft := staged(change.staging, "new", 0)
	if _, err := create(ctx, draft, write); err != nil {
		return fmt.Errorf("%s is unchanged: %w", path, err)
	}
	if statErr == nil {
		if err := os.Chmod(draft, old.Mode().Perm()); err != nil {
			return err
		}
	}
	return os.Rename(draft, path)
}

// create writes a new file and returns its checksum.
func create(ctx context.Context, path string, write func(io.Writer) error) (checksum, error) {
	if err := ctx.Err(); err != nil {
		return checksum{}, err
	}
	file, err := os.Create(path)
	if err != nil {
		return checksum{}, withoutPath(err)
	}
	var sum checksum
	buffer := bufio.NewWriterSize(io.MultiWriter(cancellable{ctx, file}, &sum), 32<<10)
	err = recovering(write, buffer)
	if err == nil {
		err = buffer.Flush()
	}
	closeErr := file.Close()
	if err == nil {
		err = withoutPath(closeErr)
	}
	if err == nil {
		err = ctx.Err()
	}
	return sum, err
}

// recovering turns a writer's panic into an error, so that the staging folder is still cleared up.
func recovering(write func(io.Writer) error, w io.Writer) (err error) {
	defer func() {
		cause := recover()
		if cause != nil {
			err = fmt.Errorf("internal error: %v\n%s", cause, debug.Stack())
		}
	}()
	return write(w)
}

// cancellable is a writer that fails once its context is done.
type cancellable struct {
	ctx context.Context
	w   io.Writer
}

func (c cancellable) Write(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := c.w.Write(p)
	return n, withoutPath(err)
}

func diskFull(err error) bool { return errors.Is(err, syscall.ENOSPC) }
