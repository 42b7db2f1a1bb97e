package chapter

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/report/actuarial"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Further returns the tables and files that only some kinds of economy have.
func Further(s *result.Study) (shown []*tabular.Table, files []folder.File) {
	for _, r := range s.Reforms {
		shown = append(shown, tables.SecondPillar(r)...)
	}
	for _, r := range append([]*result.Run{s.Baseline}, s.Reforms...) {
		beside, projected := actuarial.Beside(r.Projection, func(t calendar.Period) (contributions, benefits float64) {
			return r.Accounts[t].Contributions, r.Accounts[t].Pensions
		})
		shown = append(shown, beside...)
		files = append(files, projected...)
	}
	return shown, files
}
