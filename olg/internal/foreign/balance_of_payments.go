// Package foreign is the rest of the world: what comes from abroad, and the balance of payments.
package foreign

import (
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
)

// Receipts returns what comes from abroad to so many adults over so many years.
func Receipts(p *model.SAMParameters, adultYears float64) accounts.Receipts {
	return accounts.Receipts{
		Earnings:                  adultYears * p.ForeignEarnings,
		Remittances:               adultYears * p.Remittances,
		Aid:                       adultYears * p.Aid,
		HouseholdCapitalTransfer:  adultYears * p.HouseholdCapitalTransfer,
		GovernmentCapitalTransfer: adultYears * p.GovernmentCapitalTransfer,
	}
}

// Flows are a period's dealings with the world, in money, each as its own block has it.
type Flows struct {
	NetExports      float64 // from production
	Receipts        accounts.Receipts
	MigrantsWealth  float64 // their assets and funded capital
	PublicTransfers float64 // the government's, to the world, net of its Receipts
	ForeignersGain  float64 // from a surprise to the value of firms
	SpreadBorne     float64 // by foreigners who hold public bonds: see model.World.Forgone
	Interest        float64 // the market's rate
	DebtRate        float64 // the government's
	Opening         accounts.Stocks
	ClosingAssets   float64 // net foreign assets
}

// Balance is the balance of payments.
type Balance struct {
	NetExports   float64
	NetIncome    float64
	NetTransfers float64
	// Error is the current account less the rise in net foreign assets. No unknown is solved to
	// close it: by Walras's law it is zero once every other market and budget is closed.
	Error float64
}

// Open returns the balance of payments of an economy that holds abroad the wealth that it does
// not hold at home (MIMER 1.51 to 1.53):
//
//	NFA_t − NFA_{t−1} = NX_t + r·NFA_{t−1} + (r − r^p)·ND_{t−1} + other income + transfers
func Open(f *Flows) Balance {
	interest := f.Interest*f.Opening.NetForeignAssets + (f.Interest-f.DebtRate)*f.Opening.GovernmentDebt + f.SpreadBorne
	b := Balance{NetExports: f.NetExports, NetIncome: f.Receipts.Earnings + interest - f.ForeignersGain, NetTransfers: f.netTransfers()}
	b.Error = f.Opening.NetForeignAssets + b.NetExports + b.NetIncome + b.NetTransfers - f.ClosingAssets
	return b
}

// Closed returns that of an economy that holds no assets abroad, and trades goods only to settle
// its transfers. Its error is then the excess supply of goods.
func Closed(f *Flows) Balance {
	b := Balance{NetIncome: f.Receipts.Earnings, NetTransfers: f.netTransfers()}
	b.NetExports = 0 - b.NetIncome - b.NetTransfers
	b.Error = f.NetExports - b.NetExports
	return b
}

func (f *Flows) netTransfers() float64 {
	return f.MigrantsWealth - f.PublicTransfers + f.Receipts.Remittances + f.Receipts.HouseholdCapitalTransfer
}

// Premium returns what lenders abroad ask beyond the world's rate, where a country's foreign assets are
// so many times a year's GDP (Schmitt-Grohé and Uribe's debt-elastic rate).
func Premium(w *model.World, assets float64) float64 {
	if w.Sensitivity == 0 {
		return 0
	}
	return w.Sensitivity * (*w.NetForeignAssets - assets)
}
