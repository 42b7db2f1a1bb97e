package session

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/keylist"
	"github.com/overlap/overlap/internal/serve/form"
	"github.com/overlap/overlap/internal/study"
)

// source is a scenario as it was stated, with copies of its files and its reforms'.
type source struct {
	stated   *scenario.Scenario
	files    map[string][]byte
	form     *form.Form
	starts   []form.Draft
	folders  []string // of each starting point's file
	opening  int      // how many of the first starting points the command line names
	warnings []string
}

// open reads a scenario, the reforms that are named, and then its own.
func open(request scenario.Request, reforms []string) (*source, error) {
	q, err := study.Ask(request.Name, request.Sets, reforms)
	if err != nil && (q.Scenario == nil || len(reforms) > 0) { // a key may be waiting for a reform that the user has yet to build
		return nil, err
	}
	if err := q.CheckSize(study.Options{}); err != nil {
		return nil, err
	}
	if _, err := calibration.Check(q.Scenario, q.Reforms...); err != nil {
		return nil, err
	}
	src := &source{stated: q.Scenario, form: form.New(q.Scenario), opening: len(reforms), warnings: q.Warnings()}
	for _, name := range reforms {
		if err := src.addStart(name); err != nil {
			return nil, err
		}
	}
	var list keylist.Scenario
	q.Scenario.ListKeys(&list)
	for _, name := range list.Reforms {
		if err := src.addStart(name); err != nil {
			src.warnings = append(src.warnings, "the page leaves out the reform "+name+": "+err.Error())
		}
	}
	src.files = q.Scenario.Archive().Files()
	return src, nil
}

func (src *source) addStart(nameOrFile string) error {
	r, err := src.stated.Reform(nameOrFile, nil)
	if err != nil || src.start(r.Name) >= 0 {
		return err
	}
	var written keylist.Reform
	if err := src.stated.ListReform(nameOrFile, &written); err != nil {
		return err
	}
	src.starts = append(src.starts, src.form.StartingPoint(r, written))
	src.folders = append(src.folders, written.Folder)
	return nil
}

// start returns the index of a starting point, or −1.
func (src *source) start(name string) int {
	return slices.IndexFunc(src.starts, func(d form.Draft) bool { return d.Name == name })
}

// folder returns where a draft's file is taken to lie: beside its starting point's, whose tables it may name.
func (src *source) folder(d form.Draft) string {
	i := src.start(d.From)
	if i < 0 {
		return ""
	}
	return src.folders[i]
}

// firstState returns the state in which the page opens.
func (src *source) firstState() State {
	time := src.stated.Time
	state := State{
		Scenario: src.stated.Name(), Assumptions: []form.Change{}, Pins: []form.Draft{},
		Reform: form.Draft{Name: "reform-1", Announced: int(time.BaseYear) + time.Period, Changes: []form.Change{}},
	}
	if len(src.starts) > 0 { // an old base year is no guide to when a reform could be announced
		state.Reform.Announced = src.starts[0].Announced
	}
	if src.opening > 0 {
		state.Reform = src.starts[0]
		state.Pins = src.starts[1:src.opening]
	}
	return state
}

// command returns the command line that solves a reform's file with some further assumptions.
func (src *source) command(sets []string, file string) string {
	request := src.stated.Request()
	words := []string{"overlap", "run", shellWord(request.Name)}
	for _, set := range slices.Concat(request.Sets, sets) {
		words = append(words, "--set", shellWord(set))
	}
	if file != "" {
		words = append(words, "--reform", shellWord(file))
	}
	return strings.Join(words, " ")
}

func shellWord(word string) string {
	if strings.Trim(word, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-=/") == "" {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
