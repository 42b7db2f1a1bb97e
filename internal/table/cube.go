package table

import (
	"slices"
	"strings"
	"unicode"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/memory"
)

// cube is a table of several dimensions, as PC-Axis and JSON-stat files hold it. Its cells are numbered
// with the last dimension running fastest.
type cube struct {
	name       string
	title      string
	unit       string
	dimensions []dimension
}

type dimension struct {
	heading string
	labels  []string
	units   []string // for each label; nil if the dimension is not that of the measures
}

// noValue stands for a cell that its publisher left without a figure.
const noValue = ".."

// coded joins a code and its label. A number is left out, and so is a letter among as few as the sexes are,
// since it means something else in each office: 1 may be the ages 0 to 4, and M may be mujeres.
func coded(code, label string, among int) string {
	const sexes = 5 // with a total, others and the unknown
	switch {
	case label == "":
		return code
	case code == "" || len(code) == 1 && among <= sexes || Key(code) == Key(label) || !unicode.IsLetter(rune(code[0])) || strings.ContainsFunc(code, foreignToCodes):
		return label
	}
	return code + ": " + label
}

func foreignToCodes(r rune) bool {
	return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.+-", r)
}

// size returns the number of cells, or 2⁵³ if there are more.
func (c *cube) size() int64 {
	const vast = 1 << 53
	size := 1.0
	for _, d := range c.dimensions {
		size = min(size*float64(len(d.labels)), vast)
	}
	return int64(size)
}

// measures returns the dimension whose labels differ in their units, or −1. It moves a unit that all share to the cube.
func (c *cube) measures() int {
	for i, d := range c.dimensions {
		units := slices.Compact(slices.Clone(d.units))
		switch {
		case len(units) > 1:
			return i
		case len(units) == 1 && units[0] != "":
			c.unit = units[0]
		}
	}
	return -1
}

// cubeSheet writes a cube as a long table: its title and unit, a header, and a row for each cell.
type cubeSheet struct {
	*Sheet
	cube     *cube
	measures int
	width    int
}

// sheet makes room for some of the cube's cells. It takes them from room, which is what the file may still hold.
func (c *cube) sheet(file string, cells int64, room *int64) (*cubeSheet, error) {
	const bytesARow, bytesACell = 64, 20
	s := &cubeSheet{Sheet: &Sheet{Name: c.name, file: file}, cube: c, measures: c.measures()}
	s.survey.Do(func() { s.marks.points = 1 }) // both formats have a decimal point, whatever their language
	var header []string
	for _, d := range c.dimensions {
		header = append(header, d.heading)
	}
	if s.measures >= 0 {
		header = append(header, "unit")
	}
	header = append(header, "value")
	s.width = len(header)
	if cells > *room/int64(s.width) {
		return nil, tooManyCells(file)
	}
	*room -= cells * int64(s.width)
	needed := memory.Bytes(float64(cells) * float64(bytesARow+bytesACell*s.width))
	if needed > memory.Allowed().Bytes {
		return nil, fault.At(fault.Place{File: file}, shrinkRemedy, "its %d figures need about %v of memory, more than %v", cells, needed, memory.Allowed())
	}
	s.Rows = make([]Row, 0, cells+3)
	s.append([]string{strings.Join(strings.Fields(c.title), " ")})
	if s.measures < 0 && c.unit != "" {
		s.append([]string{"Unit: " + c.unit})
	}
	s.append(header)
	return s, nil
}

func (s *cubeSheet) append(cells []string) { s.add(len(s.Rows)+1, cells) }

// put adds the row of a cell.
func (s *cubeSheet) put(cell int64, value string) {
	cells := make([]string, s.width)
	cells[s.width-1] = value
	for i, d := range slices.Backward(s.cube.dimensions) {
		at := cell % int64(len(d.labels))
		cell /= int64(len(d.labels))
		cells[i] = d.labels[at]
		if i == s.measures {
			cells[s.width-2] = d.units[at]
		}
	}
	s.append(cells)
}

// mostDimensions is twice what PC-Axis allows.
const mostDimensions = 32
