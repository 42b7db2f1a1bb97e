package folder

import (
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func filesSaying(text string, paths ...string) (files []File) {
	for _, path := range paths {
		files = append(files, File{path, func(w io.Writer) error {
			_, err := io.WriteString(w, text)
			return err
		}})
	}
	return files
}

// everything returns the text of each file below dir, and an empty text for each folder.
func everything(t *testing.T, dir string) map[string]string {
	t.Helper()
	found := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(path string, _ fs.DirEntry, err error) error {
		text, _ := os.ReadFile(filepath.Join(dir, path))
		found[path] = string(text)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return found
}

// killedStates writes files into dir, and returns a copy of it after each move: what a kill at that moment leaves.
func killedStates(t *testing.T, dir string, files []File) (copies []string) {
	t.Helper()
	watched := transaction{afterMove: func() {
		copies = append(copies, t.TempDir())
		if err := os.CopyFS(copies[len(copies)-1], os.DirFS(dir)); err != nil {
			t.Fatal(err)
		}
	}}
	if err := watched.write(t.Context(), dir, files); err != nil {
		t.Fatal(err)
	}
	return copies
}

func TestAKilledRunLeavesAMarkedFolderThatTheNextRunMends(t *testing.T) {
	dir := t.TempDir()
	clean := t.TempDir()
	next := filesSaying("next", "run.json", "a.csv")
	for _, each := range []string{dir, clean} {
		if err := os.WriteFile(filepath.Join(each, "notes.txt"), []byte("mine"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	killedStates(t, clean, next)
	killedStates(t, dir, filesSaying("old", "run.json", "a.csv", "gone/b.csv"))
	states := killedStates(t, dir, filesSaying("new", "run.json", "a.csv", "added/b.csv"))
	if len(states) < 9 {
		t.Fatalf("only %d moves were seen", len(states))
	}
	for i, state := range states {
		left := everything(t, state)
		if CheckFinished(state) == nil || !strings.HasPrefix(left[markerName], "Do not use") {
			t.Errorf("after move %d the folder is not marked", i)
		}
		if left["run.json"] != "" && (left["a.csv"] != left["run.json"] || left["gone/b.csv"]+left["added/b.csv"] != left["run.json"]) {
			t.Errorf("after move %d there is a run.json without its results: %v", i, left)
		}
		killedAgain := killedStates(t, state, filesSaying("again", "run.json", "a.csv"))[0]
		for _, each := range []string{state, killedAgain} {
			if err := Write(t.Context(), each, next); err != nil {
				t.Fatalf("after move %d: %v", i, err)
			}
			if !maps.Equal(everything(t, each), everything(t, clean)) {
				t.Errorf("after move %d the next run leaves %v", i, everything(t, each))
			}
		}
	}
}
