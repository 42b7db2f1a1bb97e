package official

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

var inFull = study.Options{Threads: 2, Detail: result.WithWelfare | result.WithDirect | result.WithLives | result.WithStandardCareers}

func TestAmericanWelfareHasTheRightSigns(t *testing.T) {
	slowUnlessAll(t)
	s := solve(t, inFull, "usa", "no-taxable-maximum", "normal-age-69")
	logComparisons(t, s.Baseline)
	checkCareer(t, standardCareer(t, s.Baseline))
	const noise = 1e-5 // a tenth of the last printed digit: under best years, two plans can be all but equally good
	run := s.Baseline
	highest := make([]float64, len(run.Types)) // over the taxable maximum, which follows wages
	for k := range run.Types {
		for age := run.EntryAge; age < 70; age++ {
			life, step := run.LifeAt(0, k, calendar.AgeGroup(age-run.EntryAge))
			if life.Steps[step].Active > 0.01 {
				highest[k] = max(highest[k], run.Scenario.Households.WageShare*life.Steps[step].Earnings/life.Steps[step].Active/184500)
			}
		}
	}
	losers := 0
	for _, w := range s.Reforms[0].Direct {
		top := w.Type%5 == 4
		working := w.BirthYear > 1970
		if top && working {
			losers++
		}
		if top && working && !(w.Equivalent < -0.001) || highest[w.Type] < 0.9 && !(math.Abs(w.Equivalent) <= noise) {
			t.Fatalf("with no maximum, %s born in %d gain %.2g", run.Types[w.Type].Name, w.BirthYear, w.Equivalent)
		}
	}
	if losers == 0 || slices.Min(highest) >= 0.9 {
		t.Errorf("earnings reach %.2f times the maximum, and %d of the top group were compared", highest, losers)
	}
	for _, w := range s.Reforms[1].Direct {
		touched := w.BirthYear >= 1966
		if touched && !(w.Equivalent < -noise) || !touched && !(math.Abs(w.Equivalent) <= noise) {
			t.Fatalf("with a later normal age, %s born in %d gain %.2g", run.Types[w.Type].Name, w.BirthYear, w.Equivalent)
		}
	}
}

func TestEuropeanSpendingAgainstTheAgeingReport(t *testing.T) {
	slowUnlessAll(t)
	report := published(t, "eu-ageing/ageing_report_2024.csv")
	for preset, country := range map[string]string{"germany": "DEU", "sweden-2025": "SWE"} {
		t.Run(preset, func(t *testing.T) {
			run := solve(t, inFull, preset).Baseline
			logComparisons(t, run)
			compareSpending(t, run, byYear(report, country))
			career := standardCareer(t, run)
			funded := slices.ContainsFunc(run.Accounts[0].Schemes, func(s accounts.Scheme) bool { return s.Funded })
			switch {
			case !funded:
				checkCareer(t, career)
			case *all:
				checkCareer(t, asTheOECDPricesIt(t, preset, career))
			}
			if preset == "germany" && *all {
				logCostOfTheFloor(t, run)
			}
		})
	}
}

// logComparisons shows a preset's own table of official figures, and checks its foreign assets.
func logComparisons(t *testing.T, run *result.Run) {
	for _, c := range analysis.Compare(run.Valuation, run) {
		t.Logf("| %s | %d | %.2f | %.2f |", c.Label, c.Year, c.Model, c.Official)
	}
	var assets []float64
	for period := range run.Period(2101) {
		assets = append(assets, analysis.ForeignAssets.At(run, period))
	}
	t.Logf("foreign assets from %.0f%% to %.0f%% of GDP", slices.Min(assets), slices.Max(assets))
	if !(slices.Min(assets) >= -100 && slices.Max(assets) <= 150) {
		t.Error("foreign assets must stay between -100% and 150%")
	}
}

// logCostOfTheFloor shows what the floor on Germany's level adds. The Ageing Report's law does not have it, and the
// government's contribution rate leaves it to the federal budget.
func logCostOfTheFloor(t *testing.T, run *result.Run) {
	const floor = "year <= 2031"
	rule := run.Scenario.Pension.Schemes[0].Automatic.Indexation
	if !strings.Contains(rule, floor) {
		t.Fatalf("no floor in %s", rule)
	}
	q, err := study.Ask("germany", []string{fmt.Sprintf("pension.schemes.statutory.automatic.indexation=%q", strings.Replace(rule, floor, "year < 0", 1))}, nil)
	if err != nil {
		t.Fatal(err)
	}
	s, err := q.Solve(t.Context(), study.Options{Threads: 2})
	if err != nil {
		t.Fatal(err)
	}
	without := s.Result().Baseline
	others := analysis.Compare(without.Valuation, without)
	for i, c := range analysis.Compare(run.Valuation, run) {
		if c.Figure == "contribution_rate" || c.Figure == "public_pensions_change" {
			t.Logf("| %s | %d | gap %+.2f | from the floor %+.2f |", c.Label, c.Year, c.Model-c.Official, c.Model-others[i].Model)
		}
	}
}

// spendingFactors multiply to pensions over GDP: the mean pension over mean earnings, pensioners for each
// person at work, and earnings over GDP.
type spendingFactors [3]float64

// The report keeps the share of wages in GDP, so that its pensioners for each worker follow from its other two series.
func compareSpending(t *testing.T, run *result.Run, report map[calendar.Year]row) {
	const since = 2026
	model := func(year calendar.Year) (spending float64, f spendingFactors) {
		a := &run.Accounts[run.Period(year)]
		var pensions, pensioners float64
		for _, s := range a.Schemes {
			if !s.Funded {
				pensions += s.Benefits
				pensioners = max(pensioners, s.Pensioners)
			}
		}
		return 100 * pensions / a.GDP, spendingFactors{pensions / pensioners / (a.Earnings / a.Workers), pensioners / a.Workers, a.Earnings / a.GDP}
	}
	theirs := func(year calendar.Year) (spending float64, f spendingFactors) {
		spending = report[year].number("pension_spending")
		return spending, spendingFactors{report[year].number("benefit_ratio"), spending / report[year].number("benefit_ratio"), 1}
	}
	change := func(at func(calendar.Year) (float64, spendingFactors), year calendar.Year) (total float64, parts spendingFactors) {
		then, before := at(since)
		now, after := at(year)
		for i := range parts {
			parts[i] = (now - then) * math.Log(after[i]/before[i]) / math.Log(now/then)
		}
		return now - then, parts
	}
	t.Log("| Year | Model | Report | Gap | Mean pension | Pensioners a worker | Earnings in GDP | Employment, model | report |")
	largest := 0.0
	for year := calendar.Year(since + 1); year <= 2050; year++ {
		own, ownParts := change(model, year)
		official, officialParts := change(theirs, year)
		gap := own - official
		if math.Abs(gap) > 0.4 && largest <= 0.4 {
			t.Logf("the gap passes 0.4 in %d", year)
		}
		largest = max(largest, math.Abs(gap))
		if year%10 == 0 {
			t.Logf("| %d | %+.2f | %+.2f | %+.2f | %+.2f | %+.2f | %+.2f | %+.1f%% | %+.1f%% |", year, own, official, gap,
				ownParts[0]-officialParts[0], ownParts[1]-officialParts[1], ownParts[2]-officialParts[2],
				100*(run.Accounts[run.Period(year)].Workers/run.Accounts[run.Period(since)].Workers-1),
				100*(report[year].number("employment_20_74_m")/report[since].number("employment_20_74_m")-1))
		}
		if !(math.Abs(ownParts[0]+ownParts[1]+ownParts[2]-own) < 1e-9) {
			t.Errorf("in %d the parts %.3f do not add up to %.3f", year, ownParts, own)
		}
	}
	t.Logf("largest gap %.2f", largest)
}
