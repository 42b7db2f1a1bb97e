package study_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

// riskTolerances are those that come with the answers of Fehr and Kindermann's programs. Welfare is in points.
type riskTolerances struct {
	quantities, ratios, rates, means, variances, atLimit, ev, hev, transfers float64
}

// consumptionShare is ν in those economies.
const consumptionShare = 0.335

func TestAgreesWithFehrAndKindermannUnderRisk(t *testing.T) {
	t.Parallel()
	quicker := map[string][]string{"fk-risk-points": {"households.risk.accuracy=1"}}
	for economy, allowed := range map[string]riskTolerances{
		"fk-risk":        {2e-5, 2e-5, 5e-6, 3e-5, 2e-3, 2e-3, 5e-3, 1e-3, 1e-4},
		"fk-risk-points": {5e-4, 3e-4, 2e-4, 1.5e-3, 4e-2, 2e-2, 3e-2, 1e-2, 6e-4},
	} {
		t.Run(economy, func(t *testing.T) {
			sharedtest.SlowPreset(t, economy)
			t.Parallel()
			o := study.Options{Threads: 2, Compensate: true, Detail: result.WithWelfare | result.WithLives | result.WithInequality}
			run := solveReform(t, baseline(t, economy, quicker[economy]...), "reform", o)
			againstAnswers(t, economy, func(t *testing.T, folder string) {
				compareRiskyPath(t, run, readAnswer(t, folder, "macro.csv"), allowed)
				compareRiskyPath(t, run.Compensated, readAnswer(t, folder, "macro_compensated.csv"), allowed)
				compareAges(t, run.Before.Result, 0, readAnswer(t, folder, "lifecycle.csv"), allowed)
				compareAges(t, run.Result, run.Result.Horizon-1, readAnswer(t, folder, "lifecycle_reform.csv"), allowed)
				compareRiskyWelfare(t, run, readAnswer(t, folder, "welfare.csv"), allowed)
			})
		})
	}
}

func riskyFigure(t *testing.T, run *study.Run, column string, period int) float64 {
	heads := 2 * personAt(run.Result, calendar.Period(period), 0, 0).People
	a := &run.Result.Accounts[period]
	switch column {
	case "public_debt":
		return a.OwnDebt() / (heads * run.Result.LongRunGrowth)
	case "hours":
		return a.Hours
	}
	return figure(t, run, column, period, heads)
}

func compareRiskyPath(t *testing.T, run *study.Run, a answer, allowed riskTolerances) {
	var quantities, ratios, rates, debts worst
	for _, row := range a.rows {
		period := int(row[0])
		for i := 1; i < len(row); i++ {
			column := a.header[i]
			ours := riskyFigure(t, run, column, period)
			switch {
			case column == "authority_debt":
				debts.add(column, period, ours, row[i], 1)
			case strings.HasSuffix(column, "_tax") || strings.HasSuffix(column, "_rate"):
				rates.add(column, period, ours, row[i], 1)
			default:
				quantities.add(column, period, ours, row[i], row[i])
				ratios.add(column, period, ours/riskyFigure(t, run, column, 0), row[i]/a.rows[0][i], 1)
			}
		}
	}
	quantities.within(t, allowed.quantities)
	ratios.within(t, allowed.ratios)
	rates.within(t, allowed.rates)
	if slices.Contains(a.header, "authority_debt") {
		debts.within(t, allowed.transfers)
	}
}

// compareAges compares a period's means and variances by age. Points are no output: the pension is their mean times a constant.
func compareAges(t *testing.T, run *result.Run, period calendar.Period, a answer, allowed riskTolerances) {
	var means, variances, limited worst
	for i, column := range a.header {
		var theirs []float64
		for _, row := range a.rows {
			theirs = append(theirs, row[i])
		}
		for r, row := range a.rows {
			age := calendar.AgeGroup(row[0])
			s := &run.DistributionAt(period).ByAge[age]
			net := 1 / (1 + run.Accounts[period].ConsumptionTax)
			ours, compared := map[string]float64{
				"consumption": net * s.Of[result.Consumption].Mean, "earnings": s.Of[result.Earnings].Mean, "pension": s.Of[result.Pension].Mean,
				"assets": s.Of[result.Wealth].Mean, "hours": (personAt(run, period, 0, age).Hours + personAt(run, period, 1, age).Hours) / 2,
				"at_limit": s.AtLimit, "var_consumption": net * net * s.Of[result.Consumption].Variance, "var_log_consumption": s.LogConsumption,
				"var_hours": s.Hours, "var_earnings": s.Of[result.Earnings].Variance, "var_assets": s.Of[result.Wealth].Variance,
			}[column]
			switch {
			case !compared:
			case column == "at_limit":
				limited.add(column, int(age), ours, theirs[r], 1)
			case strings.HasPrefix(column, "var_"):
				variances.add(column, int(age), ours, theirs[r], floats.Max(theirs))
			default:
				means.add(column, int(age), ours, theirs[r], floats.Max(theirs))
			}
		}
	}
	means.within(t, allowed.means)
	variances.within(t, allowed.variances)
	limited.within(t, allowed.atLimit)
}

func compareRiskyWelfare(t *testing.T, run *study.Run, a answer, allowed riskTolerances) {
	var ev, hev, transfers worst
	withLeisure := func(w result.Welfare) float64 { return 100 * (math.Pow(1+w.Risk.Cohort, consumptionShare) - 1) }
	for _, row := range a.rows {
		entry := calendar.Period(row[0])
		types := run.Result.CohortWelfare(entry)
		compensated := run.Compensated.Result.CohortWelfare(entry)
		compare := func(w *worst, column string, ours float64) {
			w.add(column, int(entry), ours, row[slices.Index(a.header, column)], 1)
		}
		compare(&ev, "ev_percent", 100*types[0].Risk.Cohort)
		compare(&ev, "ev_low_percent", 100*types[0].Equivalent)
		compare(&ev, "ev_high_percent", 100*types[1].Equivalent)
		compare(&ev, "ev_compensated_percent", 100*compensated[0].Risk.Cohort)
		compare(&transfers, "transfer", (compensated[0].Transfer+compensated[1].Transfer)/2)
		compare(&hev, "hev_compensated_percent", withLeisure(compensated[0]))
		if entry > 0 { // that of the adults is a mean over persons: see package olg's test
			compare(&hev, "hev_percent", withLeisure(types[0]))
		}
	}
	ev.within(t, allowed.ev)
	hev.within(t, allowed.hev)
	transfers.within(t, allowed.transfers)
}
