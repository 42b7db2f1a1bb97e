package rules

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Guarantee tops up small pensions. With b the pension from the tested scheme, it pays a year
//
//	p = max(0, amount − taper·min(b, from) − second taper·max(0, b − from))
//
// averaged over a type's members as scheme.Floor describes. Where the scheme has members of its own,
// b includes the pensions that do not depend on their earnings, and those of any further schemes.
type Guarantee struct {
	AmountOnly
	Amount IndexedAmount
	Tests  int // the tested scheme
	Taper  []float64
	Second *SecondTaper // nil for none
	Spread []float64
}

// SecondTaper is the rate at which a guarantee is lost once the tested pension passes an amount.
type SecondTaper struct {
	Taper []float64
	From  IndexedAmount // zero in the periods that have no second taper
}

// hinge is Sign·max(0, Level − Slope·x).
type hinge struct {
	sign  float64
	level float64
	slope float64
}

// Award implements Benefit.
func (g *Guarantee) Award(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	var room [2]hinge
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		tested := &m.Accounts[g.Tests]
		a.Basis = g.Tests
		for j, working := range m.Working[:c.Steps] {
			if working == 1 {
				continue
			}
			t := c.Period(j)
			unpaid := s.BeforePayment(m, j, t)
			if unpaid == 1 {
				continue
			}
			others := 0.0
			if tested.Ancillary == nil { // a fund's flat part is what its entitlement leaves out
				others = tested.Flat[j]
			}
			if len(tested.Floors) > 0 || tested.Brought.Base.Unlimited > 0 {
				g.awardThroughKinks(s, c, k, e, j, g.hinges(room[:0], s, e, t, working, unpaid))
				continue
			}
			if s.Coverage != nil {
				others += s.Coverage.AlsoTested(c, k, e, j)
			}
			for _, h := range g.hinges(room[:0], s, e, t, working, unpaid) {
				addHinge(a, c.Steps, j, g.Spread[t], hinge{h.sign, h.level - h.slope*others, h.slope * tested.Payout[j]})
			}
		}
	}
}

// awardThroughKinks awards a step's guarantee where the tested pension is no straight line in the
// entitlement, as under a minimum or a bend point, or where it has begun and kept no entitlement.
func (g *Guarantee) awardThroughKinks(s *Scheme, c *scheme.Cohort, member int, e *scheme.Economy, step int, hinges []hinge) {
	var room [2][8]kink
	a := &c.Members[member].Accounts[s.Index]
	tested := &c.Members[member].Accounts[g.Tests]
	spread := g.Spread[c.Period(step)]
	inPayment := tested.Brought.Base.Unlimited > 0
	pension := testedPension{flat: tested.Flat[step], payout: tested.Payout[step], kinks: room[0][:0]}
	if inPayment {
		pension.readInPayment(tested.Brought.Base)
	} else {
		pension.readFloors(tested, step)
	}
	if s.Coverage != nil {
		pension.flat += s.Coverage.AlsoTested(c, member, e, step)
	}
	for _, h := range hinges {
		topUp := pension.under(h.level, h.slope, room[1][:0])
		if inPayment {
			a.Flat[step] += h.sign * topUp.mean(spread)
			continue
		}
		a.Flat[step] += h.sign * topUp.flat
		a.Payout[step] += h.sign * topUp.payout
		for _, k := range topUp.kinks {
			slope := math.Abs(k.rise)
			addHinge(a, c.Steps, step, spread, hinge{math.Copysign(1, h.sign*k.rise), slope * k.at, slope})
		}
	}
}

// hinges appends a period's guarantee, as hinges in the period's tested pension. That is drawn
// for all but a share of the period, working, and the guarantee for all but a share, unpaid.
func (g *Guarantee) hinges(into []hinge, s *Scheme, e *scheme.Economy, t calendar.Period, working, unpaid float64) []hinge {
	paid := s.Paid(e, t) * ((1 - unpaid) / (1 - working))
	amount := whileRetired(s, &g.Amount, e, t, unpaid)
	taper := g.Taper[t]
	from := 0.0
	if g.Second != nil {
		from = whileRetired(s, &g.Second.From, e, t, unpaid)
	}
	if from == 0 || amount <= taper*from {
		return append(into, hinge{1, amount, taper * paid})
	}
	second := g.Second.Taper[t]
	bend := math.Abs(taper - second)
	return append(into, hinge{1, amount - (taper-second)*from, second * paid}, hinge{math.Copysign(1, taper-second), bend * from, bend * paid})
}

// addHinge writes a hinge in the entitlement into the first floor of its sign and spread that is still empty at a step.
func addHinge(a *scheme.Account, steps, step int, spread float64, h hinge) {
	if h.level <= 0 {
		return
	}
	var floor *scheme.Floor
	for i := range a.Floors {
		f := &a.Floors[i]
		if f.Sign == h.sign && f.Spread == spread && f.Level[step] == 0 {
			floor = f
			break
		}
	}
	if floor == nil {
		floor = addFloor(a, h.sign, spread)
		clear(floor.Level[:steps])
		clear(floor.Slope[:steps])
	}
	floor.Level[step] = h.level
	floor.Slope[step] = h.slope
}
