// Package replay keeps, in a folder of results, all that is needed to compute them again: a copy of
// every input file, presets included, and the question that was asked of them.
package replay

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/table"
)

const inputs = "inputs"

// Record is a question with its input files. Command names the command that answers it.
type Record[Q any] struct {
	Command  string
	Version  string
	Question Q
	Archive  *scenario.Archive
}

// index is inputs/COMMAND.json.
type index[Q any] struct {
	Version  string  `json:"version"`
	Question Q       `json:"question"`
	Files    []entry `json:"files"`
}

type entry struct {
	scenario.Input
	Copy string `json:"copy"` // its name in inputs/
}

func indexPath(command string) string { return path.Join(inputs, command+".json") }

// Files returns the folder inputs/.
func (r Record[Q]) Files() []folder.File {
	contents := r.Archive.Files()
	list := index[Q]{Version: r.Version, Question: r.Question}
	var files []folder.File
	for i, name := range slices.Sorted(maps.Keys(contents)) {
		e := entry{scenario.Input{Name: name, SHA256: hash(contents[name])}, fmt.Sprintf("%d-%s", i+1, portable(path.Base(name)))}
		list.Files = append(list.Files, e)
		files = append(files, folder.File{Path: path.Join(inputs, e.Copy), Write: func(w io.Writer) error {
			_, err := w.Write(contents[name])
			return err
		}})
	}
	return append(files, folder.File{Path: indexPath(r.Command), Write: func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		return encoder.Encode(list)
	}})
}

func hash(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// portable returns the end of a file's name, in characters that every system allows.
func portable(name string) string {
	const longest = 50
	runes := []rune(name)
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || r == '.' || r == '_' {
			return r
		}
		return '-'
	}, string(runes[max(0, len(runes)-longest):]))
}

// Holds reports whether dir is a folder of a command's results, or an unfinished one.
func Holds(dir, command string) bool {
	info, err := os.Stat(filepath.Join(dir, indexPath(command)))
	return err == nil && info.Mode().IsRegular() || folder.CheckFinished(dir) != nil
}

// Read reads a folder's record, whose archive is sealed. It refuses a copy that has been changed.
func Read[Q any](dir, command string) (Record[Q], error) {
	const remedy = "Restore the folder. To change an input, run the scenario's own files."
	if err := folder.CheckFinished(dir); err != nil {
		return Record[Q]{}, err
	}
	file := filepath.Join(dir, indexPath(command))
	var list index[Q]
	text, err := readFile(file)
	if err == nil {
		err = json.Unmarshal(text, &list)
	}
	if err != nil {
		return Record[Q]{}, fault.At(fault.Place{File: file}, remedy, "cannot read the list of inputs: %v", err)
	}
	contents := map[string][]byte{}
	for _, e := range list.Files {
		place := fault.Place{File: filepath.Join(dir, inputs, filepath.Base(e.Copy))}
		contents[e.Name], err = readFile(place.File)
		if err != nil {
			return Record[Q]{}, fault.At(place, remedy, "cannot read this copy of %s: %v", e.Name, err)
		}
		if hash(contents[e.Name]) != e.SHA256 {
			return Record[Q]{}, fault.At(place, remedy, "this copy of %s has changed since the results were computed", e.Name)
		}
	}
	return Record[Q]{command, list.Version, list.Question, scenario.Sealed(contents)}, nil
}

func readFile(name string) ([]byte, error) {
	info, err := os.Stat(name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > table.MaxFileSize {
		return nil, fmt.Errorf("it is not an ordinary file of at most %d MB", table.MaxFileSize>>20)
	}
	return os.ReadFile(name)
}

// Warnings says so if the record was made by another version.
func (r Record[Q]) Warnings(version string) []string {
	if r.Version == version {
		return nil
	}
	return []string{fmt.Sprintf("these inputs were first solved by overlap %s, and this is %s, so the numbers may differ", r.Version, version)}
}
