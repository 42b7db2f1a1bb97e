package household

import (
	"math"

	"github.com/overlap/overlap/internal/scheme"
)

// evaluate sets consumption and hours from the plan's λ, fills in the rows, and returns the
// largest relative residual.
func (s *Solver) evaluate() float64 {
	p, plan, n := s.problem, s.plan, len(s.plan.Assets)
	for j, marginal := range plan.Marginal {
		s.worth[j] = s.weight[j] * marginal * p.Steps[j].PensionKept
	}
	scheme.Pay(s.pension[:n], s.slopes, s.margins, p.Accounts, plan.Entitlements, s.worth)
	if len(s.riders) > 0 {
		s.workWithRiders()
	}

	var largest, sum float64
	before := p.Assets
	for j := range n {
		step := &p.Steps[j]
		r := &s.rows[j]
		assets := plan.Assets[j]
		if len(s.riders) == 0 {
			s.work(j)
		}
		spending := step.Price * plan.Consumption[j]
		r.budget = step.Return*before + step.Income + step.Kept*plan.Earnings[j] + step.PensionKept*s.pension[j] - spending - assets
		if gap := math.Abs(s.save(j, spending)); gap > largest {
			largest = gap
		}
		gap := math.Abs(r.budget)
		size := spending + math.Abs(assets) + plan.Earnings[j]
		if gap > largest*size {
			largest = gap / size
		}
		sum += r.budget + r.euler
		before = assets
	}
	for _, i := range s.earned {
		earned := p.Accounts[i].Entitlement(plan.Earnings)
		s.shortage[i] = earned - plan.Entitlements[i]
		if s.shortage[i] != 0 {
			// The last term lets rounding pass where nothing is earned, as in a new scheme after retirement.
			largest = max(largest, math.Abs(s.shortage[i])/(math.Abs(earned)+math.Abs(plan.Entitlements[i])+1e-6*plan.Consumption[0]))
		}
	}
	return largest + 0*sum // NaN if any row is not finite
}

// work chooses a step's consumption and hours. An hour is rewarded with the net wage and with
// the pension rights it earns. Above a ceiling it earns fewer, so the stretches between ceilings
// are tried in turn; hours stay at a ceiling where they are worth raising below it but not above.
func (s *Solver) work(j int) {
	p := s.problem
	plan := s.plan
	step := &p.Steps[j]
	marginal := plan.Marginal[j]
	ch := choice{c: plan.Consumption[j]}
	r := &s.rows[j]
	if step.Working == 0 {
		p.Preferences.choose(&ch, &s.raise, &step.Taste, marginal*step.Price, 0, 0, 0)
		plan.Consumption[j] = ch.c
		plan.Hours[j] = 0
		plan.Earnings[j] = 0
		r.netByMarginal = -step.Price * ch.cPrice
		r.netByRights = 0
		r.earningsByMarginal = 0
		r.earningsByRights = 0
		return
	}
	least, most := p.Preferences.hourBounds(&step.Taste)
	hourly := step.Wage
	if step.Working < 1 {
		hourly /= step.Working
	}
	byMarginal := hourly * marginal * step.Kept
	byRights := hourly / s.weight[j] // slopes of the reward
	for earnings := least * step.Wage; ; {
		rights, ceiling := s.rights(j, earnings)
		top := most
		if ceiling < most*step.Wage {
			top = ceiling / step.Wage
		}
		p.Preferences.choose(&ch, &s.raise, &step.Taste, marginal*step.Price, byMarginal+byRights*rights, least, top)
		if ch.l < top || top == most {
			break
		}
		least = top
		earnings = ceiling
	}
	plan.Consumption[j] = ch.c
	plan.Hours[j] = ch.l
	plan.Earnings[j] = step.Wage * ch.l

	r.earningsByMarginal = step.Wage * (ch.lPrice + ch.lReward*byMarginal)
	r.earningsByRights = step.Wage * ch.lReward * byRights
	r.netByMarginal = step.Kept*r.earningsByMarginal - step.Price*(ch.cPrice+ch.cReward*byMarginal)
	r.netByRights = step.Kept*r.earningsByRights - step.Price*ch.cReward*byRights
}

// rights returns the worth of the rights that earnings just above a level bring, and the next ceiling.
func (s *Solver) rights(j int, earnings float64) (worth, ceiling float64) {
	worth = s.extra[j]
	ceiling = math.Inf(1)
	for _, i := range s.earned {
		a := &s.problem.Accounts[i]
		s.credits[i][j] = 0
		top := a.Ceiling[j]
		if earnings < top {
			s.credits[i][j] = a.Accrual[j]
			worth += a.Accrual[j] * s.margins[i].Worth
			if top < ceiling {
				ceiling = top
			}
		}
	}
	return worth, ceiling
}

// save fills in a step's Euler condition,
//
//	λ_j ≥ Discount·[Survival·Return·λ_{j+1} + (1 − Survival)·EstateReturn·V′(estate)],
//
// with equality unless assets are at their bound, and returns its complementarity residual. The
// distance from the bound counts in units of the step's spending.
func (s *Solver) save(j int, spending float64) float64 {
	prefs := s.problem.Preferences
	next := &s.problem.Steps[j+1]
	r := &s.rows[j]
	var alive, dead, curvature float64
	if j+1 < len(s.plan.Marginal) {
		alive = next.Discount * next.Survival * next.Return * s.plan.Marginal[j+1]
	}
	if prefs.bequeaths(next) {
		inverse := 1 / (next.EstateReturn*s.plan.Assets[j] + prefs.BequestShift)
		dead = next.Discount * (1 - next.Survival) * next.EstateReturn * prefs.BequestWeight * s.raise.bequest.of(inverse)
		curvature = dead * next.EstateReturn * inverse * s.raise.bequest.exponent
	}
	marginal := s.plan.Marginal[j]
	saving := alive + dead
	r.euler = 2 * (marginal - saving) / (marginal + saving)
	slack := s.plan.Assets[j] - s.problem.Steps[j].LeastAssets
	r.bound = slack < r.euler*spending || saving == 0
	if r.bound {
		return slack / spending
	}
	r.next = 1
	r.self = 0
	if dead > 0 {
		share := 1 / saving
		r.next = alive * share
		r.self = curvature * share
	}
	return r.euler
}
