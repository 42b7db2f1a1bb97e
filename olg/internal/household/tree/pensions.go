package tree

import (
	"slices"

	"github.com/overlap/overlap/internal/scheme"
)

// entitlements is the working for pensions.
//
// A branch's value depends on its entitlement in each scheme that the trunk earns in. As a rule,
// earnings build those alike in all careers, and the trunk has one state for each scheme. Where
// careers count them otherwise, as the last ten years do, it has one for each way of counting.
//
// Ancillary benefits count in first derivatives only. That costs steps, and no accuracy.
type entitlements struct {
	earned    []int    // the schemes in which the trunk earns an entitlement
	places    []int    // by scheme: its place among those, or −1
	columns   []column // by place
	states    []state
	ancillary bool

	held []float64 // by scheme: one career's entitlements
	// Room by step:
	paid   []float64
	worth  []float64
	career []float64 // one career's earnings
}

// column is the working for one scheme's entitlement. Slices run by node unless they say otherwise.
type column struct {
	states  []int     // by career: the one that follows it
	bends   []bool    // by career: whether its curvature has been written
	final   []float64 // by career
	assumed []float64 // by career: final, in the last sweep

	slope     []float64 // of the pension in the entitlement
	curvature []float64
	saving    []float64 // the slope of a branch's closing assets in it, apart from that through the step's own cash
	cross     []float64 // by step, within a branch: the second derivative of its value in closing assets and the entitlement
	extra     []float64 // by step of the trunk: the worth of the ancillary benefits that earnings buy
}

// state is an entitlement that the trunk builds up.
type state struct {
	*scheme.Account // of the longest career that counts so
	place           int
	running         []float64 // by step of the trunk and one more: what has been earned before it
}

func (s *Solver) loadAccounts() {
	p := s.problem
	s.earned = s.earned[:0]
	s.states = s.states[:0]
	s.places = resized(s.places, len(p.Accounts))
	s.held = resized(s.held, len(p.Accounts))
	s.ancillary = false
	for i := range p.Accounts {
		s.places[i] = -1
		if p.Accounts[i].Earned && s.trunk > 0 {
			s.places[i] = len(s.earned)
			s.earned = append(s.earned, i)
			s.ancillary = s.ancillary || p.Accounts[i].Ancillary != nil
		}
	}
	s.columns = resized(s.columns, len(s.earned))
	for k := range s.columns {
		s.loadColumn(k)
	}
	s.models = resized(s.models, len(p.Careers))
	s.paid = resized(s.paid, s.steps)
	s.worth = resized(s.worth, s.steps)
	s.career = resized(s.career, s.steps)
}

func (s *Solver) loadColumn(k int) {
	careers := s.problem.Careers
	c := &s.columns[k]
	c.states = resized(c.states, len(careers))
	c.bends = resized(c.bends, len(careers))
	c.final = resized(c.final, len(careers))
	c.assumed = resized(c.assumed, len(careers))
	c.slope = resized(c.slope, len(s.nodes))
	c.curvature = resized(c.curvature, len(s.nodes))
	c.saving = resized(c.saving, len(s.nodes))
	c.cross = resized(c.cross, s.steps)
	c.extra = resized(c.extra, s.steps)
	first := len(s.states)
	for b := len(careers) - 1; b >= 0; b-- {
		a := &careers[b].Accounts[s.earned[k]]
		n := careers[b].First()
		i := first
		for i < len(s.states) && !s.problem.Uniform && !countAlike(a, s.states[i].Account, n) {
			i++
		}
		if i == len(s.states) {
			s.states = resized(s.states, i+1)
			s.states[i] = state{a, k, resized(s.states[i].running, s.trunk+1)}
		}
		c.states[b] = i
	}
}

// countAlike reports whether two accounts count the earnings of their first steps alike.
func countAlike(a, b *scheme.Account, steps int) bool {
	return slices.Equal(a.Accrual[:steps], b.Accrual[:steps]) && slices.Equal(a.Ceiling[:steps], b.Ceiling[:steps])
}

// earn works out the trunk's earnings from its hours, and what they add to each entitlement.
func (s *Solver) earn() {
	for j, hours := range s.plan.Hours {
		s.plan.Earnings[j] = s.problem.Steps[j].Wage * hours
	}
	for _, a := range s.states {
		a.running[0] = 0
		for j, earnings := range s.plan.Earnings {
			a.running[j+1] = a.running[j] + a.Accrual[j]*a.Covered(j, earnings)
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
		s.held[i] += s.states[s.columns[k].states[b]].running[c.First()]
		s.columns[k].final[b] = s.held[i]
	}
}

// pay writes a career's pension at the steps of a line into paid, and its derivatives into the columns.
func (s *Solver) pay(l line) {
	c := &s.problem.Careers[l.career]
	s.entitle(l.career)
	paid := s.paid[l.first:l.end]
	clear(paid)
	for k := range s.columns {
		clear(l.of(s.columns[k].slope))
		s.columns[k].bends[l.career] = false
		if l.works {
			clear(l.of(s.columns[k].curvature))
		}
	}
	for i := range c.Accounts {
		a := &c.Accounts[i]
		slope := s.worth[l.first:l.end] // unread, unless the entitlement is being earned
		curvature := slope
		if s.places[a.Basis] >= 0 {
			column := &s.columns[s.places[a.Basis]]
			slope = l.of(column.slope)
			curvature = l.of(column.curvature)
			if !column.bends[l.career] && !a.IsLinear(s.held[a.Basis]) {
				clear(curvature)
				column.bends[l.career] = true
			}
		}
		a.AddBenefits(paid, slope, curvature, l.first, s.held[a.Basis])
	}
	for i := 0; i < len(c.Accounts) && s.ancillary; i++ {
		if c.Accounts[i].Ancillary != nil && c.Accounts[i].Earned {
			clear(s.career)
			copy(s.career, s.plan.Earnings[:c.First()])
			c.Accounts[i].Ancillary.Pay(s.paid, s.career)
		}
	}
}
