package table

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

var jsonStart = regexp.MustCompile(`^\s*(\[\s*)?\{\s*["}]`)

func isJSON(content []byte) bool { return jsonStart.Match(opening(content)) }

// jsonDataset is a dataset of JSON-stat. Version 1 keeps id, size and role among the dimensions.
type jsonDataset struct {
	jsonShape
	Label     string
	Dimension map[string]json.RawMessage
	Value     json.RawMessage
	Link      struct{ Item []jsonDataset } // of a collection
}

type jsonShape struct {
	ID   []string
	Size []int
	Role struct{ Metric []string }
}

type jsonDimension struct {
	Label    string
	Category struct {
		Index json.RawMessage // a list of codes, or each code's position
		Label map[string]string
		Unit  map[string]jsonUnit
	}
}

type jsonUnit struct {
	Label, Base, Symbol string
	Multiplier          json.Number // a power of ten
}

func (u jsonUnit) String() string {
	name := cmp.Or(u.Base, u.Symbol)
	if u.Multiplier != "" && u.Multiplier != "0" {
		name = cmp.Or(map[json.Number]string{"3": "thousands", "6": "millions", "9": "billions"}[u.Multiplier], "1e"+string(u.Multiplier)) + " " + name
	}
	return strings.TrimSpace(cmp.Or(u.Label, name))
}

// readJSONStat gives each dataset a sheet.
func readJSONStat(name string, content []byte) (sheets []*Sheet, err error) {
	text, err := Text(name, content)
	if err != nil {
		return nil, err
	}
	datasets, err := datasetsIn([]byte(text))
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		line := 1 + strings.Count(text[:min(int(syntax.Offset), len(text))], "\n")
		return nil, fault.At(fault.Place{File: name, Line: line}, "Download the file again.", "the JSON is damaged or incomplete: %v", err)
	}
	if len(datasets) == 0 {
		return nil, fault.At(fault.Place{File: name}, "Download the table as JSON-stat, CSV or .xlsx.", "this is JSON, but it holds no dataset of JSON-stat")
	}
	room := int64(MaxCells)
	for _, id := range slices.Sorted(maps.Keys(datasets)) {
		s, err := datasets[id].sheet(name, id, &room)
		if _, ok := errors.AsType[*fault.Input](err); err != nil && !ok {
			err = fault.At(fault.Place{File: name}, "Download the file again, or as CSV.", "the JSON-stat is not valid: %.200s", err.Error())
		}
		if err != nil {
			return nil, err
		}
		sheets = append(sheets, s)
	}
	return sheets, nil
}

// datasetsIn reads one dataset, a collection of them, or version 1's bundle, and names each.
func datasetsIn(text []byte) (map[string]*jsonDataset, error) {
	var whole jsonDataset
	err := json.Unmarshal(text, &whole)
	if whole.hasFigures() {
		return map[string]*jsonDataset{"data": &whole}, err
	}
	datasets := map[string]*jsonDataset{}
	for i, item := range whole.Link.Item {
		if item.hasFigures() {
			datasets[fmt.Sprint("data", i+1)] = &item
		}
	}
	var bundle map[string]jsonDataset
	err = json.Unmarshal(text, &bundle) // it passes over members that are no datasets
	for id, member := range bundle {
		if member.hasFigures() {
			datasets[cmp.Or(id, "data")] = &member
		}
	}
	return datasets, err
}

func (j *jsonDataset) hasFigures() bool { return j.Dimension != nil && j.Value != nil }

func (j *jsonDataset) shape() (jsonShape, error) {
	shape := j.jsonShape
	if shape.ID == nil {
		if json.Unmarshal(j.Dimension["id"], &shape.ID) != nil || json.Unmarshal(j.Dimension["size"], &shape.Size) != nil {
			return shape, errors.New("it has no lists id and size")
		}
		_ = json.Unmarshal(j.Dimension["role"], &shape.Role) // roles are optional
	}
	if len(shape.ID) == 0 || len(shape.ID) > mostDimensions || len(shape.ID) != len(shape.Size) {
		return shape, fmt.Errorf("it has %d dimensions and %d sizes", len(shape.ID), len(shape.Size))
	}
	return shape, nil
}

func (j *jsonDataset) cube(name string) (*cube, error) {
	shape, err := j.shape()
	if err != nil {
		return nil, err
	}
	c := &cube{name: name, title: j.Label}
	for i, id := range shape.ID {
		var stated jsonDimension
		if json.Unmarshal(j.Dimension[id], &stated) != nil {
			return nil, fmt.Errorf("the dimension %q is not described", id)
		}
		codes := stated.codes()
		if len(codes) != shape.Size[i] {
			return nil, fmt.Errorf("the dimension %q does not put its %d categories in order", id, shape.Size[i])
		}
		d := dimension{heading: coded(id, stated.Label, 1)}
		for _, code := range codes {
			label := coded(code, stated.Category.Label[code], len(codes))
			if slices.Contains(shape.Role.Metric, id) {
				label = cmp.Or(stated.Category.Label[code], code)
			}
			d.labels = append(d.labels, label)
			d.units = append(d.units, stated.Category.Unit[code].String())
		}
		c.dimensions = append(c.dimensions, d)
	}
	return c, nil
}

// codes returns the categories in their order, or nil if they have none.
func (d *jsonDimension) codes() (codes []string) {
	if d.Category.Index == nil && len(d.Category.Label) == 1 {
		return slices.Collect(maps.Keys(d.Category.Label))
	}
	if json.Unmarshal(d.Category.Index, &codes) == nil {
		return codes
	}
	var positions map[string]int
	if json.Unmarshal(d.Category.Index, &positions) != nil {
		return nil
	}
	codes = slices.SortedFunc(maps.Keys(positions), func(a, b string) int { return cmp.Compare(positions[a], positions[b]) })
	for i, code := range codes {
		if positions[code] != i {
			return nil
		}
	}
	return codes
}

// sheet has a row for each value that the dataset gives: all of them, or some by their numbers.
func (j *jsonDataset) sheet(file, name string, room *int64) (*Sheet, error) {
	c, err := j.cube(name)
	if err != nil {
		return nil, err
	}
	size := c.size()
	sparse := j.Value[0] == '{'
	count := size
	if sparse {
		count = int64(bytes.Count(j.Value, []byte(",")) + 1)
	}
	s, err := c.sheet(file, count, room)
	if err != nil {
		return nil, err
	}
	if sparse {
		return s.Sheet, s.putSparse(j.Value)
	}
	if int64(bytes.Count(j.Value, []byte(","))) > 2*size { // a value in text may hold a comma
		return nil, fmt.Errorf("it has more values than the %d that its dimensions call for", size)
	}
	var values []jsonValue
	if err := json.Unmarshal(j.Value, &values); err != nil || int64(len(values)) != size {
		return nil, fmt.Errorf("it has %d values, but its dimensions call for %d", len(values), size)
	}
	for cell, value := range values {
		s.put(int64(cell), string(value))
	}
	return s.Sheet, nil
}

func (s *cubeSheet) putSparse(text []byte) error {
	var values map[int64]jsonValue
	if json.Unmarshal(text, &values) != nil {
		return errors.New("its values are not numbered")
	}
	for _, cell := range slices.Sorted(maps.Keys(values)) {
		if cell < 0 || cell >= s.cube.size() {
			return fmt.Errorf("it has a value number %d, but its dimensions call for %d", cell, s.cube.size())
		}
		s.put(cell, string(values[cell]))
	}
	return nil
}

// jsonValue is a cell's text, with all the digits that the file has.
type jsonValue string

// UnmarshalJSON takes a number, a text or null.
func (v *jsonValue) UnmarshalJSON(text []byte) error {
	value := string(text)
	if unquoted, err := strconv.Unquote(value); err == nil {
		value = unquoted
	}
	if value == "null" || strings.Trim(value, ". ") == "" {
		value = noValue
	}
	*v = jsonValue(value)
	return nil
}
