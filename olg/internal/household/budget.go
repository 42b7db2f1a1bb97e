package household

import (
	"math"

	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/olg/internal/tax"
)

// Prices are what every household faces in one period, before tax.
type Prices struct {
	Discount      float64 // of the period's utility, seen from the one before
	LeisureWeight float64
	Growth        float64 // of productivity

	Consumption float64
	Bundles     *accounts.BundlePrices
	LabourCost  float64 // of an efficiency unit and a year, to the employer
	Interest    float64
	Annuitised  float64 // share of the assets brought into the period
	AssetScale  float64 // multiplies those assets, where a baseline's opening wealth is restated

	Tax           tax.Schedule
	Contributions float64 // to all schemes, as a share of earnings

	TransferIndex float64 // multiplies every stated transfer
	Bridge        float64 // as in AfterTax, before that index
	Disability    float64
	// For each adult alike:
	TaxedTransfer float64
	Transfer      float64
	Fees          float64
	Insurance     float64 // what the items of social insurance pay
	Charges       float64 // and what they charge
	Unearned      float64 // rents, and receipts from abroad

	Inheritance float64 // for each unit of an heir's weight
}

// Wage returns the earnings of an efficiency unit and a year.
func (p *Prices) Wage() float64 { return p.LabourCost / (1 + p.Tax.OnPayroll(1)) }

// AfterTax are the coefficients of one period's budget constraint (MIMER 1.8 to 1.16):
//
//	Consumption·c + a = Return·a′ + NetOfTax·Wage·e·l + PensionNetOfTax·pension + lump-sum income
//
// where a′ is the last period's assets, and lump-sum income is LumpSum, and the household's own
// transfers and weight as an heir times their coefficients.
type AfterTax struct {
	Discount      float64
	LeisureWeight float64

	Consumption     float64
	Bundles         *accounts.BundlePrices
	Wage            float64
	NetOfTax        float64 // share of earnings left after tax and contributions, at every scheme's rate
	Relief          float64 // the proportional tax that a unit of deductible contributions saves
	PensionNetOfTax float64
	Return          float64 // one plus the return after tax, over growth
	EstateReturn    float64 // the estate from a unit of assets that is not annuitised
	Annuitised      float64
	AssetScale      float64

	LumpSum       float64
	TaxedTransfer float64
	Transfer      float64
	Inheritance   float64

	// Income is the tax that is paid on top of the proportional ones, by those who contribute at every scheme's rate.
	Income tax.Progressive
	// For those who have stopped work and cannot yet claim, and on top of that for those who were forced to:
	Bridge     float64
	Disability float64
}

// AfterTax applies the tax function. Estates that are shared out at once earn no interest.
func (p *Prices) AfterTax(sharedAtOnce bool) AfterTax {
	a := AfterTax{
		Discount:        p.Discount,
		LeisureWeight:   p.LeisureWeight,
		Consumption:     p.Consumption + p.Tax.OnConsumption(p.Consumption),
		Bundles:         p.Bundles,
		Wage:            p.Wage(),
		NetOfTax:        1 - p.Tax.OnEarnings(1, p.Tax.Deductible) - p.Contributions,
		Relief:          -p.Tax.OnEarnings(0, 1),
		PensionNetOfTax: 1 - p.Tax.OnPensions(1),
		Return:          (1 + p.Interest - p.Tax.OnInterest(p.Interest)) / p.Growth,
		Annuitised:      p.Annuitised,
		AssetScale:      p.AssetScale,
		TaxedTransfer:   p.TransferIndex - p.Tax.OnTransfers(p.TransferIndex),
		Transfer:        p.TransferIndex,
		Inheritance:     p.Inheritance,
		Income:          p.Tax.Income,
		Bridge:          p.TransferIndex * p.Bridge,
		Disability:      p.TransferIndex * p.Disability,
	}
	a.Income.Deduct(p.Tax.Deductible, 0, true)
	a.Income.Deduct(p.Contributions-p.Tax.Deductible, 0, false)
	a.LumpSum = a.TaxedTransfer*p.TaxedTransfer + a.Transfer*p.Transfer + (p.Insurance - p.Charges) + p.Unearned - p.Fees - p.Tax.LumpSum
	a.EstateReturn = a.Return
	if sharedAtOnce {
		a.EstateReturn = 1 / p.Growth
	}
	return a
}

// PriceFor returns the price of one type's consumption.
func (a *AfterTax) PriceFor(kind int) float64 { return a.Consumption * a.Bundles.Of(kind) }

// Feasible reports whether a plan can exist at these prices.
func (a *AfterTax) Feasible() bool {
	return a.Return > 0 && a.Consumption > 0 && a.Wage > 0 && a.NetOfTax > 0 && math.Abs(a.LumpSum+a.AssetScale) < math.Inf(1)
}
