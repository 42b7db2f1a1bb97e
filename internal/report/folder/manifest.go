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

// unchangedFiles returns dir's manifest and those of its files that are still as they were written.
func unchangedFiles(dir string) ([]string, error) {
	path := filepath.Join(dir, manifestName)
	data, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var m manifest
	if err == nil {
		err = json.Unmarshal(data, &m)
	}
	if err != nil {
		return nil, fault.At(fault.Place{File: path}, "Remove it with the earlier results, or give --out another folder.",
			"cannot read the list of files that overlap wrote here: %v", withoutPath(err))
	}
	var paths []string
	seen := map[string]bool{manifestName: true}
	for _, e := range m.Files {
		if !seen[e.Path] && e.unchanged(dir) {
			seen[e.Path] = true
			paths = append(paths, e.Path)
		}
	}
	return append(paths, manifestName), nil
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
