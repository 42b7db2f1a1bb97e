package risk

import (
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/grid"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
)

// reference is the rest of a type's life, person by person. It implements household.Reference for their mean.
type reference struct {
	weights   []household.Weights
	standings []grid.Standing
	utility   float64
	slope     float64 // in the logarithm of consumption
	// order is the elasticity of that slope. It is the same for everyone, unless utility is a CES bundle other than Cobb-Douglas.
	order float64
	level household.Reference // the life of the means
}

func (r *reference) Weights() []household.Weights { return r.weights }

func (r *reference) Utility() float64 { return r.utility }

func (r *reference) Scaled(log float64) (gain, slope float64) {
	gain = r.slope * log
	if r.order != 0 {
		gain = r.slope * math.Expm1(r.order*log) / r.order
	}
	return gain, r.slope + r.order*gain
}

// equivalent is the inverse of Scaled for one person, as a share.
func (r *reference) equivalent(gain, slope float64) float64 {
	if r.order == 0 {
		return math.Expm1(gain / slope)
	}
	const bound = 1e-3 // a gain that no consumption could give counts as a very large one
	return math.Pow(max(bound, 1+r.order*gain/slope), 1/r.order) - 1
}

func (k *kind) Reference(step int) household.Reference {
	k.solve()
	r := &reference{weights: k.problem.Weights(step)}
	r.standings = k.solver.JudgeReference(r.weights)
	if k.Households.Exit == nil && r.standings[0].Mass == nil { // a state keeps the one career as the workers'
		r.standings = r.standings[1:]
	}
	r.utility, r.slope = grid.Means(r.standings)
	r.level = k.levelLife(r.weights, nil)
	const change = 0.01
	_, below := r.level.Scaled(-change)
	_, above := r.level.Scaled(change)
	r.order = math.Log(above/below) / (2 * change)
	if k.Households.Preferences.Utility != model.CES {
		r.order = 1 - 1/k.Households.Preferences.Elasticity
	}
	return r
}

// levelLife returns the utility, in the last steps, of someone who has the type's mean consumption, hours and estate at each.
func (k *kind) levelLife(weights []household.Weights, units []float64) household.Reference {
	p := &k.problem
	var curves lifecycle.Curves
	curves.Set(p.Preferences)
	sum := lifecycle.NewMixture(p.Preferences, weights)
	for i, weight := range weights {
		j := k.steps() - len(weights) + i
		m := &k.moments[j]
		consumption := m.Consumption
		estate := p.Steps[j+1].EstateReturn * m.Saved
		if units != nil {
			consumption *= units[i]
			estate *= units[i+1]
		}
		working := k.workers(j)
		if j < k.trunk() {
			sum.AddChoice(&curves, working*weight.Alive, &p.Steps[j].Taste, consumption, m.Hours)
			sum.Add(weight.Alive * k.exitUtility(j))
		}
		sum.AddRetired(&curves, (1-working)*weight.Alive, &p.Steps[j].Taste, consumption)
		if p.Preferences.BequestWeight > 0 && weight.Dying > 0 {
			sum.Add(weight.Dying * p.Preferences.BequestWeight * curves.Level(estate+p.Preferences.BequestShift))
		}
	}
	return sum
}

// exitUtility returns the tastes, at the mean share that stops, less the cost of work at a step of the trunk.
func (k *kind) exitUtility(j int) float64 {
	terms := &k.problem.Terms[j]
	utility := -k.workers(j) * terms.WorkCost
	if k.Households.Exit != nil && !k.problem.Held {
		utility += k.workers(j-1) * (1 - terms.Forced) * terms.Tastes(k.problem.Dispersion, k.moments[j].Stopping)
	}
	return utility
}

func (k *kind) judged(weights []household.Weights, units []float64) float64 {
	utility, _ := grid.Means(k.solver.Judge(weights, units))
	return utility
}

func (k *kind) Utility(weights []household.Weights, units []float64) float64 {
	k.solve()
	return k.judged(weights, units)
}

func (k *kind) Against(other household.Reference, units []float64) household.Comparison {
	k.solve()
	r := other.(*reference)
	c := household.Comparison{Level: household.EquivalentVariation(r.level, k.levelLife(r.weights, units).Utility())}
	standings := k.solver.Judge(r.weights, units)
	c.Utility, _ = grid.Means(standings)
	for i := range standings {
		now := &standings[i]
		was := &r.standings[i]
		for node, share := range now.Mass {
			if share > 0 {
				at := was.Node(now, node)
				c.People = append(c.People, household.Gain{
					Share: share, Equivalent: r.equivalent(now.Utility[node]-was.Utility[at], was.Slope[at]), Wealth: now.Assets[node%len(now.Assets)], Income: was.Income[at],
				})
			}
		}
	}
	return c
}

func (k *kind) Replanned(among *model.Households, prices []household.AfterTax, weights []household.Weights, units []float64) float64 {
	c := &k.cohort.cohort
	k.state(among, among.Types[k.index].Group.Survival.From(c.Start, c.Age), prices)
	return k.bestUtility(weights, units)
}

// Limited is the life's own utility where retirement is chosen: no legal age then limits work.
func (k *kind) Limited(other []household.Moments, weights []household.Weights, units []float64) float64 {
	if k.Households.Exit != nil {
		return k.Utility(weights, units)
	}
	k.state(k.Households, k.survival, k.in.Prices)
	for j := range k.trunk() {
		step := &k.problem.Steps[j]
		if other[j].Active >= step.Working {
			continue
		}
		allowed := other[j].Active / step.Working
		step.Wage *= allowed
		step.Working = other[j].Active
		for s, rules := range k.Schemes {
			if rules.Terms().ByService { // the years that are not worked count as those before them
				k.problem.Terms[j].Keep += (1 - allowed) * k.credits[j*len(k.Schemes)+s].slope * k.insured(s, j, k.earnings[j]).Earning
			}
		}
	}
	return k.bestUtility(weights, units)
}

// bestUtility solves the problem, which is no longer the life's own, and returns its mean utility.
func (k *kind) bestUtility(weights []household.Weights, units []float64) float64 {
	k.solved = false
	k.solver.Plan(&k.problem)
	k.solver.Distribute(0)
	return k.judged(weights, units)
}
