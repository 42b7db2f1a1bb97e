package tabular

import (
	"strings"

	"github.com/olekukonko/tablewriter/pkg/twwidth"
)

const (
	gap         = 2  // characters between columns
	longestWord = 36 // a longer word may be broken
	narrowText  = 24 // text is wrapped no narrower
)

// grid is a table laid out for a page of limited width.
type grid struct {
	headings []string
	rows     [][]string
	widths   []int
	panels   [][]int // the columns of each part, where the table is too wide for one
}

// grid wraps headings, then text, and if that is not enough splits the table into panels that each
// repeat the leading label columns. Numbers are never wrapped or cut.
func (t *Table) grid(page int) grid {
	g := grid{headings: t.headings(strings.TrimSpace), widths: make([]int, len(t.Columns))}
	for _, r := range t.rows {
		g.rows = append(g.rows, t.line(r, cell.String))
	}
	content := make([]int, len(g.widths))
	least := make([]int, len(g.widths))
	for j, heading := range g.headings {
		content[j] = wordWidth(heading)
		least[j] = content[j]
		for _, row := range g.rows {
			content[j] = max(content[j], width(row[j]))
			least[j] = max(least[j], wordWidth(row[j]), min(width(row[j]), narrowText))
		}
		g.widths[j] = max(content[j], width(heading))
	}
	g.narrow(content, page)
	g.narrow(least, page)
	g.split(t.Columns, page)
	return g
}

// narrow takes a character at a time from the column with most to spare until the table fits.
func (g *grid) narrow(least []int, page int) {
	for excess := span(g.widths) - page; excess > 0; excess-- {
		best := 0
		for j := range g.widths {
			if g.widths[j]-least[j] > g.widths[best]-least[best] {
				best = j
			}
		}
		if g.widths[best] <= least[best] {
			return
		}
		g.widths[best]--
	}
}

func (g *grid) split(columns []Column, page int) {
	var labels []int
	for j := 0; j < len(columns)-1 && columns[j].label && span(g.widths[:j+1]) <= page/2; j++ {
		labels = append(labels, j)
	}
	g.panels = g.pack(labels, page)
	for limit := page - 1; len(g.panels) > 1 && limit > page/2; limit-- { // even out the panels
		panels := g.pack(labels, limit)
		if len(panels) == len(g.panels) {
			g.panels = panels
		}
	}
}

// pack fills one panel after another, each with the labels and as many columns as fit.
func (g *grid) pack(labels []int, page int) (panels [][]int) {
	used := page
	for j := len(labels); j < len(g.widths); j++ {
		if used+gap+g.widths[j] > page {
			panels = append(panels, append([]int{}, labels...))
			used = span(g.widths[:len(labels)])
		}
		last := len(panels) - 1
		panels[last] = append(panels[last], j)
		used += gap + g.widths[j]
	}
	return panels
}

// span returns the width of columns side by side.
func span(widths []int) int {
	total := -gap
	for _, w := range widths {
		total += w + gap
	}
	return total
}

// width returns how many terminal columns a line takes.
func width(s string) int {
	for i := range len(s) {
		if s[i] >= 0x80 {
			return twwidth.Width(s)
		}
	}
	return len(s)
}

func wordWidth(s string) int {
	widest := 1
	for word := range strings.FieldsSeq(s) {
		widest = max(widest, width(word))
	}
	return min(widest, longestWord)
}

// wrap breaks text into lines no wider than limit: between words, or inside one that is too long.
func wrap(text string, limit int) []string {
	if width(text) <= limit {
		return []string{text}
	}
	var lines []string
	line := ""
	for word := range strings.FieldsSeq(text) {
		if line != "" && width(line)+1+width(word) <= limit {
			line += " " + word
			continue
		}
		for i, r := range word {
			if line != "" && (i == 0 || width(line+string(r)) > limit) {
				lines = append(lines, line)
				line = ""
			}
			line += string(r)
		}
	}
	return append(lines, line)
}
