package olg

import "github.com/overlap/overlap/internal/scheme"

// tally sums what households do in one period. Money is detrended.
type tally struct {
	labour, hours, workers float64
	earnings, consumption  float64
	assets                 float64 // at the period's end, net of estates shared out in it
	estates                float64 // shared out in the period
	migrants               float64 // the assets that they bring
	compensation           float64
	schemes                []scheme.Totals
}

func newTallies(periods, schemes int) []tally {
	all := make([]tally, periods)
	parts := make([]scheme.Totals, periods*schemes)
	for t := range all {
		all[t].schemes = parts[t*schemes : (t+1)*schemes]
	}
	return all
}

func (t *tally) reset() {
	clear(t.schemes)
	*t = tally{schemes: t.schemes}
}

func (t *tally) add(o *tally) {
	t.labour += o.labour
	t.hours += o.hours
	t.workers += o.workers
	t.earnings += o.earnings
	t.consumption += o.consumption
	t.assets += o.assets
	t.estates += o.estates
	t.migrants += o.migrants
	t.compensation += o.compensation
	for s := range t.schemes {
		t.schemes[s].Add(&o.schemes[s])
	}
}

// counted returns how many steps of a cohort's life lie within the horizon.
func (tr *transition) counted(c *cohort) int {
	if tr.stationary() {
		return c.steps
	}
	return min(c.steps, tr.end-c.start)
}

// count adds a solved household to the sums of the periods from its cohort's start.
func (w *workshop) count(c *cohort, k int, sums []tally) {
	m := &w.members.Members[k]
	problem := &w.problems[k]
	plan := &c.plans[k]
	people := w.people[k]
	efficiency := w.Households.Types[k].Efficiency[c.age:]
	brought := problem.Assets
	for j := range w.counted(c) {
		t := &sums[j*w.stride]
		n := people[j]
		step := &problem.Steps[j]
		active := n * m.Working[j]
		if plan.Hours[j] > 0 {
			t.labour += active * plan.Hours[j] * efficiency[j]
			t.hours += active * plan.Hours[j]
			t.workers += active
			t.earnings += n * plan.Earnings[j]
		}
		t.consumption += n * plan.Consumption[j]
		t.migrants += (n - step.Survival*m.Before[j]) * step.Return * brought
		if w.Households.SharedAtOnce {
			left := w.leftAtOnce(c, k, j) * plan.Assets[j]
			t.estates += n * left
			t.assets += n * (plan.Assets[j] - left)
		} else {
			t.estates += (1 - step.Survival) * m.Before[j] * step.EstateReturn * brought
			t.assets += n * plan.Assets[j]
		}
		brought = plan.Assets[j]
	}
	sums[0].estates -= w.writtenOff(c, k)
	last := c.steps * w.stride
	if !w.Households.SharedAtOnce && last < len(sums) {
		sums[last].estates += m.Before[c.steps] * problem.Steps[c.steps].EstateReturn * brought
	}
	for s := range m.Accounts {
		w.countScheme(c, k, s, sums)
	}
	if w.authority != nil {
		w.countClaim(c, k, sums)
	}
}

// leftAtOnce returns the share of a step's closing assets that is shared out in the same period.
func (w *workshop) leftAtOnce(c *cohort, k, step int) float64 {
	if step+1 == c.steps {
		return 1
	}
	return (1 - w.members.Members[k].Survival[step+1]) * (1 - w.terms[c.start+(step+1)*w.stride].annuitised)
}

func (w *workshop) countScheme(c *cohort, k, s int, sums []tally) {
	m := &w.members.Members[k]
	flows := w.flows[:w.counted(c)]
	w.Schemes[s].Flows(&w.members, k, &w.economy, flows)
	ledger := w.society.ledgers[s]
	for j := range flows {
		f := &flows[j]
		n := w.people[k][j]
		sums[j*w.stride].schemes[s].Count(f, n, m.Before[j], m.Survival[j])
		if ledger != nil {
			e := &ledger[c.start+j][c.age+j]
			if k == 0 {
				*e = scheme.CohortTotals{Age: float64(w.YearsOld(c.age + j))}
			}
			e.People += n
			e.Credited += n * f.Credited
			e.Benefits += n * f.Benefits
			e.Liability += n * f.Liability
		}
	}
}
