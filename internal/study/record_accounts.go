package study

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

// recordAccounts fills in the accounts as solved, at unchanged policy and as stated.
func recordAccounts(r *result.Run, p *olg.Path) {
	periods := len(p.Books)
	r.Accounts = make([]accounts.National, periods)
	r.Unchanged = make([]accounts.National, periods)
	r.AsStated = make([]accounts.National, periods)
	r.SchemesYield = make([]float64, periods)
	for t := range periods {
		r.Accounts[t] = national(p.Books[t])
		r.Unchanged[t] = national(p.Unchanged(t))
		r.AsStated[t] = national(p.AsStated(t))
		r.SchemesYield[t] = p.SchemesYield(t)
	}
}

func national(b olg.Books) accounts.National {
	n := accounts.National{
		Year: calendar.Year(b.Year), Unit: b.Unit, Population: b.Population, Adults: b.Adults, Active: b.Active, Workers: b.Workers,
		Hours: b.Hours, Labour: b.Labour, Wage: b.Wage, Interest: b.Interest, Earnings: b.Earnings, Inheritance: b.Inheritance,
		GDP: b.GDP, Output: b.Output, Consumption: b.Consumption, PublicConsumption: b.PublicConsumption, Investment: b.Investment, NetExports: b.NetExports,
		Demand: accounts.Demand(b.Demand), Factors: accounts.Factors{Capital: b.Factors.Capital, Labour: b.Factors.Labour}, Prices: accounts.Prices(b.Prices), Stocks: stocks(b.Stocks),
		Government: accounts.Government{
			ConsumptionTax: b.ConsumptionTax, LabourTax: b.LabourTax, CapitalTax: b.CapitalTax, InstrumentMove: b.Lever,
			Revenue: accounts.Revenue(b.Revenue), Spending: accounts.Spending(b.Spending), PrimaryBalance: b.PrimaryBalance,
			DebtRate: b.DebtRate, PublicInterest: b.PublicInterest, GrossDebt: b.GrossDebt, Compensation: b.Compensation,
		},
		Foreign: accounts.Foreign{
			FromAbroad: accounts.Receipts{
				Earnings: b.FromAbroad.Earnings, Remittances: b.FromAbroad.Remittances, Aid: b.FromAbroad.Aid,
				HouseholdCapitalTransfer: b.FromAbroad.HouseholdsGap, GovernmentCapitalTransfer: b.FromAbroad.StateGap,
			},
			NetForeignIncome: b.NetForeignIncome, NetForeignTransfers: b.NetForeignTransfers, Walras: b.Walras,
		},
		Schemes: slices.Clone(b.Schemes), Contributions: b.Contributions, Pensions: b.Pensions,
	}
	return n
}

func stocks(s olg.Stocks) accounts.Stocks {
	return accounts.Stocks{
		Capital: s.Capital, HouseholdAssets: s.HouseholdAssets, FundAssets: s.FundAssets, FirmValue: s.FirmValue,
		GovernmentDebt: s.StateDebt, AuthorityDebt: s.AuthorityDebt, NetForeignAssets: s.NetForeignAssets,
	}
}
