package tabular

import (
	"bytes"
	"strings"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/tw"
)

const terminalColumns = 100

// Wrap breaks prose into lines that fit the terminal as tables do, and disarms control characters.
func Wrap(text string) string { return strings.Join(wrap(oneLine(text), terminalColumns), "\n") }

func (t *Table) writeTerminal(b *bytes.Buffer) error {
	paragraph(b, "", t.caption(), "\n", Wrap)
	paragraph(b, "", t.Definition, "\n", Wrap)
	g := t.grid(terminalColumns)
	for i, panel := range g.panels {
		if i > 0 || t.caption()+t.Definition != "" {
			b.WriteByte('\n')
		}
		var drawn bytes.Buffer
		if err := t.drawPanel(&drawn, g, panel); err != nil {
			return err
		}
		for line := range strings.Lines(drawn.String()) {
			b.WriteString(strings.TrimRight(line, " \n") + "\n")
		}
	}
	for _, note := range t.Notes {
		paragraph(b, "", note, "\n", Wrap)
	}
	return nil
}

func (t *Table) drawPanel(b *bytes.Buffer, g grid, panel []int) error {
	var alignment tw.CellAlignment
	for _, j := range panel {
		alignment.PerColumn = append(alignment.PerColumn, tw.Align(t.Columns[j].side()))
	}
	wrapped := func(line []string) []string {
		cells := make([]string, len(panel))
		for k, j := range panel {
			cells[k] = strings.Join(wrap(line[j], g.widths[j]), "\n")
		}
		return cells
	}
	writer := newTerminalWriter(b, alignment)
	writer.Header(wrapped(g.headings))
	for _, row := range g.rows {
		if err := writer.Append(wrapped(row)); err != nil {
			return err
		}
	}
	return writer.Render()
}

// newTerminalWriter draws a rule under the headings and nothing else, and leaves the text as it is.
func newTerminalWriter(b *bytes.Buffer, alignment tw.CellAlignment) *tablewriter.Table {
	space := strings.Repeat(" ", gap)
	return tablewriter.NewTable(b,
		tablewriter.WithRendition(tw.Rendition{
			Borders: tw.BorderNone,
			Symbols: tw.NewSymbolCustom("rule").WithRow("-").WithColumn(space).WithCenter(space),
		}),
		tablewriter.WithPadding(tw.PaddingNone),
		tablewriter.WithTrimSpace(tw.Off),
		tablewriter.WithHeaderAutoFormat(tw.Off),
		tablewriter.WithHeaderAutoWrap(tw.WrapNone),
		tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithHeaderAlignmentConfig(alignment),
		tablewriter.WithRowAlignmentConfig(alignment),
	)
}
