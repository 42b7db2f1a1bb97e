package analysis

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
)

// Comparison is one official figure beside the model's, in per cent or as a year.
type Comparison struct {
	*scenario.OfficialFigure
	Label    string
	Year     calendar.Year // 0 for a figure that has none
	Official float64
	Model    float64
}

// subject is what a figure is taken from: the schemes' accounts and, in an equilibrium, the run.
type subject struct {
	*result.Projection
	run   *result.Run
	since calendar.Period
}

// officialFigure is the model's counterpart of a published figure, as a share.
type officialFigure struct {
	name  string
	label string
	ofRun bool // only an equilibrium has it
	at    func(s subject, t calendar.Period) float64
}

var officialFigures = []officialFigure{
	{"cost_rate", "Cost, % of payroll", false, func(s subject, t calendar.Period) float64 {
		return s.LongTerm.Years[t].Spending / Payroll(s.Projection, t)
	}},
	{"income_rate", "Income, % of payroll", false, func(s subject, t calendar.Period) float64 {
		return (s.LongTerm.Years[t].Contributions + s.LongTerm.Years[t].Subsidy) / Payroll(s.Projection, t)
	}},
	{"contribution_rate", "Contribution rate, %", false, func(s subject, t calendar.Period) float64 {
		return s.LongTerm.Years[t].Contributions / Payroll(s.Projection, t)
	}},
	{"public_pensions", "Public pensions, % of GDP", false, publicPensionShare},
	{"public_pensions_change", "Change in public pensions, % of GDP", false, func(s subject, t calendar.Period) float64 {
		return publicPensionShare(s, t) - publicPensionShare(s, s.since)
	}},
	{"actuarial_balance", "Actuarial balance, % of payroll", false, func(s subject, _ calendar.Period) float64 { return ActuarialBalance(s.Projection) }},
	{"actuarial_balance_change", "Change in the actuarial balance, % of payroll", false, func(s subject, _ calendar.Period) float64 { return ActuarialChange(s.Projection) }},
	{"depletion_year", "Year of depletion", false, func(s subject, _ calendar.Period) float64 { return Depletion(s.Projection) / 100 }},
	{"gdp_growth", "Growth of real GDP, %", true, growthOf(func(r *result.Run, t calendar.Period) float64 { return r.RealGDP(&r.Accounts[t]) })},
	{"employment_growth", "Growth of employment, %", true, growthOf(func(r *result.Run, t calendar.Period) float64 { return r.Accounts[t].Workers })},
	{"primary_deficit", "Primary deficit, % of GDP", true, func(s subject, t calendar.Period) float64 {
		return -s.run.Accounts[t].PrimaryBalance / s.run.Accounts[t].GDP
	}},
	{"gross_debt", "Gross debt, % of GDP", true, func(s subject, t calendar.Period) float64 { return GrossDebt.At(s.run, t) / 100 }},
	{"s2", "Sustainability gap S2, % of GDP", true, func(s subject, _ calendar.Period) float64 { return Sustainability(s.run).S2 }},
	{"gross_replacement", "Gross rate of the average earner, %", true, ofAverageEarner(func(c result.StandardCareer) float64 { return c.Pension / c.Earnings })},
	{"net_replacement", "Net rate of the average earner, %", true, ofAverageEarner(func(c result.StandardCareer) float64 { return c.NetPension / c.NetEarnings })},
}

func publicPensionShare(s subject, t calendar.Period) (share float64) {
	for _, scheme := range s.Schemes {
		if !scheme.Funded {
			share += scheme.Years[t].Benefits / s.Totals[t].GDP
		}
	}
	return share
}

func growthOf(level func(*result.Run, calendar.Period) float64) func(subject, calendar.Period) float64 {
	return func(s subject, t calendar.Period) float64 {
		if t == 0 {
			return math.NaN()
		}
		return s.run.Annual(level(s.run, t)/level(s.run, t-1) - 1)
	}
}

// ofAverageEarner takes the first sex's, as the OECD's figures are men's.
func ofAverageEarner(rate func(result.StandardCareer) float64) func(subject, calendar.Period) float64 {
	return func(s subject, _ calendar.Period) float64 {
		if s.run.StandardCareers == nil {
			return math.NaN()
		}
		return rate(Sexes(s.run)[0].StandardCareer(s.run.StandardCareers.Careers, slices.Index(result.StandardMultiples[:], 1)))
	}
}

// Compare sets the figures that a baseline names, or that a reform adds, beside the model's. Without a run
// it leaves out those that only an equilibrium has. The model's is NaN where it is undefined.
func Compare(v *result.Projection, run *result.Run) (all []Comparison) {
	period := func(year calendar.Year) (calendar.Period, bool) {
		t := calendar.Period(int(year-v.BaseYear) / v.PeriodLength)
		return t, year >= v.BaseYear && t < v.Horizon()
	}
	for i := range v.Scenario.Official {
		stated := &v.Scenario.Official[i]
		figure := officialFigures[slices.IndexFunc(officialFigures, func(f officialFigure) bool { return f.name == stated.Figure })]
		inherited := v.Baseline != nil && slices.ContainsFunc(v.Baseline.Scenario.Official, func(f scenario.OfficialFigure) bool { return f.Name == stated.Name })
		if inherited || figure.ofRun && run == nil {
			continue
		}
		since, known := period(max(stated.Since.Value, v.BaseYear))
		for k, value := range stated.Values {
			c := Comparison{OfficialFigure: stated, Label: figure.label, Official: value, Model: math.NaN()}
			var t calendar.Period
			solved := true
			if len(stated.Years) > 0 {
				c.Year = calendar.Year(stated.Years[k])
				t, solved = period(c.Year)
			}
			if solved && known {
				c.Model = 100 * figure.at(subject{v, run, since}, t)
			}
			all = append(all, c)
		}
	}
	return all
}
