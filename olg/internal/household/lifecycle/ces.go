package lifecycle

import (
	"math"

	"github.com/overlap/overlap/olg/internal/power"
)

// bundle returns the logarithm of the CES bundle, given those of consumption over needs and of
// leisure while working, and the bundle's elasticities in the two.
func (p *Preferences) bundle(t *Taste, logC, logLeisure float64) (log, consumption, leisure float64) {
	order := 1 - 1/p.Substitution
	wc := 1 / (1 + t.LeisureWeight)
	wl := (1 - wc) * t.Working
	bc := boxCox(logC, order)
	bl := 0.0
	mean := wc * bc
	if t.Working > 0 {
		bl = boxCox(logLeisure, order)
		mean += wl * bl
	}
	if t.Working < 1 && t.Time != 1 {
		mean += (1 - wc - wl) * boxCox(power.Log(t.Time), order)
	}
	total := 1 + order*mean
	return boxCoxInverse(mean, order), wc * (1 + order*bc) / total, wl * (1 + order*bl) / total
}

// chooseBundle is choose for CES utility. Between its bounds leisure is proportional to
// consumption, which leaves one decreasing equation: marginal utility equals the price.
func (p *Preferences) chooseBundle(ch *choice, t *Taste, price, reward, least, most float64) {
	rho := p.Substitution
	theta := 1/rho - 1/p.Elasticity
	target := power.Log(price * (1 + t.LeisureWeight))
	shortest := power.Log(t.Time - most)
	longest := power.Log(t.Time - least)
	ratio := math.Inf(1) // of leisure to consumption, in logarithms
	if reward > 0 && least < most {
		ratio = rho * power.Log(t.Needs*t.LeisureWeight*price/reward)
	}

	x := power.Log(ch.c / t.Needs)
	low := math.Inf(-1)
	high := math.Inf(1)
	if !(math.Abs(x) < 100) {
		x = 0
	}
	var slope, free float64 // free is leisure's elasticity in the bundle where it can move
	for range 100 {
		z := min(max(x+ratio, shortest), longest)
		log, sc, sl := p.bundle(t, x, z)
		free = 0
		if z == x+ratio {
			free = sl
		}
		gap := theta*log - x/rho - target
		slope = theta*(sc+free) - 1/rho
		step := -gap / slope
		// The error left is of the order of step², or none where the whole bundle moves in proportion.
		proportional := t.Working == 1 && z == x+ratio && z+step > shortest && z+step < longest
		if math.Abs(step) < 1e-8 || proportional {
			x += step
			break
		}
		if gap > 0 {
			low = x
		} else {
			high = x
		}
		x += step
		if x <= low || x >= high {
			x = (low + high) / 2
		}
	}

	c := t.Needs * power.Exp(x)
	*ch = choice{c: c, cPrice: c / slope, l: least}
	z := x + ratio
	switch {
	case z <= shortest:
		ch.l = most
	case z < longest:
		leisure := power.Exp(z)
		byPrice := (1 - theta*free*rho) / slope
		byReward := theta * free * rho / slope
		ch.cPrice = c * byPrice
		ch.cReward = c * byReward / reward
		ch.l = t.Time - leisure
		ch.lPrice = -leisure * (byPrice + rho)
		ch.lReward = -leisure * (byReward - rho) / reward
	}
}
