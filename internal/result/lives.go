package result

import (
	"iter"

	"github.com/overlap/overlap/data/calendar"
)

// Life is what one type in one cohort expects, from the period in which it plans to the last age.
// Its figures are means over the people alive, who need not all do the same.
type Life struct {
	Type    int
	Start   calendar.Period   // of step 0
	Age     calendar.AgeGroup // at step 0
	Steps   []Step
	Schemes []Membership
	// The mean ages at which work ends and the pension begins, as if nobody died:
	ExitAge     float64
	ClaimingAge float64
}

// Step is one period of a life. Amounts are in money, for each person alive.
type Step struct {
	People   float64
	Survival float64 // from the step before
	Working  float64 // the share of the period before the pension begins
	Active   float64 // the share of it before they stop work: at a legal age, as a rule, Working
	Jobless  float64 // the share of that in which earnings risk leaves people without hours
	Hours    float64 // as a share of the whole period's time

	Consumption   float64 // at purchasers' prices
	Wage          float64 // of an efficiency unit
	Earnings      float64
	NetEarnings   float64 // after tax and contributions
	LabourTax     float64 // the proportional one on earnings, without contributions
	Transfers     float64 // from the government, other than pensions, before tax; with bridge and disability benefits
	TransferTax   float64
	PensionTax    float64 // the proportional one
	IncomeTax     IncomeTax
	OpeningAssets float64
	Assets        float64 // at the period's end, net of estates shared out in it

	// Of one more unit of earnings, for those at work:
	MarginalTax float64 // the tax on it, without contributions
	NetOfTax    float64 // what is left after tax and contributions
	Rights      float64 // what the pension rights that it earns are worth, by the household's marginal utility
	// ShadowPrice is the share of the worth of a unit saved for the next step that the borrowing
	// limit takes away. It is zero where the limit does not bind.
	ShadowPrice float64
}

// IncomeTax is the progressive tax. Each person's is shared between earnings and pensions as their taxable parts are.
type IncomeTax struct{ OnEarnings, OnPensions float64 }

// Employed returns the share of the period in which people work any hours.
func (s *Step) Employed() float64 {
	if s.Hours > 0 {
		return s.Active * (1 - s.Jobless)
	}
	return 0
}

// Membership is a life in one pension scheme.
type Membership struct {
	MandatoryRate float64 // on pensionable earnings, in a supplementary scheme
	Steps         []SchemeStep
}

// SchemeStep is one period of a membership, for each person alive.
type SchemeStep struct {
	Contributors  float64
	Pensioners    float64
	Insured       float64 // earnings
	Contributions float64 // that the scheme receives
	AboveCeiling  float64 // contributions that go to the government
	Benefits      float64 // before tax
	LumpSums      float64 // the part of those that is paid once, on retiring
	// Earned is the share of the pension that has been earned before the step: of its entitlement
	// or, where earnings build none, of working life.
	Earned float64
}

// Period returns the period of a step.
func (l *Life) Period(step int) calendar.Period { return l.Start + calendar.Period(step) }

// AgeAt returns the age group at a step.
func (l *Life) AgeAt(step int) calendar.AgeGroup { return l.Age + calendar.AgeGroup(step) }

// Pension returns a step's benefits from all schemes, before tax.
func (l *Life) Pension(step int) (sum float64) {
	for s := range l.Schemes {
		sum += l.Schemes[s].Steps[step].Benefits
	}
	return sum
}

// LifeAt returns the life that those of a type and age are living in a period, and their step in it.
func (r *Run) LifeAt(t calendar.Period, kind int, age calendar.AgeGroup) (l *Life, step int) {
	l = &r.During(t).CohortLives(age.Entry(t))[kind]
	return l, int(t - l.Start)
}

// History yields the lives, as they were lived, of the cohorts that enter from one period up to, not
// including, another. A life that meets a surprise comes in pieces, the earliest first, each with
// the number of its steps that came to pass.
func (r *Run) History(from, to calendar.Period) iter.Seq2[*Life, int] {
	return func(yield func(*Life, int) bool) { r.history(from, to, r.Span(), yield) }
}

func (r *Run) history(from, to, end calendar.Period, yield func(*Life, int) bool) bool {
	if r.Before != nil && !r.Before.history(from, min(to, r.First), r.First, yield) {
		return false
	}
	for entry := max(from, r.OldestAlive()); entry < min(to, r.Horizon); entry++ {
		lives := r.CohortLives(entry)
		for k := range lives {
			l := &lives[k]
			if !yield(l, min(len(l.Steps), int(end-l.Start))) {
				return false
			}
		}
	}
	return true
}
