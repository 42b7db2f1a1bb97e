package tree

import (
	"math"
	"slices"

	"github.com/overlap/overlap/internal/scheme"
)

// entitlements is the working for pensions.
//
// The sweep takes earnings to build each entitlement as they do in the last career. Where another
// career counts them otherwise, as the last ten years do, or where they buy ancillary benefits, the
// problem is lagged: the difference counts in first derivatives only. That costs steps, and no accuracy.
type entitlements struct {
	earned []int // the schemes in which the trunk earns an entitlement
	places []int // by scheme: its place among those, or −1
	lagged bool

	columns []column  // by place
	held    []float64 // by scheme: one career's entitlements
	// Room by step:
	paid   []float64
	worth  []float64
	extra  []float64 // the worth of the ancillary benefits that earnings buy
	career []float64 // one career's earnings
}

// column is the working for one entitlement.
type column struct {
	running []float64 // by step of the trunk and one more: what has been earned before it
	final   []float64 // by career
	further []float64 // by step of the trunk: the worth of earnings below the ceiling, apart from what the sweep counts
	assumed []float64 // by career: final, in the last sweep
	// By node:
	slope     []float64 // of the pension in the entitlement
	curvature []float64
	saving    []float64 // the slope of closing assets in it, apart from that through the step's own cash

	cross []float64 // by step, within a branch: the second derivative of its value in closing assets and the entitlement
}

func (s *Solver) loadAccounts() {
	p := s.problem
	s.earned = s.earned[:0]
	s.places = resized(s.places, len(p.Accounts))
	s.held = resized(s.held, len(p.Accounts))
	s.lagged = false
	for i := range p.Accounts {
		s.places[i] = -1
		if p.Accounts[i].Earned && s.trunk > 0 {
			s.places[i] = len(s.earned)
			s.earned = append(s.earned, i)
			s.lagged = s.lagged || !p.Uniform && s.countsOtherwise(i)
		}
	}
	for len(s.columns) < len(s.earned) {
		s.columns = append(s.columns, column{})
	}
	for k := range s.earned {
		c := &s.columns[k]
		c.running = resized(c.running, s.trunk+1)
		c.further = resized(c.further, s.trunk)
		c.final = resized(c.final, len(p.Careers))
		c.assumed = resized(c.assumed, len(p.Careers))
		c.slope = resized(c.slope, len(s.nodes))
		c.curvature = resized(c.curvature, len(s.nodes))
		c.saving = resized(c.saving, len(s.nodes))
		c.cross = resized(c.cross, s.steps)
	}
	for len(s.models) < len(p.Careers) {
		s.models = append(s.models, quadratic{})
	}
	s.paid = resized(s.paid, s.steps)
	s.worth = resized(s.worth, s.steps)
	s.extra = resized(s.extra, s.steps)
	s.career = resized(s.career, s.steps)
}

// countsOtherwise reports whether a scheme makes the problem lagged.
func (s *Solver) countsOtherwise(i int) bool {
	common := &s.problem.Accounts[i]
	return common.Ancillary != nil || slices.ContainsFunc(s.problem.Careers, func(c Career) bool {
		return !slices.Equal(c.Accounts[i].Accrual[:c.First()], common.Accrual[:c.First()])
	})
}

// earn works out the trunk's earnings from its hours, and what they add to each entitlement.
func (s *Solver) earn() {
	for j, hours := range s.plan.Hours {
		s.plan.Earnings[j] = s.problem.Steps[j].Wage * hours
	}
	for k, i := range s.earned {
		a := &s.problem.Accounts[i]
		running := s.columns[k].running
		running[0] = 0
		for j, earnings := range s.plan.Earnings {
			running[j+1] = running[j] + a.Accrual[j]*a.Covered(j, earnings)
		}
	}
}

// entitle works out a career's entitlements.
func (s *Solver) entitle(b int) {
	c := &s.problem.Careers[b]
	for i := range c.Accounts {
		s.held[i] = c.Accounts[i].Opening
	}
	for k, i := range s.earned {
		if s.lagged {
			s.held[i] = c.Accounts[i].Entitlement(s.plan.Earnings[:c.First()])
		} else {
			s.held[i] += s.columns[k].running[c.First()]
		}
		s.columns[k].final[b] = s.held[i]
	}
}

// pay writes a career's pension at the steps of a line into paid, and its derivatives into the columns.
func (s *Solver) pay(l line) {
	c := &s.problem.Careers[l.career]
	s.entitle(l.career)
	paid := s.paid[l.first:l.end]
	clear(paid)
	for k := range s.earned {
		clear(l.of(s.columns[k].slope))
		clear(l.of(s.columns[k].curvature))
	}
	for i := range c.Accounts {
		a := &c.Accounts[i]
		slope := s.worth[l.first:l.end] // unread, unless the entitlement is being earned
		curvature := slope
		if s.places[a.Basis] >= 0 {
			slope = l.of(s.columns[s.places[a.Basis]].slope)
			curvature = l.of(s.columns[s.places[a.Basis]].curvature)
		}
		a.AddBenefits(paid, slope, curvature, l.first, s.held[a.Basis])
	}
	for i := 0; i < len(c.Accounts) && s.lagged; i++ {
		if ancillary(&c.Accounts[i]) {
			clear(s.career)
			copy(s.career, s.plan.Earnings[:c.First()])
			c.Accounts[i].Ancillary.Pay(s.paid, s.career)
		}
	}
}

func ancillary(a *scheme.Account) bool { return a.Ancillary != nil && a.Earned }

// valueLagged works out, for each step of the trunk, what one more unit of earnings is worth apart
// from what the sweep counts. The branches must have been swept.
func (s *Solver) valueLagged() {
	clear(s.extra)
	for k := range s.earned {
		clear(s.columns[k].further)
	}
	if !s.lagged {
		return
	}
	for b := range s.problem.Careers {
		if s.problem.Careers[b].Exit > 0 {
			s.valueLine(s.branch(b))
		}
	}
	s.valueLine(s.stem())
	for j := range s.workers {
		reached := max(s.workers[j].reached, math.SmallestNonzeroFloat64)
		s.extra[j] /= reached
		for k := range s.earned {
			s.columns[k].further[j] /= reached
		}
	}
}

// valueLine adds what a line's pensions give, for each of last period's workers.
func (s *Solver) valueLine(l line) {
	c := &s.problem.Careers[l.career]
	clear(s.worth)
	for j := l.first; j < l.end; j++ {
		n := &s.nodes[l.offset+j]
		share := s.chances[l.career]
		if l.works {
			share = s.workers[j].reached
		}
		s.worth[j] = share * n.money.slope * s.commons[j].netOf(n)
	}
	for k, i := range s.earned {
		a := &c.Accounts[i]
		var worth float64
		for j := l.first; j < l.end; j++ {
			worth += s.worth[j] * s.columns[k].slope[l.offset+j]
		}
		for j, accrual := range a.Accrual[:c.First()] {
			if !l.works {
				accrual -= s.problem.Accounts[i].Accrual[j]
			}
			s.columns[k].further[j] += worth * accrual
		}
		if ancillary(a) {
			a.Ancillary.Value(s.extra, s.worth)
		}
	}
}
