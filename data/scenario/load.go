package scenario

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// maxDepth is the most files in a chain of extends or of follows.
const maxDepth = 16

// Load reads a scenario, given as a preset's name or a TOML file, with the files that it extends,
// and lays sets, each KEY=VALUE, over it.
func Load(nameOrFile string, sets []string) (*Scenario, error) {
	return new(Archive).Load(Request{nameOrFile, sets})
}

// Load is the function Load, reading through the archive.
func (a *Archive) Load(request Request) (*Scenario, error) {
	nameOrFile := request.Name
	sets := request.Sets
	r := reader{origin: source{archive: a}}
	files, roots, err := r.lineage(nameOrFile)
	if err != nil {
		return nil, err
	}
	flags, err := parseSets(sets)
	if err != nil {
		return nil, err
	}
	s := new(Scenario)
	s.root().value.Set(schema().blank)
	s.provenance = provenance{name: scenarioName(files[0]), files: files, settings: map[string]setting{}, origin: r.origin, request: request}
	var after baseYears
	for i, root := range slices.Backward(roots) {
		if err := s.lay(&r, files[i], nil, root); err != nil {
			return nil, err
		}
		after = append(after, s.Time.BaseYear)
	}
	if err := s.lay(&r, r.origin, nil, flags...); err != nil {
		return nil, err
	}
	s.inputs = r.inputs
	local := r.origin.beside(path.Join(nameOrFile, scenarioFile))
	if files[0].preset && local.isFile() {
		s.warnings = append(s.warnings, "this is the preset "+nameOrFile+"; for the folder of that name, give "+local.path)
	}
	return review{Scenario: s, judged: len(files), lastFile: len(files), baseYears: append(after, s.Time.BaseYear)}.settle()
}

// lineage reads a scenario's file, then each one that it extends.
func (r *reader) lineage(name string) (files []source, roots []*node, err error) {
	from := r.origin
	var named fault.Place
	for {
		file, err := findScenario(name, from, named)
		if err != nil {
			return nil, nil, err
		}
		if err := checkChain(files, file, "extends", named); err != nil {
			return nil, nil, err
		}
		root, err := r.toml(file, named)
		if err != nil {
			return nil, nil, err
		}
		if err := takeFormat(root, root.byName["announced"] == nil); err != nil {
			return nil, nil, err
		}
		files = append(files, file)
		roots = append(roots, root)
		extends := root.take("extends")
		if extends == nil {
			return files, roots, nil
		}
		name, err = topKey("extends").text(extends)
		if err != nil {
			return nil, nil, err
		}
		from = file
		named = extends.place
	}
}

// topKey is a key that stands at the top of a file, outside the schema.
func topKey(name string) leaf {
	return leaf{field: &field{shape: integerShape, high: float64(years.last)}, key: name}
}

// checkChain refuses the next file of a chain that goes round or is too long.
func checkChain(chain []source, next source, key string, named fault.Place) error {
	switch {
	case slices.ContainsFunc(chain, next.same):
		var names []string
		for _, file := range chain {
			names = append(names, file.String())
		}
		return fault.At(named, "Remove "+key+" from one of them.", "%s goes round in a circle: %s → %s", key, strings.Join(names, " → "), next)
	case len(chain) >= maxDepth:
		return fault.At(named, "Merge some of the files.", "%s links more than the limit of %d files", key, maxDepth)
	}
	return nil
}

func takeFormat(root *node, required bool) error {
	format := root.take("format")
	if format == nil {
		if !required {
			return nil
		}
		return fault.At(fault.Place{File: root.place.File, Line: 1}, "Start a scenario with the line format = 1, before the first [section]. Give a reform with --reform.",
			"format is missing")
	}
	version, _ := format.asNumber()
	if version != 1 {
		return fault.At(format.place, "Write format = 1, or use a later version of overlap.", "format is %s, and this version reads only format 1", format)
	}
	return nil
}

// findScenario resolves a preset's name, a file, or a folder that holds a scenario.toml.
func findScenario(name string, from source, named fault.Place) (source, error) {
	preset := presetFile(name)
	preset.archive = from.archive
	if !looksLikePath(name) && preset.isFile() {
		return preset, nil
	}
	inside := from.beside(path.Join(name, scenarioFile))
	if name != "" && inside.isFile() {
		return inside, nil
	}
	file := from.beside(name)
	if looksLikePath(name) || file.isFile() {
		return file, nil
	}
	return source{}, fault.At(named, oneOf(name, presetNames())+" Or give the path of a TOML file.", "there is no preset or file named %q", shorten(name))
}

func scenarioName(file source) string {
	if filepath.Base(file.path) != scenarioFile {
		return file.stem()
	}
	if whole, err := filepath.Abs(file.path); err == nil {
		return filepath.Base(filepath.Dir(whole))
	}
	return file.stem()
}
