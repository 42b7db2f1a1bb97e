package tables

import (
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// Everyone earns the wage and pays the labour tax. The government pays a pension that is a share of it, less a tax of 10%.
// The standard career at half the mean has twice that rate.
func TestANetRateAbove100IsExplainedInEveryTable(t *testing.T) {
	for _, c := range []struct{ share, labourTax, adequacy, careers string }{
		{"0.3", "0.2", "", ""},
		{"0.6", "0.55", "reaches 120% because the gross rate is then 60%, workers keep 45% of", "reaches 240% because the gross rate is then 120%"},
		{"1.2", "0.1", "reaches 120% because the gross rate is then 120%, workers keep 90% of", "reaches 240% because the gross rate is then 240%"},
	} {
		q, err := study.Ask("dynare-60", []string{
			"time.period=5", "households.utility=fixed_hours", "households.efficiency=1", "world.open=true", "closure.instrument=lump_sum",
			"pension.schemes.notional.contribution_rate=0", "pension.schemes.flat={kind='flat', indexation='wage_rate', amount=" + c.share + "}",
			"tax.pension=0.1", "tax.labour=" + c.labourTax,
		}, nil)
		if err != nil {
			t.Fatal(err)
		}
		s, err := q.Solve(t.Context(), study.Options{Threads: 1, Detail: result.Everything})
		if err != nil {
			t.Fatal(err)
		}
		set, err := New(s.Result(), nil)
		if err != nil {
			t.Fatal(err)
		}
		for table, want := range map[*tabular.Table]string{set.adequacy(set.Baseline): c.adequacy, set.standardCareers(set.Baseline): c.careers} {
			explains := func(words string) bool {
				return slices.ContainsFunc(table.Notes, func(note string) bool { return strings.Contains(note, words) })
			}
			if explains("pensioners keep 90%") != (want != "") || !explains(want) {
				t.Errorf("%s has the notes %q, want %q", table.Name, table.Notes, want)
			}
		}
	}
}
