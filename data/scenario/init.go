package scenario

import (
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/newfiles"
)

// Init writes a commented copy of a preset into dir, with its tables and reforms. It overwrites
// nothing, and leaves nothing behind if it fails. The copy of a preset that extends another does too.
func Init(dir, preset string) error {
	if !slices.Contains(presetNames(), preset) {
		return fault.At(fault.Place{}, oneOf(preset, presetNames()), "there is no preset named %q", shorten(preset))
	}
	s, err := Load(preset, nil)
	if err != nil {
		return err
	}
	c := presetCopy{preset, map[string][]byte{}}
	if err := c.addAll(s); err != nil {
		return err
	}
	c.files[scenarioFile] = s.annotate(c.files[scenarioFile])
	return newfiles.Write(dir, c.files)
}

// presetCopy gathers the files of a copy, by their paths in it.
type presetCopy struct {
	preset string
	files  map[string][]byte
}

func (c presetCopy) addAll(s *Scenario) error {
	names, reforms := reformFiles(s.files)
	for _, name := range names {
		if err := c.add(reforms[name], path.Join(reformsDir, name+".toml")); err != nil {
			return err
		}
	}
	return fs.WalkDir(builtIn, c.preset, func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		return c.add(source{preset: true, path: name}, c.home(name))
	})
}

// home is where a built-in file goes. Another preset's go in a folder of that name.
func (c presetCopy) home(name string) string { return strings.TrimPrefix(name, c.preset+"/") }

// add copies a file, and all files that it names, and points those names at the copies.
func (c presetCopy) add(file source, to string) (err error) {
	_, done := c.files[to]
	if done {
		return nil
	}
	c.files[to], err = file.read(fault.Place{}, maxDataBytes)
	if err != nil || !isTOML(to) {
		return err
	}
	root, err := parseTOML(file.String(), c.files[to])
	if err != nil {
		return err
	}
	texts := root.texts()
	slices.SortFunc(texts, func(a, b *node) int { return int(b.span.Offset) - int(a.span.Offset) })
	for _, n := range texts {
		name, _ := layout.CutChoices(n.text)
		named := file.beside(name)
		if !named.preset || !named.isFile() {
			continue
		}
		if err := c.add(named, c.home(named.path)); err != nil {
			return err
		}
		if path.Join(path.Dir(to), name) != c.home(named.path) {
			moved := strings.Repeat("../", strings.Count(to, "/")) + c.home(named.path) + n.text[len(name):]
			c.files[to] = slices.Concat(c.files[to][:n.span.Offset], []byte(strconv.Quote(moved)), c.files[to][n.span.Offset+n.span.Length:])
		}
	}
	return nil
}

// texts lists the strings in and below n.
func (n *node) texts() []*node {
	if n.kind == unstable.String {
		return []*node{n}
	}
	var texts []*node
	for _, child := range n.children {
		texts = append(texts, child.texts()...)
	}
	return texts
}

// annotate puts a heading on the text of the scenario's file, and each key's meaning above its line.
func (s *Scenario) annotate(text []byte) []byte {
	lines := strings.SplitAfter(string(text), "\n")
	s.root().walk(func(at slot) {
		set := s.settings[at.key]
		i := set.place.Line - 1
		if at.isLeaf() && set.layer == len(s.files) && strings.HasPrefix(lines[i], at.name) {
			lines[i] = "# " + at.doc + "\n" + lines[i]
		}
	})
	return fmt.Appendf(nil, "# A copy of the preset %s, to edit. Rates are annual fractions: 0.25 is 25%%.\n"+
		"# Check it with `overlap check scenario.toml`. Its reforms are the files in reforms/.\n\n%s", s.name, strings.Join(lines, ""))
}
