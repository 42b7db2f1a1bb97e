package tables

import (
	"slices"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
)

func (s *Set) summary() *tabular.Table {
	t := &tabular.Table{
		Name: "summary", Title: "Headline results", Units: "per cent; years",
		Definition: "Today's adults are those of the year in which a reform is announced. A gain is an equivalent variation.",
		Columns:    []tabular.Column{tabular.Text("result", "")}, Notes: append(s.sequels(), s.endless()...),
	}
	addRuns(t, s.Shown, tabular.Fixed(2))
	for _, h := range analysis.Headlines() {
		if !slices.ContainsFunc(s.Shown, h.Applies) {
			continue
		}
		row := t.Row().Text(h.Label)
		for _, run := range s.Shown {
			switch {
			case !h.Applies(run):
				row.Blank()
			case h.Year:
				row.NumAs(tabular.Fixed(0), h.Of(run))
			default:
				row.Num(h.Of(run))
			}
		}
	}
	return t
}

// Figures returns the headline results of the first reform, or of the baseline if there is none.
func (s *Set) Figures() (figures []tabular.Figure) {
	run := s.Shown[min(1, len(s.Reforms))]
	for _, h := range analysis.Headlines() {
		if h.Applies(run) {
			figures = append(figures, tabular.Figure{Key: h.Name, Value: h.Of(run)})
		}
	}
	return figures
}
