package lifecycle

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/model"
)

// oracle finds the best plan by search alone. It states utility and the budget anew, from their
// definitions, and knows nothing of first-order conditions.
type oracle struct{ *Problem }

// guess is hours at each step, then assets at each step.
type guess []float64

func isoelastic(x, elasticity float64) float64 {
	if elasticity == 1 {
		return math.Log(x)
	}
	return (math.Pow(x, 1-1/elasticity) - 1) / (1 - 1/elasticity)
}

// felicity is one step's utility: that of working for a share of it, and of leisure for the rest.
func (o oracle) felicity(t Taste, c, l float64) float64 {
	p := o.Preferences
	x := c / t.Needs
	work := 0.0
	switch p.Utility {
	case model.Leisure:
		work = t.LeisureWeight * (isoelastic(t.Time-l, 1/p.Curvature) - isoelastic(t.Time, 1/p.Curvature))
	case model.Hours:
		work = -t.LeisureWeight * math.Pow(l, 1+1/p.Frisch) / (1 + 1/p.Frisch)
	case model.CES:
		order := 1 - 1/p.Substitution
		leisure := t.Working*math.Pow(t.Time-l, order) + (1-t.Working)*math.Pow(t.Time, order)
		x = math.Pow((math.Pow(x, order)+t.LeisureWeight*leisure)/(1+t.LeisureWeight), 1/order)
	case model.FixedHours:
	}
	return t.Needs*isoelastic(x, p.Elasticity) + t.Working*work
}

// consumption returns what the budget leaves at each step.
func (o oracle) consumption(g guess) []float64 {
	n := len(g) / 2
	entitlements := make([]float64, len(o.Accounts))
	for s, a := range o.Accounts {
		entitlements[s] = a.Opening
		for j, hours := range g[:n] {
			entitlements[s] += a.Accrual[j] * min(o.Steps[j].Wage*hours, a.Ceiling[j])
		}
	}
	c := make([]float64, n)
	before := o.Assets
	for j, step := range o.Steps[:n] {
		income := step.Return*before + step.Income + step.NetOfTax*step.Wage*g[j]
		for s := range o.Accounts {
			benefit, _, _ := o.Accounts[s].Benefit(j, entitlements[o.Accounts[s].Basis])
			income += step.PensionNetOfTax * benefit
		}
		c[j] = (income - g[n+j]) / step.Price
		before = g[n+j]
	}
	return c
}

// utility returns expected lifetime utility, or −Inf for a plan that cannot be paid for.
func (o oracle) utility(g guess) float64 {
	n := len(g) / 2
	p := o.Preferences
	sum := 0.0
	weight := 1.0
	for j, c := range o.consumption(g) {
		next := o.Steps[j+1]
		estate := next.EstateReturn*g[n+j] + p.BequestShift
		if c <= 0 || p.BequestWeight > 0 && estate <= 0 {
			return math.Inf(-1)
		}
		sum += weight * o.felicity(o.Steps[j].Taste, c, g[j])
		if p.BequestWeight > 0 {
			sum += weight * next.Discount * (1 - next.Survival) * p.BequestWeight * isoelastic(estate, p.Elasticity)
		}
		weight *= next.Discount * next.Survival
	}
	return sum
}

// bounds returns the least and the most of each coordinate of a guess.
func (o oracle) bounds() (least, most guess) {
	const plenty = 5
	n := len(o.Steps) - 1
	p := o.Preferences
	least = make(guess, 2*n)
	most = make(guess, 2*n)
	for j, step := range o.Steps[:n] {
		if step.Working > 0 {
			least[j] = p.MinHours * step.Time
			most[j] = p.MaxHours * step.Time
		}
		if p.Utility == model.FixedHours {
			least[j] = most[j]
		}
		least[n+j] = step.LeastAssets
		most[n+j] = plenty
	}
	return least, most
}

// best searches along each coordinate in turn, from the least and from the most work.
func (o oracle) best() guess {
	least, most := o.bounds()
	n := len(least) / 2
	idle := slices.Concat(least[:n], make(guess, n))
	busy := slices.Concat(most[:n], make(guess, n))
	for _, g := range []guess{idle, busy} {
		for gain := 1.0; gain > 1e-14; {
			before := o.utility(g)
			for i := range g {
				o.improve(g, i, least[i], most[i])
			}
			gain = o.utility(g) - before
		}
	}
	if o.utility(idle) > o.utility(busy) {
		return idle
	}
	return busy
}

// improve moves one coordinate for as long as that pays, in ever smaller steps.
func (o oracle) improve(g guess, i int, least, most float64) {
	best := o.utility(g)
	for step := 0.1; step > 1e-9 && least < most; {
		at := g[i]
		moved := false
		for _, trial := range []float64{min(at+step, most), max(at-step, least)} {
			g[i] = trial
			u := o.utility(g)
			if u > best {
				best = u
				at = trial
				moved = true
				break
			}
		}
		g[i] = at
		if !moved {
			step /= 4
		}
	}
}
