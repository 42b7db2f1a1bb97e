package study_test

import (
	"testing"

	"github.com/overlap/overlap/data/calendar"
)

// The types of retirement-60, as its reference files name them.
var lowAndHigh = []string{"low", "high"}

func TestAgreesWithTheSeparateProgramOnChosenRetirement(t *testing.T) {
	const name = "retirement-60"
	run := solveReform(t, baseline(t, name), "reform", twoThreads)
	r := run.Result
	entry := func(born float64) calendar.Period { return calendar.Period(born) + calendar.Period(r.EntryAge) }
	againstAnswers(t, name, func(t *testing.T, folder string) {
		path := &worst{}
		macro := readAnswer(t, folder, "macro.csv")
		for _, row := range macro.rows {
			period := int(row[0])
			entrants := personAt(r, calendar.Period(period), 0, 0).People + personAt(r, calendar.Period(period), 1, 0).People
			for i, column := range macro.header[1:] {
				path.add(column, period, figure(t, run, column, period, entrants), row[i+1], max(1, row[i+1]))
			}
		}
		path.within(t, agreement)

		gains := &worst{}
		for _, row := range readAnswer(t, folder, "welfare.csv", lowAndHigh...).rows {
			gains.add("ev_percent", int(row[0]), 100*r.CohortWelfare(entry(row[0]))[int(row[1])].Equivalent, row[2], 100)
		}
		gains.within(t, agreement)

		ages := &worst{}
		for _, row := range readAnswer(t, folder, "retirement.csv", lowAndHigh...).rows {
			ours := r.CohortLives(entry(row[0]))[int(row[1])]
			ages.add("exit age", int(row[0]), ours.ExitAge, row[2], row[2])
			ages.add("claiming age", int(row[0]), ours.ClaimingAge, row[3], row[3])
		}
		ages.within(t, agreement)

		life := &worst{}
		for _, row := range readAnswer(t, folder, "lifecycle.csv", lowAndHigh...).rows {
			age := int(row[1])
			p := personAt(r.Before, 0, int(row[0]), calendar.AgeGroup(age-int(r.EntryAge)))
			price := 1 + r.Accounts[0].ConsumptionTax
			for i, ours := range []float64{p.Active, 1 - p.Working, p.Consumption / price, p.Hours, p.Assets, p.Pension} {
				life.add([]string{"employment", "claimed", "consumption", "hours", "assets", "pension"}[i], age, ours, row[4+i], max(1, row[4+i]))
			}
		}
		life.within(t, agreement)
	})
}
