package starter

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/macro"
	"github.com/overlap/overlap/internal/newfiles"
	"github.com/overlap/overlap/internal/report/tabular"
)

// Request names the files to draft from, each as vital.Open takes it. Any may be left out.
type Request struct {
	Population, Mortality, Fertility, Migration []string // one file, or one for each sex
	SAM, Map                                    string   // a matrix, and its accounts' roles and groups
	Accounts                                    []string // tables of series, by their publishers' codes

	Country string
	Year    int // the base year; if 0, the population's latest that is not after Today
	Today   int // the present year
}

// Value is one key of a draft, and where it came from.
type Value struct {
	Key, Text string
	Sourced   bool
	Note      string
}

// Draft is a scenario that has not been written yet.
type Draft struct {
	Values   []Value
	Warnings []string

	request  Request
	accounts macro.Figures
	base     int
	people   float64 // in the base year
	old      float64 // those of them who are 65 or older; 0 if no file has ages
	section  string
	text     strings.Builder
	files    map[string][]byte
}

// Reform is the name of a draft's reform.
const Reform = "retire-at-68"

// New reads the files and drafts a scenario.
func New(request Request) (*Draft, error) {
	d := &Draft{request: request, files: map[string][]byte{}}
	in, err := d.readInputs()
	if err != nil {
		return nil, err
	}
	fmt.Fprintf(&d.text, `# A first scenario, to review and edit. Each value is marked Sourced, with its file, or Assumed.
# Rates are fractions a year: 0.25 is 25%%. An amount is a person's yearly sum in units of base-year
# GDP a head. Knots such as { 20 = 0.6, 30 = 0.9 }, by age or by year, are joined by straight lines.
format = 1
title = %s
`, quote(cmp.Or(label.CountryName(request.Country), "A first scenario")))
	for _, part := range []func(*inputs) error{d.writeTime, d.writeDemography, d.writeVariants, d.writeEconomy} {
		if err := part(in); err != nil {
			return nil, err
		}
	}
	d.files["scenario.toml"] = []byte(d.text.String())
	d.files["reforms/"+Reform+".toml"] = fmt.Appendf(nil, `title = "Retirement rises from 65 to 68 between %[2]d and %[3]d"
announced = %[1]d               # households learn of it; before, the path is the baseline's

[pension]
retirement_age = { %[2]d = 65, %[3]d = 68 } # six months a year
`, d.base+2, d.base+5, d.base+11)
	return d, d.check()
}

// Write puts the draft in a folder. It overwrites nothing, and leaves nothing behind if it fails.
func (d *Draft) Write(dir string) error { return newfiles.Write(dir, d.files) }

// check loads the draft and projects its population, so that no folder is written that cannot be used.
func (d *Draft) check() error {
	dir, err := os.MkdirTemp("", "overlap-draft-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	if err := d.Write(dir); err != nil {
		return err
	}
	s, err := scenario.Load(filepath.Join(dir, "scenario.toml"), nil)
	if err == nil {
		_, err = demography.Project(s, calendar.Year(d.base+d.horizon()))
	}
	if input, ok := errors.AsType[*fault.Input](err); ok {
		return fault.At(fault.Place{}, "Check the files, their units and the country.", "the files give no usable scenario: %s", input.Cause)
	}
	return err
}

func (d *Draft) open(section string) {
	d.section = section
	fmt.Fprintf(&d.text, "\n[%s]\n", section)
}

func (d *Draft) comment(text string) {
	fmt.Fprintf(&d.text, "# %s\n", strings.ReplaceAll(strings.TrimSpace(tabular.Wrap(text)), "\n", "\n# "))
}

// fixed writes a key that is neither a figure from a file nor an assumption to review.
func (d *Draft) fixed(key, text, note string) {
	const column, width = 30, 118
	line := key + " = " + text
	switch {
	case note == "":
		fmt.Fprintln(&d.text, line)
	case max(len(line), column)+len(note)+3 <= width:
		fmt.Fprintf(&d.text, "%-*s # %s\n", column, line, note)
	default:
		d.comment(note)
		fmt.Fprintln(&d.text, line)
	}
}

func (d *Draft) set(v Value) {
	mark := "Assumed"
	if v.Sourced {
		mark = "Sourced"
	}
	d.fixed(v.Key, v.Text, strings.TrimSuffix(mark+": "+v.Note, ": "))
	v.Key = d.section + "." + v.Key
	d.Values = append(d.Values, v)
}

func (d *Draft) assume(key, text, note string) { d.set(Value{key, text, false, note}) }

func (d *Draft) source(key, text, note string) { d.set(Value{key, text, true, note}) }

// named returns files' names for a comment, without their folders.
func named(files ...string) string {
	var names []string
	for _, file := range files {
		names = append(names, printable(filepath.Base(file)))
	}
	return strings.Join(names, " and ")
}

func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if !strconv.IsPrint(r) {
			return ' '
		}
		return r
	}, text)
}

func quote(text string) string { return strconv.Quote(printable(text)) }

// figure writes a number with so many significant digits, and no exponent.
func figure(x float64, digits int) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'g', digits, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// knots writes values by year or age, in TOML.
func knots(at []int, digits int, value func(i int) float64) string {
	if len(at) == 1 {
		return figure(value(0), digits)
	}
	var pairs []string
	for i, position := range at {
		pairs = append(pairs, fmt.Sprintf("%d = %s", position, figure(value(i), digits)))
	}
	return "{ " + strings.Join(pairs, ", ") + " }"
}

// byAge adds a table with a row for each age, and returns its name in quotes.
func (d *Draft) byAge(name, headings string, digits int, columns ...[]float64) string {
	text := []byte("age," + headings + "\n")
	for age := range columns[0] {
		text = strconv.AppendInt(text, int64(age), 10)
		for _, column := range columns {
			text = append(append(text, ','), figure(column[age], digits)...)
		}
		text = append(text, '\n')
	}
	d.files[name] = text
	return quote(name)
}
