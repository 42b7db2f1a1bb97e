package folder

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/overlap/overlap/internal/fault"
)

// tree maps each path to its file's contents, or to "/" for a folder.
type tree map[string]string

func (files tree) list() (list []File) {
	for _, path := range slices.Sorted(maps.Keys(files)) {
		list = append(list, File{path, saying(files[path])})
	}
	return list
}

func saying(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// put writes files as a user would.
func put(t *testing.T, dir string, files tree) {
	t.Helper()
	for path, text := range files {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, path)), 0o777))
		must(t, os.WriteFile(filepath.Join(dir, path), []byte(text), 0o666))
	}
}

func snapshot(t *testing.T, dir string) tree {
	t.Helper()
	found := tree{}
	must(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil || path == ".":
		case entry.Type().IsRegular():
			var data []byte
			data, err = os.ReadFile(filepath.Join(dir, path))
			found[path] = string(data)
		default:
			found[path] = "/"
		}
		return err
	}))
	return found
}

// holds checks all that is in dir, ignoring the manifest unless it is wanted.
func holds(t *testing.T, dir string, want tree) {
	t.Helper()
	got := snapshot(t, dir)
	if _, ok := want[manifestName]; !ok {
		delete(got, manifestName)
	}
	if !maps.Equal(got, want) {
		t.Errorf("the folder holds\n%.40q, not\n%.40q", got, want)
	}
}

func refused(t *testing.T, err error, want string) {
	t.Helper()
	if _, ok := errors.AsType[*fault.Input](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want bad input with %q", err, want)
	}
}

var (
	first  = tree{"run.json": "1", "baseline/macro.csv": "1", "old/macro.csv": "1", "gone/deep/macro.csv": "1"}
	second = tree{"run.json": "2", "baseline/macro.csv": "2", "new/macro.csv": "2"}
)

func earlierRun(t *testing.T) string {
	t.Helper()
	dir := filepath.Join(t.TempDir(), "some", "results")
	must(t, Write(t.Context(), dir, first.list()))
	return dir
}

func TestARunReplacesTheLastAndKeepsEverythingElse(t *testing.T) {
	dir := earlierRun(t)
	put(t, dir, tree{"notes.txt": "mine", "baseline/mine.csv": "mine", "old/macro.csv": "9"})
	must(t, os.Mkdir(filepath.Join(dir, "empty"), 0o777))
	for range 2 {
		must(t, Write(t.Context(), dir, second.list()))
		holds(t, dir, tree{
			"run.json": "2", "baseline": "/", "baseline/macro.csv": "2", "new": "/", "new/macro.csv": "2",
			"notes.txt": "mine", "baseline/mine.csv": "mine", "old": "/", "old/macro.csv": "9", "empty": "/",
		})
	}
}

func TestAUsersFileIsNeverOverwritten(t *testing.T) {
	for _, path := range []string{"run.json", "new/macro.csv", "new", "new/macro.csv/inside"} {
		dir := earlierRun(t)
		put(t, dir, tree{path: "9"})
		before := snapshot(t, dir)
		refused(t, Check(dir, slices.Collect(maps.Keys(second))...), "in the way")
		refused(t, Write(t.Context(), dir, second.list()), "in the way")
		holds(t, dir, before)
	}
}

func TestLinksInsideTheFolderAreNotFollowed(t *testing.T) {
	dir := earlierRun(t)
	elsewhere := filepath.Join(t.TempDir(), "kept")
	must(t, os.Rename(filepath.Join(dir, "old"), elsewhere))
	must(t, os.Symlink(elsewhere, filepath.Join(dir, "old")))
	refused(t, Write(t.Context(), dir, first.list()), "in the way")
	must(t, Write(t.Context(), dir, second.list()))
	holds(t, elsewhere, tree{"macro.csv": "1"})
}

func TestTheFolderItselfMayBeALink(t *testing.T) {
	dir := t.TempDir()
	link := filepath.Join(t.TempDir(), "link")
	must(t, os.Symlink(dir, link))
	must(t, Write(t.Context(), link, tree{"a": "1"}.list()))
	holds(t, dir, tree{"a": "1"})
}

func TestAManifestReachesNothingOutsideItsFolder(t *testing.T) {
	parent := t.TempDir()
	dir := filepath.Join(parent, "out")
	put(t, parent, tree{"empty": "", "out/" + manifestName: `{"files":[{"path":"../empty","size":0,"crc32":0}]}`})
	must(t, Write(t.Context(), dir, nil))
	if _, err := os.Stat(filepath.Join(parent, "empty")); err != nil {
		t.Error(err)
	}
	put(t, dir, tree{manifestName: "{"})
	refused(t, Write(t.Context(), dir, nil), "cannot read the list")
}

func TestAFailureLeavesEverythingAsItWas(t *testing.T) {
	for name, c := range map[string]struct {
		write func(cancel func(), w io.Writer) error
		want  error
	}{
		"full disk":             {func(func(), io.Writer) error { return syscall.ENOSPC }, syscall.ENOSPC},
		"Ctrl-C after the last": {func(cancel func(), _ io.Writer) error { cancel(); return nil }, context.Canceled},
		"Ctrl-C in a long file": {func(cancel func(), w io.Writer) (err error) {
			for cancel(); err == nil; {
				_, err = w.Write(make([]byte, 1000))
			}
			return err
		}, context.Canceled},
	} {
		t.Run(name, func(t *testing.T) {
			dir := earlierRun(t)
			before := snapshot(t, dir)
			for _, out := range []string{dir, filepath.Join(dir, "not", "yet")} {
				ctx, cancel := context.WithCancel(t.Context())
				last := File{"last", func(w io.Writer) error { return c.write(cancel, w) }}
				if err := Write(ctx, out, append(second.list(), last)); !errors.Is(err, c.want) {
					t.Errorf("got %v", err)
				}
				cancel()
				ctx, cancel = context.WithCancel(t.Context())
				if err := WriteFile(ctx, filepath.Join(out, "run.json"), last.Write); !errors.Is(err, c.want) {
					t.Errorf("one file: got %v", err)
				}
				cancel()
				holds(t, dir, before)
			}
		})
	}
}

func TestAPanicLeavesEverythingAsItWas(t *testing.T) {
	dir := earlierRun(t)
	before := snapshot(t, dir)
	err := Write(t.Context(), dir, append(second.list(), File{"last", func(io.Writer) error { panic("a bug") }}))
	if err == nil || !strings.Contains(err.Error(), "a bug") {
		t.Errorf("got %v", err)
	}
	holds(t, dir, before)
}

func TestAFailureAtAnyRenameIsUndone(t *testing.T) {
	paths := append(slices.Sorted(maps.Keys(second)), manifestName)
	for missing := range paths {
		dir := earlierRun(t)
		before := snapshot(t, dir)
		earlier, err := unchangedFiles(dir)
		must(t, err)
		var change transaction
		must(t, change.begin(dir))
		later, err := stage(t.Context(), change.staging, second.list())
		must(t, err)
		must(t, change.mark(t.Context(), dir, later))
		must(t, os.Remove(staged(change.staging, "new", missing)))
		if err := change.finish(change.swap(dir, earlier, paths)); err == nil {
			t.Error("no error")
		}
		holds(t, dir, before)
	}
}

func TestUnusableNamesAreRefusedAndLeaveNothing(t *testing.T) {
	dir := t.TempDir()
	put(t, dir, tree{"file": "mine"})
	out := filepath.Join(dir, "out")
	for _, c := range []struct {
		out   string
		paths []string
		want  string
	}{
		{"", nil, "name is empty"},
		{filepath.Join(dir, "file"), nil, "cannot write here"},
		{filepath.Join(dir, "file", "out"), nil, "cannot write here"},
		{out, []string{"../macro.csv"}, "cannot be the name"},
		{out, []string{"/macro.csv"}, "cannot be the name"},
		{out, []string{strings.Repeat("x", 300) + "/macro.csv"}, "cannot be the name"},
		{out, []string{"baseline/macro.csv", "Baseline/macro.csv"}, "two results"},
		{out, []string{"run.json", "run.json/macro.csv"}, "two results"},
		{out, []string{"Run.json/macro.csv", "run.json"}, "two results"},
		{out, []string{manifestName}, "two results"},
	} {
		var files []File
		for _, path := range c.paths {
			files = append(files, File{path, saying("")})
		}
		refused(t, Check(c.out, c.paths...), c.want)
		refused(t, Write(t.Context(), c.out, files), c.want)
	}
	must(t, Check(out, "a/b", "a/c"))
	holds(t, dir, tree{"file": "mine"})
}

func TestWriteFileKeepsLinksAndPermissions(t *testing.T) {
	dir := t.TempDir()
	target := filepath.Join(dir, "a")
	link := filepath.Join(dir, "link")
	must(t, os.WriteFile(target, nil, 0o600))
	must(t, os.Symlink(target, link))
	must(t, WriteFile(t.Context(), link, saying("2")))
	holds(t, dir, tree{"a": "2", "link": "/"})
	if info, err := os.Stat(target); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("%v, %v", info, err)
	}
	refused(t, WriteFile(t.Context(), dir, saying("")), "not an ordinary file")
}

// BenchmarkWrite replaces 40 files of 1 MB.
func BenchmarkWrite(b *testing.B) {
	dir := b.TempDir()
	text := strings.Repeat("0.123456,", 1<<20/9)
	var files []File
	for i := range 40 {
		files = append(files, File{fmt.Sprint("run/", i), saying(text)})
	}
	for b.Loop() {
		if err := Write(b.Context(), dir, files); err != nil {
			b.Fatal(err)
		}
	}
}
