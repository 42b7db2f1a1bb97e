package analysis

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
)

// Generations are generational accounts, after Auerbach, Gokhale and Kotlikoff: the present value
// in the base year, at the government's rate of interest, of the taxes and contributions that people
// will pay less the public pensions and transfers that they will get.
//
// Each item of a period's budget is shared out in proportion to its base. Public consumption and
// investment, and taxes on firms and products, belong to no cohort. The government's budget reads
//
//	Adults + Migrants + Future + OtherRevenue + gap = Purchases + Debt
//
// where the gap is S2 times GDP at unchanged policy, and zero once the budget is closed.
type Generations struct {
	Adults   float64 // of the base year
	Migrants float64 // who later join those cohorts, net
	Future   float64 // all who enter later
	// What belongs to no cohort:
	OtherRevenue, Purchases float64
	Debt                    float64 // net, with the base year's interest
	GDP                     float64 // the present value of all of it

	sums    *AgeTotals
	budgets []accounts.National
	d       discounting
}

// Gap returns what the government lacks to meet its budget over all time.
func (a *Generations) Gap() float64 {
	return a.Purchases + a.Debt - a.OtherRevenue - a.Adults - a.Migrants - a.Future
}

// Unchanged returns the accounts at unchanged policy.
func (g *AgeTotals) Unchanged() *Generations { return g.generations(g.run.Unchanged) }

// Closed returns the accounts of the path as it was solved, with its budget closed.
func (g *AgeTotals) Closed() *Generations { return g.generations(g.run.Accounts) }

func (g *AgeTotals) generations(budgets []accounts.National) *Generations {
	run := g.run
	a := &Generations{Debt: openingDebt(run), sums: g, budgets: budgets, d: discount(run, 0, debtRate)}
	a.GDP = a.d.gdp(run)
	a.OtherRevenue = a.d.forEver(func(t calendar.Period) float64 {
		r := &budgets[t].Revenue
		return r.Profit + r.Products + r.Depreciation + refunds(&run.Accounts[t])
	})
	a.Purchases = a.d.forEver(func(t calendar.Period) float64 { return budgets[t].Spending.Total() - budgets[t].Spending.Transfers })
	for entry := run.OldestEntry(0); entry <= 0; entry++ {
		for sex := range g.sexes {
			stayers, migrants := a.cohort(entry, sex)
			a.Adults += stayers
			a.Migrants += migrants
		}
	}
	last := run.Horizon - 1
	a.Future = a.d.factors[last] * a.d.beyond * a.netTaxes(last, &g.totals[last])
	for t := range run.Horizon {
		for age := range min(calendar.AgeGroup(t), run.AgeGroups) {
			sums := g.Aged(t, age)
			a.Future += a.d.factors[t] * a.netTaxes(t, &sums)
		}
	}
	return a
}

// netTaxes returns what some people pay to the public sector in period t, less what they get.
func (a *Generations) netTaxes(t calendar.Period, some *Totals) float64 {
	b := &a.budgets[t]
	all := &a.sums.totals[t]
	share := func(part, whole float64) float64 {
		if whole == 0 {
			return some.People / all.People
		}
		return part / whole
	}
	r := &b.Revenue
	contributions, pensions := publicFlows(b)
	// The progressive tax can sum to nothing, so people bear their own. Only a move that is taken back is shared out.
	incomeTax := some.incomeTax + (r.Income-a.sums.run.Accounts[t].Revenue.Income)*share(some.Earnings+some.Pensions, all.Earnings+all.Pensions)
	return incomeTax + r.Consumption*share(some.Consumption, all.Consumption) +
		(r.Labour+r.Payroll+r.AboveCeiling+contributions)*share(some.Earnings, all.Earnings) +
		r.Capital*share(some.brought, all.brought) +
		r.Benefits*share(some.benefitTax, all.benefitTax) +
		r.LumpSum*share(some.People, all.People) -
		pensions*share(some.publicPensions, all.publicPensions) -
		b.Spending.Transfers*share(some.transfers, all.transfers)
}

// cohort returns the net taxes, to the horizon, of those in a cohort who are there in the base year
// or on entry, and of the migrants who join them.
func (a *Generations) cohort(entry calendar.Period, sex int) (stayers, migrants float64) {
	run := a.sums.run
	start := max(0, entry)
	alive := a.sums.at(start, calendar.AgeGroup(start-entry), sex).People
	for t := start; t < min(entry+run.LifeSpan(), run.Horizon); t++ {
		sums := a.sums.at(t, calendar.AgeGroup(t-entry), sex)
		if t > start {
			alive *= a.survival(t, calendar.AgeGroup(t-entry), sex)
		}
		if sums.People > 0 {
			each := a.d.factors[t] * a.netTaxes(t, sums) / sums.People
			stayers += alive * each
			migrants += (sums.People - alive) * each
		}
	}
	return stayers, migrants
}

// survival returns the share of a sex that survives into a period and an age.
func (a *Generations) survival(t calendar.Period, age calendar.AgeGroup, sex int) float64 {
	var before, after float64
	for _, kind := range a.sums.sexes[sex].Types {
		l, step := a.sums.run.LifeAt(t-1, kind, age-1)
		people := l.Steps[step].People
		l, step = a.sums.run.LifeAt(t, kind, age)
		before += people
		after += people * l.Steps[step].Survival
	}
	if before == 0 {
		return 0
	}
	return after / before
}

// Each returns the account of one person who enters in a period, for each of Sexes and for all
// together. A later cohort's is valued on entry and divided by productivity's growth until then, so
// that it compares with that of the base year's entrants. It is NaN if life outlasts the horizon.
func (a *Generations) Each(entry calendar.Period) (bySex []float64, all float64) {
	run := a.sums.run
	start := max(0, entry)
	scale := run.Accounts[0].Unit / run.Accounts[start].Unit / a.d.factors[start]
	if entry+run.LifeSpan() > run.Horizon {
		scale = math.NaN()
	}
	var total, people float64
	for sex := range a.sums.sexes {
		stayers, _ := a.cohort(entry, sex)
		n := a.sums.at(start, calendar.AgeGroup(start-entry), sex).People
		bySex = append(bySex, scale*stayers/n)
		total += stayers
		people += n
	}
	return bySex, scale * total / people
}
