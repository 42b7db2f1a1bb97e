package study

import (
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

// recordLives fills in every life that was planned on a path, sharing the cohorts among threads.
func recordLives(r *result.Run, p *olg.Path, threads int) {
	r.Discount = p.Discount(p.First)
	r.Units = make([]float64, len(r.Discount))
	for t := range r.Units {
		r.Units[t] = p.Unit(t)
	}
	oldest := int(r.OldestAlive())
	cohorts := p.Model.Periods - oldest
	r.Lives = make([]result.Life, cohorts*len(r.Types))
	supplementary := slices.ContainsFunc(r.Schemes, func(s result.Scheme) bool { return s.Supplementary })
	var done sync.WaitGroup
	for i := range threads {
		done.Go(func() {
			var benefits []float64
			p.LivesOf(oldest+i*cohorts/threads, oldest+(i+1)*cohorts/threads, func(l *olg.Life) {
				life := &r.CohortLives(calendar.Period(l.Entry()))[l.Type]
				*life = result.Life{Type: l.Type, Start: calendar.Period(l.Start), Age: calendar.AgeGroup(l.Age)}
				for s := range l.Problem.Accounts {
					benefits = l.Benefits(s, benefits)
					life.Schemes = append(life.Schemes, membership(p.Model, l, s, benefits))
				}
				recordSteps(life, p.Model, l)
				if supplementary {
					recordShadowPrices(life, l)
				}
			})
		})
	}
	done.Wait()
}

// recordSteps fills in the steps of a life that has its memberships.
func recordSteps(life *result.Life, m *olg.Model, l *olg.Life) {
	life.Steps = make([]result.Step, len(l.People))
	rights := l.Rights()
	opening := l.Problem.Assets
	for j := range life.Steps {
		step := &l.Problem.Steps[j]
		unit := l.Unit(j)
		earnings := l.Plan.Earnings[j] * unit
		taxed, untaxed := l.Transfers(j)
		tax := l.LabourTax(j)
		life.Steps[j] = result.Step{
			People:        l.People[j],
			Survival:      step.Survival,
			Working:       l.Member.Working[j],
			Hours:         l.Plan.Hours[j] * l.Member.Working[j],
			Consumption:   step.Price * l.Plan.Consumption[j] * unit,
			Wage:          l.Wage(j) * unit,
			Earnings:      earnings,
			NetEarnings:   step.Kept * earnings,
			LabourTax:     tax * earnings,
			Transfers:     (taxed + untaxed) * unit,
			TransferTax:   m.Tax.Transfers[l.Start+j] * taxed * unit,
			PensionTax:    (1 - step.PensionKept) * life.Pension(j),
			OpeningAssets: opening * unit,
			Assets:        l.Assets(j) * unit,
			MarginalTax:   tax,
			NetOfTax:      step.Kept,
			Rights:        rights[j],
		}
		opening = l.Plan.Assets[j]
	}
}

func recordShadowPrices(life *result.Life, l *olg.Life) {
	for j := 0; j+1 < len(life.Steps) && life.Steps[j].Working > 0; j++ {
		life.Steps[j].ShadowPrice = l.Problem.Wedge(l.Plan, j)
	}
}

func membership(m *olg.Model, l *olg.Life, scheme int, benefits []float64) result.Membership {
	steps := make([]result.SchemeStep, len(l.People))
	for j := range steps {
		unit := l.Unit(j)
		cover := l.Member.Cover(scheme, j)
		steps[j] = result.SchemeStep{
			Contributors:  cover.Contributors,
			Pensioners:    cover.Pensioners,
			Insured:       (cover.Insured*l.Plan.Earnings[j] + cover.Extra) * unit,
			Contributions: l.Contribution(scheme, j) * unit,
			Benefits:      benefits[j] * unit,
		}
	}
	recordEarned(steps, m, l, scheme)
	return result.Membership{MandatoryRate: l.Problem.Accounts[scheme].Mandatory, Steps: steps}
}

// recordEarned fills in the share of a pension that has been earned before each step.
func recordEarned(steps []result.SchemeStep, m *olg.Model, l *olg.Life, scheme int) {
	byService := m.Schemes[scheme].Terms().ByService
	a := &l.Problem.Accounts[scheme]
	whole := a.Entitlement(l.Plan.Earnings)
	if a.Earned && !byService && whole != 0 {
		earned := a.Opening
		for j := range steps {
			steps[j].Earned = earned / whole
			if l.Plan.Earnings[j] != 0 {
				earned += a.Accrual[j] * a.Covered(j, l.Plan.Earnings[j])
			}
		}
		return
	}
	// Ages before the base year count as they do in the period before it.
	working := m.Households.Types[l.Type].Group.Working
	past := 0.0
	for age := range l.Age {
		past += working.At(max(-1, l.Entry()+age), age)
	}
	for j := range steps {
		steps[j].Earned = 1
		left := floats.Sum(l.Member.Working[j:len(steps)])
		if left > 0 {
			steps[j].Earned = past / (past + left)
		}
		past += working.At(l.Start+j, l.Age+j)
	}
}
