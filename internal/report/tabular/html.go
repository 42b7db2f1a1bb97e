package tabular

import (
	"bytes"
	"fmt"
	"html"
	"strings"
)

const (
	htmlColumns = 105 // how many characters of small type fit across a printed page
	shortRows   = 25  // a table of more has the class "long"
)

// writeHTML writes a <table> for each panel, since a browser cuts off what is too wide to print.
func (t *Table) writeHTML(b *bytes.Buffer) {
	g := t.grid(htmlColumns)
	class := "table"
	if len(g.rows) > shortRows {
		class += " long"
	}
	anchor := strings.Join(strings.Fields(oneLine(t.Name)), "-")
	b.WriteString(`<section class="` + class + `" id="table-` + html.EscapeString(anchor) + "\">\n")
	paragraph(b, "<h3>", t.Title, "</h3>\n", html.EscapeString)
	paragraph(b, `<p class="units">`, t.Units, "</p>\n", html.EscapeString)
	paragraph(b, `<p class="definition">`, t.Definition, "</p>\n", html.EscapeString)
	for _, panel := range g.panels {
		b.WriteString("<div class=\"panel\"><table>\n<thead>\n")
		t.writeHTMLRow(b, `<th scope="col"`, "</th>", g.headings, panel)
		b.WriteString("</thead>\n<tbody>\n")
		for _, row := range g.rows {
			t.writeHTMLRow(b, "<td", "</td>", row, panel)
		}
		b.WriteString("</tbody>\n</table></div>\n")
	}
	if len(g.rows) > shortRows {
		fmt.Fprintf(b, "<p class=\"length\">The table has %d rows.</p>\n", len(g.rows))
	}
	for _, note := range t.Notes {
		paragraph(b, `<p class="note">`, note, "</p>\n", html.EscapeString)
	}
	b.WriteString("</section>\n")
}

func (t *Table) writeHTMLRow(b *bytes.Buffer, start, end string, cells []string, panel []int) {
	b.WriteString("<tr>")
	for _, j := range panel {
		b.WriteString(start)
		if !t.Columns[j].text {
			b.WriteString(` class="number"`)
		}
		b.WriteString(">" + html.EscapeString(cells[j]) + end)
	}
	b.WriteString("</tr>\n")
}
