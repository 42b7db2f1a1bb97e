package rules

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Insurance says which of a member's earnings are insured. Only those bear contributions and earn rights.
//
// Households see insured earnings as a line in their own. Where the scheme has OwnPremiums, that is the
// tangent to a curve, and Reconcile moves it until it touches the curve at the earnings that they choose.
type Insurance interface {
	// Cover returns a member's cover at a step, for earnings near these.
	Cover(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int, earnings float64) scheme.Cover
}

// Limits insures each member's own earnings, held between a floor and a ceiling.
type Limits struct {
	Floor, Ceiling IndexedAmount // a year's; a ceiling of +Inf is none
	// Resume, if not nil, is the earnings above which contributions are due again, or the ceiling if that is higher.
	Resume *IndexedAmount
}

// Cover implements Insurance. Whoever earns nothing pays nothing.
func (l *Limits) Cover(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int, earnings float64) scheme.Cover {
	cover := scheme.Cover{Share: 1, Insured: 1, Pensioners: 1 - m.Working[step]}
	years := m.AtWork(step) * float64(e.PeriodLength)
	if !(earnings > 0) || years == 0 {
		return cover
	}
	t := c.Period(step)
	ceiling := years * l.Ceiling.at(e, t)
	insured, slope := Limited(earnings, years*l.Floor.at(e, t), ceiling)
	cover.Share = slope
	cover.Extra = insured - slope*earnings
	if l.Resume != nil {
		above, rising := excess(earnings, max(ceiling, years*l.Resume.at(e, t)))
		cover.Resumed = rising
		cover.ResumedExtra = above - rising*earnings
	}
	cover.Insured = cover.Share + cover.Resumed
	cover.InsuredExtra = cover.Extra + cover.ResumedExtra
	cover.Contributors = m.AtWork(step)
	return cover
}

// limitSpread is the share of a floor or a ceiling, on either side of it, over which it sets in.
const limitSpread = 0.1

// Limited returns earnings that are held between a floor and a ceiling, and their slope. A type stands
// for many people, so the slope moves evenly between 0 and 1 from 10% below each limit to 10% above it.
func Limited(earnings, floor, ceiling float64) (insured, slope float64) {
	if earnings >= (1+limitSpread)*ceiling {
		return ceiling, 0
	}
	aboveFloor, rising := excess(earnings, floor)
	aboveCeiling, falling := excess(earnings, ceiling)
	if rising == 1 {
		return earnings - aboveCeiling, 1 - falling
	}
	return floor + aboveFloor - aboveCeiling, rising - falling
}

// excess returns max(0, earnings − limit), smoothed, and its slope.
func excess(earnings, limit float64) (amount, slope float64) {
	switch {
	case earnings >= (1+limitSpread)*limit:
		return earnings - limit, 1
	case earnings <= (1-limitSpread)*limit:
		return 0, 0
	}
	slope = (earnings/limit - 1 + limitSpread) / (2 * limitSpread)
	return limitSpread * limit * slope * slope, slope
}

// Insured returns the part of some earnings at a step that can earn rights.
func (s *Scheme) Insured(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int, earnings float64) float64 {
	if s.Insurance == nil {
		return m.Accounts[s.Index].Covered(step, earnings)
	}
	means := m.Accounts[s.Index].Means
	if step < len(means) {
		return means[step].Earning
	}
	cover := s.Insurance.Cover(c, m, e, step, earnings)
	return cover.Share*earnings + cover.Extra
}

// Insure implements scheme.Scheme.
func (s *Scheme) Insure(c *scheme.Cohort, member int, e *scheme.Economy, step int, earnings float64) scheme.Insured {
	m := &c.Members[member]
	if s.Insurance == nil {
		return scheme.Insured{Earning: m.Accounts[s.Index].Covered(step, earnings), Surcharged: earnings}
	}
	cover := s.Insurance.Cover(c, m, e, step, earnings)
	rate, fixed := s.extra(&cover, e, c.Period(step))
	return scheme.Insured{
		Earning: cover.Share*earnings + cover.Extra, Resumed: cover.Resumed*earnings + cover.ResumedExtra,
		Surcharged: cover.Insured*earnings + cover.InsuredExtra, Extra: rate*earnings + fixed,
	}
}

// extra returns an account's ExtraRate and Fixed under a cover.
func (s *Scheme) extra(cover *scheme.Cover, e *scheme.Economy, t calendar.Period) (share, amount float64) {
	rate := s.Pensionable[t] * s.ContributionRate[t]
	surcharge := s.Pensionable[t] * e.Adjustments[s.Index][t].Surcharge
	return rate*(cover.Share+cover.Resumed-1) + surcharge*(cover.Insured-1), rate*(cover.Extra+cover.ResumedExtra) + surcharge*cover.InsuredExtra
}

// cover confines contributions and accrual to the earnings that are insured.
func (s *Scheme) cover(c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		a.Covers = slices.Grow(a.Covers[:0], c.Steps)[:c.Steps]
		a.Tangents = slices.Grow(a.Tangents[:0], c.Steps)[:c.Steps]
		a.Credits = slices.Grow(a.Credits[:0], c.Steps)[:c.Steps]
		a.ExtraRate = slices.Grow(a.ExtraRate[:0], c.Steps)[:c.Steps]
		a.Fixed = slices.Grow(a.Fixed[:0], c.Steps)[:c.Steps]
		written := s.Coverage != nil && s.Coverage.CoverInProportion(a.Covers, c, m, e)
		for j := range a.Covers {
			cover := &a.Covers[j]
			switch {
			case j < len(a.Means):
				*cover = a.Means[j].Cover(m.Earnings[j], s.Insurance.Cover(c, m, e, j, m.Earnings[j]))
			case written:
			case likeCareerBefore(c, k, j):
				*cover = c.Members[k-1].Accounts[s.Index].Covers[j]
			default:
				*cover = s.Insurance.Cover(c, m, e, j, s.touching(c, m, e, j))
			}
			a.Credits[j] = a.Accrual[j] * cover.Extra
			a.Opening += a.Credits[j]
			a.Accrual[j] *= cover.Share
			a.ExtraRate[j], a.Fixed[j] = s.extra(cover, e, c.Period(j))
		}
	}
}

// likeCareerBefore reports whether a member spends a step as the one before it does, who is of its type and so earns the same.
func likeCareerBefore(c *scheme.Cohort, member, step int) bool {
	if member == 0 {
		return false
	}
	m := &c.Members[member]
	before := &c.Members[member-1]
	return m.Type == before.Type && m.AtWork(step) == before.AtWork(step) && m.Working[step] == before.Working[step]
}

// touching returns the earnings at which a step's cover is to touch the curve.
func (s *Scheme) touching(c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) float64 {
	if !s.OwnPremiums {
		return 0
	}
	a := &m.Accounts[s.Index]
	t := &a.Tangents[step]
	if c.Repriced && m.Earnings[step] > 0 {
		touch(t, m.Earnings[step], margin(a.Covers[step]), func(at float64) float64 { return margin(s.Insurance.Cover(c, m, e, step, at)) })
	} else {
		*t = scheme.Tangent{At: m.Earnings[step]}
	}
	return t.At
}

// margin tells the parts of the curve apart: it is 1 where earnings bring rights, 0 where they are not insured,
// and −1 where they bear contributions alone.
func margin(c scheme.Cover) float64 { return c.Insured - 2*c.Resumed }

// touch moves a tangent toward the earnings that a member has chosen. Those answer the tangent's slope,
// nearly in a straight line. Once two answers are known, it goes to where that line and the curve agree.
func touch(t *scheme.Tangent, chosen, slope float64, slopeAt func(earnings float64) float64) {
	const (
		mostGain  = 0.7 // of an answer that leads further on
		halvings  = 10
		narrowest = 1e-13
	)
	turned := slope - t.SlopeBefore
	if t.Chosen > 0 && math.Abs(turned) > narrowest {
		t.Response = (chosen - t.Chosen) / turned
	}
	t.Chosen = chosen
	t.SlopeBefore = slope
	gap := func(at float64) float64 { return chosen + t.Response*(slopeAt(at)-slope) - at }
	near := t.At
	far := chosen
	nearGap := chosen - near
	farGap := gap(far)
	switch {
	case near == 0 || nearGap == 0 || farGap == 0:
		t.At = chosen
		return
	case farGap*nearGap > 0:
		t.At = max(near+nearGap/(1-min(farGap/nearGap, mostGain)), chosen/2)
		return
	}
	for range halvings {
		middle := (near + far) / 2
		left := gap(middle)
		if left*nearGap > 0 {
			near = middle
			nearGap = left
		} else {
			far = middle
			farGap = left
		}
	}
	t.At = near + (far-near)*nearGap/(nearGap-farGap)
}

// coverMiss returns the most by which a tangent misstates contributions, in all or at the margin.
func (s *Scheme) coverMiss(c *scheme.Cohort, e *scheme.Economy) (miss float64) {
	const leastRate = 0.05 // insured earnings earn rights even if they bear no contribution
	for k := range c.Members {
		m := &c.Members[k]
		for j, priced := range m.Accounts[s.Index].Covers {
			earnings := m.Earnings[j]
			if j < len(m.Accounts[s.Index].Means) || m.AtWork(j) == 0 || likeCareerBefore(c, k, j) {
				continue
			}
			cover := s.Insurance.Cover(c, m, e, j, earnings)
			slope := max(math.Abs(cover.Insured-priced.Insured), math.Abs(cover.Resumed-priced.Resumed)) * earnings
			miss = max(miss, max(leastRate, s.ContributionRate[c.Period(j)])*max(slope, math.Abs(cover.InsuredExtra-priced.InsuredExtra)))
		}
	}
	return miss
}

// ClaimStep returns the step in which a member's pension begins: −1 if it has begun, and the number of steps if it never does.
func ClaimStep(c *scheme.Cohort, m *scheme.Member) int { return retirementStep(c, m) }
