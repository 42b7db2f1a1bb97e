package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// pxFile is a PC-Axis file whose figures are still to be read.
type pxFile struct {
	pxScanner
	statements map[pxKey][]string
}

const pxSeparators = " \t\n,;"

func readPCAxis(name string, content []byte) ([]*Sheet, error) {
	text, err := pxText(name, content)
	if err != nil {
		return nil, err
	}
	f := &pxFile{pxScanner: pxScanner{file: name, text: text}}
	f.statements, err = f.pxScanner.statements()
	if err != nil {
		return nil, err
	}
	c, err := f.cube("")
	if err != nil {
		return nil, err
	}
	sameSize := func(a, b dimension) bool { return len(a.labels) == len(b.labels) }
	if english, err := f.cube("en"); err == nil && slices.EqualFunc(c.dimensions, english.dimensions, sameSize) {
		c = english
	}
	room := int64(MaxCells)
	s, err := c.sheet(name, c.size(), &room)
	if err != nil {
		return nil, err
	}
	stub := f.get("STUB", "", "")
	if len(stub) > 0 && f.get("KEYS", "", stub[0]) != nil {
		return []*Sheet{s.Sheet}, f.readKeyed(s, stub)
	}
	return []*Sheet{s.Sheet}, f.readAll(s)
}

func (f *pxFile) get(keyword, language, subject string) []string {
	return f.statements[pxKey{keyword, language, subject}]
}

func (f *pxFile) line(keyword, language, subject string) string {
	return strings.Join(f.get(keyword, language, subject), ", ")
}

// cube describes the table in a language, of which "" is the file's first.
func (f *pxFile) cube(language string) (*cube, error) {
	c := &cube{name: "data", unit: f.line("UNITS", language, "")}
	c.title = cmp.Or(f.line("TITLE", language, ""), f.line("DESCRIPTION", language, ""), f.line("CONTENTS", language, ""))
	variables := slices.Concat(f.get("STUB", language, ""), f.get("HEADING", language, ""))
	if len(variables) == 0 || len(variables) > mostDimensions {
		return nil, f.fault("STUB and HEADING name %d variables, and not 1 to %d", len(variables), mostDimensions)
	}
	for _, variable := range variables {
		d := dimension{heading: variable, labels: slices.Clone(f.get("VALUES", language, variable))}
		if d.labels == nil {
			d.labels = timeValues(f.get("TIMEVAL", language, variable))
		}
		if len(d.labels) == 0 {
			return nil, f.fault("the variable %.60q has no VALUES", variable)
		}
		codes := f.get("CODES", language, variable)
		for i, label := range d.labels {
			switch {
			case variable == f.line("CONTVARIABLE", language, ""):
				d.units = append(d.units, cmp.Or(f.line("UNITS", language, label), c.unit))
			case len(codes) == len(d.labels):
				d.labels[i] = coded(codes[i], label, len(codes))
			}
		}
		c.dimensions = append(c.dimensions, d)
	}
	return c, nil
}

// timeValues reads TLIST(A1),"2020","2021" and TLIST(A1,"2020"-"2025").
func timeValues(items []string) (years []string) {
	switch {
	case len(items) < 2:
		return nil
	case strings.HasSuffix(items[0], ")"):
		return slices.Clone(items[1:])
	}
	first, last, _ := strings.Cut(strings.TrimSuffix(items[1], ")"), "-")
	from, _ := strconv.Atoi(first)
	to, _ := strconv.Atoi(last)
	for year := from; items[0] == "TLIST(A1" && from > 0 && to < 10000 && year <= to; year++ {
		years = append(years, strconv.Itoa(year))
	}
	return years
}

// figure reads the next cell. Dots stand for no value, and a dash for zero.
func (f *pxFile) figure(read, wanted int64) (string, error) {
	if !f.skip(pxSeparators) {
		return "", f.fault("the file ends after %d of its %d figures", read, wanted)
	}
	token, err := f.token(pxSeparators + `"`)
	switch {
	case err != nil:
		return "", err
	case token == "-":
		return "0", nil
	case strings.Trim(token, ".:… ") == "":
		return noValue, nil
	}
	if _, err := strconv.ParseFloat(token, 64); err != nil || strings.ContainsFunc(token, foreignToNumbers) {
		return "", f.fault("%.40q is not a figure", token)
	}
	return token, nil
}

func (f *pxFile) readAll(s *cubeSheet) error {
	size := s.cube.size()
	for cell := range size {
		value, err := f.figure(cell, size)
		if err != nil {
			return err
		}
		s.put(cell, value)
	}
	if f.at == len(f.text) {
		return f.fault("the file ends without its semicolon, so its last figure may be cut short")
	}
	if f.skip(pxSeparators) {
		f.at++
		return f.fault("there are more figures than the %d that the variables call for", size)
	}
	return nil
}

// readKeyed reads records that start with their place in the stub. Those that are left out are zeros.
func (f *pxFile) readKeyed(s *cubeSheet, stub []string) error {
	width := (&cube{dimensions: s.cube.dimensions[len(stub):]}).size()
	positions := make([]map[string]int, len(stub))
	for i, variable := range stub {
		keys := f.get(f.line("KEYS", "", variable), "", variable)
		if len(keys) != len(s.cube.dimensions[i].labels) {
			return f.fault("the KEYS of %.60q are neither its VALUES nor its CODES", variable)
		}
		positions[i] = map[string]int{}
		for position, key := range keys {
			positions[i][key] = position
		}
	}
	values := make([]string, s.cube.size())
	for f.skip(pxSeparators) {
		record, err := f.record(s.cube, positions)
		if err != nil {
			return err
		}
		if values[record*width] != "" {
			return f.fault("this record came already")
		}
		for i := range width {
			values[record*width+i], err = f.figure(i, width)
			if err != nil {
				return err
			}
		}
	}
	if !strings.HasSuffix(strings.TrimSpace(f.text), ";") {
		return f.fault("the file ends without its semicolon, so records may be lost")
	}
	for cell, value := range values {
		s.put(int64(cell), cmp.Or(value, "0"))
	}
	return nil
}

// record reads a record's keys, and returns its number.
func (f *pxFile) record(c *cube, positions []map[string]int) (record int64, err error) {
	for i, known := range positions {
		key := ""
		if f.skip(pxSeparators) {
			key, err = f.token(pxSeparators)
		}
		position, ok := known[key]
		if err != nil || !ok {
			return 0, cmp.Or(err, f.fault("%.60q is no key of %.60q", key, c.dimensions[i].heading))
		}
		record = record*int64(len(c.dimensions[i].labels)) + int64(position)
	}
	return record, nil
}
