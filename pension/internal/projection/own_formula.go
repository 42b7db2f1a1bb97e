package projection

import (
	"math"
	"slices"
	"sync"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/formula"
	"github.com/overlap/overlap/pension/internal/rules"
)

// OwnFormula is the accrual and the benefit of a defined-benefit scheme whose members are the household
// types. With E the one measure of a career's earnings that the formulas read, the first yearly pension is
//
//	qualifies · max(minimum, access factor · min(pension(E), maximum(E)))
//
// at the member's own service and claiming age. It must be piecewise linear in E. It then follows the
// scheme's indexation, and never falls below a later year's minimum. Formulas are in money at constant prices.
// Slices run by period.
type OwnFormula struct {
	Calendar  calendar.Calendar
	Rules     []*Rules
	Claiming  *rules.Claiming // nil for no access factor
	Inflation []float64       // the factor by which prices have risen since the period before
	Figures   []OwnFigure
	Money     float64 // that an amount of one is worth in the base year
	// Men is, by type of household, the weight of men's figures. The rest is women's.
	Men []float64
	// NormalAge is that of those who reach it in a period.
	NormalAge [Sexes][]float64
	// Annuity returns the variable of that name. It is nil if no formula reads it.
	Annuity func(sex int, t calendar.Period, age float64) float64

	// Ruled, if not nil, is the scheme whose automatic rule indexes pensions in payment.
	Ruled *scheme.Terms

	measures []measure
}

// OwnFigure is a named number for those formulas, as a Figure is.
type OwnFigure struct {
	Value           rules.IndexedAmount
	ByAge, ByCohort [Sexes]Grid // by period and year of age
}

// claim is the case of someone whose pension begins.
type claim struct {
	kind                    int // of household
	age, normalAge, service float64
	born                    calendar.Year
	exempt                  float64 // share that has no access factor
	reached                 float64 // the age as the period of the award begins
	stride                  int     // see scheme.Cohort
}

// awarding is the room in which one goroutine works out pensions.
type awarding struct {
	formula.Tracer
	values []float64
}

var awardings = sync.Pool{New: func() any { return new(awarding) }}

// describe sets the variables of a claim in a period, other than those of earnings.
func (f *OwnFormula) describe(w *awarding, who claim, e *scheme.Economy, t calendar.Period, as valued) {
	w.values = slices.Grow(w.values[:0], builtIn+len(f.Figures))[:builtIn+len(f.Figures)]
	v := w.values
	clear(v)
	v[Year] = float64(f.Calendar.Year(t))
	v[AverageWage] = e.Prices[t].MeanEarnings * f.Money * e.Prices[t].Trend / as.wagesSince
	v[RetirementAge] = who.normalAge
	v[Age] = who.age
	v[YearsEarly] = max(0, who.normalAge-who.age)
	v[Service] = who.service
	men := f.Men[who.kind]
	if f.Annuity != nil {
		v[Annuity] = men*f.Annuity(0, t, who.age) + (1-men)*f.Annuity(1, t, who.age)
	}
	for i := range f.Figures {
		figure := &f.Figures[i]
		oldest := len(figure.ByAge[0][t]) - 1
		age := min(int(who.age), oldest)
		cohort := min(max(0, int(f.Calendar.BaseYear-who.born)), oldest)
		factor := func(sex int) float64 { return figure.ByAge[sex][t][age] * figure.ByCohort[sex][t][cohort] }
		v[builtIn+i] = figure.Value.Real(e, as.period, t) * (factor(1) + men*(factor(0)-factor(1)))
		if figure.Value.FollowsWages(t) {
			v[builtIn+i] /= as.wagesSince
		}
	}
}

// minimum returns the least yearly pension of a period that has been described, in money.
func (f *OwnFormula) minimum(w *awarding, t calendar.Period) float64 {
	if f.Rules[t].Minimum == nil {
		return 0
	}
	return w.Trace(f.Rules[t].Minimum, w.values, -1, 0)[0].Level
}

// award returns the first yearly pension of a claim in a period, detrended, as a function of an entitlement
// of which each unit is so much of the formula's measure. It is nil for a member who does not qualify.
func (f *OwnFormula) award(w *awarding, who claim, e *scheme.Economy, t calendar.Period, revalued float64) (formula.Lines, *Unfit) {
	as := f.valuation(who, e, t)
	f.describe(w, who, e, t, as)
	r := f.Rules[t]
	unit := f.Money * e.Prices[t].Trend
	trace := func(of *formula.Formula) formula.Lines {
		return w.Trace(of, w.values, f.measures[t].name, unit*revalued/as.wagesSince)
	}
	if r.OldAge.Qualifies != nil {
		qualifies := trace(r.OldAge.Qualifies)
		switch {
		case len(qualifies) > 1 || qualifies[0].Slope != 0 || qualifies[0].Level != 0 && qualifies[0].Level != 1:
			return nil, &Unfit{Key: r.OldAge.Qualifies.Key, Flaw: NoCondition}
		case qualifies[0].Level == 0:
			return nil, nil
		}
	}
	pension := trace(r.OldAge.Pension)
	unfit := checkLines(r.OldAge.Pension, pension, unit)
	if unfit != nil {
		return nil, unfit
	}
	if r.Maximum != nil {
		most := trace(r.Maximum)
		unfit = checkLines(r.Maximum, most, unit)
		if unfit != nil {
			return nil, unfit
		}
		pension = w.Min(pension, most)
	}
	factor := as.carried
	if f.Claiming != nil {
		factor *= rules.WithExempt(f.Claiming.Factor(t, calendar.Age(f.Calendar.Year(t)-who.born), who.age, who.normalAge), who.exempt)
	}
	if factor != 1 {
		pension = w.Times(pension, factor)
	}
	if r.Minimum != nil && as != atClaim(t) {
		f.describe(w, who, e, t, atClaim(t))
	}
	least := f.minimum(w, t)
	if !(least >= 0 && least <= math.MaxFloat64) {
		return nil, &Unfit{Key: r.Minimum.Key, Flaw: Negative}
	}
	if least > 0 {
		pension = w.AtLeast(pension, least)
	}
	return w.Times(pension, 1/unit), nil
}

// indexation returns the detrended growth into a period of a pension in payment.
func (f *OwnFormula) indexation(e *scheme.Economy, t calendar.Period) float64 {
	return f.StatedGrowth(e, t) * rules.Uprating(f.Ruled, e, t)
}

// StatedGrowth is the same without any automatic rule.
func (f *OwnFormula) StatedGrowth(e *scheme.Economy, t calendar.Period) float64 {
	p := &e.Prices[t]
	wages := p.WageGrowth * p.Growth
	if e.PeriodLength == 1 {
		return f.Rules[t].indexation(wages, f.Inflation[t]) / p.Growth
	}
	years := float64(e.PeriodLength)
	return math.Pow(f.Rules[t].indexation(math.Pow(wages, 1/years), math.Pow(f.Inflation[t], 1/years)), years) / p.Growth
}

// claim returns the case of a member whose pension begins within a step.
func (f *OwnFormula) claim(s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, step int) claim {
	years := float64(f.Calendar.PeriodLength)
	whole := func(x float64) float64 { return math.Round(x*1e9) / 1e9 } // so that rounding fails no condition
	who := claim{kind: m.Type, age: whole(float64(c.Age) + years*(float64(step)+m.Working[step]))}
	who.born = f.Calendar.Year(c.Period(step)) - calendar.Year(int(c.Age)+step*f.Calendar.PeriodLength)
	who.reached = float64(c.Age) + years*float64(step)
	who.stride = c.Stride
	who.exempt = s.Averages.Exempt(m, c.Period(step))
	who.normalAge = who.age
	if m.NormalAge != nil {
		who.normalAge = m.NormalAge[step]
	}
	for _, period := range m.Accounts[s.Index].Brought.Insured {
		who.service += period.Years
	}
	for j := range step + 1 {
		who.service += years * m.Serving(j)
	}
	who.service = whole(who.service)
	return who
}

// first returns the first yearly pension of whoever claims within a step. It blends the terms of that period
// and of the next, which keeps it continuous in the claiming age. A formula that fails gives NaN.
func (f *OwnFormula) first(w *awarding, who claim, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) formula.Lines {
	t := c.Period(step)
	next := c.Period(step + 1)
	now, unfit := f.award(w, who, e, t, 1)
	waits := m.Working[step]
	if unfit == nil && waits > 0 && f.measures[next] == f.measures[t] {
		revalued := f.growth(f.measures[t].Revaluation, e, next)
		if f.measures[t].name == Balance {
			revalued = e.Prices[t].Return / e.Prices[next].Growth
		}
		who.reached += float64(e.PeriodLength)
		var later formula.Lines
		later, unfit = f.award(w, who, e, next, revalued)
		if now != nil && later != nil {
			now = w.Sum(w.Times(now, 1-waits), w.Times(later, waits/f.indexation(e, next)))
		}
	}
	if unfit != nil {
		return w.Line(math.NaN(), 0)
	}
	return now
}

// payments shows a member's yearly pension at each step before the end in which it is paid, as a multiple of a function of the entitlement.
func (f *OwnFormula) payments(s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, end int, pay func(step int, times float64, pension formula.Lines)) {
	first := rules.ClaimStep(c, m)
	if first >= end {
		return
	}
	w := awardings.Get().(*awarding)
	defer awardings.Put(w)
	w.Reset()
	pension := formula.Lines(m.Accounts[s.Index].Brought.InPayment)
	if first >= 0 {
		pension = f.first(w, f.claim(s, c, m, first), c, m, e, first)
	}
	if pension == nil {
		return
	}
	least := pension.Least()
	level := 1.0
	for j := max(0, first); j < end; j++ {
		t := c.Period(j)
		if j > first {
			level *= f.indexation(e, t)
		}
		if j > first && f.Rules[t].Minimum != nil {
			f.describe(w, claim{kind: m.Type, normalAge: f.normalAge(m.Type, t)}, e, t, atClaim(t))
			minimum := f.minimum(w, t) / (level * f.Money * e.Prices[t].Trend)
			if minimum > least*(1+1e-13) {
				pension = w.AtLeast(pension, minimum)
				least = minimum
			}
		}
		pay(j, level, pension)
	}
}

// Award implements rules.Benefit.
func (f *OwnFormula) Award(s *rules.Scheme, c *scheme.Cohort, e *scheme.Economy) {
	for k := range c.Members {
		m := &c.Members[k]
		bends := rules.Bends{Account: &m.Accounts[s.Index], Steps: c.Steps}
		f.payments(s, c, m, e, c.Steps, func(j int, times float64, pension formula.Lines) {
			bends.Pay(j, times*float64(e.PeriodLength)*(1-m.Working[j])*s.Paid(e, c.Period(j)), pension)
		})
	}
}

// Record implements rules.Accrual and rules.Benefit. It records the career until the claim, and the pension from then on.
func (f *OwnFormula) Record(r *scheme.Rights, s *rules.Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) {
	switch {
	case r.Insured != nil || r.InPayment != nil:
		return
	case step < rules.ClaimStep(c, m):
		f.recordCareer(r, s, c, m, e, step)
		return
	}
	entitlement := m.Accounts[s.Index].Entitlement(m.Earnings)
	f.payments(s, c, m, e, step+1, func(j int, times float64, pension formula.Lines) {
		if j < step {
			return
		}
		r.Pension = times * rules.Smoothing{}.Smoothed(pension, entitlement)
		r.InPayment = []scheme.Line{{Level: r.Pension}}
		if entitlement > 0 {
			r.InPayment = nil
			for _, line := range pension {
				r.InPayment = append(r.InPayment, scheme.Line{From: line.From / entitlement, Level: times * line.Level, Slope: times * line.Slope * entitlement})
			}
		}
	})
}

func (f *OwnFormula) normalAge(kind int, t calendar.Period) float64 {
	men := f.Men[kind]
	return men*f.NormalAge[0][t] + (1-men)*f.NormalAge[1][t]
}
