package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// mostFigures bounds the figures kept of one file. A country's single ages, by sex and for three centuries, are a fifth of it.
const mostFigures = 500_000

// figureKey is what a figure is of.
type figureKey struct {
	period label.Period
	sex    label.Sex
	age    label.Age
	others string
	blank  bool
}

// firstFigure is the first value met for a key, and whether another has differed from it.
type firstFigure struct {
	value    float64
	disputed bool
}

// keep adds a cell unless it repeats one, so that memory grows with a country's figures and not
// with its file. Of those that disagree it keeps the first two, for the error to name.
func (s *selector) keep(c Cell, others string) error {
	k := figureKey{c.Period, c.Sex, c.Age, others, c.blank}
	first, met := s.figures[k]
	switch {
	case met && (first.disputed || first.value == c.Value):
		return nil
	case len(s.cells) >= mostFigures:
		return s.fault("Choose a part of it, as with #year=2020 or #variant=Medium after the file's name.", "the file has more than the limit of %d figures for one country", mostFigures)
	}
	s.cells = append(s.cells, c)
	s.figures[k] = firstFigure{c.Value, met}
	return nil
}

// order sorts the cells, each blank after the figures that it equals.
func (s *selector) order() {
	slices.SortStableFunc(s.cells, func(a, b Cell) int {
		if Compare(a, b) != 0 || a.blank == b.blank {
			return Compare(a, b)
		}
		if a.blank {
			return 1
		}
		return -1
	})
}

// settle leaves one figure for each year, sex and age. Where a dimension has several, it takes the total, the
// usual variant or the wanted indicator. It names all the dimensions that have none of these in one error.
func (s *selector) settle() error {
	s.order()
	s.keepUsualVariant()
	var causes, choices, sums []string
	var first, second Cell
	for {
		a, b, ok := clash(s.cells)
		if !ok {
			break
		}
		name, settled := s.settleOne(a, b)
		if settled {
			continue
		}
		if len(causes) == 0 {
			first = a
			second = b
		}
		if name == "" {
			return s.twoFigures(a, b)
		}
		labels := s.labelsOf(name)
		causes = append(causes, name+" ("+Some(labels)+")")
		choices = append(choices, quoted(name)+"="+quoted(labels[0]))
		sums = append(sums, "sum="+quoted(name))
		s.keepLabels(name, func(text string) bool { return text == labels[0] })
	}
	if len(causes) == 0 {
		return nil
	}
	remedy := Advise(strings.Join(choices, ",")) + " Any of the labels may stand there."
	if s.want.Counts {
		remedy += " If they are parts of a whole, add them up with #" + strings.Join(sums, ",") + "."
	}
	return fault.At(second.Place(), remedy, "there are two figures for %s, the first at %s: the table is also by %s", first, first.Place(), strings.Join(causes, " and by "))
}

func (s *selector) twoFigures(a, b Cell) error {
	remedy := "Keep one of them, or add the column that tells them apart."
	switch {
	case a.row.Line == b.row.Line && a.table == b.table:
		remedy = Advise("values_in=" + s.leadingColumns(a))
	case b.row.Line > a.row.Line+1:
		remedy += fmt.Sprintf(" If another table starts there, put #range=1:%d after the file's name.", b.row.Line-1)
	}
	return fault.At(b.Place(), remedy, "there are two figures for %s, the first at %s", a, a.Place())
}

// leadingColumns names the columns of a cell's row, from the first with figures, up to one that repeats another's year, sex and age.
func (s *selector) leadingColumns(like Cell) string {
	row := slices.DeleteFunc(slices.Clone(s.cells), func(c Cell) bool { return c.table != like.table || c.row.Line != like.row.Line })
	slices.SortFunc(row, func(a, b Cell) int { return a.column.Index - b.column.Index })
	n := 1
	for n < len(row) && !slices.ContainsFunc(row[:n], func(c Cell) bool { return Compare(c, row[n]) == 0 }) {
		n++
	}
	first := table.ColumnName(row[0].column.Index)
	if n == 1 {
		return first
	}
	return first + ":" + table.ColumnName(row[n-1].column.Index)
}

// clash returns the first two of ordered cells that are of the same thing and differ.
func clash(cells []Cell) (a, b Cell, ok bool) {
	for i := 1; i < len(cells); i++ {
		if !cells[i].blank && Compare(cells[i-1], cells[i]) == 0 && cells[i-1].Value != cells[i].Value {
			return cells[i-1], cells[i], true
		}
	}
	return a, b, false
}

// settleOne narrows a dimension in which two cells differ, if one has a label to prefer. Otherwise it returns the first such dimension.
func (s *selector) settleOne(a, b Cell) (name string, settled bool) {
	for _, d := range a.table.dimensions([]*Column{a.column, b.column}) {
		labelOf := labeller(d.name)
		first, _ := labelOf(a)
		second, both := labelOf(b)
		if !both || first == second {
			continue
		}
		name = cmp.Or(name, d.name)
		labels := s.labelsOf(d.name)
		preferred := s.preferred(labels)
		if len(preferred) > 0 && (!slices.Contains(preferred, first) || !slices.Contains(preferred, second)) {
			s.warnIfSexes(d.name)
			s.keepLabels(d.name, func(text string) bool { return slices.Contains(preferred, text) })
			s.Notes = append(s.Notes, fmt.Sprintf("%s: %s is read, of %s", d.name, Some(preferred), Some(labels)))
			return d.name, true
		}
	}
	return name, false
}

// warnIfSexes warns where a total is read of two labels, in a table that names no sex.
func (s *selector) warnIfSexes(name string) {
	labels, _ := s.sumsBy(name)
	parts := slices.DeleteFunc(slices.Clone(labels), func(text string) bool { return label.Is(text, label.Total) })
	if len(labels) != 3 || len(parts) != 2 || slices.ContainsFunc(s.cells, func(c Cell) bool { return c.Sex != label.Both }) {
		return
	}
	choices := fmt.Sprintf("sex:%s=male,sex:%s=female", quoted(parts[0]), quoted(parts[1]))
	if name != "block" {
		choices = "sex_in=" + quoted(name) + "," + choices
	}
	s.Warnings = append(s.Warnings, fmt.Sprintf("%s: only the total of %s and %s is used. If they are the sexes, say which, as in #%s.", s.file.Name, parts[0], parts[1], choices))
}

// preferred returns the labels of the best wanted measure, or else of a total, or else the usual ones.
func (s *selector) preferred(labels []string) []string {
	those := func(test func(string) bool) []string {
		return slices.DeleteFunc(slices.Clone(labels), func(text string) bool { return !test(text) })
	}
	for _, class := range s.want.Measures {
		found := those(func(text string) bool { return label.Is(label.Symbols(text), class) })
		if len(found) == 0 {
			found = those(func(text string) bool {
				return s.want.isNamedIn(text, class) && !label.ParseHeading(text, everything).HasAge
			})
		}
		if len(found) == 1 {
			return found
		}
	}
	classes := []label.Class{label.Total, label.Usual}
	if s.want.Counts {
		classes = append(classes, label.Count)
	}
	for _, class := range classes {
		found := those(func(text string) bool { return label.Is(text, class) })
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

// labelsOf lists a dimension's labels in the order of the file. For counts, the largest comes first.
func (s *selector) labelsOf(name string) []string {
	labels, sums := s.sumsBy(name)
	if s.want.Counts {
		slices.SortStableFunc(labels, func(a, b string) int { return cmp.Compare(sums[b], sums[a]) })
	}
	return labels
}

func (s *selector) sumsBy(name string) (labels []string, sums map[string]float64) {
	labelOf := labeller(name)
	sums = map[string]float64{}
	for _, c := range s.cells {
		text, has := labelOf(c)
		if !has || c.blank {
			continue
		}
		if _, ok := sums[text]; !ok {
			labels = append(labels, text)
		}
		sums[text] += c.Value
	}
	return labels, sums
}

func (s *selector) keepLabels(name string, keep func(string) bool) {
	labelOf := labeller(name)
	s.cells = slices.DeleteFunc(s.cells, func(c Cell) bool {
		text, has := labelOf(c)
		return has && !keep(text)
	})
}

// keepUsualVariant drops the other variants of a projection, even in years that the usual one lacks.
func (s *selector) keepUsualVariant() {
	t := s.cells[0].table
	i := slices.IndexFunc(t.Columns, func(c Column) bool { return c.Role == label.VariantRole })
	if i < 0 || slices.ContainsFunc(s.others, func(c choice) bool { return t.Columns[i].isCalled(c.key) }) {
		return
	}
	name := t.Columns[i].Name()
	labels, _ := s.sumsBy(name)
	usual := slices.DeleteFunc(slices.Clone(labels), func(text string) bool { return !label.Is(text, label.Usual) })
	if len(usual) > 0 && len(usual) < len(labels) {
		s.keepLabels(name, func(text string) bool { return slices.Contains(usual, text) })
		s.Notes = append(s.Notes, fmt.Sprintf("%s: %s is read, of %s", name, Some(usual), Some(labels)))
	}
}
