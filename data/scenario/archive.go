package scenario

import (
	"maps"
	"path"
	"path/filepath"
	"slices"
	"sync"

	"github.com/overlap/overlap/internal/fault"
)

// Request names a scenario or a reform as the user did, with the KEY=VALUE pairs laid over it.
type Request struct {
	Name string   `json:"name"`
	Sets []string `json:"sets,omitempty"`
}

// Request returns how the scenario was asked for or, under a reform, how the reform was.
func (s *Scenario) Request() Request { return s.request }

// Archive returns the archive through which the scenario and its reforms are read.
func (s *Scenario) Archive() *Archive { return s.origin.archive }

// Archive holds input files under the names by which they were read. The zero Archive reads the
// disk and the presets, and keeps a copy of each file. A sealed one reads only its copies, so the
// same requests give the same scenarios on another day or machine. Goroutines may share either.
type Archive struct {
	sealed bool
	mutex  sync.Mutex
	files  map[string][]byte
}

// Sealed returns an archive that holds these files and reads no others.
func Sealed(files map[string][]byte) *Archive { return &Archive{sealed: true, files: files} }

// Files returns the files by name. The caller must not change their contents.
func (a *Archive) Files() map[string][]byte {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	return maps.Clone(a.files)
}

func (s source) archived() string { return filepath.ToSlash(s.String()) }

func (a *Archive) isSealed() bool { return a != nil && a.sealed }

func (a *Archive) keep(s source, content []byte) {
	if a == nil {
		return
	}
	a.mutex.Lock()
	defer a.mutex.Unlock()
	if a.files == nil {
		a.files = map[string][]byte{}
	}
	a.files[s.archived()] = content
}

func (a *Archive) has(s source) bool {
	_, ok := a.files[s.archived()]
	return ok
}

func (a *Archive) read(s source, named fault.Place) ([]byte, error) {
	if !a.has(s) {
		return nil, fault.At(named, "Check the name.", "there is no file %s among the inputs", s)
	}
	return a.files[s.archived()], nil
}

func (a *Archive) entries(folder source) []string {
	var names []string
	for name := range a.files {
		if path.Dir(name) == folder.archived() {
			names = append(names, path.Base(name))
		}
	}
	slices.Sort(names)
	return names
}
