package tabular

import (
	"encoding/json"
	"io"

	"github.com/overlap/overlap/internal/csvout"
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
	var document object
	for _, f := range figures {
		document = append(document, member{f.Key, cell{numeric: true, number: f.Value}})
	}
	list := make([]object, len(tables))
	for i, t := range tables {
		list[i] = t.object()
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(append(document, member{"tables", list}))
}

func (t *Table) object() object {
	columns := make([]object, len(t.Columns))
	for j, column := range t.Columns {
		columns[j] = object{{"key", column.Key}, {"heading", column.Heading}}
	}
	rows := make([]object, len(t.rows))
	for i, r := range t.rows {
		for j, column := range t.Columns {
			rows[i] = append(rows[i], member{column.Key, r.cell(j)})
		}
	}
	return object{
		{"name", t.Name}, {"title", t.Title}, {"units", t.Units}, {"definition", t.Definition},
		{"notes", append([]string{}, t.Notes...)}, {"columns", columns}, {"rows", rows},
	}
}

// object is a JSON object that keeps its members in order.
type object []member

type member struct {
	key   string
	value any
}

func (o object) MarshalJSON() ([]byte, error) {
	b := []byte{'{'}
	for i, m := range o {
		if i > 0 {
			b = append(b, ',')
		}
		key, _ := json.Marshal(m.key) // a string always marshals
		value, err := json.Marshal(m.value)
		if err != nil {
			return nil, err
		}
		b = append(append(append(b, key...), ':'), value...)
	}
	return append(b, '}'), nil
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
