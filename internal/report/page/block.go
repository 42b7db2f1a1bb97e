package page

import (
	"bytes"

	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/tabular"
)

// Block is Charts or Tables.
type Block interface {
	write(b *bytes.Buffer) error
}

// Charts are set two abreast where there is room.
type Charts []*chart.Chart

// Tables are set one under another. A long one scrolls on screen and is printed in full.
type Tables []*tabular.Table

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
