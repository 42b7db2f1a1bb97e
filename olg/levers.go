package olg

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/scheme"
)

// Instrument is something that can move to close a budget.
type Instrument int

// The instruments. A lever's value is added to the stated rate, or is the share that is cut, so
// that a higher value always means a tighter budget.
const (
	ConsumptionTax Instrument = iota
	LabourTax
	CapitalTax
	IncomeTax
	ContributionRate
	Benefits
	LumpSum
	PublicConsumption
)

func (i Instrument) String() string {
	return [...]string{
		"the consumption tax", "the labour tax", "the capital tax", "the income tax",
		"the contribution rate", "the cut in pensions", "the lump-sum tax", "the cut in public consumption",
	}[i]
}

// Lever is an instrument, with the scheme that it belongs to if it is a scheme's.
type Lever struct {
	Instrument Instrument
	Scheme     int
}

// state is the owner of the lever that closes the public budget. Other owners are schemes.
const state = -1

// steer is the path of one lever. Slices run by period.
type steer struct {
	Lever
	owner   int
	carried bool // it keeps the path that an earlier closure gave it
	lapsed  int  // if carried, the number of last periods in which a reform has stated it anew
	values  []float64
	gift    float64   // share of GDP that is given to its budget for each unit of its value
	excess  []float64 // by which the unknown lies beyond the lever's bounds
}

// rates are the rates in force in a period.
type rates struct {
	consumption, labour, capital float64
	lumpSum, publicCut           float64
	contributions                float64 // to all schemes, as a share of earnings
}

func (tr *transition) ownLever(scheme int) Lever {
	l := Lever{Instrument: tr.Schemes[scheme].Instrument}
	if l.Instrument == ContributionRate || l.Instrument == Benefits {
		l.Scheme = scheme
	}
	return l
}

// takeLevers lists the levers that move, after those whose paths are carried over from before.
func (tr *transition) takeLevers(before []steer) {
	var own []steer
	tr.steers = tr.fittedLevers()
	for s, scheme := range tr.Schemes {
		if scheme.Financing == ByItself {
			own = append(own, steer{Lever: tr.ownLever(s), owner: s})
		}
	}
	own = append(own, steer{Lever: tr.Closure.Lever, owner: state})
	for i := range own {
		own[i].values = make([]float64, tr.priced())
		own[i].excess = make([]float64, tr.priced())
	}
	for _, old := range before {
		if slices.ContainsFunc(own, func(s steer) bool { return s.Lever == old.Lever && s.owner == old.owner }) {
			continue
		}
		old.carried = true
		old.values = slices.Clone(old.values)
		for _, r := range tr.Closure.Restated {
			if r.Lever == old.Lever && !old.corrects() {
				old.lapsed = max(old.lapsed, len(old.values)-r.From)
				clear(old.values[len(old.values)-old.lapsed:])
			}
		}
		if slices.ContainsFunc(old.values[tr.first:], func(v float64) bool { return v != 0 }) {
			tr.steers = append(tr.steers, old)
		}
	}
	tr.steers = append(tr.steers, own...)
}

// moving returns the lever that an owner moves.
func (tr *transition) moving(owner int) *steer {
	return &tr.steers[slices.IndexFunc(tr.steers, func(s steer) bool { return s.owner == owner && !s.carried })]
}

// steered returns the value that an owner gave a lever in period t, if any.
func (tr *transition) steered(owner int, l Lever, t int) float64 {
	for _, s := range tr.steers {
		if s.owner == owner && s.Lever == l {
			return s.values[min(t, len(s.values)-1)]
		}
	}
	return 0
}

// steer sets the rates in force: the stated ones, moved by each lever within its bounds.
func (tr *transition) steer() {
	tr.moveFittedLevers()
	for t := tr.first; t < tr.priced(); t++ {
		p := tr.policy(t)
		r := &tr.rates[t]
		*r = rates{consumption: tr.Tax.Consumption[p], labour: tr.Tax.Labour[p], capital: tr.Tax.Capital[p], lumpSum: tr.Tax.LumpSum[p]}
		for s := range tr.Schemes {
			rules := tr.Schemes[s].Common()
			r.contributions += rules.ContributionRate[p] * rules.Pensionable
			var adjustment scheme.Adjustment
			index := math.Expm1(tr.track(tr.x, brakeRole, s).at(t))
			if rules.PaysBonus {
				adjustment.Bonus = index
			} else if t < tr.end { // one year's braking is no guide to all later years
				adjustment.Brake = index
			}
			tr.economy.Adjustments[s][t] = adjustment
		}
		for i := range tr.steers {
			s := &tr.steers[i]
			if !s.carried {
				wanted := tr.wanted(s.owner, t)
				least, most := tr.bounds(s.Lever, t)
				s.values[t] = min(max(wanted, least), most)
				s.excess[t] = wanted - s.values[t]
				s.gift = tr.leniency
			}
			if t < len(s.values)-s.lapsed {
				tr.pull(s.Lever, t, s.values[t])
			}
		}
	}
}

// wanted returns the unknown behind an owner's lever.
func (tr *transition) wanted(owner, t int) float64 {
	switch {
	case owner != state:
		return tr.track(tr.x, schemeRole, owner).at(t)
	case tr.rule() != Smooth:
		return tr.track(tr.x, stateRole, 0).at(t)
	case t == 0:
		return tr.value(tr.x, baseLeverRole)
	}
	return tr.value(tr.x, permanentRole)
}

// leastKept is the share of earnings, or of a pension, that no lever may take.
const leastKept = 0.02

// bounds returns how far a lever can move from the rates so far.
func (tr *transition) bounds(l Lever, t int) (least, most float64) {
	r := &tr.rates[t]
	room := 1 - r.labour - r.contributions - leastKept
	switch l.Instrument {
	case ConsumptionTax:
		return -0.9 - r.consumption, 10 - r.consumption
	case LabourTax, IncomeTax:
		return -3 - r.labour, room
	case CapitalTax:
		return -3 - r.capital, 1 - r.capital
	case ContributionRate:
		return -3, room / tr.Schemes[l.Scheme].Common().Pensionable
	case Benefits:
		return -20, 1 - leastKept - tr.economy.Adjustments[l.Scheme][t].Cut
	case PublicConsumption:
		return math.Inf(-1), 1 - r.publicCut
	}
	return math.Inf(-1), math.Inf(1)
}

func (tr *transition) pull(l Lever, t int, value float64) {
	r := &tr.rates[t]
	p := tr.policy(t)
	switch l.Instrument {
	case ConsumptionTax:
		r.consumption += value
	case LabourTax:
		r.labour += value
	case CapitalTax:
		r.capital += value
	case IncomeTax:
		r.labour += value
		r.capital += value + tr.Tax.Labour[p] - tr.Tax.Capital[p]
	case ContributionRate:
		tr.economy.Adjustments[l.Scheme][t].Surcharge += value
		r.contributions += value * tr.Schemes[l.Scheme].Common().Pensionable
	case Benefits:
		tr.economy.Adjustments[l.Scheme][t].Cut += value
	case LumpSum:
		r.lumpSum += value * tr.perAdult()
	case PublicConsumption:
		r.publicCut += value
	}
}

// perAdult returns about the base year's GDP for each adult, detrended.
func (tr *transition) perAdult() float64 {
	return tr.size0 * tr.census[0].potential / tr.census[0].adults
}

// residual turns a budget's gap, as a share of GDP, into the residual of a complementarity
// condition: a gap may remain only where the lever is at a bound, and the excess then measures it.
func (s *steer) residual(t int, gap float64) float64 { return gap - s.uncovered(t) }

// uncovered returns the part of period t's gap that the lever leaves open.
func (s *steer) uncovered(t int) float64 { return excessWorth*s.excess[t] + s.gift*s.values[t] }

// excessWorth is the share of GDP that a unit of excess stands for: about a tax base.
const excessWorth = 0.3
