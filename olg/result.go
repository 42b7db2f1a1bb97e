package olg

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/welfare"
)

// Result is an equilibrium's figures, as in the files that docs/results.md describes. Later
// versions may add fields to it and to its rows.
type Result struct {
	Macro    []Macro   // by period
	Pensions []Pension // by period and then scheme
	Welfare  []Welfare // of a reform, by cohort and then type
	// Warnings are what to know before trusting the figures, such as a horizon that is too short.
	Warnings []string
}

// Macro is a row of macro.csv. Money is in levels, flows are for a period, and stocks are at its end.
type Macro struct {
	Year                calendar.Year
	Population          float64
	GDP                 float64
	Consumption         float64
	PublicConsumption   float64
	Investment          float64
	NetExports          float64
	Capital             float64
	Labour              float64
	Wage                float64
	InterestRate        float64
	HouseholdAssets     float64
	FundAssets          float64
	FirmValue           float64
	PublicNetDebt       float64
	PrimaryBalance      float64
	PublicInterest      float64
	NetForeignAssets    float64
	NetForeignIncome    float64
	NetForeignTransfers float64
	Contributions       float64
	Pensions            float64
	ConsumptionTax      float64
	LabourTax           float64
	CapitalTax          float64
}

// Pension is a row of pensions.csv.
type Pension struct {
	Year             calendar.Year
	Scheme           string
	Contributors     float64
	Pensioners       float64
	Contributions    float64
	Benefits         float64
	InvestmentIncome float64
	OtherIncome      float64
	Costs            float64
	Reserve          float64
	ReplacementRate  float64
}

// Welfare is a row of welfare.csv.
type Welfare struct {
	BirthYear calendar.Year
	Type      string
	People    float64
	EVPercent float64 // the equivalent variation in remaining lifetime consumption. Positive is a gain
	EVMoney   float64 // its present value a person
	Transfer  float64 // the compensation a person
	// EVDirectPercent is like EVPercent for the new rules alone, at the prices and closures of the path
	// before. It is NaN where no plan is affordable at those.
	EVDirectPercent float64
}

// Result returns the figures.
func (e *Equilibrium) Result() Result {
	run := e.summary
	r := Result{Warnings: slices.Concat(run.Scenario.Warnings(), run.Warnings)}
	for t := range run.Horizon {
		r.Macro = append(r.Macro, macroRow(run, t))
		a := &run.Accounts[t]
		for i, s := range a.Schemes {
			r.Pensions = append(r.Pensions, Pension{
				Year: a.Year, Scheme: run.Schemes[i].Name, Contributors: s.Contributors, Pensioners: s.Pensioners,
				Contributions: s.Contributions, Benefits: s.Benefits, InvestmentIncome: s.InvestmentIncome, OtherIncome: s.OtherIncome,
				Costs: s.Costs, Reserve: s.Reserve, ReplacementRate: s.ReplacementRate(a.Earnings / a.Workers),
			})
		}
	}
	if e.before == nil {
		return r
	}
	total := welfare.Compare(e.path.Economy, e.path.Standard, nil, nil)
	direct := welfare.Direct(e.path.Economy, e.before.path.Economy, e.path.Standard, total)
	for i, w := range total {
		r.Welfare = append(r.Welfare, Welfare{
			BirthYear: w.BirthYear, Type: run.Types[w.Type].Name, People: w.People, EVPercent: 100 * w.Equivalent, EVMoney: w.Money(), Transfer: w.Transfer,
			EVDirectPercent: 100 * direct[i].Equivalent,
		})
	}
	return r
}

func macroRow(run *result.Run, t calendar.Period) Macro {
	a := &run.Accounts[t]
	return Macro{
		Year: a.Year, Population: a.Population, GDP: a.GDP, Consumption: a.Consumption, PublicConsumption: a.PublicConsumption,
		Investment: a.Investment, NetExports: a.NetExports, Capital: a.Capital, Labour: a.Labour, Wage: a.Wage, InterestRate: run.Annual(a.ReturnOnAssets()),
		HouseholdAssets: a.HouseholdAssets, FundAssets: a.FundAssets, FirmValue: a.FirmValue, PublicNetDebt: a.PublicNetDebt(),
		PrimaryBalance: a.PrimaryBalance - a.Compensation, PublicInterest: a.PublicInterest,
		NetForeignAssets: a.NetForeignAssets, NetForeignIncome: a.NetForeignIncome, NetForeignTransfers: a.NetForeignTransfers,
		Contributions: a.Contributions, Pensions: a.Pensions, ConsumptionTax: a.ConsumptionTax, LabourTax: a.LabourTax, CapitalTax: a.CapitalTax,
	}
}
