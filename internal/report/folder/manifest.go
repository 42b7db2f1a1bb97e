package folder

import (
	"encoding/json"
	"errors"
	"hash/crc32"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/overlap/overlap/internal/fault"
)

const manifestName = ".overlap-manifest.json"

// manifest lists the files of the last run.
type manifest struct {
	Files []entry `json:"files"`
}

type entry struct {
	Path string `json:"path"`
	checksum
}

// checksum sums what is written to it.
type checksum struct {
	Size int64  `json:"size"`
	CRC  uint32 `json:"crc32"`
}

func (c *checksum) Write(p []byte) (int, error) {
	c.Size += int64(len(p))
	c.CRC = crc32.Update(c.CRC, crc32.IEEETable, p)
	return len(p), nil
}

func (m manifest) write(w io.Writer) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(m)
}

// listedFiles returns the files that dir's manifest lists, and those that a killed run's marker does.
func listedFiles(dir string) ([]entry, error) {
	path := filepath.Join(dir, manifestName)
	var m manifest
	data, err := os.ReadFile(path)
	if err == nil {
		err = json.Unmarshal(data, &m)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fault.At(fault.Place{File: path}, "Remove it with the earlier results, or give --out another folder.",
			"cannot read the list of files that overlap wrote here: %v", withoutPath(err))
	}
	unfinished, err := readMarker(dir)
	return append(m.Files, unfinished...), err
}

// unchangedFiles returns those of dir's listed files that are still as they were written, and its manifest.
func unchangedFiles(dir string) ([]string, error) {
	listed, err := listedFiles(dir)
	if err != nil {
		return nil, err
	}
	var paths []string
	seen := map[string]bool{manifestName: true, markerName: true}
	for _, e := range listed {
		if !seen[e.Path] && e.unchanged(dir) {
			seen[e.Path] = true
			paths = append(paths, e.Path)
		}
	}
	if _, err := os.Lstat(filepath.Join(dir, manifestName)); err == nil {
		paths = append(paths, manifestName)
	}
	return paths, nil
}

func (e entry) unchanged(dir string) bool {
	if !local(e.Path) || obstacle(dir, e.Path) != e.Path {
		return false
	}
	path := filepath.Join(dir, e.Path)
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() || info.Size() != e.Size {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	var sum checksum
	_, err = io.Copy(&sum, file)
	return errors.Join(err, file.Close()) == nil && sum == e.checksum
}
