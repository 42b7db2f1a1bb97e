package analysis

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// career is a group's life by age, in money, summed over its people on entry or in the base year.
type career []careerStep

type careerStep struct {
	people, working float64
	active          float64 // those at work, where working counts those before their pension
	wage            float64 // of an efficiency unit
	members
	pension, netPension float64
	lumpSums            float64 // the part of the pension that is paid once, on retiring
	schemes             []expected
}

// members is who earns and who draws a pension at one age, and what the earners get.
type members struct {
	earners, pensioners float64
	earnings, kept      float64
}

// expected is what goes into a scheme and comes out of it, weighted by survival.
type expected struct{ paid, received float64 }

// careers returns each group's career in the cohort that enters in a period, through any surprises.
func careers(run *result.Run, entry calendar.Period, groups []Group) []career {
	place := membership(run, groups)
	all := make([]career, len(groups))
	for i := range all {
		all[i] = make(career, run.AgeGroups)
		for age := range all[i] {
			all[i][age].schemes = make([]expected, len(run.Schemes))
		}
	}
	people := make([]float64, len(place))
	alive := make([]float64, len(place)) // by type
	for l, steps := range run.History(entry, entry+1) {
		for j := range steps {
			alive[l.Type] *= l.Steps[j].Survival
			if l.Period(j) == max(0, entry) {
				people[l.Type] = l.Steps[0].People
				alive[l.Type] = l.Steps[0].People
			}
			all[place[l.Type]][l.AgeAt(j)].add(run, l, j, people[l.Type], alive[l.Type])
		}
	}
	return all
}

func (c *careerStep) add(run *result.Run, l *result.Life, j int, people, alive float64) {
	step := &l.Steps[j]
	own := membersAt(run, l, j)
	c.people += people
	c.working += people * step.Working
	c.active += people * step.Active
	c.wage = step.Wage
	c.earners += people * own.earners
	c.pensioners += people * own.pensioners
	c.earnings += people * own.earnings
	c.kept += people * own.kept
	c.pension += people * l.Pension(j)
	c.netPension += people * (l.Pension(j) - step.PensionTax - step.IncomeTax.OnPensions)
	for s := range l.Schemes {
		c.lumpSums += people * l.Schemes[s].Steps[j].LumpSums
		c.schemes[s].paid += alive * l.Schemes[s].Steps[j].Contributions
		c.schemes[s].received += alive * l.Schemes[s].Steps[j].Benefits
	}
}

// membersAt returns a step's members for each person: those of the widest scheme that has members
// of its own, or else everyone.
func membersAt(run *result.Run, l *result.Life, j int) members {
	step := &l.Steps[j]
	schemes := run.During(l.Start).Schemes
	var own members
	covered := false
	contributions := 0.0
	for s := range l.Schemes {
		member := &l.Schemes[s].Steps[j]
		contributions += member.Contributions
		if schemes[s].OwnMembers {
			own.earners = max(own.earners, member.Contributors)
			own.pensioners = max(own.pensioners, member.Pensioners)
			own.earnings = max(own.earnings, member.Insured)
			covered = true
		}
	}
	if !covered {
		return members{step.Active, 1 - step.Working, step.Earnings, step.NetEarnings}
	}
	taxRate := step.MarginalTax // on any insured earnings of those who have none of their own
	if step.Earnings != 0 {
		taxRate = (step.LabourTax + step.IncomeTax.OnEarnings) / step.Earnings
	}
	own.kept = own.earnings*(1-taxRate) - contributions
	return own
}
