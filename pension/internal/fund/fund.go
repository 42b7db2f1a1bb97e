package fund

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Fund is the rules of a pension fund. Slices of numbers run by period.
type Fund struct {
	Index            int // in the economy's list of schemes
	ContributionRate []float64
	Ceiling          []float64 // on a period's earnings, at base-year wages; nil for none
	Ages             Ages
	ReturnTax        []float64
	LumpSumShare     []float64  // of contributions, saved for a lump sum at retirement
	TakeUp           []float64  // share of those who retire that take it
	Categories       []Category // by type of household
	// LateEntrants says that immigrants join without assets. Otherwise they bring their type's mean.
	LateEntrants bool
	// PaysSpouses says that a spouse's benefits are income of the other sex, and not of the late member's type.
	PaysSpouses bool
}

// Category is how the fund sees one type of household.
type Category struct {
	Terms  []Terms // by period; the sexes' differ only where their formal ages do
	Spouse int     // a type that has the spouses' survival
	Female bool
	// What really happens in the turn into each period, by the age before it: see Basis.
	Disablement, Marriage [][]float64
}

// Interest returns the fund's rate of return in a period, after tax.
func (f *Fund) Interest(e *scheme.Economy, t calendar.Period) float64 {
	return (e.Prices[t].Return - 1) * (1 - f.ReturnTax[t])
}

// life takes the members of one type and cohort through their remaining steps.
type life struct {
	fund     *Fund
	economy  *scheme.Economy
	cohort   *scheme.Cohort
	member   *scheme.Member
	category *Category
	spouse   *scheme.Member // any that has the spouses' survival
	age      int            // at step 0
	career   int            // among those of its type, where Project has counted them

	state  State
	record Record
	turn   turn
	period period
}

func (f *Fund) life(c *scheme.Cohort, member int, e *scheme.Economy, opening *State) life {
	m := &c.Members[member]
	category := &f.Categories[m.Type]
	return life{
		fund: f, economy: e, cohort: c, member: m, category: category, spouse: &c.Careers(category.Spouse)[0],
		age: (int(c.Age) - f.Ages.Entry) / f.Ages.Years, state: *opening,
	}
}

// arrive starts a step: the record then holds its people and their required assets. People join
// the fund in the first step in which they both work and have to contribute. A fund that opened
// before the base year took in nobody past the formal age.
func (l *life) arrive(step int) {
	t := l.cohort.Period(step)
	s := &l.state
	l.period.term = &l.category.Terms[t][l.age+step]
	if s.People == [Kinds]float64{} {
		l.turn = turn{resident: 1}
		l.record = Record{}
		admitted := l.cohort.Stride > 0 || l.member.Working[step] > 0
		notRetired := l.notRetired(step)
		if admitted && notRetired > 0 && l.member.AtWork(step) > 0 && l.fund.ContributionRate[t] > 0 {
			joining := min(notRetired, l.member.AtWork(step))
			l.record.Groups[Active] = Group{People: joining, New: joining}
			s.NotRetired = notRetired
		}
		return
	}
	l.experience(step)
	s.arrive(&l.record, &l.turn)
	entrants := (1 - l.turn.resident) * s.NotRetired // (6.146)
	l.record.Groups[Active].People += entrants
	l.record.Groups[Active].New = entrants
}

// notRetired returns the share of the able-bodied who are still active at a step. Where retirement
// is chosen they retire when their career claims, and the bonus takes up what the basis did not foresee.
func (l *life) notRetired(step int) float64 {
	if l.member.NormalAge == nil || l.age+step == l.fund.Ages.Steps-1 {
		return l.period.notRetired
	}
	return l.member.Working[step]
}

// experience sets the turn into a step. Spouse pensions count as income of the late member's
// type, so the deaths of members raise the number of spouses for each of the living.
func (l *life) experience(step int) {
	s := &l.state
	before := l.age + step - 1
	survival := l.member.Survival[step]
	t := l.cohort.Period(step)
	l.turn = turn{resident: 1}
	if survival == 0 {
		return
	}
	var stays float64
	if s.NotRetired > 0 {
		stays = min(1, l.notRetired(step)/s.NotRetired)
	}
	s.NotRetired *= stays
	disabled := s.Covered * l.category.Disablement[t][before]
	u := &l.turn
	u.stays = (1 - disabled) * stays
	u.retires = (1 - disabled) * (1 - stays)
	u.disabled = disabled
	u.bereaved = (1 - survival) * l.category.Marriage[t][before] / survival
	u.widowed = l.spouse.Survival[step] / survival
	u.resident = l.resident(step)
	u.deflator = u.resident / l.economy.Prices[t].Growth
}

// resident returns the share of a step's people who have last period's rights: all but the late
// entrants. A stationary economy has none, as its cohorts differ in size for other reasons too.
func (l *life) resident(step int) float64 {
	m := l.member
	survivors := m.Before[step] * m.Survival[step]
	if !l.fund.LateEntrants || l.cohort.Stride == 0 || survivors >= m.Before[step+1] || survivors == 0 {
		return 1
	}
	return survivors / m.Before[step+1]
}

// perSurvivor returns the step's required assets, for each survivor from the period before.
func (l *life) perSurvivor() float64 { return l.record.Required() / l.turn.resident }

// perMigrant returns the assets that each of a settled step's migrants brings or takes away.
func (l *life) perMigrant() float64 {
	if l.turn.resident < 1 {
		return 0
	}
	return l.period.yield * l.record.Required()
}

// settle ends a step, given its bonus and the type's mean earnings.
func (l *life) settle(step int, bonus, earnings float64) {
	f := l.fund
	p := &l.period
	t := l.cohort.Period(step)
	p.yield = (1 + bonus) * (1 + f.Interest(l.economy, t))
	p.wageIndex = l.economy.Prices[t].WageIndex
	p.lumpSumShare = f.LumpSumShare[t]
	p.takeUp = f.TakeUp[t]
	l.state.settle(&l.record, p, l.contributionRate(step)*earnings)
}

// contributionRate returns the share of a step's earnings that is paid in. Only the active pay, while at work.
func (l *life) contributionRate(step int) float64 {
	if l.record.Groups[Active].People == 0 || l.member.AtWork(step) == 0 {
		return 0
	}
	return l.fund.ContributionRate[l.cohort.Period(step)]
}

// insured returns the earnings at a step on which contributions reach the fund.
func (l *life) insured(step int) float64 {
	earnings := l.member.Earnings[step]
	if l.fund.Ceiling == nil {
		return earnings
	}
	means := l.member.Accounts[l.fund.Index].Means
	if step < len(means) {
		return means[step].Earning
	}
	t := l.cohort.Period(step)
	return min(earnings, l.fund.Ceiling[t]*l.economy.Prices[t].WageIndex)
}
