package sam

import (
	"cmp"
	"errors"
	"strconv"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/layout"
	"github.com/overlap/overlap/internal/table"
)

// File is a file's name, for messages, and its content. The name may end in a stated layout, after #.
// A scenario.File converts to it.
type File struct {
	Name    string
	Content []byte
}

// Source says where a matrix is. All but File are optional.
type Source struct {
	File       File
	Mapping    File   // roles, groups and labels
	ValueAdded File   // splits the value added of an input-output table that has it in one row
	Table      string // words from the title of one of the file's tables, or its number in their list
	Year       calendar.Year
}

// Read finds the matrix by the file's structure. It leaves it as balanced or unbalanced as it is,
// and an account's role may be unknown.
func Read(source Source) (*SAM, error) {
	rules, err := readMapping(source.Mapping)
	if err != nil {
		return nil, err
	}
	b, err := source.block()
	if err != nil {
		return nil, err
	}
	for _, headings := range [][]heading{b.rows, b.columns} {
		for i := range headings {
			rules.apply(&headings[i])
		}
	}
	if err := rules.checkUsed(b.place.File); err != nil {
		return nil, err
	}
	if b.isInputOutput() {
		if err := b.checkCells(); err != nil {
			return nil, err
		}
		return b.inputOutput(source.ValueAdded)
	}
	passed := b.passOverChecks()
	if err := cmp.Or(b.checkCells(), b.checkPaired()); err != nil {
		return nil, err
	}
	if source.ValueAdded.Name != "" {
		return nil, fault.At(fault.Place{File: source.ValueAdded.Name}, "Leave it out.", "%s is a square matrix, whose value added needs no splitting", b.place.File)
	}
	m, err := b.square()
	if err == nil && len(passed) > 0 {
		m.warn("passed over what follows the matrix: %s", some(passed))
	}
	return m, err
}

// open reads a file as the choices after its name say. Those of a table and a year go to a source, if there is one.
func (f File) open(source *Source) (*table.File, layout.Stated, error) {
	name, choices := layout.CutChoices(f.Name)
	stated, err := layout.Parse(choices)
	if input, ok := errors.AsType[*fault.Input](err); ok {
		input.Place.File = name
		return nil, stated, err
	}
	if source != nil {
		source.Table = cmp.Or(source.Table, stated.Take("table"))
		text := stated.Take("year")
		year, err := strconv.Atoi(cmp.Or(text, "0"))
		if err != nil {
			return nil, stated, fault.At(fault.Place{File: name}, "Write it as in #year=2014.", "%q is not a year", text)
		}
		source.Year = cmp.Or(source.Year, calendar.Year(year))
	}
	file, err := table.Read(name, f.Content)
	if err == nil {
		file, err = stated.Crop(file)
	}
	return file, stated, err
}

func (s Source) block() (*block, error) {
	file, stated, err := s.File.open(&s)
	if err != nil {
		return nil, err
	}
	s.File.Name = file.Name
	var found []candidate
	for _, sheet := range file.Sheets {
		lists := findLists(sheet)
		if len(lists) > 0 {
			found = append(found, lists...)
		} else {
			found = append(found, findGrids(sheet, stated)...)
		}
	}
	if len(found) == 0 {
		return nil, unrecognised(file)
	}
	c, err := s.choose(found)
	if err != nil {
		return nil, err
	}
	return c.load()
}

func unrecognised(file *table.File) error {
	place := fault.Place{File: file.Name}
	if _, err := file.Find(splitColumns...); err == nil {
		return fault.At(place, "Name the input-output table first, and give this file with --value-added.", "this is a split of value added by industry, not a matrix")
	}
	if _, err := file.Find("account|code", "role|group|label"); err == nil {
		return fault.At(place, "Name the matrix first, and give this file with --map.", "this is a list of accounts, not a matrix")
	}
	return fault.At(place, "A matrix has the same codes in a header row and down a column, or a line a cell with the columns row, column and value. "+
		"If its codes stand beyond the eighth column, state its cells, as in #range=K5:Z20 after the file's name.",
		"found no social accounting matrix or input-output table")
}
