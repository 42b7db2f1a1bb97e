package projection

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/rules"
)

// careerBenefit is the benefit of a formula scheme where households choose when to retire.
//
// The projection's old-age pensions are those of a claim at the retirement age. A career has them from
// its own claim on, times what careerAwards finds, and moved by E, the weighted mean of its insured
// earnings over the benchmark's. All other benefits, and the pensions that inactive members claim
// early, are the projection's in every career.
type careerBenefit struct {
	*coverage
	indexation []float64 // by year: the growth of pensions in payment over that of wages
}

func (l *Ledger) newCareerBenefit(v *coverage) careerBenefit {
	m := l.Model
	b := careerBenefit{coverage: v}
	for t := range m.Horizon {
		b.indexation = append(b.indexation, m.Schemes[v.index].Rules[t].indexation(m.Wages.Growth(t), m.Prices.Growth(t))/m.Wages.Growth(t))
	}
	return b
}

// stream is a cohort's old-age pensions for each person, by age.
type stream struct {
	careerBenefit
	*dealings
	cohort *scheme.Cohort
	// Nobody has reached the retirement age before the first of these ages, and all have at the second.
	first, full calendar.Age
	early       result.Stock // the shares of people and amounts that were claimed before the first
}

func (b careerBenefit) stream(c *scheme.Cohort, kind int) stream {
	s := stream{careerBenefit: b, dealings: b.types[kind], cohort: c}
	m := b.ledger.Model
	for s.full = m.FirstAge; s.full < m.Ages-1; s.full++ {
		working := m.Working[s.sex][s.year(s.full)][s.full]
		if working == 1 {
			s.first = s.full + 1
		}
		if working == 0 {
			break
		}
	}
	before := max(0, s.first-1)
	paid := s.projected(before)
	all := s.claimed(before)
	s.early = result.Stock{People: min(1, ratio(paid.People, all.People)), Amount: min(1, ratio(paid.Amount, all.Amount))}
	return s
}

// year returns the year in which the cohort is of an age. Those before the base year were like it.
func (s *stream) year(age calendar.Age) calendar.Period {
	return max(0, s.cohort.Period(int(age-s.cohort.Age)))
}

func (s *stream) projected(age calendar.Age) result.Stock { return s.oldAge[s.year(age)][age] }

// growth returns that of a pension in payment from one age to another, over that of wages.
func (s *stream) growth(from, to calendar.Age) float64 {
	if to < from {
		return 1 / s.growth(to, from)
	}
	growth := 1.0
	for age := from + 1; age <= to; age++ {
		growth *= s.indexation[s.year(age)]
	}
	return growth
}

// claimed returns the pensions at an age, had they all been in payment.
func (s *stream) claimed(age calendar.Age) result.Stock {
	if age >= s.full {
		return s.projected(age)
	}
	return s.projected(s.full).Times(1, s.growth(s.full, age))
}

// split returns the pensions at an age that every career has, and those that wait for a career's claim.
func (s *stream) split(age calendar.Age) (early, own result.Stock) {
	all := s.claimed(age)
	own = result.Stock{People: (1 - s.early.People) * all.People, Amount: (1 - s.early.Amount) * all.Amount}
	if age < s.first {
		return s.projected(age), own
	}
	return result.Stock{People: all.People - own.People, Amount: all.Amount - own.Amount}, own
}

// career returns a member's case, its award, and the factor on the pensions that wait for its claim.
func (s *stream) career(m *scheme.Member) (careerCase, *careerAward, float64) {
	c := s.cohort
	brought := &m.Accounts[s.index].Brought
	claim := min(rules.ClaimStep(c, m), c.Steps-1)
	who := careerCase{exit: float64(int(c.Age) - len(brought.Career)), claim: brought.Claimed, normal: brought.NormalAge}
	for _, period := range brought.Career {
		who.exit += period.Worked
	}
	for j := range claim + 1 {
		who.exit += m.Serving(j)
	}
	if claim >= 0 {
		who.claim = float64(int(c.Age)+claim) + m.Working[claim]
		who.normal = m.NormalAge[claim]
	}
	who.born = c.Start - calendar.Period(c.Age)
	if c.Stride == 0 {
		who.born = -calendar.Period(s.ledger.Model.Ages)
	}
	award := s.careers.of(who)
	if claim < 0 { // a pension in payment goes on from where it was
		_, own := s.split(c.Age - 1)
		if brought.Pension > 0 && own.Amount > 0 {
			return who, award, brought.Pension / own.Amount
		}
	}
	age := calendar.Age(who.claim)
	return who, award, award.ratio / s.growth(min(max(age-calendar.Age(award.waits), 0), s.ledger.Model.Ages-1), age)
}

// Award implements rules.Benefit. It fills in the accrual too, which the formula sets.
func (b careerBenefit) Award(s *rules.Scheme, c *scheme.Cohort, e *scheme.Economy) {
	var pensions stream
	var room [6]scheme.Line
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		if k == 0 || c.Members[k-1].Type != m.Type {
			pensions = b.stream(c, m.Type)
		}
		_, award, factor := pensions.career(m)
		b.accrue(award.weights, c, m, e)
		lines, smoothing := b.departure(room[:0], award.shape, 0, 1, 1)
		for i := range lines {
			lines[i].Level += 1 - award.linked
			lines[i].Slope += award.linked
		}
		for j := range c.Steps {
			t := c.Period(j)
			age := c.Age + calendar.Age(j)
			paid := b.worth(e, t) * s.Paid(e, t)
			projected := pensions.projected(age)
			early := projected
			drawn := 1 - m.Working[j]
			if drawn > 0 || age >= pensions.first {
				var own result.Stock
				early, own = pensions.split(age)
				rules.Bends{Account: a, Steps: c.Steps, Smoothing: smoothing}.Pay(j, paid*drawn*factor*own.Amount, lines)
				a.Covers[j].Pensioners += drawn * own.People
			}
			a.Flat[j] += paid * (pensions.at(t, age).benefits + b.children[t].benefits + early.Amount - projected.Amount)
			a.Covers[j].Pensioners += early.People - projected.People
		}
	}
}

// accrue makes a member's entitlement the weighted mean of its insured earnings over the benchmark's.
func (b careerBenefit) accrue(weights []float64, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy) {
	a := &m.Accounts[b.index]
	a.Opening = 1
	a.Earned = false
	if weights == nil || c.Stride == 0 {
		return
	}
	a.Earned = !m.Retired
	past := a.Brought.Career
	for age, weight := range weights {
		j := age - int(c.Age)
		switch {
		case weight == 0:
		case j < 0 && j+len(past) >= 0:
			a.Opening += weight * (past[j+len(past)].Earnings - 1)
		case j >= 0 && m.Serving(j) > 0:
			a.Opening -= weight
			b.earn(weight, c, m, e, j)
		}
	}
}

// Record implements rules.Benefit. It records each year's insured earnings over the benchmark's, and any claim.
func (b careerBenefit) Record(r *scheme.Rights, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) {
	r.Career = slices.Clone(m.Accounts[s.Index].Brought.Career)
	for j := range step + 1 {
		period := scheme.CareerPeriod{Worked: m.Serving(j), Earnings: 1}
		if period.Worked > 0 && c.Stride > 0 {
			slope, level := b.relative(c, m, e, j)
			period.Earnings = level + slope*m.Earnings[j]
		}
		r.Career = append(r.Career, period)
	}
	if rules.ClaimStep(c, m) <= step {
		pensions := b.stream(c, m.Type)
		who, _, factor := pensions.career(m)
		_, own := pensions.split(c.Age + calendar.Age(step))
		r.Claimed = who.claim
		r.NormalAge = who.normal
		r.Pension = factor * own.Amount
	}
}
