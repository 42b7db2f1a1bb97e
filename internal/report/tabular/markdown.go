package tabular

import (
	"bytes"
	"regexp"
	"strings"
	"sync"
)

var escapeMarkdown = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", `*`, `\*`, `_`, `\_`, `[`, `\[`, `]`, `\]`, `|`, `\|`, `#`, `\#`,
	`~`, `\~`, `$`, `\$`, `^`, `\^`, `<`, `&lt;`, `>`, `&gt;`, `&`, `&amp;`,
).Replace

var listMarker = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:([-+])|(\d+)([.)])( |$))`) })

// escapeMarkdownLine also keeps the start of a line from opening a list or a rule.
func escapeMarkdownLine(s string) string {
	return listMarker().ReplaceAllString(escapeMarkdown(s), `$2\$1$3$4`)
}

func (t *Table) writeMarkdown(b *bytes.Buffer) {
	paragraph(b, "### ", t.caption(), "\n\n", escapeMarkdown)
	paragraph(b, "", t.Definition, "\n\n", escapeMarkdownLine)
	row := func(cells []string) { b.WriteString("| " + strings.Join(cells, " | ") + " |\n") }
	row(t.headings(escapeMarkdown))
	rule := make([]string, len(t.Columns))
	for j, column := range t.Columns {
		rule[j] = "--:"
		if column.text {
			rule[j] = ":--"
		}
	}
	row(rule)
	for _, r := range t.rows {
		row(t.line(r, func(c cell) string { return escapeMarkdown(c.String()) }))
	}
	for _, note := range t.Notes {
		paragraph(b, "\n", note, "\n", escapeMarkdownLine)
	}
}
