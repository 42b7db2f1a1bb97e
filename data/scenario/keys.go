package scenario

import (
	"slices"
	"strings"
)

// Key describes one key of the format.
type Key struct {
	Key      string // dotted, with * for the name of an entry
	Type     string // number, integer, boolean, text, path, profile, file, numbers, texts or tables
	BySex    bool
	Default  string    // as --set would write it; empty if there is none
	Range    []float64 // the least and the greatest value; nil if there is none
	Choices  []string
	Required bool
	Needs    string // in words, when it has an effect; empty if always
	Fits     string // the parameter that a calibration target determines
	Reform   bool   // whether a reform may set it
	Dated    bool   // whether a reform may give it by year, though it is not a path
	Born     bool   // whether a path may go by year of birth
	Doc      string
}

var shapeNames = map[shape]string{
	numberShape: "number", integerShape: "integer", booleanShape: "boolean", textShape: "text",
	pathShape: "path", profileShape: "profile", fileShape: "file", numbersShape: "numbers", textsShape: "texts",
	entriesShape: "tables",
}

// Keys lists every key, section by section.
func Keys() []Key {
	var keys []Key
	for _, f := range schema().descendants() {
		if f.shape != groupShape {
			keys = append(keys, f.describe())
		}
	}
	return keys
}

func (f *field) describe() Key {
	key := Key{
		Key: f.pattern, Type: shapeNames[f.shape], BySex: f.bySex, Default: f.fallback, Choices: slices.Clone(f.choices),
		Required: f.required, Fits: f.fits, Reform: f.reform, Dated: f.dated, Born: f.born, Doc: f.doc,
	}
	if f.bounds() != "" {
		key.Range = []float64{f.low, f.high}
	}
	var needs []string
	for _, c := range f.needs {
		needs = append(needs, c.describe(""))
	}
	key.Needs = strings.Join(needs, "; and ")
	return key
}
