package tabular

import (
	"bytes"
	"html"
	"strings"
)

func (t *Table) writeHTML(b *bytes.Buffer) {
	anchor := strings.Join(strings.Fields(oneLine(t.Name)), "-")
	b.WriteString(`<section class="table" id="table-` + html.EscapeString(anchor) + "\">\n")
	paragraph(b, "<h3>", t.Title, "</h3>\n", html.EscapeString)
	paragraph(b, `<p class="units">`, t.Units, "</p>\n", html.EscapeString)
	paragraph(b, `<p class="definition">`, t.Definition, "</p>\n", html.EscapeString)
	b.WriteString("<table>\n<thead>\n")
	t.writeHTMLRow(b, `<th scope="col"`, "</th>", t.headings(html.EscapeString))
	b.WriteString("</thead>\n<tbody>\n")
	for _, r := range t.rows {
		t.writeHTMLRow(b, "<td", "</td>", t.line(r, func(c cell) string { return html.EscapeString(c.String()) }))
	}
	b.WriteString("</tbody>\n</table>\n")
	for _, note := range t.Notes {
		paragraph(b, `<p class="note">`, note, "</p>\n", html.EscapeString)
	}
	b.WriteString("</section>\n")
}

func (t *Table) writeHTMLRow(b *bytes.Buffer, start, end string, cells []string) {
	b.WriteString("<tr>")
	for j, s := range cells {
		b.WriteString(start)
		if !t.Columns[j].text {
			b.WriteString(` class="number"`)
		}
		b.WriteString(">" + s + end)
	}
	b.WriteString("</tr>\n")
}
