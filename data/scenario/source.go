package scenario

import (
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/internal/presets"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

const (
	maxTOMLBytes = 1 << 20
	maxDataBytes = table.MaxFileSize

	scenarioFile = "scenario.toml"
	reformsDir   = "reforms"
)

// builtIn holds the presets. Tests replace it.
var builtIn fs.FS = presets.FS

// source is a file on disk or in a preset. The zero source is one in the working directory.
type source struct {
	preset  bool
	path    string
	archive *Archive // keeps what is read, or stands in for the disk; may be nil
}

func (s source) String() string {
	if s.preset {
		return "preset:" + s.path
	}
	return s.path
}

// beside returns the file that s means by a name.
func (s source) beside(name string) source {
	if filepath.IsAbs(name) {
		return source{path: name, archive: s.archive}
	}
	name = strings.ReplaceAll(name, `\`, "/")
	if s.preset {
		return source{true, path.Join(path.Dir(s.path), name), s.archive}
	}
	return source{path: filepath.Join(filepath.Dir(s.path), name), archive: s.archive}
}

// stem is the file's name without its folder and its .toml.
func (s source) stem() string {
	name := filepath.Base(s.path)
	if isTOML(name) {
		return name[:len(name)-len(".toml")]
	}
	return name
}

func isTOML(name string) bool { return strings.EqualFold(path.Ext(name), ".toml") }

// looksLikePath tells the path of a file from the name of a preset or a reform.
func looksLikePath(name string) bool { return isTOML(name) || strings.ContainsAny(name, `/\`) }

func (s source) stat() (fs.FileInfo, error) {
	if s.preset {
		return fs.Stat(builtIn, s.path)
	}
	return os.Stat(s.path)
}

func (s source) isFile() bool {
	if s.archive.isSealed() {
		return s.archive.has(s)
	}
	info, err := s.stat()
	return err == nil && !info.IsDir()
}

func (s source) same(other source) bool {
	if s.preset || other.preset || s.archive.isSealed() {
		return s == other
	}
	a, errA := s.stat()
	b, errB := other.stat()
	return errA == nil && errB == nil && os.SameFile(a, b)
}

// entries lists the names in the folder s. A folder that cannot be read has none.
func (s source) entries() []string {
	if s.archive.isSealed() {
		return s.archive.entries(s)
	}
	var list []fs.DirEntry
	if s.preset {
		list, _ = fs.ReadDir(builtIn, s.path)
	} else {
		list, _ = os.ReadDir(s.path)
	}
	names := make([]string, len(list))
	for i, entry := range list {
		names[i] = entry.Name()
	}
	return names
}

// read returns the file's content. A failure is reported at the place that names the file.
func (s source) read(named fault.Place, limit int64) ([]byte, error) {
	if s.archive.isSealed() {
		return s.archive.read(s, named)
	}
	info, err := s.stat()
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fault.At(named, s.missingRemedy(named), "there is no file %s", s)
	case err != nil:
		return nil, fault.At(named, "Check the file's name and permissions.", "cannot read %s: %v", s, err)
	case !info.Mode().IsRegular():
		return nil, fault.At(named, "Name an ordinary file.", "%s is a folder, a pipe or a device", s)
	case info.Size() > limit:
		return nil, fault.At(named, "Check that it is the right file. Long series belong in table files, cut to the rows needed.",
			"%s is larger than the limit of %d MB", s, limit>>20)
	}
	content, err := s.readUpTo(limit)
	if err != nil {
		return nil, fault.At(named, "Check the file's permissions.", "cannot read %s: %v", s, err)
	}
	s.archive.keep(s, content)
	return content, nil
}

func (s source) readUpTo(limit int64) ([]byte, error) {
	if s.preset {
		return fs.ReadFile(builtIn, s.path)
	}
	file, err := os.Open(s.path)
	if err != nil {
		return nil, err
	}
	content, err := io.ReadAll(io.LimitReader(file, limit))
	return content, errors.Join(err, file.Close())
}

func (s source) missingRemedy(named fault.Place) string {
	best, alike := nearest(filepath.Base(s.path), s.beside(".").entries())
	if alike {
		return fmt.Sprintf("Did you mean %s?", s.beside(best))
	}
	if named.Line > 0 {
		return "Check the name. A path starts from the folder of the file that gives it."
	}
	return "Check the name. A path on the command line starts from the working directory."
}

// reader reads the files of one scenario or reform, each once, and keeps their hashes.
type reader struct {
	origin source // the working directory
	inputs []Input
	tables map[source]*table.File
}

func (r *reader) read(s source, named fault.Place, limit int64) ([]byte, error) {
	content, err := s.read(named, limit)
	if err != nil {
		return nil, err
	}
	sum := sha256.Sum256(content)
	input := (Input{s.String(), hex.EncodeToString(sum[:])})
	if !slices.Contains(r.inputs, input) {
		r.inputs = append(r.inputs, input)
	}
	return content, nil
}

func (r *reader) toml(s source, named fault.Place) (*node, error) {
	content, err := r.read(s, named, maxTOMLBytes)
	if err != nil {
		return nil, err
	}
	text, err := table.Text(s.String(), content)
	if err != nil {
		return nil, err
	}
	return parseTOML(s.String(), []byte(text))
}

func (r *reader) table(s source, named fault.Place) (*table.File, error) {
	if file, ok := r.tables[s]; ok {
		return file, nil
	}
	content, err := r.read(s, named, maxDataBytes)
	if err != nil {
		return nil, err
	}
	file, err := table.Open(s.String(), content)
	if err != nil {
		return nil, err
	}
	if r.tables == nil {
		r.tables = map[source]*table.File{}
	}
	r.tables[s] = file
	return file, nil
}
