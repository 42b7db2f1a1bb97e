package tree

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/model"
)

// worker is the working at one step of the trunk.
type worker struct {
	choice
	value   float64 // of reaching the step
	utility float64 // of working in it, with that of the estate
	reached float64 // the share of last period's workers that works in it

	// The weighted utility's derivatives in hours, and in hours and spending:
	byHours        float64
	hoursCurvature float64
	cross          float64
	rights         float64 // the worth of the rights that one more unit of earnings brings

	// Hours move by step, and by gains times the changes in opening assets and entitlements, from least to most.
	step     float64
	gains    []float64
	least    float64
	most     float64
	bound    bool      // the step ends at one of those
	taxable  float64   // income
	taxBends bool      // there
	saving   []float64 // the slopes of closing assets in closing entitlements, apart from those through cash
	cash     []float64 // the slopes of cash in opening assets, closing entitlements and hours
}

// sweepTrunk sets the rules of the trunk.
func (s *Solver) sweepTrunk(convex bool) {
	size := len(s.states) + 2
	s.scratch.cash = resized(s.scratch.cash, size)
	s.scratch.saving = resized(s.scratch.saving, size)
	s.scratch.accrual = resized(s.scratch.accrual, size-1)
	s.ahead.reset(size)
	s.ahead.mix(1, s.stopping(len(s.problem.Careers)-1))
	for j := s.trunk - 1; j >= 0; j-- {
		w := &s.workers[j]
		w.gains = resized(w.gains, size)
		w.cash = resized(w.cash, size)
		w.saving = resized(w.saving, len(s.states))
		s.sweepSaving(j)
		s.sweepIncome(j, convex)
		s.labourSupply(j)
		s.sweepExit(j, convex)
	}
}

// sweepSaving turns the model of what follows a step into that of the step and all that follows,
// with its best saving, in opening assets, closing entitlements and hours.
func (s *Solver) sweepSaving(j int) {
	q := &s.ahead
	n := &s.nodes[j]
	w := &s.workers[j]
	hours := len(q.slope) - 1
	s.save(n, s.commons[j].least-s.plan.Assets[j], q.slope[0], q.row(0)[0])

	w.cash[0] = s.problem.Steps[j].Return
	w.cash[hours] = s.netEarnings(j) * s.problem.Steps[j].Wage
	cross := s.scratch.saving // of the value, in closing assets and each variable
	copy(cross, q.row(0))
	cross[0] = 0
	cross[hours] = -w.cross
	for k := range s.states {
		slope, _ := s.workersPension(k, j)
		w.cash[1+k] = s.commons[j].netOf(n) * slope
		w.saving[k] = -cross[1+k] * n.inverse
	}
	floats.AddScaled(cross, -n.money.curvature, w.cash)

	q.erase(0)
	q.slope[hours] = w.byHours
	q.row(hours)[hours] = w.hoursCurvature
	for i, slope := range w.cash {
		q.slope[i] += n.money.slope*slope + cross[i]*n.taken
		q.row(i)[hours] += w.cross * slope
		q.row(hours)[i] += w.cross * slope
	}
	q.addSquare(n.money.curvature, w.cash)
	if !n.bound {
		q.addSquare(-n.inverse, cross)
	}
}

// workersPension returns the derivatives of a worker's pension in a state, as far as the sweep counts them.
func (s *Solver) workersPension(state, j int) (slope, curvature float64) {
	c := &s.columns[s.states[state].place]
	if c.states[len(c.states)-1] != state || s.states[state].Ancillary != nil {
		return 0, 0
	}
	return c.slope[j], c.curvature[j]
}

// sweepIncome adds to the model the curvature of the tax and of a worker's pension.
func (s *Solver) sweepIncome(j int, convex bool) {
	n := &s.nodes[j]
	tax := s.problem.Terms[j].Tax
	s.workers[j].taxable = n.taxable
	s.workers[j].taxBends = n.taxCurvature != 0
	taxable := s.scratch.cash
	taxable[0] = 0
	taxable[len(taxable)-1] = tax.OfEarnings * s.problem.Steps[j].Wage
	for k := range s.states {
		slope, curvature := s.workersPension(k, j)
		taxable[1+k] = tax.OfPensions * slope
		s.ahead.row(1 + k)[1+k] += n.worth * s.commons[j].netOf(n) * bend(curvature, convex)
	}
	if n.taxCurvature != 0 {
		s.ahead.addSquare(n.worth*bend(-n.taxCurvature, convex), taxable)
	}
}

// labourSupply solves a step's condition for hours, linearised, and takes hours out of the model:
//
//	−U_l = Wage·[(NetOfTax − T′)·λ + ν]      with inequality at a bound or a ceiling
//
// where ν is the worth of the pension rights that a unit of earnings brings.
func (s *Solver) labourSupply(j int) {
	q := &s.ahead
	w := &s.workers[j]
	hours := len(q.slope) - 1
	wage := s.problem.Steps[j].Wage
	now := s.plan.Hours[j]
	s.placeAmongCeilings(j)
	q.slope[hours] += wage * w.rights
	accrual := s.scratch.accrual
	if wage > 0 {
		w.rights += floats.Dot(accrual, q.slope[:hours]) / wage
	}
	q.shear(accrual)

	cross := s.scratch.saving
	copy(cross, q.row(hours))
	slope := q.slope[hours]
	curvature := cross[hours]
	cross[hours] = 0
	q.erase(hours)
	stays := now <= w.least && slope <= 0 || now >= w.most && slope >= 0 || w.least == w.most
	if !(curvature < 0) {
		s.indefinite = s.indefinite || !stays
		w.step = 0
		w.bound = true
		clear(w.gains)
		return
	}
	w.step = -slope / curvature
	floats.ScaleTo(w.gains, -1/curvature, cross)
	taken := min(max(w.step, w.least-now), w.most-now)
	w.bound = stays || taken != w.step
	floats.AddScaled(q.slope, taken, cross)
	if !w.bound {
		q.addSquare(-1/curvature, cross)
	}
}

// placeAmongCeilings bounds a step's hours to a stretch between ceilings, and writes what an hour
// there adds to each entitlement. Hours at a ceiling go to the side that is better, or stay.
func (s *Solver) placeAmongCeilings(j int) {
	const touching = 1e-12
	w := &s.workers[j]
	now := s.plan.Hours[j]
	if s.stretch(j, now*(1+touching)) > 0 || w.least < now*(1-touching) {
		return
	}
	if w.least > s.leastHours(j) && s.stretch(j, now*(1-touching)) > 0 {
		w.least = w.most
	}
}

// stretch sets the stretch in which some hours lie, and returns the value's slope in hours there.
func (s *Solver) stretch(j int, hours float64) float64 {
	w := &s.workers[j]
	step := &s.problem.Steps[j]
	accrual := s.scratch.accrual
	clear(accrual)
	w.least, w.most = s.curves.HourBounds(&step.Taste)
	if step.Wage == 0 {
		w.most = w.least
	}
	for k, a := range s.states {
		ceiling := a.Ceiling[j] / step.Wage
		switch {
		case a.Accrual[j] == 0:
		case hours < ceiling:
			accrual[1+k] = a.Accrual[j] * step.Wage
			w.most = max(w.least, min(w.most, ceiling))
		default:
			w.least = min(w.most, max(w.least, ceiling))
		}
	}
	last := len(accrual)
	w.rights = s.ancillaryWorth(j, hours)
	return s.ahead.slope[last] + step.Wage*w.rights + floats.Dot(accrual, s.ahead.slope[:last])
}

func (s *Solver) leastHours(j int) float64 {
	least, _ := s.curves.HourBounds(&s.problem.Steps[j].Taste)
	return least
}

// within returns hours that are allowed at a step, and leave some leisure.
func (s *Solver) within(j int, hours float64) float64 {
	taste := &s.problem.Steps[j].Taste
	least, most := s.curves.HourBounds(taste)
	hours = min(max(hours, least), most)
	if s.needsLeisure() && hours >= taste.Time {
		return 0.9 * taste.Time
	}
	return hours
}

func (s *Solver) needsLeisure() bool {
	return s.curves.Utility == model.Leisure || s.curves.Utility == model.CES
}

// chooseHours follows the trunk's rules through a share of their step, to first order. It sets its
// hours, and the shifts in its saving.
func (s *Solver) chooseHours(length float64) {
	s.smooth = true
	if s.trunk == 0 {
		return
	}
	change := s.scratch.cash // in assets, entitlements and hours
	clear(change)
	last := len(change) - 1
	for j := range s.workers {
		w := &s.workers[j]
		n := &s.nodes[j]
		step := &s.problem.Steps[j]
		was := s.was.Hours[j]
		s.plan.Hours[j] = s.limit(j, was+length*w.step+floats.Dot(w.gains, change))
		change[last] = s.plan.Hours[j] - was
		n.shift = length*n.step + w.cross*n.inverse*change[last]
		for k, a := range s.states {
			change[1+k] += a.Accrual[j] * (a.Covered(j, step.Wage*s.plan.Hours[j]) - a.Covered(j, step.Wage*was))
			n.shift += w.saving[k] * change[1+k]
		}
		change[0] = max(n.shift+n.propensity*floats.Dot(w.cash, change), step.LeastAssets-s.was.Assets[j])
	}
}

// limit returns how far a step's hours may go towards those that their rule wants: within their
// stretch, and not all the way to where utility or the tax has no finite slope.
func (s *Solver) limit(j int, wanted float64) float64 {
	const kept = 0.2
	w := &s.workers[j]
	step := &s.problem.Steps[j]
	was := s.was.Hours[j]
	hours := min(max(wanted, w.least), w.most)
	if (hours != wanted) != w.bound && w.least < w.most || w.bound && math.Abs(hours-was) > 1e-12 {
		s.smooth = false
	}
	safe := hours
	if s.needsLeisure() {
		safe = min(safe, step.Time-kept*(step.Time-was))
	}
	if step.Wage > 0 && (s.curves.Utility == model.Hours || w.taxBends) {
		safe = max(safe, kept*was)
	}
	tax := s.problem.Terms[j].Tax
	if tax.InForce() && step.Wage > 0 {
		perHour := tax.OfEarnings * step.Wage
		goal := w.taxable + perHour*(safe-was)
		safe += (tax.Toward(w.taxable, goal) - goal) / perHour
	}
	if safe != hours {
		s.smooth = false
	}
	return safe
}
