package scenario

import (
	"path"

	"github.com/overlap/overlap/internal/fault"
)

// Preset describes a built-in scenario.
type Preset struct {
	Name    string         `json:"name"`
	Title   string         `json:"title"`
	Reforms []PresetReform `json:"reforms"`
}

// PresetReform describes one of a preset's reforms.
type PresetReform struct {
	Name  string `json:"name"`
	Title string `json:"title"`
}

// Presets lists the built-in scenarios by name, each with its own and its inherited reforms.
// One that cannot be read is listed without a title, and Load says why.
func Presets() []Preset {
	var list []Preset
	for _, name := range presetNames() {
		files, _, _ := new(reader).lineage(name)
		preset := Preset{Name: name, Title: titleOf(files...), Reforms: []PresetReform{}}
		names, found := reformFiles(files)
		for _, reform := range names {
			preset.Reforms = append(preset.Reforms, PresetReform{reform, titleOf(found[reform])})
		}
		list = append(list, preset)
	}
	return list
}

// titleOf returns the title of the first file that has one.
func titleOf(files ...source) string {
	for _, file := range files {
		if root, err := new(reader).toml(file, fault.Place{}); err == nil && root.byName["title"] != nil {
			return root.byName["title"].text
		}
	}
	return ""
}

func presetFile(name string) source { return source{preset: true, path: path.Join(name, scenarioFile)} }

func presetNames() []string {
	var names []string
	for _, name := range (source{preset: true, path: "."}).entries() {
		if presetFile(name).isFile() {
			names = append(names, name)
		}
	}
	return names
}
