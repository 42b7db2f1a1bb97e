package tables

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// dynare returns the tables of an economy with notional accounts and a reform, in periods of five years.
func dynare(t *testing.T, years ...int) *Set {
	t.Helper()
	q, err := study.Ask("dynare-60", []string{"time.period=5", "government.debt=0.5"}, []string{"reform"})
	if err != nil {
		t.Fatal(err)
	}
	s, err := q.Solve(t.Context(), study.Options{Threads: 1, Compensate: true, Detail: result.Everything})
	if err != nil {
		t.Fatal(err)
	}
	set, err := New(s.Result(), years)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func cell(t *testing.T, table *tabular.Table, row int, key string) float64 {
	t.Helper()
	x, ok := table.Value(row, key)
	if !ok {
		t.Fatalf("%s has no figure in row %d under %s", table.Name, row, key)
	}
	return x
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-6) {
		t.Errorf("%s is %.10g, not %.10g", what, got, want)
	}
}

func TestThePrintedPartsSumToThePrintedTotals(t *testing.T) {
	set := dynare(t, 60)
	down := func(name, key string, total int, parts ...int) {
		table := set.Tables(name)[0]
		sum := 0.0
		for _, row := range parts {
			sum += cell(t, table, row, key)
		}
		near(t, name, sum, cell(t, table, total, key))
	}
	down("sustainability", "reform", 0, 1, 4)
	down("sustainability", "reform", 1, 2, 3)
	down("sustainability", "reform", 4, 5, 6, 7, 8)
	down("intertemporal-budget", "reform", 6, 0, 1, 2, 3, 4, 5)
	down("pension-spending", "60", 8, 9, 10, 11, 12, 13)
	down("labour-market", "60", 4, 5, 6, 7)
	near(t, "S2 from the accounts", cell(t, set.Tables("intertemporal-budget")[0], 7, "reform"), cell(t, set.Tables("summary")[0], 0, "reform"))

	sources := set.Tables("sources")[0]
	for row := range sources.Len() {
		sum := 0.0
		for _, name := range SourceNames {
			sum += cell(t, sources, row, key(name))
		}
		near(t, "the sum of the sources", sum, cell(t, sources, row, "total"))
	}
	gainers := set.Tables("gainers")[0]
	share := 0.0
	gaining := 0.0
	for row := 1; row < gainers.Len(); row++ {
		share += cell(t, gainers, row, "share")
		gaining += cell(t, gainers, row, "share") * cell(t, gainers, row, "gaining") / 100
	}
	near(t, "the sum of the age bands", share, 100)
	near(t, "those in them who gain", gaining, cell(t, gainers, 0, "gaining"))
}

func TestStocksAreSetAgainstAYearsGDP(t *testing.T) {
	set := dynare(t, 7, 5, 32) // the first two years fall in one period
	debt := set.Tables("debt")[0]
	keys := fmt.Sprint(debt.Columns[2].Key, " ", debt.Columns[3].Key, " ", len(debt.Columns))
	if keys != "5 30 4" {
		t.Errorf("the years and columns are %s", keys)
	}
	for _, row := range []int{0, 1, 3, 4} {
		near(t, "debt in a steady state", cell(t, debt, row, "30"), 50)
	}
}

func TestCompensationLeavesAdultsAsTheyWere(t *testing.T) {
	set := dynare(t)
	welfare := set.Tables("welfare")[0]
	near(t, "an adult's gain", cell(t, welfare, 1, "-40"), 0)
	near(t, "the gain in the long run", cell(t, welfare, 1, "long_run"), 100*set.Reforms[0].Compensated.CompensatedGain)
}

func TestRoundYears(t *testing.T) {
	m := &result.Run{Calendar: calendar.Calendar{BaseYear: 2018, PeriodLength: 1, Horizon: 100, EntryAge: 15, AgeGroups: 60}}
	var years, births []int
	for _, period := range RoundPeriods(m, 9) {
		years = append(years, int(m.Year(period)))
	}
	for _, entry := range m.RoundEntries(9) {
		births = append(births, int(m.BirthYear(entry)))
	}
	got := fmt.Sprint(years, births)
	if got != "[2027 2030 2040 2050 2060 2070 2100] [1960 1970 1980 1990 2000 2010 2030 2050]" {
		t.Error(got)
	}
}

func TestAUsersNameNeverTakesAColumnsKey(t *testing.T) {
	table := &tabular.Table{Columns: []tabular.Column{tabular.Text("part", "")}}
	addRuns(table, []*result.Run{{Name: "part"}}, tabular.General())
	if table.Columns[1].Key != "part_" {
		t.Errorf("the key is %q", table.Columns[1].Key)
	}
}

func TestTheManualDefinesEveryTableAndHeadline(t *testing.T) {
	manual, err := os.ReadFile("../../../docs/tables.md")
	if err != nil {
		t.Fatal(err)
	}
	names := Names()
	for _, h := range analysis.Headlines() {
		names = append(names, h.Name)
	}
	missing := slices.DeleteFunc(names, func(name string) bool { return strings.Contains(string(manual), "`"+name+"`") })
	if len(missing) > 0 {
		t.Errorf("docs/tables.md lacks %q", missing)
	}
}

func TestAPathByYearOfBirthIsOneKey(t *testing.T) {
	var got []string
	for _, set := range settings("", []byte(`{"a":{"born":{"1957":65,"1960":67}},"b":{"2026":{"born":{"1957":65}},"2027":{"born":{"1957":65,"1966":68}}}}`)) {
		got = append(got, set.key+": "+describe(set.value))
	}
	want := []string{"a: by year of birth: 65 until 1957, then to 67 from 1960", "b: as of 2027, by year of birth: 65 until 1957, then to 68 from 1966"}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}
