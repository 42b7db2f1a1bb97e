package calibration

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

func calibrated(t *testing.T, name string, sets ...string) (*Economy, *olg.Equilibrium) {
	t.Helper()
	s, err := scenario.Load(name, sets)
	if err != nil {
		t.Fatal(err)
	}
	economy, baseline, err := Calibrate(t.Context(), s, olg.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return economy, baseline
}

// Targets that an economy with known parameters has met must lead back to those parameters.
func TestCalibrationRecoversKnownParameters(t *testing.T) {
	_, known := calibrated(t, "dynare-60", "households.discount_factor=0.97", "firms.capital_share=0.36")
	base := known.Result().Macro[0]
	economy, _ := calibrated(t, "dynare-60",
		"calibration.interest_rate="+exact(base.InterestRate), "calibration.investment="+exact(base.Investment/base.GDP))
	want := map[string]float64{"households.discount_factor": 0.97, "firms.capital_share": 0.36}
	for _, fit := range economy.Fits {
		value, known := want[fit.Parameter]
		if known && math.Abs(fit.Value-value) > 1e-7 {
			t.Errorf("%s is %.9f, want %g", fit.Parameter, fit.Value, value)
		}
		delete(want, fit.Parameter)
	}
	if len(want) > 0 {
		t.Errorf("%v were not fitted", want)
	}
}

func exact(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }

func TestEachTransformIsUndoneByItsInverse(t *testing.T) {
	for i, transform := range []transform{anySign, positive, fraction, patience} {
		back := transform.value(transform.unknown(0.3))
		if math.Abs(back-0.3) > 1e-15 {
			t.Errorf("transform %d takes 0.3 to %v", i, back)
		}
	}
}

func TestPeriodsOfFiveYearsCompoundRatesAndGroupAges(t *testing.T) {
	s, err := scenario.Load("sweden", []string{"time.period=5", "growth.productivity=0.02", "firms.depreciation=0.1", "households.heirs={20=0, 30=1}"})
	if err != nil {
		t.Fatal(err)
	}
	e, err := newBaseline(s)
	if err != nil {
		t.Fatal(err)
	}
	m := e.model
	for name, pair := range map[string][2]float64{
		"growth":              {m.Growth[3], 1.1040808032},
		"depreciation":        {m.Firms.Depreciation, 0.40951},
		"heirs aged 20 to 24": {m.Households.Heirs[(20-m.EntryAge)/5], 0.2},
		"women aged 20 to 24": {m.Households.Types[1].People(0, 1), floats.Sum(e.people.People(2018, demography.Female)[20:25])},
	} {
		if math.Abs(pair[0]/pair[1]-1) > 1e-12 {
			t.Errorf("%s: %v, want %v", name, pair[0], pair[1])
		}
	}
}

func TestTheRebuiltSAMComesFromTheAccountsAndNotFromTheInput(t *testing.T) {
	economy, baseline := calibrated(t, "slovenia")
	var run result.Run
	if err := baseline.Record(&run, 0, olg.Options{}); err != nil {
		t.Fatal(err)
	}
	fitted := *economy.spec.model
	baseline.Fitted(&fitted.Parameters)
	base := run.Accounts[0]
	base.Demand.Consumption += 0.05 * base.GDP
	c, err := economy.spec.sam.compare(&fitted, &base)
	if err != nil {
		t.Fatal(err)
	}
	if run.SAM.Largest > 1e-8 || c.Largest < 0.005 {
		t.Errorf("the base year differs from the SAM by %.1e of GDP, and with 5%% of GDP more consumption by %.1e", run.SAM.Largest, c.Largest)
	}
}

func TestAReformIsRefusedOverAnEconomyThatItDoesNotFollow(t *testing.T) {
	economy, baseline := calibrated(t, "fk3-tax")
	reform, err := economy.spec.scenario.Reform("reform", nil)
	if err != nil {
		t.Fatal(err)
	}
	reformed, err := economy.Reform(reform)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := reformed.Reform(reform); err == nil || !strings.Contains(err.Error(), "follows baseline") {
		t.Errorf("a reform over itself gives %v", err)
	}
	other, _ := calibrated(t, "fk3-annuities")
	if _, err := baseline.Reform(t.Context(), other.Model, olg.Options{}); err == nil {
		t.Error("another economy's model was taken for a reform")
	}
}
