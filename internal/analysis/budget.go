package analysis

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
)

// BudgetItem is one line of the public sector's budget, which includes the schemes that are not funded.
type BudgetItem struct {
	Key   string
	Label string
	Of    func(*accounts.National) float64
}

// Revenue and Spending are all that makes up the primary balance, item by item.
var (
	Revenue = []BudgetItem{
		{"consumption_tax", "Consumption tax", func(n *accounts.National) float64 { return n.Revenue.Consumption }},
		{"product_taxes", "Other taxes on products", func(n *accounts.National) float64 { return n.Revenue.Products }},
		{"labour_tax", "Tax on earnings", func(n *accounts.National) float64 { return n.Revenue.Labour }},
		{"progressive_tax", "Progressive income tax", func(n *accounts.National) float64 { return n.Revenue.Income }},
		{"benefit_tax", "Tax on pensions and transfers", func(n *accounts.National) float64 { return n.Revenue.Benefits }},
		{"capital_tax", "Tax on interest", func(n *accounts.National) float64 { return n.Revenue.Capital }},
		{"profit_tax", "Tax on profit", func(n *accounts.National) float64 { return n.Revenue.Profit }},
		{"payroll_tax", "Payroll tax", func(n *accounts.National) float64 { return n.Revenue.Payroll }},
		{"contributions", "Pension contributions", publicContributions},
		{"other_revenue", "Other revenue", func(n *accounts.National) float64 { return n.Revenue.LumpSum + n.Revenue.Depreciation + refunds(n) }},
	}
	Spending = []BudgetItem{
		{"public_pensions", "Public pensions", PublicPensions},
		{"transfers", "Other transfers", func(n *accounts.National) float64 { return n.Spending.Transfers }},
		{"public_consumption", "Public consumption", func(n *accounts.National) float64 { return n.Spending.Consumption }},
		{"public_investment", "Public investment", func(n *accounts.National) float64 { return n.Spending.Investment }},
		{"other_spending", "Other spending", func(n *accounts.National) float64 { return n.Spending.Abroad + n.Spending.Administration }},
	}
)

func publicContributions(n *accounts.National) float64 {
	contributions, _ := publicFlows(n)
	return contributions + n.Revenue.AboveCeiling
}

// Total returns the sum of some items.
func Total(items []BudgetItem, n *accounts.National) (sum float64) {
	for _, item := range items {
		sum += item.Of(n)
	}
	return sum
}

// Score is a reform's effect on one period's budget, in money, before anything closes it.
type Score struct {
	Contributions float64
	OtherRevenue  float64
	Pensions      float64
	OtherSpending float64
}

// Balance returns the effect on the primary balance.
func (s Score) Balance() float64 {
	return s.Contributions + s.OtherRevenue - s.Pensions - s.OtherSpending
}

// ScoreYears is how long a budget effect is shown for.
const ScoreYears = 10

// ScoredPeriods returns the periods that hold the first ten years of a reform.
func ScoredPeriods(run *result.Run) (periods []calendar.Period) {
	for t := run.First; t < run.Horizon && run.Year(t) < run.Announced()+ScoreYears; t++ {
		periods = append(periods, t)
	}
	return periods
}

// ScoreAt compares a reform's budget with that of the path before it, both at unchanged policy.
func ScoreAt(run *result.Run, t calendar.Period) Score {
	now := &run.Unchanged[t]
	was := &run.Before.Unchanged[t]
	s := Score{Contributions: publicContributions(now) - publicContributions(was), Pensions: PublicPensions(now) - PublicPensions(was)}
	s.OtherRevenue = Total(Revenue, now) - Total(Revenue, was) - s.Contributions
	s.OtherSpending = Total(Spending, now) - Total(Spending, was) - s.Pensions
	return s
}

// TenYearBalance returns a reform's effect on the primary balance, summed over ScoredPeriods.
func TenYearBalance(run *result.Run) (sum float64) {
	for _, t := range ScoredPeriods(run) {
		sum += ScoreAt(run, t).Balance()
	}
	return sum
}
