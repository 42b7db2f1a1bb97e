package vital

import (
	"cmp"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/table"
)

// Source is a file and the part of it to read.
type Source struct {
	File   *table.File
	Stated layout.Stated
}

// Open reads "FILE" or "FILE#CHOICES". The country, a code or a name, may be empty if the file holds one or the choices name it.
func Open(name, country string) (Source, error) {
	file, stated, err := layout.Open(name)
	stated.Country = cmp.Or(stated.Country, country)
	return Source{file, stated}, err
}

// Load is Open for a file that a scenario holds, with any further choices.
func Load(name string, content []byte, country, choices string) (Source, error) {
	file, stated, err := layout.Load(name, content, choices)
	stated.Country = cmp.Or(stated.Country, country)
	return Source{file, stated}, err
}

// unit returns what as= states.
func (s Source) unit() string { return strings.ToLower(s.Stated.Take("as")) }

func (s Source) fault(remedy, cause string, args ...any) error {
	return fault.At(fault.Place{File: s.File.Name}, remedy, cause, args...)
}
