package projection

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/internal/ledger"
	"github.com/overlap/overlap/pension/internal/rules"
)

// Ledger holds every scheme's accounts.
type Ledger struct {
	*Members
	Horizon calendar.Period
	First   calendar.Period // the year of the surprise, or 0. Earlier years are those of the ledger before
	Totals  []result.ProjectedTotals
	Schemes [][]result.ProjectedYear // by scheme and year
	Budget  [][]result.BudgetFlow    // by item and year

	rules           []*rules.Scheme
	money           float64 // the worth of a detrended amount of one in the base year
	before          *Ledger
	exposures       []*exposures       // by scheme, made when first needed
	responses       [][Sexes]*dealings // likewise
	states          [][][Sexes][]held  // by year, scheme, sex and next year's age
	openingReserves []float64
}

// Terms say which accounts a ledger keeps.
type Terms struct {
	// Horizon is the first year that is not counted. Unless every scheme has defined benefits, the model must run on for a lifetime more.
	Horizon calendar.Period
	Schemes []*rules.Scheme // the rules of each of the model's, for periods of a year
	Money   float64         // the worth of an amount of one in the base year
	Before  *Ledger         // nil for a baseline
	First   calendar.Period // the year in which this ledger takes over from it
}

// Keep works out every scheme's accounts. Its error is a *BadAmount.
func (r *Members) Keep(terms Terms) (*Ledger, error) {
	m := r.Model
	l := &Ledger{
		Members: r, Horizon: terms.Horizon, First: terms.First, rules: terms.Schemes, money: terms.Money, before: terms.Before,
		exposures: make([]*exposures, len(m.Schemes)), responses: make([][Sexes]*dealings, len(m.Schemes)), openingReserves: make([]float64, len(m.Schemes)),
	}
	if m.BaseYearGrants {
		l.openGrants()
	}
	l.total()
	for s := range m.Schemes {
		l.Schemes = append(l.Schemes, make([]result.ProjectedYear, l.Horizon))
		l.collect(s)
	}
	for i := range r.Insured {
		l.countInsured(&r.Insured[i])
	}
	if slices.ContainsFunc(m.Schemes, func(s Scheme) bool { return s.Rules == nil }) {
		l.newAccountProjection().run()
	}
	if err := l.budget(); err != nil {
		return nil, err
	}
	l.refund()
	for s := range m.Schemes {
		l.close(s)
	}
	return l, nil
}

func (l *Ledger) exposed(scheme int) *exposures {
	if l.exposures[scheme] == nil {
		l.exposures[scheme] = l.expose(scheme, 0, 1)
	}
	return l.exposures[scheme]
}

// Funded reports whether a scheme is invested outside the public accounts.
func (l *Ledger) Funded(scheme int) bool { return l.rules[scheme].Funded }

func (l *Ledger) total() {
	m := l.Model
	l.Totals = make([]result.ProjectedTotals, l.Horizon)
	for t := range l.Horizon {
		y := &l.Totals[t]
		y.Interest = m.ReserveInterest[t]
		y.PriceIndex = m.Prices.At(t)
		y.Population = floats.Sum(m.People[0][t]) + floats.Sum(m.People[1][t])
		for k, force := range l.Workforces {
			y.Contributors += floats.Sum(force.Contributors[t])
			y.Earnings += floats.Sum(force.Earnings[t])
			insured, _ := l.insuredGroup(-1, k)
			if insured != nil {
				y.Pensioners += insured.Years[t].Pensioners().People
			} else {
				y.Pensioners += l.Status[k][t].Retired
			}
		}
		y.Collected = y.Earnings * m.Collection[t]
		y.GDP = l.gdp(t)
	}
}

// gdp returns a year's GDP. It follows what people earn, not how much of that is insured.
func (l *Ledger) gdp(t calendar.Period) float64 {
	m := l.Model
	switch {
	case m.WageShare != nil && l.before != nil:
		return l.before.Totals[t].GDP * (l.WageBill[t] / l.before.WageBill[t]) * (l.before.Model.WageShare[t] / m.WageShare[t])
	case m.WageShare != nil:
		return l.Totals[t].Earnings / m.WageShare[t]
	case m.BaseGDP > 0:
		return m.BaseGDP * l.WageBill[t] / l.WageBill[0]
	}
	return math.NaN()
}

// collect counts a scheme's contributors and contributions.
func (l *Ledger) collect(s int) {
	m := l.Model
	for t := range l.Horizon {
		y := &l.Schemes[s][t]
		for _, k := range m.Schemes[s].Groups {
			force := &l.Workforces[k]
			for age := m.FirstAge; age <= m.LastAge; age++ {
				part := m.takesPart(s, k, t, age)
				collected := force.Earnings[t][age] * m.Collection[t]
				y.Contributors += part * force.Contributors[t][age]
				y.Insured += part * force.Earnings[t][age]
				y.Contributions += collected * m.NetRate(s, k, t, age)
			}
		}
		if m.Schemes[s].Rate[t] == 0 && m.Schemes[s].Rules == nil {
			y.Contributors = 0
			y.Insured = 0
		}
	}
}

func (l *Ledger) countInsured(insured *InsuredGroup) {
	for t := range l.Horizon {
		y := &l.Schemes[insured.Scheme][t]
		members := &insured.Years[t]
		paid := l.Model.Schemes[insured.Scheme].Paid[t]
		y.Pensioners += members.Pensioners().People
		y.Benefits += paid * members.Benefits()
		y.Awards[l.Model.Groups[insured.Group].Sex].Add(result.Sum(members.Awards[result.OldAge][:]).Times(1, paid))
	}
}

// refund books what passes between a funded scheme and the one that it is carved from.
func (l *Ledger) refund() {
	for s, scheme := range l.Model.Schemes {
		for t := calendar.Period(0); t < l.Horizon && l.Funded(s); t++ {
			y := &l.Schemes[s][t]
			y.OtherIncome -= y.Estates
			parent := scheme.CarvedFrom[t]
			if parent >= 0 {
				l.Schemes[parent][t].Transfers += y.Contributions
				if scheme.Refunds[t] {
					l.Schemes[parent][t].OtherIncome += y.Estates
					l.Schemes[parent][t].Refunds += y.Estates
				}
			}
		}
	}
}

// OpeningReserve returns a scheme's reserve at the start of the base year.
func (l *Ledger) OpeningReserve(scheme int) float64 {
	s := &l.Model.Schemes[scheme]
	switch {
	case l.before != nil && scheme < len(l.before.Schemes):
		return l.before.OpeningReserve(scheme)
	case l.before != nil:
		return 0
	case s.Buffer != 0:
		return s.Reserve + s.Buffer*l.Totals[0].GDP
	}
	return s.Reserve + l.openingReserves[scheme]
}

// close adds each year's interest, and whatever covers a public scheme's gap.
func (l *Ledger) close(s int) {
	reserve := l.OpeningReserve(s)
	for t := range l.Horizon {
		y := &l.Schemes[s][t]
		switch {
		case t < l.First && s < len(l.before.Schemes):
			*y = l.before.Schemes[s][t]
		case t < l.First:
			*y = result.ProjectedYear{}
		default:
			l.closeYear(y, s, t, reserve)
		}
		reserve = l.Schemes[s][t].Reserve
	}
}

// earningsGrowth returns insured earnings over those of the year before, or 1 in the base year.
func (l *Ledger) earningsGrowth(t calendar.Period) float64 {
	return ratio(l.Totals[t].Earnings, l.Totals[max(0, t-1)].Earnings)
}

// Reserve returns the terms on which an equilibrium keeps a public scheme's reserve as this ledger does.
func (l *Ledger) Reserve(scheme int) *rules.Reserve {
	m := l.Model
	r := &rules.Reserve{Interest: make([]*float64, l.Horizon), Growth: make([]float64, l.Horizon)}
	for t := range l.Horizon {
		if m.StatesInterest[t] {
			r.Interest[t] = &m.ReserveInterest[t]
		}
		if m.Schemes[scheme].Closure[t] != ledger.ByReserve {
			r.Growth[t] = l.earningsGrowth(t)
		}
	}
	return r
}

// closeYear closes one year, whose flows are paid in mid-year. Unless it takes up the scheme's gap,
// a public reserve keeps its ratio to insured earnings.
func (l *Ledger) closeYear(y *result.ProjectedYear, s int, t calendar.Period, opening float64) {
	m := l.Model
	stated := &m.Schemes[s]
	p := ledger.Period{
		Timing:    ledger.MidYear,
		Financing: stated.Closure[t],
		Opening:   opening,
		Interest:  m.ReserveInterest[t],
		Target:    opening * l.earningsGrowth(t),
		Limit:     stated.BufferLimit[t],
	}
	if !math.IsInf(p.Limit, 1) { // GDP may be unknown otherwise
		p.Limit *= l.Totals[t].GDP
	}
	y.Funded = l.Funded(s)
	if y.Funded {
		p.Financing = ledger.Funded
		p.Interest = m.Return.Growth(t) - 1
	}
	due := y.Benefits
	ledger.Close(&y.Scheme, p)
	for sex := range y.Awards {
		y.Awards[sex].Amount *= 1 - ratio(due-y.Benefits, due)
	}
}
