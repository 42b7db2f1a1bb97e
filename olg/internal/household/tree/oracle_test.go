package tree_test

import (
	"math"

	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/household/lifecycle"
	"github.com/overlap/overlap/olg/internal/household/tree"
)

// oracle is expected utility as a plain function of every choice, written from the definitions.
// All the people of its problem start at work.
type oracle struct {
	*tree.Problem
	hours  []float64   // by step of the trunk
	assets [][]float64 // closing, by career and last the trunk, and then by step
}

func isoelastic(p *lifecycle.Preferences, x float64) float64 {
	if p.Elasticity == 1 {
		return math.Log(x)
	}
	order := 1 - 1/p.Elasticity
	return (math.Pow(x, order) - 1) / order
}

func felicity(p *lifecycle.Preferences, t lifecycle.Taste, c, l float64) float64 {
	switch p.Utility {
	case model.Leisure:
		return t.Needs*isoelastic(p, c/t.Needs) + t.LeisureWeight*(math.Pow(t.Time-l, 1-p.Curvature)-math.Pow(t.Time, 1-p.Curvature))/(1-p.Curvature)
	case model.Hours:
		return t.Needs*isoelastic(p, c/t.Needs) - t.LeisureWeight*math.Pow(l, 1+1/p.Frisch)/(1+1/p.Frisch)
	case model.CES:
		order := 1 - 1/p.Substitution
		mean := (math.Pow(c/t.Needs, order) + t.LeisureWeight*math.Pow(t.Time-l, order)) / (1 + t.LeisureWeight)
		return t.Needs * isoelastic(p, math.Pow(mean, 1/order))
	}
	return t.Needs * isoelastic(p, c/t.Needs)
}

func (o *oracle) trunk() []float64 { return o.assets[len(o.Careers)] }

func (o *oracle) pension(career, step int) (sum float64) {
	c := &o.Careers[career]
	earnings := make([]float64, c.Exit)
	for j := range earnings {
		earnings[j] = o.Steps[j].Wage * o.hours[j]
	}
	for i := range c.Accounts {
		benefit, _, _ := c.Accounts[i].Benefit(step, c.Accounts[c.Accounts[i].Basis].Entitlement(earnings))
		sum += benefit
	}
	return sum
}

// consumption returns what the budget leaves at a step of a career, in work or after it.
func (o *oracle) consumption(career, step int, brought, saved, hours float64) float64 {
	c := &o.Careers[career]
	s := &o.Steps[step]
	terms := &o.Terms[step]
	earnings := s.Wage * hours
	pension := o.pension(career, step)
	tax, _, _ := terms.Tax.On(terms.Tax.Taxable(earnings, pension, 1-c.Unclaimed[step]))
	income := s.Income + s.NetOfTax*earnings + s.PensionNetOfTax*pension - tax
	if step >= c.Exit {
		income += c.Unclaimed[step] * terms.Bridge
		if c.Forced {
			income += c.Unclaimed[step] * terms.Disability
		}
	}
	return (s.Return*brought + income - saved) / s.Price
}

// stepValue returns a step's utility, with the estate's and the value of what follows.
func (o *oracle) stepValue(step int, c, hours, saved, later float64) float64 {
	p := o.Preferences
	next := &o.Steps[step+1]
	if !(c > 0) {
		return math.Inf(-1)
	}
	value := felicity(p, o.Steps[step].Taste, c, hours) + next.Discount*next.Survival*later
	if p.BequestWeight > 0 {
		value += next.Discount * (1 - next.Survival) * p.BequestWeight * isoelastic(p, next.EstateReturn*saved+p.BequestShift)
	}
	return value
}

func (o *oracle) brought(assets []float64, first, step int) float64 {
	switch step {
	case 0:
		return o.Assets
	case first:
		return o.trunk()[step-1]
	}
	return assets[step-1]
}

func (o *oracle) stopped(career int) (value float64) {
	assets := o.assets[career]
	exit := o.Careers[career].Exit
	for j := len(assets) - 1; j >= exit; j-- {
		value = o.stepValue(j, o.consumption(career, j, o.brought(assets, exit, j), assets[j], 0), 0, assets[j], value)
	}
	return value
}

// utility returns the expected utility, and the share that stops by choice at each step.
func (o *oracle) utility() (value float64, stopping []float64) {
	last := len(o.Careers) - 1
	assets := o.trunk()
	stopping = make([]float64, len(o.hours))
	value = o.stopped(last)
	for j := len(o.hours) - 1; j >= 0; j-- {
		terms := &o.Terms[j]
		c := o.consumption(last, j, o.brought(assets, 0, j), assets[j], o.hours[j])
		value = o.stepValue(j, c, o.hours[j], assets[j], value) - terms.WorkCost
		forced := value
		for b, career := range o.Careers { // the chosen one comes first
			if career.Exit != j {
				continue
			}
			forced = o.stopped(b)
			if !career.Forced {
				stop := math.Exp((forced + terms.Pull) / o.Dispersion)
				both := stop + math.Exp(value/o.Dispersion)
				stopping[j] = stop / both
				value = o.Dispersion * math.Log(both)
			}
		}
		value += terms.Forced * (forced - value)
	}
	if math.IsNaN(value) {
		value = math.Inf(-1)
	}
	return value, stopping
}

// variable is one choice, with its bounds.
type variable struct {
	at    *float64
	least float64
	most  float64
	reach float64
}

// maximise returns the oracle of a problem at its best choices. It needs no derivative: it tries each
// choice up and down in turn, by a reach that doubles where that helps and halves where it does not.
func maximise(p *tree.Problem) *oracle {
	steps := len(p.Steps) - 1
	o := &oracle{Problem: p, hours: make([]float64, p.Careers[len(p.Careers)-1].Exit)}
	var variables []variable
	line := func(first, end int) {
		assets := make([]float64, end)
		for j := first; j < end; j++ {
			variables = append(variables, variable{&assets[j], p.Steps[j].LeastAssets, math.Inf(1), 0.05})
		}
		o.assets = append(o.assets, assets)
	}
	for _, c := range p.Careers {
		line(c.Exit, steps)
	}
	line(0, len(o.hours))
	for j := range o.hours {
		o.hours[j] = p.Preferences.MaxHours
		if p.Preferences.Utility != model.FixedHours {
			o.hours[j] = 0.5
			variables = append(variables, variable{&o.hours[j], 0, p.Preferences.MaxHours, 0.05})
		}
	}
	best, _ := o.utility()
	for moving := true; moving; {
		moving = false
		for i := range variables {
			v := &variables[i]
			was := *v.at
			*v.at = min(max(was+v.reach, v.least), v.most)
			value, _ := o.utility()
			if value > best {
				best = value
				v.reach *= 2
			} else {
				*v.at = was
				v.reach = -math.Copysign(max(0.6*math.Abs(v.reach), 1e-9), v.reach)
			}
			moving = moving || math.Abs(v.reach) > 1e-9
		}
	}
	return o
}
