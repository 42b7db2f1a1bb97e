package chapter

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/pagetest"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// question is what a user asks of overlap run. Files are written to the working folder first.
type question struct {
	scenario      string
	sets, reforms []string
	files         map[string]string
	compensate    bool
}

func (q question) solve(tb testing.TB) *result.Study {
	tb.Helper()
	tb.Chdir(tb.TempDir())
	for name, text := range q.files {
		must(tb, os.WriteFile(name, []byte(text), 0o666))
	}
	asked, err := study.Ask(q.scenario, q.sets, q.reforms)
	must(tb, err)
	s, err := asked.Solve(tb.Context(), study.Options{Threads: runtime.GOMAXPROCS(0), Compensate: q.compensate, Detail: result.Everything})
	must(tb, err)
	return s.Result()
}

func (q question) tables(tb testing.TB) *tables.Set {
	tb.Helper()
	set, err := tables.New(q.solve(tb), nil)
	must(tb, err)
	return set
}

// manyTypes is a scenario with so many types of each sex, in periods of five years.
func manyTypes(n int) string {
	text := "format = 1\nextends = 'dynare-60'\ntime.period = 5\n"
	for k := range 2 * n {
		text += fmt.Sprintf("households.types.t%d = { sex = %q, share = %g, efficiency = %g }\n", k, []string{"male", "female"}[k%2], 1/float64(n), 0.5+float64(k)/float64(2*n))
	}
	return text
}

// questions returns each preset with its first reform, and the shapes of study that no preset has.
func questions() map[string]question {
	all := map[string]question{
		"no-reform":   {scenario: "fk3-tax"},
		"compensated": {scenario: "fk3-labour-pension", reforms: []string{"reform"}, compensate: true},
		"no-change":   {scenario: "fk3-tax", reforms: []string{"same.toml"}, files: map[string]string{"same.toml": "announced = 1\ntax.labour = 0"}},
		"low-interest": {scenario: "dynare-60", reforms: []string{"reform"},
			sets: []string{"time.period=5", "world.open=true", "world.interest_rate=0.02"}},
		"short-horizon": {scenario: "dynare-60", reforms: []string{"reform"}, sets: []string{"time.period=5", "time.horizon=40"}},
		"200-types":     {scenario: "types.toml", reforms: []string{"reform"}, files: map[string]string{"types.toml": manyTypes(100)}},
		"14-types":      {scenario: "retirement-60", reforms: []string{"reform"}, sets: []string{"time.horizon=80", "households.groups.count=7", "households.groups.gini=0.2"}},
		"several-reforms": {scenario: "sweden", sets: []string{"time.period=5"}, reforms: []string{"retire-at-68", "longer-lives", "next.toml"},
			files: map[string]string{"next.toml": "follows = 'retire-at-68'\nannounced = 2040\nclosure.instrument = 'labour_tax'\ntax.capital = 0.2"}},
	}
	for _, p := range scenario.Presets() {
		all[p.Name] = question{scenario: p.Name, reforms: []string{p.Reforms[0].Name}, sets: sharedtest.Smaller(p.Name)}
	}
	return all
}

// slip matches what a careless format verb or an undefined number leaves in prose.
var slip = regexp.MustCompile(`%!|NaN|Inf\b|n/a%`)

func TestEveryStudyIsReported(t *testing.T) {
	for name, q := range questions() {
		t.Run(name, func(t *testing.T) {
			sharedtest.SlowUnless(t, name, "no-reform", "compensated", "several-reforms", "slovenia", "retirement-60", "fk-risk")
			set := q.tables(t)
			checkBrief(t, set)
			for _, table := range set.Tables(tables.Names()...) {
				if table.Title == "" || table.Units == "" || table.Definition == "" || table.Len() == 0 && table.Name != "calibration" {
					t.Errorf("%s lacks its title, units, definition or rows", table.Name)
				}
			}
			p := report(set, "test")
			must(t, folder.Write(t.Context(), "out", pageFiles(p)))
			seen := pagetest.Open(t, filepath.Join("out", "report.html"))
			for _, c := range p.Charts() {
				if !slices.Contains(seen.Charts, c.Title) || slices.Contains(seen.Empty, c.Title) {
					t.Errorf("the chart %q is missing or empty", c.Title)
				}
			}
			found := slip.FindString(seen.Text)
			if found != "" || len(seen.Charts) < 6 {
				t.Errorf("the page has %d charts and the slip %q", len(seen.Charts), found)
			}
		})
	}
}

// checkBrief requires the terminal's output to fit 100 columns and two screens of 40 lines.
func checkBrief(t *testing.T, set *tables.Set) {
	t.Helper()
	var b bytes.Buffer
	must(t, WriteBrief(&b, set))
	lines := strings.Split(b.String(), "\n")
	tooWide := slices.ContainsFunc(lines, func(line string) bool { return utf8.RuneCountInString(line) > 100 })
	if len(lines) > 80 || tooWide || slip.Match(b.Bytes()) || !strings.Contains(b.String(), "Largest residual") {
		t.Errorf("got %d lines:\n%s", len(lines), &b)
	}
}

func TestTheSummarySaysWhatTheNumbersDo(t *testing.T) {
	for name, wanted := range map[string][]string{
		// The old and the middle-aged are 2.2 of 3.64, and get a pension that they have not paid for in full.
		"compensated":   {"60% gain and 40% lose", "Those born in year -1 gain most", "In the long run people lose", "every later cohort would lose", "finances hold"},
		"retirement-60": {"Those gains are totals", "the mean exit age rises by 0.55 years to 65.74", "the mean claiming age rises by 0.76 years to 66.17"},
		"no-change":     {"no direct effect", "The adults of year 1 neither gain nor lose.", "In the long run people neither gain nor lose.", "closed by the consumption tax, stays at 0.00%"},
		"low-interest":  {"Its sustainability gap is undefined", "rate of interest, 1.42%, does not exceed growth, 2.01%"},
	} {
		text := strings.Join(summary(questions()[name].solve(t)), " ")
		for _, want := range wanted {
			if !strings.Contains(text, want) {
				t.Errorf("%s: no %q in %q", name, want, text)
			}
		}
	}
}

func TestAFewAreNeverRoundedToNone(t *testing.T) {
	for share, want := range map[float64]string{0: "none", 0.004: "under 1%", 0.5: "50%", 0.996: "over 99%", 1: "all"} {
		got := headcount(share)
		if got != want {
			t.Errorf("%g is %q, not %q", share, got, want)
		}
	}
}

// BenchmarkOut writes all that --out does for a solved study of Sweden.
func BenchmarkOut(b *testing.B) {
	s := question{scenario: "sweden", reforms: []string{"retire-at-68"}, compensate: true}.solve(b)
	for b.Loop() {
		set, err := tables.New(s, nil)
		must(b, err)
		must(b, folder.Write(b.Context(), "out", append(results.Files(s, "test"), Files(set, "test")...)))
	}
}

// BenchmarkBrief writes the terminal's output, once the welfare of all cohorts is known.
func BenchmarkBrief(b *testing.B) {
	s := question{scenario: "sweden", reforms: []string{"retire-at-68"}}.solve(b)
	for b.Loop() {
		set, err := tables.New(s, nil)
		must(b, err)
		must(b, WriteBrief(&bytes.Buffer{}, set))
	}
}
