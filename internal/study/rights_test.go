package study_test

import (
	"slices"
	"testing"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
)

// The worth of rights in a result must be what a little more earnings would add to pensions. The
// test changes a plan, and so reads the engine.
func TestRightsAgreeWithFiniteDifferences(t *testing.T) {
	check := func(t *testing.T, run *study.Run) {
		var w worst
		run.Path.LivesOf(run.Path.First, run.Path.First+1, func(l *olg.Life) {
			weights := []float64{1}
			steps := run.Result.CohortLives(run.Result.First)[l.Type].Steps
			for j := 1; j < len(l.People); j++ {
				weights = append(weights, weights[j-1]*l.Problem.Steps[j].Discount*l.Problem.Steps[j].Survival)
			}
			worth := func(step int, more float64) (sum float64) {
				life := *l
				plan := *l.Plan
				life.Plan = &plan
				plan.Earnings = slices.Clone(plan.Earnings)
				plan.Earnings[step] += more
				for s := range l.Problem.Accounts {
					for j, benefit := range life.Benefits(s, nil) {
						sum += weights[j] * plan.Marginal[j] * l.Problem.Steps[j].PensionKept * benefit
					}
				}
				return sum / weights[step] / plan.Marginal[step]
			}
			for step := 0; step < len(l.People); step += 1 + len(l.People)/10 {
				h := 1e-5 * l.Plan.Earnings[step]
				if h > 0 {
					w.add("the worth of rights", step, steps[step].Rights, (worth(step, h)-worth(step, 0))/h, 1)
				}
			}
		})
		w.within(t, 1e-5)
	}
	for _, p := range scenario.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			base := baseline(t, p.Name)
			check(t, base)
			check(t, solveReform(t, base, p.Reforms[0].Name, twoThreads))
		})
	}
}
