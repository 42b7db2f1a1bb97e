package risk

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
)

// This file shows a type of the cohort in the workspace as a household.Risky.

// solve has the solver hold the life, for what is not kept of it.
func (k *kind) solve() {
	if !k.solved {
		k.plan(k.Verified)
		k.solved = true
	}
}

func (k *kind) Moments() []household.Moments { return k.moments }

func (k *kind) Flows(s int) []scheme.Flows { return k.record.flows[s] }

func (k *kind) Edges() household.Edges { return k.edges }

// WrittenOff is zero: nobody borrows more than can be repaid after the worst shocks.
func (k *kind) WrittenOff() float64 { return 0 }

func (k *kind) Retirement() (exit, claiming float64) {
	return exits.MeanAges(k.Setting, k.cohort.cohort, k.index, k.routes, k.shares)
}

func (k *kind) Margins() []household.Margins {
	k.solve()
	margins := make([]household.Margins, k.steps())
	for j, weight := range k.problem.Weights(0) {
		margins[j] = k.solver.Margins(j)
		margins[j].Money *= weight.Alive
	}
	return margins
}

func (k *kind) Positions(step int, into []household.Position) []household.Position {
	k.People(step, func(who *household.Person) { into = append(into, who.Position) })
	return into
}

func (k *kind) People(step int, visit func(*household.Person)) {
	k.solve()
	t := k.period(step)
	price := k.problem.Steps[step].Price
	perGrowth := 1 / k.in.Pensions.Prices[t].Growth
	inherited := k.in.Prices[t].Inheritance * k.Households.Heirs[k.age(step)]
	k.solver.EachPerson(step, func(who *household.Person) {
		who.Disposable = price*who.Consumption + who.Saved - who.Brought*perGrowth - inherited
		visit(who)
	})
}

func (k *kind) EarnedShares(s int, into []float64) bool {
	return k.mean.EarnedShares(k.index, s, k.shares, into)
}

func (k *kind) Reach(share float64) (assets, rights float64) {
	k.solve()
	type held struct{ amount, share float64 }
	highest := func(all []held) float64 {
		slices.SortFunc(all, func(a, b held) int { return int(math.Copysign(1, b.amount-a.amount)) })
		above := 0.0
		for _, each := range all {
			above += math.Abs(each.share)
			if above > share {
				return each.amount
			}
		}
		return 0
	}
	var saved, earned []held
	for j := range k.steps() {
		saved = saved[:0]
		earned = earned[:0]
		lowest := infinity
		k.solver.EachPerson(j, func(who *household.Person) {
			saved = append(saved, held{who.Saved, who.Share})
			earned = append(earned, held{who.Rights, who.Share})
			lowest = min(lowest, who.Saved)
		})
		assets = max(assets, (highest(saved)-min(0, lowest))/k.unit)
		rights = max(rights, highest(earned))
	}
	return assets, rights
}

func (k *kind) StateAfter(step int, mature bool) (state household.State) {
	k.solve()
	if step < k.trunk() {
		last := k.lastCareer()
		k.tell(last, step+1, 1)
		k.price(&k.mean)
		state.Holdings = k.holdingsAfter(last, step, mature, k.solver.WorkersAfter(step))
		k.tell(last, k.trunk(), k.leaving[last])
		k.price(&k.mean)
	}
	for career, route := range k.routes {
		if route.Exit > step {
			continue
		}
		held := k.holdingsAfter(career, step, mature, k.solver.RetiredAfter(career, step))
		if k.Households.Exit == nil {
			state.Holdings = held
		} else {
			state.Leavers = append(state.Leavers, household.Leavers{Holdings: held, Exit: k.age(route.Exit), Forced: route.Forced, Share: k.shares[career]})
		}
	}
	return state
}

// holdingsAfter returns those of a career's people at the end of a step, when they are so distributed.
func (k *kind) holdingsAfter(career, step int, mature bool, d household.Distribution) household.Holdings {
	h := household.Holdings{Assets: meanAssets(&d), Spread: &household.Spread{Distribution: d, Pensions: make([][]float64, len(k.Schemes))}}
	for s, rules := range k.Schemes {
		maturity := rules.Terms().Maturity
		if mature {
			maturity = infinity
		}
		standard := rules.Rights(&k.standard.Cohort, k.first+career, &k.in.Pensions, step, maturity)
		h.Rights = append(h.Rights, rules.Rights(&k.mean.Cohort, k.first+career, &k.in.Pensions, step, maturity))
		h.Spread.Standard = append(h.Spread.Standard, standard)
		if standard.Pension > 0 && standard.InPayment == nil {
			h.Spread.Pensions[s] = k.shapeOf(career, s)
		}
	}
	return h
}

// shapeOf returns a career's pension from a scheme at each node of rights, over the standard earner's.
func (k *kind) shapeOf(career, s int) []float64 {
	last := k.steps() - 1
	m := k.standardOf(career)
	standard, _, _ := m.Accounts[s].Benefit(last, m.Accounts[s].Entitlement(m.Earnings))
	shape := slices.Clone(k.pensionsOf(career, s, last))
	for node := range shape {
		shape[node] = ratioOrOne(shape[node], standard)
	}
	return shape
}
