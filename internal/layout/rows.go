package layout

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// Row is a row of data, with the labels that are written only where they change filled in.
type Row struct {
	table.Row
	Key   label.Key // what its own labels say
	Block string    // the title of its block, if that says more than a sex, a year or an age

	block   label.Key
	country string    // that its block's title names
	unread  []*Column // whose labels in this row are not understood
	skipped bool      // a summary, or a row that the user has said to pass over
}

// Rows yields the rows of data in order. It stops at the first error.
func (t *Table) Rows() iter.Seq2[Row, error] { return t.walk(func(table.Row) {}) }

// walk is Rows, and reports every other row of the body to passed.
func (t *Table) walk(passed func(table.Row)) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		w := walker{Table: t, figures: t.figureColumns(), known: map[code]reading{}}
		for row, err := range t.lines() {
			if err != nil {
				yield(Row{}, err)
				return
			}
			data, ok := w.read(row)
			if !ok {
				passed(row)
				continue
			}
			err = t.checkWidth(row)
			if !yield(data, err) || err != nil {
				return
			}
		}
	}
}

// lines yields the body, and then the rest of a long sheet.
func (t *Table) lines() iter.Seq2[table.Row, error] {
	return func(yield func(table.Row, error) bool) {
		for _, row := range t.body {
			if !yield(row, nil) {
				return
			}
		}
		if !t.goesOn {
			return
		}
		held := t.Sheet.Rows[len(t.Sheet.Rows)-1].Line
		for row, err := range t.Sheet.All() {
			if err == nil && row.Line <= held {
				continue
			}
			row = t.area.crop(row)
			if (err != nil || len(row.Cells) > 0) && !yield(row, err) {
				return
			}
		}
	}
}

// checkWidth refuses a row whose cells cannot stand under their headings.
func (t *Table) checkWidth(row table.Row) error {
	width := 0
	for _, h := range t.Header {
		width = max(width, len(h.Cells))
	}
	switch {
	case width == 0 || t.stated.values.given() || t.area.columns.given():
	case t.Sheet.SplitsAtCommas() && len(row.Cells) > width && row.IsNumber(width):
		return fault.At(row.Place(width), "If a number holds a comma, write it with a point or in quotation marks; otherwise give the column a name.",
			"the row has %d cells, but the header has %d", len(row.Cells), width)
	case t.Sheet.SplitsAtSpaces() && len(row.Cells) != width && (!t.byName || len(row.Cells) > width && row.IsNumber(width)):
		return fault.At(row.Place(-1), "Save the table with commas or tabs between its cells, or join the words of each label with _.",
			"the row has %d cells, but the header has %d, and only spaces set them apart", len(row.Cells), width)
	}
	return nil
}

// walker remembers what the rows above have said.
type walker struct {
	*Table
	figures []*Column
	known   map[code]reading
	above   table.Row
	current Row // its block, for the next row
	lastAge label.Key
}

// reading is what one label at the side says.
type reading struct {
	label.Key
	ok, skipped bool
}

// read reports false for a note, a repeated header or the title of a block.
func (w *walker) read(row table.Row) (Row, bool) {
	if row.IsNote() || repeats(row, w.Header) {
		return Row{}, false
	}
	if !w.holdsData(row) {
		if !marksMissing(row) {
			w.readBlockTitle(strings.Join(texts(row), " "))
		}
		w.fillDown(row)
		return Row{}, false
	}
	data := Row{Row: w.fillDown(row)}
	for _, c := range [...]*Column{w.year, w.sex, w.age} {
		if c == nil {
			continue
		}
		r := w.label(c.Role, c.Text(data.Row))
		if c == w.age && r.ok {
			r.Key = w.withinAges(r.Key)
		}
		data.Key = data.Key.Over(r.Key)
		data.skipped = data.skipped || r.skipped
		if !r.ok && !w.isTotalRow(row, c) {
			data.unread = append(data.unread, c)
		} else if !r.ok {
			data.skipped = true
		}
	}
	data.Block = w.current.Block
	data.block = w.current.block
	data.country = w.current.country
	return data, true
}

// holdsData tells a row of data, even a spoilt one, from a legend or a title among the rows.
func (w *walker) holdsData(row table.Row) bool {
	if !w.byName && isProse(row) {
		return false
	}
	figures := 0
	for _, c := range w.figures {
		if isFigure(cutFlag(row.Text(c.Index), w.flagged)) {
			figures++
			break
		}
	}
	if figures > 0 && filled(row) > 1 {
		return true
	}
	if w.hasAgeOrYear(row) {
		return true
	}
	if w.byName {
		return filled(row) > 1 && (distinct(row) > 1 || w.age == nil && w.year == nil) || (figures > 0 || row.IsNumber(0)) && !w.isYearAlone(row)
	}
	return figures > 0 && !w.isYearAlone(row)
}

// hasAgeOrYear reports whether a row has one in the column for it.
func (w *walker) hasAgeOrYear(row table.Row) bool {
	for _, c := range [...]*Column{w.age, w.year} {
		if c != nil {
			r := w.label(c.Role, c.Text(row))
			if r.ok && !r.skipped && keyHas(r.Key, c.Role) && (r.Age != label.AllAges || filled(row) > 1) {
				return true
			}
		}
	}
	return false
}

// isYearAlone reports whether a row's one cell is a year, which heads a block where the table has no other years.
func (w *walker) isYearAlone(row table.Row) bool {
	return w.year == nil && !w.hasAcross(label.YearRole) && readable(label.YearRole, row.Cells[len(row.Cells)-1]) && (w.age != nil || w.hasAcross(label.AgeRole))
}

// isTotalRow reports whether a label is left out because another cell of the row says "total".
func (w *walker) isTotalRow(row table.Row, c *Column) bool {
	return c.Text(row) == "" && c != w.sex && slices.ContainsFunc(row.Cells, func(cell string) bool { return len(cell) > 1 && label.Is(cell, label.Total) })
}

// withinAges reads a column of ages that also names the sexes or the years. Such a label heads the ages under it, and its own figures are their total.
func (w *walker) withinAges(k label.Key) label.Key {
	switch {
	case k.HasAge:
		w.lastAge = label.Key{Age: k.Age, HasAge: true}
		return k
	case w.sexWithinAge && k.HasSex:
		return k.Over(w.lastAge).Over(label.Key{Age: label.AllAges, HasAge: true})
	}
	w.current.block = k.Over(w.current.block)
	w.lastAge = label.Key{}
	return k.Over(label.Key{Age: label.AllAges, HasAge: true})
}

func (w *walker) readBlockTitle(text string) {
	b := &w.current
	meant := meaning(w.codes, label.SexRole, text)
	sex, isSex := label.ParseSex(meant)
	h := label.ParseHeading(meaning(w.codes, label.AgeRole, meaning(w.codes, label.YearRole, meant)), everything)
	switch {
	case isSex && !h.HasPeriod() && (!h.Total || b.block.HasSex || w.general.HasSex):
		b.block = label.Key{Sex: sex, HasSex: true}.Over(b.block)
	case label.IsCountryName(text):
		b.country = text
	case h.Measure == "" && h.Key != label.Key{}:
		b.block = h.Over(b.block)
	default:
		b.block = label.ParseTitle([]string{text}).Over(b.block)
		b.Block = text
	}
}

// fillDown repeats the labels to the left of a row's first one, as merged cells leave them blank.
// A country's blank code is not filled in beside its name.
func (w *walker) fillDown(row table.Row) table.Row {
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	if first > 0 && slices.ContainsFunc(w.Columns, func(c Column) bool { return c.Index == first && !c.Figures }) {
		cells := slices.Clone(row.Cells)
		for _, c := range w.Columns {
			twin := func(other Column) bool {
				return c.Role != label.NoRole && other.Role == c.Role && other.Text(row) != ""
			}
			if c.Index < first && (!c.Figures || w.byName && !c.isNumeric()) && !slices.ContainsFunc(w.Columns, twin) {
				cells[c.Index] = w.above.Text(c.Index)
			}
		}
		row.Cells = cells
	}
	w.above = row
	return row
}

// label reads a label of a role, once.
func (w *walker) label(role label.Role, text string) reading {
	const mostKept = 10_000
	r, ok := w.known[code{role: role, from: text}]
	if !ok {
		meant := meaning(w.codes, role, text)
		if role == label.AgeRole {
			meant = w.stated.ageFromBirth(meant)
		}
		r = w.parse(role, meant)
		if len(w.known) < mostKept {
			w.known[code{role: role, from: strings.Clone(text)}] = r
		}
	}
	return r
}

func (t *Table) parse(role label.Role, text string) (r reading) {
	if text == skip || role != label.SexRole && label.Is(text, label.Summary) {
		return reading{ok: true, skipped: true}
	}
	switch role {
	case label.SexRole:
		r.Sex, r.HasSex = label.ParseSex(text)
		r.ok = r.HasSex
	case label.YearRole:
		r.Period, r.ok = label.ParsePeriod(cmp.Or(t.serialYear(text), text))
		before, cut := strings.CutSuffix(text, "-") // the year before a change of borders; "1959+" follows
		r.skipped = cut && readable(role, before) || label.Is(text, label.Total)
		r.ok = r.ok || r.skipped
	default:
		r.Age, r.HasAge = label.ParseAgeOrTotal(text)
		r.ok = r.HasAge
		text = meaning(t.codes, label.SexRole, text)
		if !r.ok && isMixed(text) {
			r = reading{Key: label.ParseHeading(text, everything).Key}
			r.ok = (!r.HasSex || t.sex == nil) && (!r.HasPeriod() || t.year == nil && !t.hasAcross(label.YearRole) && !t.byName)
		}
	}
	return r
}

// serialYear returns the year of a date that a workbook stores as a count of days, or "".
func (t *Table) serialYear(text string) string {
	const earliest, latest = 10_000, 80_000
	days, err := strconv.Atoi(text)
	if err != nil || t.Sheet.Name == "" || days < earliest || days > latest {
		return ""
	}
	return strconv.Itoa(time.Date(1899, time.December, 30+days, 0, 0, 0, 0, time.UTC).Year())
}
