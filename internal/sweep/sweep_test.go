package sweep

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/pagetest"
	"github.com/overlap/overlap/internal/report/tabular"
)

func finish(tb testing.TB, p *Plan, store Store) *Results {
	tb.Helper()
	if err := p.Solve(tb.Context(), p.Missing(store), 2, store, func() {}); err != nil {
		tb.Fatal(err)
	}
	r, err := p.Gather(store)
	if err != nil {
		tb.Fatal(err)
	}
	return r
}

func text(tb testing.TB, r *Results) string {
	tb.Helper()
	var b bytes.Buffer
	if err := tabular.Write(&b, tabular.JSON, r.dataTables()...); err != nil {
		tb.Fatal(err)
	}
	return b.String()
}

var mixed = Request{Subject: textbook, Vary: []string{"pension.schemes.flat.amount=0,0.3,0.5,11", "households.intertemporal_elasticity=0.4:0.6:0.1"}}

// A pay-as-you-go pension is a gift to the first pensioners, and costs later cohorts where interest exceeds growth.
func TestFailedCasesCountInEverySummary(t *testing.T) {
	r := finish(t, plan(t, mixed), new(Memory))
	first := *r.counts[member{-1, 0}]
	last := *r.counts[member{8, 0}]
	if first != (verdicts{6, 0, 3}) || last != (verdicts{0, 6, 3}) || r.gaining(member{-1, 0}) != 50 {
		t.Errorf("the first pensioners: %+v; later ones: %+v", first, last)
	}
	reason := r.rows[11].Failure
	if !strings.Contains(reason, "amount is 11, outside its range") {
		t.Errorf("reason %q", reason)
	}
	for _, table := range []*tabular.Table{r.summaryTable(), r.fansTable(), r.cohortsTable()} {
		failed, _ := table.Value(0, "failed")
		cases, _ := table.Value(0, "cases")
		if failed != 3 || cases != 12 {
			t.Errorf("%s counts %g failures of %g", table.Name, failed, cases)
		}
	}
}

func TestTheTornadoMovesOneKeyAtATime(t *testing.T) {
	drawn := finish(t, plan(t, Request{Subject: textbook, Draws: 3, Vary: []string{"tax.capital=0:0.1", "pension.schemes.flat.amount=0:0.5"}}), new(Memory))
	grid := finish(t, plan(t, Request{Subject: textbook, Vary: []string{"tax.capital=0.01,0.05,0.09", "pension.schemes.flat.amount=0.05,0.25,0.45"}}), new(Memory))
	m := drawn.measure("ev_long_run_percent")
	for _, r := range []*Results{drawn, grid} {
		swings := r.swingsOf(m)
		got := []float64{swings[0].low, swings[0].high, swings[1].low, swings[1].high, r.result(r.central, m)}
		for k, i := range []int{3, 5, 1, 7, 4} {
			if math.Abs(got[k]-grid.result(i, m)) > 1e-6 {
				t.Errorf("drawn %v: %+v, but case %d gives %g", r.drawn, swings, i+1, grid.result(i, m))
			}
		}
	}
	if grid.Solves() != 9 || drawn.casesTable().Len() != 3 {
		t.Errorf("the grid takes %d solves, and the draws have %d rows", grid.Solves(), drawn.casesTable().Len())
	}
}

func TestNoResultDependsOnOrderOrSplit(t *testing.T) {
	p := plan(t, mixed)
	want := text(t, finish(t, p, new(Memory)))
	store := new(Memory)
	for _, i := range slices.Backward(p.Missing(store)) {
		if err := p.Solve(t.Context(), []int{i}, 1, store, func() {}); err != nil {
			t.Fatal(err)
		}
	}
	if text(t, finish(t, p, store)) != want {
		t.Error("cases solved alone and backwards differ from those that share baselines")
	}
}

func TestChainsGiveTheSameBytesHoweverTheyAreSplit(t *testing.T) {
	p := plan(t, Request{Subject: textbook, Vary: []string{"pension.schemes.flat.amount=0.3,11,0.5", "tax.capital=0:0.21:0.01", "households.intertemporal_elasticity=0.4,0.6"}})
	all := p.Missing(new(Memory))
	if len(p.chains(all)[0]) != 4 {
		t.Fatalf("the chains are %v", p.chains(all))
	}
	whole := finish(t, p, new(Memory))
	store := new(Memory)
	scattered := slices.DeleteFunc(slices.Clone(all), func(i int) bool { return i%3 != 1 })
	stored := 0
	for _, cases := range slices.Backward(p.split(scattered, 7)) {
		if err := p.Solve(t.Context(), cases, 1, store, func() { stored++ }); err != nil {
			t.Fatal(err)
		}
	}
	if stored != len(scattered) || text(t, finish(t, p, store)) != text(t, whole) {
		t.Errorf("%d of %d cases were stored, or their figures differ from those of the whole sweep", stored, len(scattered))
	}

	alone := finish(t, plan(t, Request{Subject: textbook, Vary: []string{"pension.schemes.flat.amount=0.3", "tax.capital=0.03", "households.intertemporal_elasticity=0.4"}}), new(Memory))
	got := whole.result(6, p.measure("ev_long_run_percent"))
	want := alone.result(0, p.measure("ev_long_run_percent"))
	if !(math.Abs(got-want) < 1e-6) {
		t.Errorf("the last case of a chain gives %.10g, and by itself %.10g", got, want)
	}
}

func TestAJournalKeepsFinishedCasesAndNoOthers(t *testing.T) {
	p := plan(t, mixed)
	out := t.TempDir()
	j, err := p.OpenJournal(t.Context(), out, false)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	done := 0
	if err := p.Solve(ctx, p.Missing(j), 1, j, func() {
		done++
		if done == 3 {
			cancel()
		}
	}); !errors.Is(err, context.Canceled) {
		t.Fatal(err)
	}
	j, err = p.OpenJournal(t.Context(), out, false)
	if err != nil || len(p.Missing(j)) != p.Solves()-done {
		t.Fatalf("%v; %d done and %d missing", err, done, len(p.Missing(j)))
	}
	if err := os.Truncate(filepath.Join(j.dir, caseName(0)), 100); err != nil || !slices.Contains(p.Missing(j), 0) {
		t.Errorf("%v; a torn case counts as finished", err)
	}
	if text(t, finish(t, p, j)) != text(t, finish(t, p, new(Memory))) {
		t.Error("the resumed sweep differs")
	}
}

func TestFilesEditedDuringASweepDoNotReachIt(t *testing.T) {
	t.Chdir(t.TempDir())
	write := func(name, content string) {
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	write("r.toml", "[tax]\nlabour = 0.1\n")
	write("a.csv", "year,value\n1,0.1\n")
	write("b.csv", "year,value\n1,0.2\n")
	request := Request{Subject: textbook, Vary: []string{"tax.capital=a.csv,b.csv"}}
	request.Reform = "r.toml"
	p := plan(t, request)
	write("r.toml", "[tax]\nlabour = 0.3\n")
	write("b.csv", "year,value\n1,0.4\n")
	r := finish(t, p, new(Memory))
	labour := r.result(1, p.measure("labour_tax@40"))
	capital := r.result(1, p.measure("capital_tax@40"))
	if labour != 0.1 || capital != 0.2 {
		t.Errorf("taxes %g and %g: %s", labour, capital, r.rows[1].Failure)
	}
}

func TestTheReportOpensInABrowser(t *testing.T) {
	dir := t.TempDir()
	if err := folder.Write(t.Context(), dir, finish(t, plan(t, mixed), new(Memory)).Files()); err != nil {
		t.Fatal(err)
	}
	page := pagetest.Open(t, filepath.Join(dir, "report.html"))
	if len(page.Empty) > 0 || !slices.Contains(page.Charts, "Cases in which each cohort gains") || !slices.Contains(page.Charts, "Consumption tax") || !strings.Contains(page.Text, "3 of 12 cases failed") {
		t.Errorf("charts %q, of which %q are empty", page.Charts, page.Empty)
	}
}

// BenchmarkSwedishReformCases solves 1,000 reforms on two threads, as sweep --out does, or 40 with
// -short. It reports the live heap after a tenth of the cases and at its greatest.
func BenchmarkSwedishReformCases(b *testing.B) {
	request := Request{Subject: sweden, Vary: []string{"pension.retirement_age={2029=65, 2035=65.1:69:0.1}", "pension.schemes.premium.contribution_rate=0.026:0.05:0.001"}}
	if testing.Short() {
		request.Vary[1] = "pension.schemes.premium.contribution_rate=0.038"
	}
	for b.Loop() {
		p := plan(b, request)
		out := b.TempDir()
		j, err := p.OpenJournal(b.Context(), out, false)
		if err != nil {
			b.Fatal(err)
		}
		var mutex sync.Mutex
		var heaps []float64
		done := 0
		err = p.Solve(b.Context(), p.Missing(j), 2, j, func() {
			mutex.Lock()
			defer mutex.Unlock()
			done++
			if done%(p.cases/10) == 0 {
				var stats runtime.MemStats
				runtime.GC()
				runtime.ReadMemStats(&stats)
				heaps = append(heaps, float64(stats.HeapAlloc)/1e6)
			}
		})
		r := finish(b, p, j)
		if err := errors.Join(err, folder.Write(b.Context(), out, r.Files())); err != nil || r.failed > 0 {
			b.Fatal(err, r.Warnings())
		}
		b.ReportMetric(float64(p.cases), "cases")
		b.ReportMetric(heaps[0], "MB-early")
		b.ReportMetric(slices.Max(heaps), "MB-most")
	}
}
