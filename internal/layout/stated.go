package layout

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// Stated is what the user says of a table's layout, and which part of it to read. Its zero value says nothing.
type Stated struct {
	Country string // a code or a name
	Heading string // of the figures

	sheet          string
	area           area
	header         extent // lines; from −1 where there is no header
	labels, values extent // columns
	places         []place
	codes          []code
	decimal        byte
	ageZero        int      // the year of birth of those aged 0, where the ages are years of birth
	sums           []string // the headings of columns over whose labels to add up
	others         []choice // labels to keep, and whatever the caller may Take
}

// extent is lines or columns, counted from 1 and both included. Zero stands for no bound.
type extent struct{ from, to int }

func (e extent) given() bool    { return e != extent{} }
func (e extent) has(n int) bool { return n >= e.from && (e.to == 0 || n <= e.to) }

// area is a part of a sheet.
type area struct{ lines, columns extent }

// place is where the labels of a role stand: a column's letters or heading, or a line of the header.
type place struct {
	role  label.Role
	where string
}

// code is what a label means.
type code struct {
	role     label.Role
	from, to string
}

const (
	valueRole   label.Role = "value"   // of a code for a cell of figures
	headingRole label.Role = "heading" // of a code for the name of a column
	skip                   = "skip"    // the meaning of a label whose rows or columns are passed over
)

// Parse reads choices such as "range=A5:F110,sex:1=male,labour_income,country=SWE".
func Parse(choices string) (Stated, error) { return Stated{}.With(choices) }

// With returns s with further choices.
func (s Stated) With(choices string) (Stated, error) {
	s.places = slices.Clip(s.places)
	s.codes = slices.Clip(s.codes)
	s.sums = slices.Clip(s.sums)
	s.others = slices.Clip(s.others)
	for _, text := range splitOutside(choices, ',') {
		c := parseChoice(text)
		switch {
		case c.key == "":
		case !c.paired:
			s.Heading = c.key
		default:
			remedy := s.set(c)
			if remedy != "" {
				return s, fault.At(fault.Place{}, remedy, "the choice %.80q cannot be used", strings.TrimSpace(text))
			}
		}
	}
	return s, nil
}

// set returns a remedy if the choice is not well formed.
func (s *Stated) set(c choice) (remedy string) {
	role, from, coded := strings.Cut(c.key, ":")
	role = table.Key(role)
	if coded && slices.Contains([]string{"sex", "age", "year", "value", "heading"}, role) {
		return s.setCode(code{label.Role(role), strings.TrimSpace(from), c.value})
	}
	key := table.Key(c.key)
	switch key {
	case "country":
		s.Country = c.value
	case "sheet":
		s.sheet = c.value
	case "sum":
		s.sums = append(s.sums, c.value)
	case "agein", "yearin", "sexin", "countryin":
		s.places = append(s.places, place{label.Role(strings.TrimSuffix(key, "in")), c.value})
	case "range", "header", "labelsin", "valuesin":
		return s.setExtent(key, strings.ToUpper(strings.ReplaceAll(c.value, "$", "")))
	case "decimal":
		s.decimal = map[string]byte{"point": '.', "comma": ','}[strings.ToLower(c.value)]
		if s.decimal == 0 {
			return "Write decimal=point or decimal=comma."
		}
	case "agezero":
		s.ageZero, _ = strconv.Atoi(c.value)
		if s.ageZero < 1000 {
			return "Give the year of birth of those aged 0, as in age_zero=2022."
		}
	case "layout":
		return "Put layout=FILE after the table's own name, as in people.csv#layout=people.layout."
	default:
		s.others = append(slices.DeleteFunc(slices.Clone(s.others), func(o choice) bool { return table.Key(o.key) == key }), c)
	}
	return ""
}

func (s *Stated) setCode(c code) (remedy string) {
	s.codes = append(s.codes, c)
	_, err := strconv.ParseFloat(c.to, 64)
	switch {
	case c.role == headingRole, c.role == valueRole && (err == nil || c.to == skip):
	case c.role == valueRole:
		return "Give a number or skip, as in value:-=0."
	case c.to != skip && !readable(c.role, c.to):
		return "Write what the label means, as in sex:1=male, age:999=total, age:85=85+ or year:t1=2020; or skip."
	}
	return ""
}

var corners = regexp.MustCompile(`^([A-Z]{0,3})(\d{0,8})(?:[:-]([A-Z]{0,3})(\d{0,8}))?$`)

func (s *Stated) setExtent(key, text string) (remedy string) {
	if key == "header" && text == "NONE" {
		s.header = extent{-1, -1}
		return ""
	}
	a, ok := parseArea(text)
	switch key {
	case "range":
		s.area = a
		remedy = "Write it as in a spreadsheet: range=B5:H40, or range=5:40 for whole lines."
		ok = ok && strings.ContainsAny(text, ":-")
	case "header":
		s.header = a.lines
		remedy = "Give its lines, as in header=5 or header=5-7; or header=none."
		ok = ok && !a.columns.given() && a.lines.to > 0
	default:
		if key == "labelsin" {
			s.labels = a.columns
		} else {
			s.values = a.columns
		}
		remedy = "Give columns by their letters, as in labels_in=A:B or values_in=C."
		ok = ok && !a.lines.given()
	}
	if ok {
		return ""
	}
	return remedy
}

func parseArea(text string) (area, bool) {
	m := corners.FindStringSubmatch(text)
	if m == nil {
		return area{}, false
	}
	if !strings.ContainsAny(text, ":-") {
		copy(m[3:], m[1:3])
	}
	first, _ := strconv.Atoi(m[2])
	last, _ := strconv.Atoi(m[4])
	a := area{extent{first, last}, extent{columnNumber(m[1]), columnNumber(m[3])}}
	return a, a != area{} && a.lines.has(a.lines.from) && a.columns.has(a.columns.from)
}

func columnNumber(letters string) (n int) {
	for _, letter := range letters {
		n = 26*n + int(letter-'A') + 1
	}
	return n
}

// Take removes a choice that is the caller's to interpret, and returns its value or "".
func (s *Stated) Take(key string) string {
	i := slices.IndexFunc(s.others, func(c choice) bool { return table.Key(c.key) == key })
	if i < 0 {
		return ""
	}
	value := s.others[i].value
	s.others = slices.Delete(slices.Clone(s.others), i, i+1)
	return value
}

// Times takes the choice times=0.01, which is 1 if it is not given.
func (s *Stated) Times(file string) (factor float64, given bool, err error) {
	text := s.Take("times")
	if text == "" {
		return 1, false, nil
	}
	factor, err = strconv.ParseFloat(text, 64)
	if err != nil || math.IsNaN(factor) || math.IsInf(factor, 0) {
		return 0, true, fault.At(fault.Place{File: file}, "Write a number with a decimal point, as in times=0.01.", "%q is not a number to multiply by", text)
	}
	return factor, true, nil
}

// meaning returns what a label has been said to mean, or else the label.
func meaning(codes []code, role label.Role, text string) string {
	for _, c := range slices.Backward(codes) {
		if c.role == role && sameLabel(text, c.from) {
			return c.to
		}
	}
	return text
}

// sameLabel reports whether a label, or its code or name, is the one that the user wrote.
func sameLabel(text, written string) bool {
	return slices.ContainsFunc(label.Parts(text), func(part string) bool {
		if strings.EqualFold(part, written) {
			return true
		}
		if strings.ContainsAny(written, "0123456789") || label.Fold(written) == "" {
			return strings.ContainsAny(part, " \"\n\u00a0") && strings.EqualFold(quoted(part), quoted(written))
		}
		return label.Fold(part) == label.Fold(written)
	})
}

// At gives a fault in the choices the place where they stand.
func At(place fault.Place, err error) error {
	if input, ok := errors.AsType[*fault.Input](err); ok && input.Place.File == "" {
		input.Place = place
	}
	return err
}

// crop blanks the cells of a row that lie outside the area.
func (a area) crop(row table.Row) table.Row {
	if !a.lines.has(row.Line) {
		row.Cells = nil
	}
	if a.columns.given() && len(row.Cells) > 0 {
		cells := make([]string, len(row.Cells))
		width := 0
		for i, cell := range row.Cells {
			if cell != "" && a.columns.has(i+1) {
				cells[i] = cell
				width = i + 1
			}
		}
		row.Cells = cells[:width]
	}
	return row
}

// rows returns those rows that have anything in the area, cropped.
func (a area) rows(all []table.Row) (rows []table.Row) {
	if a == (area{}) {
		return all
	}
	for _, row := range all {
		row = a.crop(row)
		if len(row.Cells) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}
