package olg_test

import (
	"math"
	"slices"
	"testing"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

// checkRights compares what households take rights to be worth with what a little more earnings
// would add to their pensions, for the cohort that enters at an equilibrium's start.
func checkRights(t *testing.T, equilibrium *olg.Equilibrium) {
	e := equilibrium.Economy()
	cohort := e.Households.NewReader().Read(e.Time.First)
	compared := 0
	for k, life := range cohort.Lives {
		margins := life.Margins()
		member := &cohort.Members.Members[k]
		member.Earnings = slices.Clone(member.Earnings)
		pensions := func() (worth float64) {
			for s := range e.Model.Schemes {
				for j, f := range life.Flows(s) {
					worth += margins[j].Money * e.AfterTax(cohort.Members.Period(j)).PensionNetOfTax * f.Benefits
				}
			}
			return worth
		}
		for step := 0; step < cohort.Steps && member.Working[step] > 0; step += 1 + cohort.Steps/10 {
			more := 1e-5 * member.Earnings[step]
			if more == 0 {
				continue
			}
			before := pensions()
			member.Earnings[step] += more
			want := (pensions() - before) / more / margins[step].Money
			member.Earnings[step] -= more
			compared++
			if !(math.Abs(margins[step].Rights-want) <= 1e-5) {
				t.Errorf("at step %d rights are worth %.7f, but add %.7f to pensions", step, margins[step].Rights, want)
			}
		}
	}
	if compared == 0 {
		t.Error("nobody works")
	}
}

// A fund's disablement and spouses' benefits stop growing at its ceiling too.
func TestRightsStopAtAFundsCeiling(t *testing.T) {
	t.Parallel()
	s := must(scenario.Load("denmark", []string{"pension.schemes.occupational.ceiling=0.8", "time.horizon=120"}))
	_, baseline, err := calibration.Calibrate(t.Context(), s, olg.Options{})
	if err != nil {
		t.Fatal(err)
	}
	checkRights(t, baseline)
}

func TestRightsAgreeWithFiniteDifferences(t *testing.T) {
	for _, p := range scenario.Presets() {
		t.Run(p.Name, func(t *testing.T) {
			t.Parallel()
			s := must(scenario.Load(p.Name, nil))
			if s.Households.Retirement == "chosen" {
				t.Skip("careers value their rights each at its own marginal utility: package tree tests that")
			}
			if s.Households.Risk.On() {
				t.Skip("each node has its own marginal utility: package grid tests that")
			}
			economy, baseline, err := calibration.Calibrate(t.Context(), s, olg.Options{})
			if err != nil {
				t.Fatal(err)
			}
			checkRights(t, baseline)
			reformed := must(economy.Reform(must(s.Reform(p.Reforms[0].Name, nil))))
			checkRights(t, must(baseline.Reform(t.Context(), reformed.Model, olg.Options{})))
		})
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
