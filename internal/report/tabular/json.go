package tabular

import (
	"encoding/json"
	"io"

	"github.com/overlap/overlap/internal/csvout"
	"github.com/overlap/overlap/internal/jsonout"
)

// Figure is a headline number that scripts read from the top level of the JSON output.
type Figure struct {
	Key   string
	Value float64
}

// WriteJSON writes one object: the figures by their keys, then "tables", a list in which each has
// name, title, units, definition, notes, columns (key and heading) and rows (objects by column key).
func WriteJSON(w io.Writer, figures []Figure, tables ...*Table) error {
	if err := check(tables); err != nil {
		return err
	}
	var document jsonout.Object
	for _, f := range figures {
		document.Add(f.Key, cell{numeric: true, number: f.Value})
	}
	list := make([]jsonout.Object, len(tables))
	for i, t := range tables {
		list[i] = t.object()
	}
	document.Add("tables", list)
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(document)
}

func (t *Table) object() jsonout.Object {
	columns := make([]jsonout.Object, len(t.Columns))
	for j, column := range t.Columns {
		columns[j].Add("key", column.Key)
		columns[j].Add("heading", column.Heading)
	}
	rows := make([]jsonout.Object, len(t.rows))
	for i, r := range t.rows {
		for j, column := range t.Columns {
			rows[i].Add(column.Key, r.cell(j))
		}
	}
	var o jsonout.Object
	o.Add("name", t.Name)
	o.Add("title", t.Title)
	o.Add("units", t.Units)
	o.Add("definition", t.Definition)
	o.Add("notes", append([]string{}, t.Notes...))
	o.Add("columns", columns)
	o.Add("rows", rows)
	return o
}

func (c cell) MarshalJSON() ([]byte, error) {
	switch {
	case c.defined():
		return csvout.AppendExact(nil, c.number), nil
	case c.text != "":
		return json.Marshal(c.text)
	}
	return []byte("null"), nil
}
