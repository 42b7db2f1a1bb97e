package analysis

import "github.com/overlap/overlap/olg"

// Ledger sums what people do, by period, age and sex, from the base year to the horizon. Making one
// costs about as much as a pass over all households.
type Ledger struct {
	path   *olg.Path
	sexes  []Group
	cells  []Totals
	totals []Totals // by period
}

// Totals are sums over some people in one period, in money.
type Totals struct {
	People, Hours         float64
	Consumption, Earnings float64
	Pensions, Assets      float64 // from all schemes; at the period's end

	brought                    float64 // assets, from the period before
	pensioners, publicPensions float64 // of the schemes that are not funded
	transfers, benefitTax      float64
}

func (a *Totals) add(b *Totals) {
	a.People += b.People
	a.Hours += b.Hours
	a.Consumption += b.Consumption
	a.Earnings += b.Earnings
	a.Pensions += b.Pensions
	a.Assets += b.Assets
	a.brought += b.brought
	a.pensioners += b.pensioners
	a.publicPensions += b.publicPensions
	a.transfers += b.transfers
	a.benefitTax += b.benefitTax
}

// NewLedger sums the lives of a path, and of those before it until each surprise.
func NewLedger(p *olg.Path) *Ledger {
	m := p.Model
	g := &Ledger{path: p, sexes: Sexes(m), totals: make([]Totals, m.Periods)}
	g.cells = make([]Totals, m.Periods*m.Ages*len(g.sexes))
	sex := membership(m, g.sexes)
	var paid pensions
	p.History(1-m.Ages, m.Periods, func(l *olg.Life, steps int) {
		paid.read(m, l)
		for j := range min(steps, m.Periods-l.Start) {
			sums := stepTotals(m, l, j, &paid)
			g.at(l.Start+j, l.Age+j, sex[l.Type]).add(&sums)
			g.totals[l.Start+j].add(&sums)
		}
	})
	return g
}

func (g *Ledger) at(t, age, sex int) *Totals {
	return &g.cells[(t*g.path.Model.Ages+age)*len(g.sexes)+sex]
}

// Aged returns the totals of everyone of one age in one period.
func (g *Ledger) Aged(t, age int) (sums Totals) {
	for sex := range g.sexes {
		sums.add(g.at(t, age, sex))
	}
	return sums
}

// pensions holds one life's pensions by step, before tax.
type pensions struct {
	all, public []float64
	drawing     []float64 // the share who draw a public pension: that of the widest scheme
	scratch     []float64
}

func (p *pensions) read(m *olg.Model, l *olg.Life) {
	for _, series := range []*[]float64{&p.all, &p.public, &p.drawing} {
		*series = append((*series)[:0], make([]float64, len(l.People))...)
	}
	for s := range l.Problem.Accounts {
		p.scratch = l.Benefits(s, p.scratch)
		isPublic := public(m, s)
		for j, benefit := range p.scratch {
			p.all[j] += benefit
			if isPublic && benefit != 0 {
				p.public[j] += benefit
				p.drawing[j] = max(p.drawing[j], l.Member.Cover(s, j).Pensioners)
			}
		}
	}
}

func stepTotals(m *olg.Model, l *olg.Life, j int, paid *pensions) Totals {
	n := l.People[j]
	step := &l.Problem.Steps[j]
	working := l.Member.Working[j]
	money := n * l.Unit(j)
	brought := l.Problem.Assets
	if j > 0 {
		brought = l.Plan.Assets[j-1]
	}
	taxed, untaxed := l.Transfers(j)
	return Totals{
		People: n, Hours: n * working * l.Plan.Hours[j],
		Consumption: money * step.Price * l.Plan.Consumption[j], Earnings: money * l.Plan.Earnings[j],
		Pensions: money * paid.all[j], Assets: money * l.Assets(j),
		brought: money * brought, pensioners: n * paid.drawing[j], publicPensions: money * paid.public[j], transfers: money * (taxed + untaxed),
		benefitTax: money * ((1-step.PensionKept)*paid.all[j] + m.Tax.Transfers[l.Start+j]*taxed),
	}
}
