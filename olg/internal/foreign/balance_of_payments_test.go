package foreign

import (
	"testing"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/olg/internal/textbook"
)

var flows = Flows{
	NetExports: 5, Receipts: accounts.Receipts{Earnings: 2, Remittances: 1}, MigrantsWealth: 3, PublicTransfers: 0.5,
	Interest: 0.04, DebtRate: 0.03, Opening: accounts.Stocks{NetForeignAssets: 100, GovernmentDebt: 50}, ForeignersGain: 1,
}

func TestForeignAssetsRiseByTheCurrentAccount(t *testing.T) {
	f := flows
	f.ClosingAssets = 114
	b := Open(&f)
	textbook.Near(t, "net income", b.NetIncome, 2+4+0.5-1)
	textbook.Near(t, "net transfers", b.NetTransfers, 3+1-0.5)
	textbook.Near(t, "the error", b.Error, 0)
	f.ClosingAssets = 110
	textbook.Near(t, "the error where wealth has gone missing", Open(&f).Error, 4)
}

func TestAClosedEconomyImportsWhatItIsGiven(t *testing.T) {
	b := Closed(&flows)
	textbook.Near(t, "net exports", b.NetExports, -5.5)
	textbook.Near(t, "the excess supply of goods", b.Error, 10.5)
}
