package form

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/overlap/overlap/internal/fault"
)

// Draft is a reform as the page holds it.
type Draft struct {
	Name      string   `json:"name"`
	Title     string   `json:"title,omitempty"` // made from the changes, if it is empty
	From      string   `json:"from,omitempty"`  // the name of its starting point
	Announced int      `json:"announced"`
	Changes   []Change `json:"changes"`
}

// File is a draft as TOML. It is both what is solved and what is downloaded.
type File struct {
	Name, Text string
	keys       []string // by line
}

// reformName is compiled when it is needed: that takes a third of the program's start.
var reformName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[\pL\pN][\pL\pN._ -]{0,59}$`) })

// File writes a draft.
func (f *Form) File(d Draft) (File, error) {
	switch {
	case !reformName().MatchString(d.Name):
		return File{}, mistake("name", "Use up to 60 letters, digits, spaces and hyphens.", "a reform cannot be named %.80q", d.Name)
	case strings.ContainsFunc(d.Title, unicode.IsControl):
		return File{}, mistake("name", "Write it on one line.", "the title has a line break or a tab")
	case len(d.Changes) > mostChanges:
		return File{}, mistake("", "Write it as a file, for overlap run.", "the reform changes more than %d keys", mostChanges)
	}
	file := File{Name: d.Name + ".toml", keys: []string{"name", "announced"}}
	var lines, words []string
	for _, ch := range d.Changes {
		bad := ch.check()
		if bad != nil {
			return File{}, bad
		}
		value, bad := f.reformValue(ch, d.Announced)
		if bad != nil {
			return File{}, bad
		}
		lines = append(lines, ch.Key+" = "+value+"\n")
		words = append(words, f.words(ch, d.Announced))
		file.keys = append(file.keys, ch.Key)
	}
	title := cmp.Or(d.Title, strings.Join(words, "; "))
	file.Text = fmt.Sprintf("title = %s\nannounced = %d\n%s", quoted(title), d.Announced, strings.Join(lines, ""))
	return file, nil
}

// Blame gives an error in reading or solving the file, which was read under a path, to the control whose line it names.
func (file File) Blame(err error, path string) error {
	input, ok := errors.AsType[*fault.Input](err)
	if !ok || input.Place.File != path {
		return err
	}
	key := "name"
	if input.Place.Line > 0 && input.Place.Line <= len(file.keys) {
		key = file.keys[input.Place.Line-1]
	}
	return mistake(key, input.Remedy, "%s", input.Cause)
}

// Sets writes changes of the baseline as --set flags.
func (f *Form) Sets(assumptions []Change) (sets []string, err error) {
	if len(assumptions) > mostChanges {
		return nil, mistake("", "Write a scenario's file.", "more than %d assumptions are changed", mostChanges)
	}
	for _, ch := range assumptions {
		c := f.byKey[ch.Key]
		bad := ch.check()
		switch {
		case bad != nil:
		case c == nil || !c.Assumption:
			bad = mistake(ch.Key, "Change it in the scenario, or start overlap serve with --set.", "the page cannot change %s in the baseline", ch.Key)
		case ch.Text == "" && c.Slider == nil:
			bad = mistake(ch.Key, "Reset it, and write its value.", "%s has no slider in this baseline", ch.Key)
		}
		if bad != nil {
			bad.Assumption = true
			return nil, bad
		}
		sets = append(sets, ch.Key+"="+f.assumedValue(c, ch))
	}
	return sets, nil
}

// BlameAssumption gives an error in a --set flag to the assumption that it names, or else to the last.
func BlameAssumption(err error, assumptions []Change) error {
	input, ok := errors.AsType[*fault.Input](err)
	if !ok || input.Place.File != "--set" || len(assumptions) == 0 {
		return err
	}
	i := slices.IndexFunc(assumptions, func(ch Change) bool { return strings.Contains(input.Cause, ch.Key) })
	if i < 0 {
		i = len(assumptions) - 1
	}
	bad := mistake(assumptions[i].Key, input.Remedy, "%s", input.Cause)
	bad.Assumption = true
	return bad
}
