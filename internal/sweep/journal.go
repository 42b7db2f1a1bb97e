package sweep

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/replay"
	"github.com/overlap/overlap/internal/report/folder"
)

// The journal's place in the folder of results, and its parts beside inputs/.
const (
	journalName = ".overlap-sweep"
	casesName   = "cases"
	sealName    = "seal"
)

// Journal is a Store on disk, in a hidden folder among the results. It holds the plan with its
// inputs, and a file for each finished case. Several processes may add to it at once.
type Journal struct {
	dir  string
	seal []byte // a hash of the plan, its inputs and the program, which signs each case
}

// OpenJournal starts a journal in the folder out, or resumes the one that is there if it is of the
// same plan. With restart it discards that one.
func (p *Plan) OpenJournal(ctx context.Context, out string, restart bool) (*Journal, error) {
	j, err := p.journal(filepath.Join(out, journalName))
	if err != nil {
		return nil, err
	}
	seal, err := os.ReadFile(filepath.Join(j.dir, sealName))
	switch {
	case restart || errors.Is(err, fs.ErrNotExist):
		return j, j.start(ctx, p)
	case err == nil && !bytes.Equal(seal, j.seal):
		err = fault.At(fault.Place{File: out}, "Undo the change, give --out another folder, or add --restart to discard the finished cases.",
			"cannot resume the unfinished sweep here, because %s", p.difference(j.dir))
	}
	return j, err
}

// readJournal returns the journal in the folder dir, with the plan that it holds.
func readJournal(dir string) (*Plan, *Journal, error) {
	record, err := replay.Read[Request](dir, Command)
	if err != nil {
		return nil, nil, err
	}
	p, err := New(record.Question, record.Archive, record.Version)
	if err != nil {
		return nil, nil, err
	}
	j, err := p.journal(dir)
	if err != nil {
		return nil, nil, err
	}
	if seal, err := os.ReadFile(filepath.Join(dir, sealName)); err != nil || !bytes.Equal(seal, j.seal) {
		return nil, nil, fmt.Errorf("the sweep in %s was started by another build of overlap", dir)
	}
	return p, j, nil
}

func (p *Plan) journal(dir string) (*Journal, error) {
	sum := sha256.New()
	for _, file := range p.record.Files() {
		if err := file.Write(sum); err != nil {
			return nil, err
		}
	}
	if err := copyProgram(sum); err != nil {
		return nil, fmt.Errorf("reading this program, to tell it from other builds: %w", err)
	}
	return &Journal{dir, fmt.Appendf(nil, "%x\n", sum.Sum(nil))}, nil
}

func copyProgram(w io.Writer) error {
	name, err := os.Executable()
	if err != nil {
		return err
	}
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	_, err = io.Copy(w, file)
	return errors.Join(err, file.Close())
}

// start writes the seal last, so that a journal without one is known to be empty.
func (j *Journal) start(ctx context.Context, p *Plan) error {
	if err := j.Remove(); err != nil {
		return err
	}
	if err := folder.Write(ctx, j.dir, p.record.Files()); err != nil {
		return err
	}
	if err := os.Mkdir(filepath.Join(j.dir, casesName), 0o777); err != nil {
		return err
	}
	return j.keep(sealName, j.seal)
}

// difference says how the plan differs from the one in a journal.
func (p *Plan) difference(dir string) string {
	earlier, err := replay.Read[Request](dir, Command)
	if err != nil {
		return "its copy of the inputs is damaged"
	}
	if !reflect.DeepEqual(earlier.Question, p.record.Question) {
		return "it was started with other arguments, which " + filepath.Join(dir, "inputs", Command+".json") + " lists"
	}
	var changed []string
	before := earlier.Archive.Files()
	for name, content := range p.record.Archive.Files() {
		if !bytes.Equal(content, before[name]) {
			changed = append(changed, name)
		}
	}
	slices.Sort(changed)
	if changed != nil {
		return strings.Join(changed, " and ") + " changed after it was started"
	}
	return "it was started by another build of overlap"
}

// Remove deletes the journal, beginning with its seal.
func (j *Journal) Remove() error {
	if err := os.Remove(filepath.Join(j.dir, sealName)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return os.RemoveAll(j.dir)
}

// keep writes a file in the journal, whole or not at all.
func (j *Journal) keep(name string, content []byte) error {
	return folder.WriteFile(context.Background(), filepath.Join(j.dir, name), func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func caseName(i int) string { return filepath.Join(casesName, strconv.Itoa(i+1)) }

// signature ties a case's bytes to its number and its plan. It also exposes a file that a crash left torn.
func (j *Journal) signature(i int, body []byte) []byte {
	sum := sha256.Sum256(slices.Concat(j.seal, []byte(strconv.Itoa(i)), body))
	return sum[:]
}

func (j *Journal) put(i int, o *outcome) error {
	var body bytes.Buffer
	if err := gob.NewEncoder(&body).Encode(o); err != nil {
		return err
	}
	return j.keep(caseName(i), append(j.signature(i, body.Bytes()), body.Bytes()...))
}

func (j *Journal) get(i int) (*outcome, bool) {
	content, err := os.ReadFile(filepath.Join(j.dir, caseName(i)))
	if err != nil || len(content) < sha256.Size || !bytes.Equal(content[:sha256.Size], j.signature(i, content[sha256.Size:])) {
		return nil, false
	}
	o := new(outcome)
	return o, gob.NewDecoder(bytes.NewReader(content[sha256.Size:])).Decode(o) == nil
}

// count returns about how many cases are finished, without reading them.
func (j *Journal) count() int {
	entries, _ := os.ReadDir(filepath.Join(j.dir, casesName))
	return len(slices.DeleteFunc(entries, fs.DirEntry.IsDir))
}
