package layout

import (
	"cmp"
	"math"
	"strconv"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
)

// Cell is one figure, as the file has it.
type Cell struct {
	Period label.Period
	Sex    label.Sex
	Age    label.Age
	Value  float64

	blank  bool
	table  *Table
	row    *Row
	column *Column
}

// Place returns where the figure stands.
func (c Cell) Place() fault.Place { return c.row.Place(c.column.Index) }

// Text returns the cell as it is written.
func (c Cell) Text() string { return c.row.Text(c.column.Index) }

// String says whose figure it is.
func (c Cell) String() string { return c.Sex.String() + " aged " + c.Age.String() + In(c.Period) }

// In words a period to follow a noun, if there is one.
func In(p label.Period) string {
	if p == (label.Period{}) {
		return ""
	}
	return " in " + strconv.Itoa(p.From)
}

// Compare orders cells by period, sex and age.
func Compare(a, b Cell) int {
	return cmp.Or(a.Period.From-b.Period.From, a.Period.To-b.Period.To, int(a.Sex-b.Sex), a.Age.From-b.Age.From, Top(a.Age)-Top(b.Age))
}

// Top returns the oldest age of a group.
func Top(age label.Age) int {
	if age.Open {
		return math.MaxInt16
	}
	return age.To
}
