package analysis

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/result"
)

// The last source is the step from the mixed terms to the reform's own. So it is nothing only if the
// other sources have taken in every term that the reform changes.
func TestTheSourcesExplainTheWholeGain(t *testing.T) {
	everyRun(t, func(t *testing.T, run *result.Run) {
		if run.Before == nil {
			return
		}
		entries := run.ShownEntries()
		for i, sources := range WelfareSources(run, everyone(run)) {
			near(t, "their sum", floats.Sum(sources[0][:]), Judge(run.CohortWelfare(entries[i]), nil).Equivalent, 1e-12)
			if !ChangesSurvival(run) {
				near(t, "the other sources", sources[0][result.FinalStage], 0, 1e-8)
			}
		}
	})
}

// sourcesOfTheFourth returns the sources of the gain of those who enter in period 4.
func sourcesOfTheFourth(run *result.Run) Sources {
	return WelfareSources(run, everyone(run))[slices.Index(run.ShownEntries(), 4)][0]
}

// With log utility, fixed hours and world prices, an entrant's gain is the change in what their
// lifetime income buys.
func TestEachSourceByItself(t *testing.T) {
	const gross = worldReturn
	sets := smallOpen("households.intertemporal_elasticity=1", "closure.instrument=public_consumption", "tax.labour=0.2")
	for _, c := range []struct {
		reform string
		source result.Stage
		gain   float64
	}{
		{"tax.consumption = 0.1", result.TaxStage, 1/1.1 - 1},
		{"tax.labour = 0.28", result.TaxStage, -0.1},
		{"tax.payroll = 0.25", result.TaxStage, -0.2},
		{"[pension.schemes.flat]\nkind = 'flat'\namount = 0.1\nindexation = 'wage_rate'", result.PensionStage, 0.1 / (gross * gross) / (0.8 * (1 + 1/gross))},
		{"tax.labour = 0.2", result.TaxStage, 0},
	} {
		run := solved(t, "fk3-tax", "announced = 1\n"+c.reform, sets...)
		var want Sources
		want[c.source] = c.gain
		got := sourcesOfTheFourth(run)
		if !floats.EqualApprox(got[:], want[:], 1e-8) {
			t.Errorf("%s gives %.6f, not %.6f", c.reform, got, want)
		}
	}
}

func TestALowerWorldRateWorksThroughWagesAndInterest(t *testing.T) {
	run := solved(t, "fk3-tax", "announced = 1\nworld.interest_rate = 0.16",
		smallOpen("closure.instrument=public_consumption", "tax.labour=0.2")...)
	got := sourcesOfTheFourth(run)
	near(t, "the gain from wages", got[result.WageStage], math.Pow(0.2/0.16, 0.3/0.7)-1, 1e-8)
	near(t, "the gain from taxes", got[result.TaxStage], 0, 1e-9)
	if got[result.InterestStage] >= 0 {
		t.Errorf("savers gain %g from interest", got[result.InterestStage])
	}
}

func TestFasterGrowthWorksThroughWages(t *testing.T) {
	run := solved(t, "fk3-tax", "announced = 1\ngrowth.productivity = 0.05",
		smallOpen("closure.instrument=public_consumption", "tax.labour=0.2")...)
	var want Sources
	want[result.WageStage] = Judge(run.CohortWelfare(4), nil).Equivalent
	got := sourcesOfTheFourth(run)
	if !floats.EqualApprox(got[:], want[:], 1e-8) || want[result.WageStage] < 0.1 {
		t.Errorf("the sources are %.6f, not %.6f", got, want)
	}
}

// A new pay-as-you-go pension is a gift to the old and the middle-aged, at the cost of the young.
func TestWhoGainsFromANewPension(t *testing.T) {
	s, err := solve("fk3-labour-pension", nil, []string{"reform"})
	if err != nil {
		t.Fatal(err)
	}
	run := s.Reforms[0]
	n := 1 + cohortGrowth
	for name, want := range map[string]float64{"gainers_percent": 100 * (1 + n) / (1 + n + n*n), "losers_percent": 100 * n * n / (1 + n + n*n)} {
		h, _ := HeadlineNamed(name)
		near(t, name, h.Of(run), want, 1e-9)
		if !math.IsNaN(h.Of(run.Before)) {
			t.Errorf("a baseline has %s", name)
		}
	}
}

func TestNobodyGainsFromAReformThatChangesNothing(t *testing.T) {
	v := Judge(solved(t, "dynare-60", "announced = 5\ntax.labour = 0.15").AdultWelfare(), nil)
	if v.Gaining != 0 || v.Losing != 0 {
		t.Errorf("got %+v", v)
	}
}

func TestManyTypesAreReportedInFifths(t *testing.T) {
	var m result.Run
	for k := range 40 {
		m.Types = append(m.Types, result.HouseholdType{Sex: []string{"male", "female"}[k%2], Share: 0.05, Efficiency: []float64{float64(-k)}})
	}
	groups := Groups(&m)
	got := fmt.Sprint(len(groups), groups[0], groups[9])
	if got != "10 {Men, lowest fifth [38 36 34 32]} {Women, highest fifth [7 5 3 1]}" {
		t.Error(got)
	}
}
