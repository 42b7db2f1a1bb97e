package vital

import (
	"os"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/table"
)

// Source is a file and the part of it to read.
type Source struct {
	File    *table.File
	Country string // a code or a name; may be empty if the file holds one country

	column string // the heading of the values
	unit   string
	where  []filter
}

// filter keeps the rows in which a column, or one of year, sex and sheet, has a value.
type filter struct{ column, value string }

// Open reads "FILE" or "FILE#CHOICES", with choices as for Choose.
func Open(name, country string) (Source, error) {
	name, choices := SplitChoices(name)
	content, err := table.ReadFile(name)
	if err != nil {
		return Source{}, err
	}
	file, err := table.Read(name, content)
	return Source{File: file, Country: country}.Choose(choices), err
}

// SplitChoices takes "FILE#CHOICES" apart, unless a file has that whole name.
func SplitChoices(name string) (file, choices string) {
	i := strings.LastIndexByte(name, '#')
	if _, err := os.Stat(name); err == nil || i < 0 {
		return name, ""
	}
	return name[:i], name[i+1:]
}

// Choose narrows a source by a list such as "labour_income,country=SWE,year=2003,as=thousands".
// A bare word is the heading of the values, and as= gives their unit.
func (s Source) Choose(choices string) Source {
	s.where = slices.Clone(s.where)
	for choice := range strings.SplitSeq(choices, ",") {
		key, value, paired := strings.Cut(strings.TrimSpace(choice), "=")
		value = strings.TrimSpace(value)
		switch {
		case key == "":
		case !paired:
			s.column = key
		case table.Key(key) == "country":
			s.Country = value
		case table.Key(key) == "as":
			s.unit = strings.ToLower(value)
		default:
			s.where = append(s.where, filter{strings.TrimSpace(key), value})
		}
	}
	return s
}

// take removes a filter and returns its value, or "".
func (s *Source) take(column string) string {
	i := slices.IndexFunc(s.where, func(f filter) bool { return table.Key(f.column) == column })
	if i < 0 {
		return ""
	}
	value := s.where[i].value
	s.where = slices.Delete(slices.Clone(s.where), i, i+1)
	return value
}

func (s Source) fault(remedy, cause string, args ...any) error {
	return fault.At(fault.Place{File: s.File.Name}, remedy, cause, args...)
}

// choice words a remedy that adds to a source's choices.
func choice(examples ...string) string {
	return "Put #" + strings.Join(examples, " or #") + " after the file's name; a comma separates several such choices."
}

// some lists the first few of many names.
func some(names []string) string {
	const most = 12
	list := strings.Join(names[:min(len(names), most)], ", ")
	if len(names) > most || len(list) > 300 {
		return strings.ToValidUTF8(list[:min(len(list), 300)], "") + ", ..."
	}
	return list
}
