package layout

import (
	"slices"
	"strconv"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// dimension is whatever tells figures apart besides their country, year, sex and age:
// a column of labels or, with none, the block, the sheet or the table.
type dimension struct {
	name   string
	column *Column
}

func (d dimension) label(t *Table, row *Row) string {
	switch {
	case d.column != nil:
		return d.column.Text(row.Row)
	case d.name == "block":
		return row.Block
	case d.name == "sheet":
		return t.Sheet.Name
	}
	return strconv.Itoa(t.Number)
}

// dimensions lists a table's. Unused columns of a few whole numbers may be codes, and come after the words.
func (t *Table) dimensions(values []*Column) (all []dimension) {
	var codes []dimension
	for _, c := range allColumns(t) {
		d := dimension{label.Parts(c.Name())[len(label.Parts(c.Name()))-1], c}
		switch {
		case c == t.age, c == t.sex, c.Role == label.AgeRole, c.Role == label.SexRole, len(c.sample) == 0 && !t.goesOn, slices.Contains(values, c):
		case c.Role == label.RemarkRole && !c.isCoded():
		case c.Role == label.YearRole, c.Role == label.CohortRole, c.Role == label.RemarkRole, c.Figures && c.isCoded():
			codes = append(codes, d)
		case !c.Figures:
			all = append(all, d)
		}
	}
	return slices.Concat(all, []dimension{{name: "block"}, {name: "sheet"}, {name: "table"}}, codes)
}

// isCoded reports whether a column holds a few whole numbers, over and over.
func (c *Column) isCoded() bool {
	return c.numbers > 0 && 4*len(distinctTexts(c.sample)) <= len(c.sample) && !strings.ContainsAny(strings.Join(c.sample, ""), ".,") && c.Says.Key == label.Key{}
}

// dimensionCalled returns the column that a choice names, or the block or table; nil if there is none.
func (t *Table) dimensionCalled(name string) *dimension {
	columns := allColumns(t)
	i := slices.IndexFunc(columns, func(c *Column) bool { return c.Name() == name })
	if i < 0 {
		i = slices.IndexFunc(columns, func(c *Column) bool { return c.isCalled(name) })
	}
	switch {
	case i >= 0:
		return &dimension{name, columns[i]}
	case slices.Contains([]string{"block", "table", "sheet"}, table.Key(name)):
		return &dimension{name: table.Key(name)}
	}
	return nil
}

// keeper returns a test of a row against choices such as variant=Low or block=Observed|Projected.
func (t *Table) keeper(choices []choice) func(*Table, *Row) bool {
	dimensions := make([]*dimension, len(choices))
	answers := make([]map[string]bool, len(choices))
	for i, c := range choices {
		dimensions[i] = t.dimensionCalled(c.key)
		answers[i] = map[string]bool{}
	}
	return func(t *Table, row *Row) bool {
		for i, d := range dimensions {
			text := d.label(t, row)
			kept, asked := answers[i][text]
			if !asked {
				kept = sameLabel(text, choices[i].value) || slices.ContainsFunc(strings.Split(choices[i].value, "|"), func(v string) bool { return sameLabel(text, v) })
				answers[i][text] = kept
			}
			if !kept {
				return false
			}
		}
		return true
	}
}

// labeller returns a cell's label in the dimension of a name, and whether its table has that dimension.
func labeller(name string) func(Cell) (string, bool) {
	byTable := map[*Table]*dimension{}
	return func(c Cell) (string, bool) {
		d, ok := byTable[c.table]
		if !ok {
			d = c.table.dimensionCalled(name)
			byTable[c.table] = d
		}
		if d == nil {
			return "", false
		}
		return d.label(c.table, c.row), true
	}
}
