package tabular

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/overlap/overlap/internal/csvout"
)

// Output names a textual form of tables.
type Output string

// The outputs. All but HTML are values of the --format flag.
const (
	Terminal Output = "table"    // at most 100 columns wide
	JSON     Output = "json"     // as WriteJSON
	CSV      Output = "csv"      // one table is plain CSV; several each start with a row "# name"
	Markdown Output = "markdown" // GitHub's pipe tables
	LaTeX    Output = "latex"    // a fragment that needs the packages booktabs and longtable
	HTML     Output = "html"     // a fragment: a <section class="table" id="table-NAME"> each, with figures in class "number"
)

// Write writes tables, with an empty line between them.
func Write(w io.Writer, output Output, tables ...*Table) error {
	if output == JSON {
		return WriteJSON(w, nil, tables...)
	}
	if err := check(tables); err != nil {
		return err
	}
	var b bytes.Buffer
	for i, t := range tables {
		if i > 0 {
			b.WriteByte('\n')
		}
		if output == CSV && len(tables) > 1 {
			b.Write(csvout.AppendText(nil, "# "+t.Name))
			b.WriteByte('\n')
		}
		if err := t.write(&b, output); err != nil {
			return err
		}
	}
	_, err := b.WriteTo(w)
	return err
}

func (t *Table) write(b *bytes.Buffer, output Output) error {
	switch output {
	case Terminal:
		return t.writeTerminal(b)
	case CSV:
		return t.writeCSV(b)
	case Markdown:
		t.writeMarkdown(b)
	case LaTeX:
		t.writeLaTeX(b)
	case HTML:
		t.writeHTML(b)
	default:
		return fmt.Errorf("no output named %q", output)
	}
	return nil
}

// paragraph writes text, escaped, between two pieces of markup, unless it is empty.
func paragraph(b *bytes.Buffer, before, text, after string, escape func(string) string) {
	text = strings.TrimSpace(oneLine(text))
	if text != "" {
		b.WriteString(before + escape(text) + after)
	}
}
