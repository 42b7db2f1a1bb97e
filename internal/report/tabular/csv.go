package tabular

import (
	"io"

	"github.com/overlap/overlap/internal/csvout"
)

// Stream writes a table that is too long to hold, as CSV.
type Stream = csvout.Stream

// NewStream starts such a table with its header row.
func NewStream(w io.Writer, header ...string) *Stream { return csvout.New(w, header...) }

func (t *Table) writeCSV(w io.Writer) error {
	keys := make([]string, len(t.Columns))
	for j, column := range t.Columns {
		keys[j] = column.Key
	}
	s := NewStream(w, keys...)
	for _, r := range t.rows {
		for j := range t.Columns {
			c := r.cell(j)
			if c.numeric {
				s.Num(c.number)
			} else {
				s.Text(c.text)
			}
		}
		s.End()
	}
	return s.Flush()
}
