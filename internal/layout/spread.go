package layout

import (
	"slices"

	"github.com/overlap/overlap/internal/label"
	"github.com/overlap/overlap/internal/table"
)

// spread returns the header's labels by row and column, each repeated over the columns that it spans.
// A label spans the columns to its right that have a label lower down, up to the next one in its own row or in a higher one.
func spread(header []table.Row, width int) [][]string {
	labels := make([][]string, len(header))
	starts := make([]bool, width)
	for r, row := range header {
		labels[r] = make([]string, width)
		if isNumbering(row) && r > 0 && row.Text(0) != "" {
			continue
		}
		copy(labels[r], row.Cells)
		lower := header[r+1:]
		finer := slices.IndexFunc(lower, func(l table.Row) bool { return filled(l) > filled(row) })
		if finer < 0 {
			continue
		}
		uncentre(labels[r], lower[finer])
		current := ""
		for j, text := range labels[r] {
			switch {
			case text != "":
				starts[j] = starts[j] || text != current
				current = text
			case starts[j]:
				current = ""
			case roleOfCell(current) == label.NoRole && slices.ContainsFunc(lower, func(l table.Row) bool { return l.Text(j) != "" }):
				labels[r][j] = current
			}
		}
	}
	return labels
}

// uncentre moves labels that stand over the middle of like groups of columns to the start of each group.
func uncentre(labels []string, lower table.Row) {
	var at []int
	for j, text := range labels {
		if text != "" && roleOfCell(text) == label.NoRole {
			at = append(at, j)
		}
	}
	if len(at) < 2 {
		return
	}
	width := at[1] - at[0]
	shift := at[len(at)-1] + width - len(lower.Cells)
	if lower.Text(at[1]-shift-1) == "" || lower.Text(at[0]-shift) == "" { // an empty column divides the groups
		shift--
	}
	if shift <= 0 || shift >= width || shift > at[0] {
		return
	}
	for k, j := range at {
		if j != at[0]+k*width || labels[j-shift] != "" || lower.Text(j-shift) != lower.Text(at[0]-shift) {
			return
		}
	}
	for _, j := range at {
		labels[j-shift] = labels[j]
		labels[j] = ""
	}
}
