package olg_test

import (
	"math"
	"testing"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

func TestASampleOfCohortsRespondsAsAllDo(t *testing.T) {
	t.Parallel()
	s := must(scenario.Load("retirement-60", nil))
	economy, baseline, err := calibration.Calibrate(t.Context(), s, olg.Options{})
	if err != nil {
		t.Fatal(err)
	}
	reform := must(economy.Reform(must(s.Reform("reform", nil))))
	e := baseline.Surprised(reform.Model)
	const accuracy = 1e-10
	consumption := func(evaluate func(float64) float64) (sum float64) {
		evaluate(accuracy)
		for _, period := range e.Households.Sums.Households {
			sum += period.Consumption
		}
		return sum
	}
	before := consumption(e.Evaluate)
	same := consumption(e.Estimate)
	if !(math.Abs(same/before-1) < 1e-12) {
		t.Errorf("at unchanged values the estimate is %g, not %g", same, before)
	}
	e.Firms.Labour.Values[40] += 1e-4
	estimated := consumption(e.Estimate) - before
	exact := consumption(e.Evaluate) - before
	if !(math.Abs(estimated/exact-1) < 0.1) {
		t.Errorf("the sample has consumption change by %g, and all cohorts by %g", estimated, exact)
	}
}
