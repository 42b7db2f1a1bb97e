package analysis

import "github.com/overlap/overlap/olg"

// career is a group's life by age, in money, summed over its people on entry or in the base year.
type career []careerStep

type careerStep struct {
	people, working float64
	wage            float64 // of an efficiency unit
	members
	pension, netPension float64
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
func careers(p *olg.Path, entry int, groups []Group) []career {
	m := p.Model
	place := membership(p.Model, groups)
	all := make([]career, len(groups))
	for i := range all {
		all[i] = make(career, m.Ages)
		for age := range all[i] {
			all[i][age].schemes = make([]expected, len(m.Schemes))
		}
	}
	people := make([]float64, len(place))
	alive := make([]float64, len(place)) // by type
	benefits := make([][]float64, len(m.Schemes))
	p.History(entry, entry+1, func(l *olg.Life, steps int) {
		for s := range l.Problem.Accounts {
			benefits[s] = l.Benefits(s, benefits[s])
		}
		for j := range steps {
			alive[l.Type] *= l.Problem.Steps[j].Survival
			if l.Start+j == max(0, entry) {
				people[l.Type] = l.People[0]
				alive[l.Type] = l.People[0]
			}
			all[place[l.Type]][l.Age+j].add(l, j, benefits, people[l.Type], alive[l.Type])
		}
	})
	return all
}

func (c *careerStep) add(l *olg.Life, j int, benefits [][]float64, people, alive float64) {
	unit := l.Unit(j)
	own := membersAt(l, j)
	c.people += people
	c.working += people * l.Member.Working[j]
	c.wage = l.Wage(j) * unit
	c.earners += people * own.earners
	c.pensioners += people * own.pensioners
	c.earnings += people * unit * own.earnings
	c.kept += people * unit * own.kept
	for s := range l.Problem.Accounts {
		c.pension += people * unit * benefits[s][j]
		c.netPension += people * unit * benefits[s][j] * l.Problem.Steps[j].PensionKept
		c.schemes[s].paid += alive * unit * l.Contribution(s, j)
		c.schemes[s].received += alive * unit * benefits[s][j]
	}
}

// membersAt returns a step's members for each person: those of the widest scheme that has members
// of its own, or else everyone.
func membersAt(l *olg.Life, j int) members {
	y := l.Plan.Earnings[j]
	working := l.Member.Working[j]
	var own members
	covered := false
	contributions := 0.0
	for s := range l.Problem.Accounts {
		contributions += l.Contribution(s, j)
		covers := l.Problem.Accounts[s].Covers
		if covers != nil {
			c := &covers[j]
			own.earners = max(own.earners, c.Contributors)
			own.pensioners = max(own.pensioners, c.Pensioners)
			own.earnings = max(own.earnings, c.Insured*y+c.Extra)
			covered = true
		}
	}
	if !covered {
		return members{working, 1 - working, y, y * l.Problem.Steps[j].Kept}
	}
	own.kept = own.earnings*(1-l.LabourTax(j)) - contributions
	return own
}
