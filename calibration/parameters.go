package calibration

import (
	"math"

	"github.com/overlap/overlap/internal/model"
)

// parameter is one that can be fitted.
type parameter struct {
	name string // as results show it
	in   func(*model.Parameters) *float64
	transform
}

// transform maps a parameter to an unknown that may be any number, and back.
type transform struct {
	unknown func(value float64) float64
	value   func(unknown float64) float64
}

// patienceScale makes a change of one in the unknown behind the discount factor large, but not absurd.
const patienceScale = 20

var (
	anySign  = transform{func(v float64) float64 { return v }, func(x float64) float64 { return x }}
	positive = transform{math.Log, math.Exp}
	fraction = transform{func(v float64) float64 { return math.Log(v / (1 - v)) }, func(x float64) float64 { return 1 / (1 + math.Exp(-x)) }}
	patience = transform{func(v float64) float64 { return patienceScale * math.Log(v) }, func(x float64) float64 { return math.Exp(x / patienceScale) }}
)

var (
	productivity   = &parameter{"firms.productivity", func(p *model.Parameters) *float64 { return &p.Productivity }, positive}
	capitalShare   = &parameter{"firms.capital_share", func(p *model.Parameters) *float64 { return &p.CapitalShare }, fraction}
	discountFactor = &parameter{"households.discount_factor", func(p *model.Parameters) *float64 { return &p.DiscountFactor }, patience}
	leisureWeight  = &parameter{"households.leisure_weight", func(p *model.Parameters) *float64 { return &p.LeisureWeight }, positive}
	publicScale    = &parameter{"scale of public consumption", func(p *model.Parameters) *float64 { return &p.PublicScale }, positive}
	flatTransfer   = &parameter{"flat transfer", func(p *model.Parameters) *float64 { return &p.FlatTransfer }, anySign}
	// openingCapital meets on the path a target that the discount factor meets in the stationary economy.
	openingCapital = &parameter{"opening capital", func(p *model.Parameters) *float64 { return &p.OpeningCapital }, positive}
)

// The parameters that only a SAM fits.
var (
	capitalYield       = &parameter{"capital income over capital", func(p *model.Parameters) *float64 { return &p.CapitalYield }, positive}
	rent               = &parameter{"rents' share of capital income", func(p *model.Parameters) *float64 { return &p.Rent }, anySign}
	consumptionTaxMove = &parameter{"added to tax.consumption", func(p *model.Parameters) *float64 { return &p.ConsumptionTaxMove }, anySign}
	labourTaxMove      = &parameter{"added to tax.labour", func(p *model.Parameters) *float64 { return &p.LabourTaxMove }, anySign}
	contributionMove   = &parameter{"added to the contribution rate", func(p *model.Parameters) *float64 { return &p.ContributionMove }, anySign}
	benefitCut         = &parameter{"cut in pensions", func(p *model.Parameters) *float64 { return &p.BenefitCut }, anySign}
	foreignEarnings    = &parameter{"earnings from abroad", func(p *model.Parameters) *float64 { return &p.ForeignEarnings }, anySign}
	householdTransfer  = &parameter{
		"households' capital transfer from abroad", func(p *model.Parameters) *float64 { return &p.HouseholdCapitalTransfer }, anySign,
	}
	governmentTransfer = &parameter{
		"the government's capital transfer from abroad", func(p *model.Parameters) *float64 { return &p.GovernmentCapitalTransfer }, anySign,
	}
)
