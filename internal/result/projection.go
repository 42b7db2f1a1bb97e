package result

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/accounts"
)

// Projection is a baseline or a reform, projected at given wages and interest. Money is at the base
// year's prices.
type Projection struct {
	Name      string
	Title     string
	Scenario  *scenario.Scenario
	Announced calendar.Year // 0 for a baseline
	Warnings  []string
	Baseline  *Projection   // of a reform
	Parts     []*Projection // of a package, each by itself

	BaseYear     calendar.Year
	PeriodLength int               // in years
	Totals       []ProjectedTotals // by period
	Schemes      []ProjectedScheme
	LongTerm     LongTermAccount
	Members      *ProjectedMembers // nil for a scenario without groups of members
}

// Year returns the first year of a period.
func (p *Projection) Year(t calendar.Period) calendar.Year {
	return calendar.Calendar{BaseYear: p.BaseYear, PeriodLength: p.PeriodLength}.Year(t)
}

// Horizon returns the first period that is not projected.
func (p *Projection) Horizon() calendar.Period { return calendar.Period(len(p.Totals)) }

// ProjectedTotals are one period's figures for all schemes together.
type ProjectedTotals struct {
	Population   float64
	GDP          float64 // NaN if unknown
	Contributors float64 // each person once
	Pensioners   float64 // likewise
	Earnings     float64 // that are insured
	Collected    float64 // the part of Earnings on which contributions are paid
	AllEarnings  float64 // insured or not; zero if unknown
	Payroll      float64 // the pensionable part of those, if that is not all of them
	Interest     float64 // the rate on the public reserve, for the period
	PriceIndex   float64 // 1 in the base year
}

// MeanEarnings returns the insured earnings of a contributor.
func (y *ProjectedTotals) MeanEarnings() float64 { return y.Earnings / y.Contributors }

// ProjectedScheme is one scheme's accounts.
type ProjectedScheme struct {
	Name   string
	Funded bool
	// ByResidence says that it pays everyone past the retirement age. If nobody contributes to such
	// a scheme, it is outside the long-term account.
	ByResidence bool
	// PartlyIndexed says that its formula pensions do not always follow wages in full.
	PartlyIndexed  bool
	OpeningReserve float64
	Years          []ProjectedYear // by period
}

// ProjectedYear is one scheme's accounts for one period.
type ProjectedYear struct {
	accounts.Scheme
	Transfers float64  // contributions passed on to funded schemes, which Contributions leaves out
	Awards    [2]Stock // new old-age pensions, of men and of women
}

// LongTermAccount is the account of the public schemes together, with nothing from or to the
// government but a subsidy that a rule sets, and with benefits as scheduled. What they pass on to funded schemes counts both as contributions and as spending.
type LongTermAccount struct {
	Years []LongTermYear // by period
	// TaxFinanced says that the schemes have neither contributions nor a reserve, so that they can
	// have no deficit of their own.
	TaxFinanced bool

	// Each of these may be Never.
	FirstDeficit calendar.Period // the first in which spending exceeds contributions
	Exhausted    calendar.Period // the first that ends with the reserve below zero
	Insolvent    calendar.Period // from which the reserve stays below zero to the end

	// GeneralAverage is the one rate that finances every period and leaves no reserve.
	GeneralAverage Premium
	// Ladders of premiums, with a step for each period of equilibrium:
	Level        []Premium // leaves no reserve
	ReserveRatio []Premium // meets projection.reserve_ratio
	Scaled       []Premium // meets projection.balance_ratio
	// Chosen are those of the period that the scenario asks for, from the reserve in Years. It may be nil.
	Chosen *Premiums
}

// Premiums are one period's premiums by each method.
type Premiums struct{ Level, ReserveRatio, Scaled Premium }

// Never stands for the period of something that does not happen.
const Never calendar.Period = -1

// LongTermYear is one period of a long-term account.
type LongTermYear struct {
	Base          float64 // the earnings on which contributions are paid
	Contributions float64
	Subsidy       float64
	Benefits      float64
	Transfers     float64 // to funded schemes
	NetCosts      float64 // costs less other income
	Spending      float64 // Benefits, Transfers and NetCosts
	Balance       float64 // Contributions and Subsidy less Spending

	OpeningReserve   float64
	InvestmentIncome float64
	Reserve          float64 // at the period's end
	// Borrowing is the part of a deficit that the reserve cannot meet or, below zero, the part of a
	// surplus that repays debt (Lundberg, appendix B).
	Borrowing float64
}

// CostRate returns the pay-as-you-go rate.
func (y *LongTermYear) CostRate() float64 { return y.Spending / y.Base }

// Premium is a contribution rate that holds from one period to another, both included.
type Premium struct {
	From    calendar.Period
	To      calendar.Period
	Rate    float64
	Reserve float64 // at the end of To
}
