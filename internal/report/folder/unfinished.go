package folder

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"

	"github.com/overlap/overlap/internal/fault"
)

// markerName is the file that stands in a folder while its files are being replaced. It lists the
// old and the new ones, so that the next run knows both if this one is killed.
const markerName = "UNFINISHED.txt"

const markerText = `Do not use the results in this folder: overlap was stopped while it replaced them, and some are missing.
Run the same command again. It will replace the files listed below, and remove this one.

`

// recordName is the file by which a script knows a run's results. It leaves first and arrives last.
const recordName = "run.json"

func (m manifest) writeMarker(w io.Writer) error {
	if _, err := io.WriteString(w, markerText); err != nil {
		return err
	}
	return m.write(w)
}

// readMarker returns the files that a killed run lists, or nil if none was killed.
func readMarker(dir string) ([]entry, error) {
	name := filepath.Join(dir, markerName)
	data, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var m manifest
	list, ours := bytes.CutPrefix(data, []byte(markerText))
	if err != nil || !ours || json.Unmarshal(list, &m) != nil {
		return nil, inTheWay(name)
	}
	return m.Files, nil
}

// CheckFinished refuses a folder whose files a killed run has replaced only in part.
func CheckFinished(dir string) error {
	listed, _ := readMarker(dir)
	if listed == nil {
		return nil
	}
	return fault.At(fault.Place{File: dir}, "Run the command that wrote it again, with the same --out.", "the folder is unfinished: overlap was stopped while it replaced the results")
}

// recordsLast returns the indices of some paths, with those of the runs' records at the end.
func recordsLast(paths []string) []int {
	var others, records []int
	for i, name := range paths {
		if path.Base(name) == recordName {
			records = append(records, i)
		} else {
			others = append(others, i)
		}
	}
	return slices.Concat(others, records)
}

// removeStaging removes every staging folder in dir, such as those of runs that were killed.
func removeStaging(dir string) (err error) {
	entries, err := os.ReadDir(dir)
	for _, e := range entries {
		staging, _ := path.Match(stagingPattern, e.Name())
		if staging && e.IsDir() {
			err = errors.Join(err, os.RemoveAll(filepath.Join(dir, e.Name())))
		}
	}
	return err
}
