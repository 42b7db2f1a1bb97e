package tax

import (
	"math"
	"testing"

	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// germany is section 32a of the Einkommensteuergesetz for 2026, in euros.
var germany = model.IncomeSchedule{Zones: []model.TaxZone{
	{From: 12348, Rate: 0.14, Slope: 2 * 914.51e-8}, {From: 17799, Rate: 0.2397, Slope: 2 * 173.10e-8},
	{From: 69878, Rate: 0.42}, {From: 277825, Rate: 0.45},
}}

// humped has a rate that rises twice and then falls.
var humped = model.IncomeSchedule{Zones: []model.TaxZone{{From: 0.2, Rate: 0.3}, {From: 1, Rate: 0.5}, {From: 2, Rate: 0.4}}}

var twoParameter = model.IncomeSchedule{Level: 0.85, Progressivity: 0.15}

func inForce(s *model.IncomeSchedule, unit, move float64) *Progressive {
	taxes := Schedule{Income: NewProgressive(NewForm(s)).Times(unit)}
	taxes.Raise(closure.ProgressiveTax, move)
	return &taxes.Income
}

func TestTheTaxIsTheStatutesAwayFromItsThresholds(t *testing.T) {
	for _, c := range []struct {
		schedule             *model.IncomeSchedule
		income, want, within float64
	}{
		{&germany, 12000, 0, 0},
		{&germany, 15000, (914.51*0.2652 + 1400) * 0.2652, 1e-9},
		{&germany, 50000, 10548.33, 0.01},
		{&germany, 100000, 0.42*100000 - 11135.63, 0.07}, // the statute's own zones join within that
		{&germany, 300000, 0.45*300000 - 19470.38, 0.07},
		{&humped, -0.1, 0, 0},
		{&humped, 0.99, 0.3 * 0.79, 1e-15},
		{&humped, 1.01, 0.24 + 0.005, 1e-15},
		{&humped, 1.8, 0.24 + 0.4, 1e-15},
		{&humped, 2.2, 0.74 + 0.08, 1e-15},
		{&twoParameter, 0, 0, 0},
		{&twoParameter, 0.1, 0.1 - 0.85*math.Pow(0.1, 0.85), 1e-15},
		{&twoParameter, 3, 3 - 0.85*math.Pow(3, 0.85), 1e-14},
	} {
		for _, years := range []float64{1, 4} {
			got, _, _ := inForce(c.schedule, years, 0).On(years * c.income)
			if !(math.Abs(got/years-c.want) <= c.within) {
				t.Errorf("the tax on %g a year for %g years is %.15g a year, want %.15g", c.income, years, got/years, c.want)
			}
		}
	}
}

func TestTheDerivativesAddUpToTheTaxAndAMoveRaisesItsBase(t *testing.T) {
	const steps = 400000
	for schedule, top := range map[*model.IncomeSchedule]float64{&germany: 6e5, &humped: 6, &twoParameter: 4e-3} {
		stated := inForce(schedule, 2, 0)
		moved := inForce(schedule, 2, 0.03)
		tax, marginal, _ := moved.On(0)
		h := top / steps
		for i := range steps {
			_, slope, bend := moved.On((float64(i) + 0.5) * h)
			tax += h * slope
			marginal += h * bend
			y := float64(i+1) * h
			wantTax, wantMarginal, _ := moved.On(y)
			unmoved, _, _ := stated.On(y)
			if !(math.Abs(tax-wantTax) < 1e-8*top && math.Abs(marginal-wantMarginal) < 2e-3 && math.Abs(wantTax-unmoved-0.03*moved.Base(y)) < 1e-14*top) {
				t.Fatalf("at %g: tax %g and by parts %g; marginal rate %g and by parts %g; base %g of %g", y, wantTax, tax, wantMarginal, marginal, moved.Base(y), wantTax-unmoved)
			}
		}
	}
	base := inForce(&humped, 1, 0).Base(1.5)
	if math.Abs(base-1.3) > 1e-15 {
		t.Errorf("the base at 1.5 is %g, want the 1.3 above the allowance", base)
	}
}

func TestASearchStopsAtTheFirstRiseThatItWouldLeap(t *testing.T) {
	p := inForce(&humped, 10, 0)
	for _, c := range [][3]float64{{1, 30, 2}, {2, 30, 10}, {10, 30, 30}, {30, 1, 10}, {10.05, 1, 2}, {5, 10.05, 10.05}, {30, 15, 15}} {
		got := p.Toward(c[0], c[1])
		if got != c[2] {
			t.Errorf("from %g towards %g it goes to %g, want %g", c[0], c[1], got, c[2])
		}
	}
}

func BenchmarkOn(b *testing.B) {
	for name, s := range map[string]*model.IncomeSchedule{"brackets": &humped, "two_parameter": &twoParameter} {
		b.Run(name, func(b *testing.B) {
			p := inForce(s, 1, 0)
			for b.Loop() {
				p.On(0.7)
			}
		})
	}
}
