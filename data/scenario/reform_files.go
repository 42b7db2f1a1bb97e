package scenario

import (
	"path"
	"slices"

	"github.com/overlap/overlap/internal/fault"
)

// reformFiles lists the reforms of a scenario's files by name. The nearest file's hide the others'.
func reformFiles(files []source) (names []string, found map[string]source) {
	found = map[string]source{}
	for _, file := range files {
		for _, entry := range file.beside(reformsDir).entries() {
			reform := file.beside(path.Join(reformsDir, entry))
			_, hidden := found[reform.stem()]
			if isTOML(entry) && !hidden {
				names = append(names, reform.stem())
				found[reform.stem()] = reform
			}
		}
	}
	slices.Sort(names)
	return names, found
}

func (s *Scenario) findReform(name string, from source, named fault.Place) (source, error) {
	names, found := reformFiles(s.files)
	if file, ok := found[name]; ok {
		return file, nil
	}
	file := from.beside(name)
	if looksLikePath(name) || file.isFile() {
		return file, nil
	}
	remedy := "It has none in a folder named reforms beside it. Give the path of a TOML file."
	if len(names) > 0 {
		remedy = oneOf(name, names) + " Or give the path of a TOML file."
	}
	return source{}, fault.At(named, remedy, "%s has no reform named %q", s.name, shorten(name))
}
