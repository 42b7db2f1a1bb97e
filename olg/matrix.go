package olg

import (
	"math"
	"slices"
)

// MatrixParameters are the further parameters that make the base year a social accounting matrix.
// Without a matrix all are zero.
type MatrixParameters struct {
	CapitalYield float64 // a year's capital income in the matrix, for each unit of capital
	// Rent is the share of capital income that rewards no investment: that of land, of market power
	// and of the self-employed's work. Adults share it alike.
	Rent float64

	// Lasting moves of levers, which a reform undoes by stating that rate anew.
	ConsumptionTaxMove, LabourTaxMove, ContributionMove float64
	// BenefitCut is one less the correction factor on pay-as-you-go pensions (ξ in SIOLG 4 and 5).
	BenefitCut float64

	// Receipts from abroad, for each adult and year. The gaps are the capital transfers that
	// reconcile the matrix's saving with a growth path (SIOLG A17 and A21).
	ForeignEarnings, Remittances, Aid float64
	HouseholdsGap, StateGap           float64
}

// The parameters that only a matrix fits. All but the first may have either sign.
const (
	CapitalYield Parameter = iota + 100
	Rent
	ConsumptionTaxMove
	LabourTaxMove
	ContributionMove
	BenefitCut
	ForeignEarnings
	HouseholdsGap
	StateGap
)

func (m *MatrixParameters) place(p Parameter) *float64 {
	return [...]*float64{
		&m.CapitalYield, &m.Rent, &m.ConsumptionTaxMove, &m.LabourTaxMove, &m.ContributionMove, &m.BenefitCut,
		&m.ForeignEarnings, &m.HouseholdsGap, &m.StateGap,
	}[p-CapitalYield]
}

// The moments that only a matrix sets. Flows are amounts a head and year.
const (
	MatrixWage Moment = iota + 100 // over the matrix's
	MatrixRental
	ConsumptionTaxRate
	ConsumptionFlow
	PublicFlow
	InvestmentFlow
	DirectTaxFlow
	TransfersFlow
	ContributionsFlow
	PensionsFlow
	ForeignIncomeFlow
)

var matrixMoments = [...]string{
	"the wage", "the rental of capital", "taxes on consumption", "consumption", "public consumption", "investment",
	"direct taxes", "transfers", "contributions", "pensions", "income from abroad",
}

func (tr *transition) matrixMoment(m Moment, t int) float64 {
	b := &tr.books[t]
	if m <= ConsumptionTaxRate {
		return [...]float64{b.Prices.Labour / tr.Productivity, b.Prices.Capital / tr.CapitalYield, b.ConsumptionTax}[m-MatrixWage]
	}
	paid := tr.Payments(b).Netted(tr.Shown)
	flows := [...]float64{
		b.Consumption, b.PublicConsumption, b.Investment, paid.DirectTax, paid.Transfers, paid.Contributions, paid.Pensions, b.NetForeignIncome,
	}
	return flows[m-ConsumptionFlow] / (float64(tr.Years) * b.Population * b.Unit)
}

// Payments are a period's flows between the private sector and the state with its pension schemes.
type Payments struct {
	DirectTax, Transfers, Contributions, Pensions float64
}

// Shown says which payments a matrix has a cell for.
type Shown struct {
	DirectTax, Transfers, Contributions, Pensions bool
}

// Payments returns those in a period's books. Funded schemes belong to the private sector.
func (m *Model) Payments(b *Books) Payments {
	r := &b.Revenue
	p := Payments{DirectTax: r.Labour + r.Capital + r.Profit + r.Payroll + r.Benefits + r.LumpSum + r.AboveCeiling, Transfers: b.Spending.Transfers}
	for s, books := range b.Schemes {
		if !m.Schemes[s].Common().Funded {
			p.Contributions += books.Contributions
			p.Pensions += books.Benefits
		}
	}
	return p
}

// Netted returns the payments as a matrix shows them. Contributions without a cell count as direct
// tax, pensions as transfers, and transfers as a negative direct tax. That has no other place.
func (p Payments) Netted(shown Shown) Payments {
	if !shown.Contributions {
		p.DirectTax += p.Contributions
		p.Contributions = 0
	}
	if !shown.Pensions {
		p.Transfers += p.Pensions
		p.Pensions = 0
	}
	if !shown.Transfers {
		p.DirectTax -= p.Transfers
		p.Transfers = 0
	}
	if !shown.DirectTax {
		p.DirectTax = 0
	}
	return p
}

// Receipts are what comes from abroad in a period apart from interest and migrants' wealth, in money.
type Receipts struct {
	Earnings, Remittances, Aid float64
	HouseholdsGap, StateGap    float64
}

func (tr *transition) receipts(t int) Receipts {
	heads := float64(tr.Years) * tr.census[t].adults * tr.unit[t]
	return Receipts{heads * tr.ForeignEarnings, heads * tr.Remittances, heads * tr.Aid, heads * tr.HouseholdsGap, heads * tr.StateGap}
}

// unearned returns what each adult gets in period t of rents and from abroad.
func (tr *transition) unearned(t int) float64 {
	f := &tr.firms[t]
	return tr.Rent*f.prices.Capital*f.factors.Capital/tr.census[t].adults + float64(tr.Years)*(tr.ForeignEarnings+tr.Remittances+tr.HouseholdsGap)
}

// matrixOwner owns the levers that calibration has moved for good.
const matrixOwner = -2

func (tr *transition) fitted(p Parameter) bool {
	return slices.ContainsFunc(tr.scalars, func(s scalar) bool { return s.role == parameterRole && s.target.Parameter == p })
}

// fittedLevers returns the levers that a baseline's targets move, or have moved before. Reforms carry them over.
func (tr *transition) fittedLevers() (levers []steer) {
	add := func(p Parameter, l Lever) {
		if tr.fitted(p) || tr.first == 0 && *p.Of(&tr.Parameters) != 0 {
			levers = append(levers, steer{Lever: l, owner: matrixOwner, carried: true, values: make([]float64, tr.priced())})
		}
	}
	add(ConsumptionTaxMove, Lever{Instrument: ConsumptionTax})
	add(LabourTaxMove, Lever{Instrument: LabourTax})
	first := true
	for s, scheme := range tr.Schemes {
		if scheme.Common().Funded {
			continue
		}
		add(BenefitCut, Lever{Benefits, s})
		if first {
			add(ContributionMove, Lever{ContributionRate, s})
		}
		first = false
	}
	return levers
}

// moveFittedLevers gives a baseline's fitted levers their parameters' values.
func (tr *transition) moveFittedLevers() {
	for _, s := range tr.steers {
		if s.owner != matrixOwner || tr.first > 0 {
			continue
		}
		move := math.NaN()
		switch s.Instrument {
		case ConsumptionTax:
			move = tr.ConsumptionTaxMove
		case LabourTax:
			move = tr.LabourTaxMove
		case ContributionRate:
			move = tr.ContributionMove
		case Benefits:
			move = tr.BenefitCut
		}
		for t := range s.values {
			s.values[t] = move
		}
	}
}

// corrects reports whether a lever is the correction factor on pensions, which no reform undoes.
func (s *steer) corrects() bool { return s.owner == matrixOwner && s.Instrument == Benefits }
