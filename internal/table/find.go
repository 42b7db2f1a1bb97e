package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/label"
)

// Table is a header and the rows of data under it.
type Table struct {
	Header Row
	Rows   []Row // without notes and repeats of the header; they may be the sheet's own, so do not change them
}

// headerDepth is how many filled rows of titles may stand above a header.
const headerDepth = 200

// Find returns the table, on the first sheet that has one, whose header has all the columns, named
// as for Row.Column. It is an error if there is none, if it has no rows, or if a column is there twice.
func (f *File) Find(columns ...string) (*Table, error) {
	for _, s := range f.Sheets {
		if t, ok := s.Find(columns...); ok {
			if err := t.check(columns); err != nil {
				return nil, err
			}
			return t, nil
		}
	}
	nearest := f.Sheets[0].Rows[0]
	lacking := columns
	for _, s := range f.Sheets {
		for _, row := range s.Rows[:min(len(s.Rows), headerDepth)] {
			l := row.lacks(columns)
			if len(l) < len(lacking) {
				nearest = row
				lacking = l
			}
		}
	}
	return nil, NoHeader(nearest.Place(-1), nearest, columns, lacking)
}

// NoHeader is the error for a file in which no row has all the columns. The nearest row lacks some of them.
func NoHeader(place fault.Place, nearest Row, columns, lacking []string) error {
	return fault.At(place, "The table needs a header row with the columns "+Listed(columns)+".",
		"there is no column %s in %.100q", Listed(lacking), strings.Join(nearest.Cells, ", "))
}

// Listed words columns, named as for Row.Column, for a message.
func Listed(columns []string) string {
	return strings.ReplaceAll(strings.Join(columns, ", "), "|", " or ")
}

func (t *Table) check(columns []string) error {
	if len(t.Rows) == 0 {
		return fault.At(t.Header.Place(-1), "Add the data under it.", "the header has no rows under it")
	}
	for _, name := range columns {
		first := t.Column(name)
		for i := first + 1; i < len(t.Header.Cells); i++ {
			if Key(t.Header.Cells[i]) == Key(t.Header.Cells[first]) {
				return fault.At(t.Header.Place(i), "Remove or rename one of them.", "there are two columns %q", t.Header.Cells[i])
			}
		}
	}
	if t.Header.sheet.delimiter != ',' {
		return nil
	}
	for _, row := range t.Rows {
		width := len(t.Header.Cells)
		if len(row.Cells) > width && row.IsNumber(width) {
			return fault.At(row.Place(width), "If a number holds a comma, write it with a point or in quotation marks; otherwise give the column a name.",
				"the row has %d cells, but the header has %d", len(row.Cells), width)
		}
	}
	return nil
}

// Find returns the table under the first row that has all the columns, named as for Row.Column.
func (s *Sheet) Find(columns ...string) (*Table, bool) {
	for i, row := range s.Rows[:min(len(s.Rows), headerDepth)] {
		if len(row.lacks(columns)) == 0 {
			return s.Under(i), true
		}
	}
	return nil, false
}

// Under returns the table whose header is s.Rows[header].
func (s *Sheet) Under(header int) *Table {
	t := &Table{Header: s.Rows[header]}
	rows := s.Rows[header+1:]
	for len(rows) > 0 && t.isFootnote(rows[len(rows)-1]) {
		rows = rows[:len(rows)-1]
	}
	skipped := func(r Row) bool { return r.IsNote() || slices.Equal(r.Cells, t.Header.Cells) }
	t.Rows = slices.Clip(rows)
	if slices.ContainsFunc(rows, skipped) {
		t.Rows = slices.DeleteFunc(slices.Clone(rows), skipped)
	}
	return t
}

// isFootnote reports whether a row at the end is words alone. A last row that has only its age or
// year is data with a value missing, and stays to be reported.
func (t *Table) isFootnote(r Row) bool {
	if r.IsNote() {
		return true
	}
	filled := 0
	for i, cell := range r.Cells {
		_, isAge := label.ParseAge(cell)
		if isAge || r.IsNumber(i) {
			return false
		}
		filled += min(1, len(cell))
	}
	return filled == 1 && len(t.Header.Cells) > 1
}

var noteStart = regexp.MustCompile(`(?i)^(#($|[^a-z])|[*†©¹²³]|\(?[0-9a-z]\)\s+\pL|\[\w\]\s|(data )?(sources?|notes?|footnotes?|last updated?)\s*:)`)

// IsNote reports whether a row starts as a comment, a source line or a footnote does,
// and does not end in a number under a label.
func (r Row) IsNote() bool {
	i := slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" })
	if i < 0 || !strings.ContainsAny(r.Cells[i], "#*†©¹²³)]:") || !noteStart.MatchString(r.Cells[i]) {
		return false
	}
	return r.Cells[i][0] == '#' || strings.Contains(r.Cells[i], ":") || !r.IsNumber(len(r.Cells)-1)
}

// Column returns the index of a column, named as for Row.Column, or −1.
func (t *Table) Column(name string) int { return t.Header.Column(name) }

// Column returns the index of the first cell that has the Key of name, or −1.
// A name may list alternatives, the best first: "value|obs_value".
func (r Row) Column(name string) int {
	for alternative := range strings.SplitSeq(name, "|") {
		key := Key(alternative)
		i := slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" && Key(cell) == key })
		if i >= 0 {
			return i
		}
	}
	return -1
}

func (r Row) lacks(columns []string) []string {
	return slices.DeleteFunc(slices.Clone(columns), func(name string) bool { return r.Column(name) >= 0 })
}

// Key returns a label in lower case, without spaces, underscores, hyphens, full stops and asterisks,
// so that "Birth year" and "birth_year" are the same.
func Key(label string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || strings.ContainsRune("_-.*", r) {
			return -1
		}
		return unicode.ToLower(r)
	}, label)
}
