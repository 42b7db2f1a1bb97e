package analysis

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// AgeTotals sums what people do, by period, age and sex, from the base year to the horizon.
type AgeTotals struct {
	run    *result.Run
	sexes  []Group
	cells  []Totals
	totals []Totals // by period
}

// Totals are sums over some people in one period, in money.
type Totals struct {
	People      float64
	Employed    float64 // see result.Step.Employed
	Hours       float64
	Consumption float64
	Earnings    float64
	Pensions    float64 // from all schemes
	Assets      float64 // at the period's end

	brought        float64 // assets, from the period before
	pensioners     float64 // of the widest scheme that is not funded
	publicPensions float64 // from all such schemes
	transfers      float64
	benefitTax     float64
	incomeTax      float64 // the progressive one
}

func (a *Totals) add(b *Totals) {
	a.People += b.People
	a.Hours += b.Hours
	a.Consumption += b.Consumption
	a.Earnings += b.Earnings
	a.Pensions += b.Pensions
	a.Assets += b.Assets
	a.Employed += b.Employed
	a.brought += b.brought
	a.pensioners += b.pensioners
	a.publicPensions += b.publicPensions
	a.transfers += b.transfers
	a.benefitTax += b.benefitTax
	a.incomeTax += b.incomeTax
}

// SumByAge sums the lives of a run, and of those before it until each surprise.
func SumByAge(run *result.Run) *AgeTotals {
	g := &AgeTotals{run: run, sexes: Sexes(run), totals: make([]Totals, run.Horizon)}
	g.cells = make([]Totals, int(run.Horizon)*int(run.AgeGroups)*len(g.sexes))
	sex := membership(run, g.sexes)
	for l, steps := range run.History(run.OldestEntry(0), run.Horizon) {
		for j := range min(steps, int(run.Horizon-l.Start)) {
			sums := stepTotals(run, l, j)
			g.at(l.Period(j), l.AgeAt(j), sex[l.Type]).add(&sums)
			g.totals[l.Period(j)].add(&sums)
		}
	}
	return g
}

func (g *AgeTotals) at(t calendar.Period, age calendar.AgeGroup, sex int) *Totals {
	return &g.cells[(int(t)*int(g.run.AgeGroups)+int(age))*len(g.sexes)+sex]
}

// Aged returns the totals of everyone of one age in one period.
func (g *AgeTotals) Aged(t calendar.Period, age calendar.AgeGroup) (sums Totals) {
	for sex := range g.sexes {
		sums.add(g.at(t, age, sex))
	}
	return sums
}

// Aged returns the totals of the group's people of one age in one period.
func (g IncomeGroup) Aged(run *result.Run, t calendar.Period, age calendar.AgeGroup) (sums Totals) {
	for kind, part := range g.Parts {
		l, j := run.LifeAt(t, kind, age)
		own := totalsOf(part*l.Steps[j].People, run, l, j)
		sums.add(&own)
	}
	return sums
}

func stepTotals(run *result.Run, l *result.Life, j int) Totals {
	return totalsOf(l.Steps[j].People, run, l, j)
}

// totalsOf sums a step of a life over n people.
func totalsOf(n float64, run *result.Run, l *result.Life, j int) Totals {
	step := &l.Steps[j]
	sums := Totals{
		People:      n,
		Employed:    n * step.Employed(),
		Hours:       n * step.Hours,
		Consumption: n * step.Consumption,
		Earnings:    n * step.Earnings,
		Pensions:    n * l.Pension(j),
		Assets:      n * step.Assets,
		brought:     n * step.OpeningAssets,
		transfers:   n * step.Transfers,
		benefitTax:  n * (step.PensionTax + step.TransferTax),
		incomeTax:   n * (step.IncomeTax.OnEarnings + step.IncomeTax.OnPensions),
	}
	for s := range l.Schemes {
		member := &l.Schemes[s].Steps[j]
		if !run.Schemes[s].Funded && member.Benefits != 0 {
			sums.publicPensions += n * member.Benefits
			sums.pensioners = max(sums.pensioners, n*member.Pensioners)
		}
	}
	return sums
}
