package olg

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/household"
)

// workshop is one thread's room for posing and solving the households of a cohort.
type workshop struct {
	*transition
	solver   *household.Solver
	members  scheme.Cohort
	problems []household.Problem // by type
	people   [][]float64         // by type and step
	before   []household.Plan    // by type: the plans of the cohort noted, as they were
	noted    int
	scratch  []float64
	flows    []scheme.Flows
}

func newWorkshop(tr *transition) *workshop {
	w := &workshop{transition: tr, solver: household.NewSolver(tr.Ages, len(tr.Schemes)), scratch: make([]float64, 2*tr.Ages+2)}
	w.flows = make([]scheme.Flows, tr.Ages)
	series := func() []float64 { return make([]float64, tr.Ages+1) }
	for range tr.Households.Types {
		m := scheme.Member{Before: series(), Survival: series(), Working: series()}
		for _, s := range tr.Schemes {
			m.Accounts = append(m.Accounts, s.NewAccount(tr.Ages))
		}
		w.members.Members = append(w.members.Members, m)
		w.problems = append(w.problems, household.Problem{
			Preferences: &tr.Households.Preferences, Steps: make([]household.Step, tr.Ages+1), Accounts: m.Accounts,
		})
		w.people = append(w.people, series())
		w.before = append(w.before, household.NewPlan(tr.Ages, 0))
	}
	return w
}

func (w *workshop) solveBand(b *band, accuracy float64) {
	w.solver.Work = 0
	w.solver.Residual = 0
	w.solver.Trusting = w.authority == nil && accuracy > w.checked
	b.accuracy = accuracy
	b.stuck = nil
	defer func() { b.work = w.solver.Work }()
	for i := range b.sums {
		b.sums[i].reset()
	}
	far := false // the plans were more than one Newton step from their solutions
	for i := range b.cohorts {
		c := &b.cohorts[i]
		work := w.solver.Work
		w.followNeighbour(b, i, far)
		if !w.solve(c, accuracy) {
			b.accuracy = math.Inf(1)
			b.stuck = c
			return
		}
		far = far || w.solver.Work-work > 2*c.steps*len(c.plans)
		for k := range c.plans {
			w.count(c, k, b.sums[c.start-b.from:])
		}
	}
	if w.authority == nil {
		b.accuracy = w.solver.Residual
	}
}

// followNeighbour notes the plans of a band's cohort i before it is solved. If the plans are far
// from their solutions, it moves them as those of the cohort before have just moved.
func (w *workshop) followNeighbour(b *band, i int, far bool) {
	c := &b.cohorts[i]
	if c.age == 0 && (far || i == 0) {
		for k := range c.plans {
			if far && w.noted == i-1 {
				c.plans[k].Follow(&b.cohorts[i-1].plans[k], &w.before[k])
			} else {
				w.before[k].StartFrom(&c.plans[k])
			}
		}
		w.noted = i
	} else {
		w.noted = -2
	}
}

// solve plans the lives of a cohort, again while its pooled accounts disagree with those plans.
func (w *workshop) solve(c *cohort, accuracy float64) bool {
	w.pose(c)
	for range 50 {
		for k := range c.plans {
			if !w.plan(c, k, accuracy) {
				return false
			}
		}
		leak := 0.0
		for s := range w.Schemes {
			leak = max(leak, w.Schemes[s].Reconcile(&w.members, &w.economy))
		}
		if leak <= accuracy*w.perAdult() {
			w.solver.Residual = max(w.solver.Residual, leak/w.perAdult())
			return true
		}
		w.priceSchemes()
		w.rechargePremiums(c)
	}
	return false
}

func (w *workshop) plan(c *cohort, k int, accuracy float64) bool {
	if w.authority != nil {
		return w.compensate(c, k, accuracy)
	}
	return w.solver.Solve(&w.problems[k], &c.plans[k], accuracy) == nil
}

// pose states the problem of each type in a cohort.
func (w *workshop) pose(c *cohort) {
	w.members.Start = calendar.Period(c.start)
	w.members.Stride = w.stride
	w.members.Steps = c.steps
	w.members.Age = calendar.Age(w.YearsOld(c.age))
	w.members.Pools = c.pools
	for k := range c.plans {
		w.enrol(c, k)
	}
	w.priceSchemes()
	for k := range c.plans {
		w.describe(c, k)
	}
}

// enrol fills in a type's numbers, survival and retirement, and what it brings.
func (w *workshop) enrol(c *cohort, k int) {
	kind := &w.Households.Types[k]
	m := &w.members.Members[k]
	people := w.people[k]
	g := kind.Group
	for j := range c.steps {
		t := c.start + j*w.stride
		age := c.age + j
		people[j] = kind.Share * g.People.At(t, age)
		m.Survival[j] = g.Survival.At(t, age)
		m.Working[j] = g.Working.At(t, age)
	}
	m.Survival[c.steps] = 0
	m.Earnings = c.plans[k].Earnings
	m.Retired = false
	copy(m.Before[1:], people[:c.steps])
	m.Before[0] = people[0]
	w.problems[k].Assets = w.brought(c, k)
	for s := range m.Accounts {
		m.Accounts[s].Brought = scheme.Rights{}
	}
	if w.stationary() {
		for j, growth := 1, w.census[1].adults/w.census[0].adults; j <= c.steps; j++ {
			m.Before[j] /= growth
		}
	}
	if c.age > 0 {
		held := &w.opening.people[c.age*len(c.plans)+k]
		m.Before[0] = kind.Share * g.People.At(c.start-1, c.age-1)
		m.Retired = g.Working.At(c.start-1, c.age-1) < 1
		for s := range m.Accounts {
			m.Accounts[s].Brought = held.accounts[s]
		}
	}
}

// describe fills in the steps of a type's life.
func (w *workshop) describe(c *cohort, k int) {
	kind := &w.Households.Types[k]
	m := &w.members.Members[k]
	h := &w.Households
	steps := w.problems[k].Steps[:c.steps+1]
	w.problems[k].Steps = steps
	for j := range c.steps {
		p := &w.terms[c.start+j*w.stride]
		age := c.age + j
		s := &steps[j]
		survival := m.Survival[j]
		working := m.Working[j]
		s.Discount = p.discount
		s.Survival = survival
		s.LeastAssets = h.LeastAssets
		s.Return = p.gross
		s.EstateReturn = p.bequeathed
		if p.annuitised > 0 {
			s.Return *= 1 - p.annuitised + p.annuitised/survival
			s.EstateReturn *= 1 - p.annuitised
		}
		s.Price = p.price
		s.Wage = p.wage * kind.Efficiency[age] * working
		s.Kept = p.kept
		s.PensionKept = p.pensionKept
		s.Income = p.equal + p.taxedTransfer*kind.TaxedTransfers[age] + p.transfer*kind.Transfers[age] + p.inheritance*h.Heirs[age]
		s.Taste = household.Taste{Needs: kind.Needs[age], LeisureWeight: p.leisure * kind.LeisureWeight[age], Time: kind.Time[age], Working: working}
	}
	p := &w.terms[c.start+c.steps*w.stride]
	steps[c.steps-1].LeastAssets = 0
	steps[c.steps] = household.Step{Discount: p.discount, EstateReturn: p.bequeathed}
	w.chargePremiums(k)
	w.forgive(k)
}
