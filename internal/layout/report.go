package layout

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// Finding is one thing that the reader has found out about a table.
type Finding struct{ Part, Where, What string }

// survey gathers labels, each once, in the order met.
type survey struct {
	labels []string
	met    map[string]bool
}

func (s *survey) add(text string) {
	const most = 100_000
	if s.met == nil {
		s.met = map[string]bool{}
	}
	if text != "" && !s.met[text] && len(s.labels) < most {
		s.met[text] = true
		s.labels = append(s.labels, text)
	}
}

// String lists a few labels, or the first and the last of many.
func (s *survey) String() string {
	const most = 6
	n := len(s.labels)
	short := func(labels []string) string {
		var parts []string
		for _, text := range labels {
			parts = append(parts, fmt.Sprintf("%.70s", text))
		}
		return strings.Join(parts, ", ")
	}
	if n <= most {
		return short(s.labels)
	}
	return fmt.Sprintf("%s, ..., %s (%d in all)", short(s.labels[:3]), short(s.labels[n-2:]), n)
}

// addKey notes what a key says, in the reader's own words.
func addKey(by *[3]survey, k label.Key) {
	if k.HasPeriod() {
		by[0].add(Years(k.Period))
	}
	if k.HasSex {
		by[1].add(k.Sex.String())
	}
	if k.HasAge {
		by[2].add(AgeName(k.Age))
	}
}

// AgeName writes an age, or the name of a label that gives no years.
func AgeName(age label.Age) string {
	return cmp.Or(map[label.Age]string{label.AllAges: "total", label.RemainingAges: "the rest", label.UnknownAge: "unknown"}[age], age.String())
}

// Years writes a period as 2020 or 2020-2024.
func Years(p label.Period) string {
	if p.To > p.From+1 {
		return fmt.Sprintf("%d-%d", p.From, p.To-1)
	}
	return fmt.Sprint(p.From)
}

// tally is what the rows of a table hold.
type tally struct {
	down, blocks     [3]survey // years, sexes and ages
	titles, unread   survey
	passed           survey
	labels           []survey // by column
	rows, first, end int
}

func (t *Table) tally() (*tally, error) {
	y := &tally{labels: make([]survey, len(t.Columns))}
	pass := func(row table.Row) {
		y.passed.add(fmt.Sprintf("line %d %.40q", row.Line, strings.Join(texts(row), " ")))
	}
	for row, err := range t.walk(pass) {
		if err != nil {
			return nil, err
		}
		if y.rows == 0 {
			y.first = row.Line
		}
		y.rows++
		y.end = row.Line
		if row.skipped {
			pass(row.Row)
			continue
		}
		addKey(&y.down, row.Key)
		addKey(&y.blocks, row.block)
		y.titles.add(row.Block)
		y.titles.add(row.country)
		for _, c := range row.unread {
			y.unread.add(fmt.Sprintf("%q as %s", c.Text(row.Row), c.Role))
		}
		for i := range t.Columns {
			if !t.Columns[i].Figures && t.Columns[i].Role != label.RemarkRole {
				y.labels[i].add(t.Columns[i].Text(row.Row))
			}
		}
	}
	return y, nil
}

// Findings says how a table is understood: its title and header, its dimensions and figures, and what is passed over.
func (t *Table) Findings() ([]Finding, error) {
	y, err := t.tally()
	if err != nil {
		return nil, err
	}
	var all []Finding
	add := func(part, where, what string) {
		if what != "" {
			all = append(all, Finding{part, where, what})
		}
	}
	add("title", "", fmt.Sprintf("%.200s", strings.Join(t.Title, " / ")))
	if len(t.Header) > 0 {
		add("header", lines(t.Header[0].Line, t.Header[len(t.Header)-1].Line), fmt.Sprintf("%d columns", len(t.Columns)))
	}
	add("data", lines(y.first, y.end), fmt.Sprintf("%d rows", y.rows))
	var across, title [3]survey
	var figures, countries, units survey
	columns := t.figureColumns()
	for _, c := range columns {
		addKey(&across, c.Says.Key)
		countries.add(c.Country)
		figures.add(c.Name())
	}
	addKey(&title, t.general)
	for i, c := range []*Column{t.year, t.sex, t.age} {
		part := []string{"years", "sexes", "ages"}[i]
		where := "with the ages"
		if c != nil {
			where = c.where()
		}
		add(part, where, y.down[i].String())
		add(part, "the header", across[i].String())
		add(part, "titles of blocks", y.blocks[i].String())
		add(part, "the title", title[i].String())
	}
	add("country", "the title", t.country)
	add("countries", "the header", countries.String())
	for i, c := range allColumns(t) {
		if c != t.year && c != t.sex && c != t.age {
			add(cmp.Or(string(c.Role), "labels"), c.where(), y.labels[i].String())
		}
	}
	add("block", "titles of blocks", y.titles.String())
	add("figures", columnSpan(columns), figures.String())
	for _, text := range slices.Concat(figures.labels, t.Title) {
		if ScaleOf(text) != 1 {
			units.add(fmt.Sprintf("×%g, by %.60q", ScaleOf(text), text))
		}
	}
	add("unit", "", units.String())
	add("not understood", "", y.unread.String())
	add("not data", "titles and notes", y.passed.String())
	add("passed over", "columns", Some(names(where(allColumns(t), func(c *Column) bool { return c.Role == label.RemarkRole }))))
	return all, nil
}

func (c *Column) where() string {
	return strings.TrimSpace(fmt.Sprintf("column %s %.30s", table.ColumnName(c.Index), c.Heading))
}

func columnSpan(columns []*Column) string {
	switch len(columns) {
	case 0:
		return ""
	case 1:
		return "column " + table.ColumnName(columns[0].Index)
	}
	return "columns " + table.ColumnName(columns[0].Index) + " to " + table.ColumnName(columns[len(columns)-1].Index)
}

func lines(first, last int) string {
	if first == last {
		return fmt.Sprintf("line %d", first)
	}
	return fmt.Sprintf("lines %d to %d", first, last)
}
