package page

import (
	"bytes"

	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tabular"
)

// Block is a Paragraph, Charts, Tables or Preformatted.
type Block interface {
	write(b *bytes.Buffer) error
}

// Paragraph is prose.
type Paragraph string

// Charts are set two abreast where there is room.
type Charts []*chart.Chart

// Tables are set one under another. A long one scrolls on screen and is printed in full.
type Tables []*tabular.Table

// Preformatted is text whose lines and spaces matter, such as a scenario's TOML.
type Preformatted struct {
	Title, Text string
}

func (p Paragraph) write(b *bytes.Buffer) error { //nolint:unparam // as Block requires
	element(b, "<p>", string(p), "</p>")
	return nil
}

func (charts Charts) write(b *bytes.Buffer) error {
	b.WriteString("<div class=\"charts\">\n")
	for _, c := range charts {
		b.WriteString("<figure>\n")
		if err := c.WriteSVG(b); err != nil {
			return err
		}
		b.WriteString("</figure>\n")
	}
	b.WriteString("</div>\n")
	return nil
}

func (tables Tables) write(b *bytes.Buffer) error { return tabular.Write(b, tabular.HTML, tables...) }

func (p Preformatted) write(b *bytes.Buffer) error { //nolint:unparam // as Block requires
	element(b, "<h3>", p.Title, "</h3>")
	element(b, "<pre>\n", p.Text, "</pre>") // browsers drop one newline after <pre>
	return nil
}
