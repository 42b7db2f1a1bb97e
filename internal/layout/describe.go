package layout

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
)

// checkAlike refuses figures that could not stand in one table: some dated and some not, or in different units.
func (s *selector) checkAlike() error {
	figures := slices.DeleteFunc(slices.Clone(s.cells), func(c Cell) bool { return c.blank })
	if len(figures) == 0 {
		return s.fault("Fill in the parts that are missing.", "no sum has all its parts")
	}
	first := figures[0]
	last := figures[len(figures)-1]
	if first.Period == (label.Period{}) && last.Period != (label.Period{}) {
		return fault.At(first.Place(), "Give the range= or the sheet= of one table, or say what a label means, as in #year:LABEL=2020.",
			"this figure has no year, though the one at %s is for %d", last.Place(), last.Period.From)
	}
	for _, c := range allColumns(first.table) {
		if c.Role != label.UnitRole {
			continue
		}
		units := s.labelsOf(c.Name())
		if len(units) > 1 {
			return s.fault(Advise(quoted(c.Name())+"="+quoted(units[0])), "the figures are in several units: %s", Some(units))
		}
	}
	return nil
}

// describe fills the selection from the cells that are left.
func (s *selector) describe() {
	met := map[string]bool{"": true}
	add := func(list *[]string, texts ...string) {
		const most = 1000
		for _, text := range texts {
			if !met[text] && len(*list) < most {
				met[text] = true
				*list = append(*list, text)
			}
		}
	}
	used := map[*Column]bool{}
	var row *Row
	for _, c := range s.cells {
		switch {
		case c.blank:
			s.Blanks = append(s.Blanks, c)
			continue
		case len(s.Cells) == 0 || Compare(s.Cells[len(s.Cells)-1], c) != 0:
			s.Cells = append(s.Cells, c)
		}
		if !used[c.column] {
			used[c.column] = true
			s.Columns = append(s.Columns, c.column)
			add(&s.Labels, c.column.Heading)
		}
		if !slices.Contains(s.Tables, c.table) {
			s.Tables = append(s.Tables, c.table)
			add(&s.Titles, slices.Concat([]string{c.table.Sheet.Name}, c.table.Title)...)
		}
		if c.row != row {
			row = c.row
			add(&s.Titles, row.Block)
			add(&s.Labels, c.table.describing(row)...)
		}
	}
	s.Measure = s.Columns[0].Says.Measure
	s.warn(used)
}

// describing returns a row's labels of its unit, indicator and frequency, and any that counts ages as reached.
func (t *Table) describing(row *Row) (labels []string) {
	for i := range t.Columns {
		c := &t.Columns[i]
		text := c.Text(row.Row)
		switch {
		case c.Figures || text == "":
		case c.Role == label.FrequencyRole && label.Parts(text)[len(label.Parts(text))-1] == "A":
			labels = append(labels, "annual")
		case c.Role == label.UnitRole, c.Role == label.IndicatorRole, c.Role == label.FrequencyRole, c.Role == label.NoRole && c.describes:
			labels = append(labels, text)
		}
	}
	return labels
}

// Context returns the titles that stand over the selection's tables without being their own.
func (s *Selection) Context() (lines []string) {
	for _, t := range s.Tables {
		lines = append(lines, t.context...)
	}
	return lines
}

// warn notes unused columns that look like the sexes.
func (s *selector) warn(used map[*Column]bool) {
	if s.want.Sexless || s.sex.HasSex || slices.ContainsFunc(s.Cells, func(c Cell) bool { return c.Sex != label.Both }) {
		return
	}
	t := s.Tables[0]
	unused := where(t.figureColumns(), func(c *Column) bool { return !used[c] && c.numbers > 0 })
	sexes := where(unused, func(c *Column) bool { return c.Says.HasSex && c.Says.Sex != label.Both })
	if len(sexes) > 0 && !slices.ContainsFunc(sexes, func(c *Column) bool { return c.Says.Sex != sexes[0].Says.Sex }) {
		s.Warnings = append(s.Warnings, fmt.Sprintf("%s: the column %s looks like one sex, and is not used, as there is none for the other.", s.file.Name, Some(names(sexes))))
		return
	}
	if len(sexes) > 0 {
		s.Warnings = append(s.Warnings, fmt.Sprintf("%s: the columns %s look like the sexes, and are not used. To use them, put #%s after the file's name.",
			s.file.Name, Some(names(sexes)), choiceOf(sexes[0])))
		return
	}
	const most = 40
	for i, a := range unused[:min(len(unused), most)] {
		for _, b := range unused[i+1 : min(len(unused), most)] {
			if s.areHalves(t, a, b) {
				s.Warnings = append(s.Warnings, fmt.Sprintf("%s: the columns %s and %s add up to the figures that are read, and are not used. If they are the sexes, say which, as in #sex:%s=male,sex:%s=female.",
					s.file.Name, a.Name(), b.Name(), quoted(a.Name()), quoted(b.Name())))
				return
			}
		}
	}
}

// areHalves reports whether two columns add up to the first cells that are read, and are of about one size.
func (s *selector) areHalves(t *Table, a, b *Column) bool {
	const looked = 10
	for _, c := range s.Cells[:min(len(s.Cells), looked)] {
		x, errA := t.Value(c.row.Row, a.Index)
		y, errB := t.Value(c.row.Row, b.Index)
		if c.table != t || errA != nil || errB != nil || x+y < 0.99*c.Value || x+y > 1.01*c.Value || min(x, y) < 0.35*c.Value {
			return false
		}
	}
	return true
}
