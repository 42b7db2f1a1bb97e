package record

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/parallel"
)

// recordLives fills in every life that was planned on a path.
func recordLives(r *result.Run, e *economy.Economy, threads int) {
	r.Discount = e.Discount(r.First)
	r.Units = e.Time.Unit[:e.Time.Priced]
	cohorts := int(r.Horizon - r.OldestAlive())
	r.Lives = make([]result.Life, cohorts*len(r.Types))
	parallel.Do(threads, cohorts, func(int) func(int) {
		reader := e.Households.NewReader()
		return func(i int) {
			cohort := reader.Read(r.OldestAlive() + calendar.Period(i))
			for k := range cohort.Lives {
				r.Lives[i*len(r.Types)+k] = life(e, &cohort, k)
			}
		}
	})
}

func life(e *economy.Economy, cohort *household.Generation, k int) result.Life {
	l := result.Life{Type: k, Start: cohort.Start, Age: cohort.Age, Steps: make([]result.Step, cohort.Steps)}
	for s := range e.Model.Schemes {
		l.Schemes = append(l.Schemes, membership(e, cohort, k, s))
	}
	l.ExitAge, l.ClaimingAge = cohort.Lives[k].Retirement()
	kind := &e.Model.Households.Types[k]
	margins := cohort.Lives[k].Margins()
	for j, m := range cohort.Lives[k].Moments() {
		t := l.Period(j)
		prices := &e.Prices[t]
		unit := e.Time.Unit[t]
		earnings := m.Earnings * unit
		deductible := deductibleRate(e, cohort, k, j)
		labourTax := prices.Tax.OnEarnings(earnings, deductible*earnings)
		taxed := prices.TransferIndex * (prices.TaxedTransfer + kind.TaxedTransfers[t][l.AgeAt(j)]) * unit
		untaxed := (prices.TransferIndex*(prices.Transfer+kind.Transfers[t][l.AgeAt(j)]) + prices.Insurance + m.ExitBenefits) * unit
		l.Steps[j] = result.Step{
			People:        m.People,
			Survival:      m.Survival,
			Working:       m.Working,
			Active:        m.Active,
			Jobless:       m.Jobless,
			Hours:         m.Hours * m.Active,
			Consumption:   e.AfterTax(t).PriceFor(k) * m.Consumption * unit,
			Wage:          prices.Wage() * unit,
			Earnings:      earnings,
			NetEarnings:   earnings - labourTax - contributions(&l, j),
			LabourTax:     labourTax,
			Transfers:     taxed + untaxed,
			TransferTax:   prices.Tax.OnTransfers(taxed),
			PensionTax:    prices.Tax.OnPensions(l.Pension(j)),
			OpeningAssets: m.Brought * unit,
			Assets:        m.Assets() * unit,
			MarginalTax:   prices.Tax.OnEarnings(1, deductible),
			NetOfTax:      margins[j].NetOfTax,
			Rights:        margins[j].Rights,
		}
		if j+1 < cohort.Steps {
			l.Steps[j].ShadowPrice = margins[j].Constraint
		}
	}
	if e.Model.Government.IncomeTax != nil {
		addIncomeTax(&l, e, cohort.Lives[k])
	}
	return l
}

// deductibleRate returns the share of a step's earnings that a type pays in contributions that bear no tax.
// All who are at work pay as its longest career does.
func deductibleRate(e *economy.Economy, cohort *household.Generation, k, step int) float64 {
	rate := e.Prices[cohort.Start+calendar.Period(step)].Tax.Deductible
	careers := cohort.Members.Careers(k)
	accounts := careers[len(careers)-1].Accounts
	for s := range accounts {
		if accounts[s].Deductible {
			rate += accounts[s].ExtraRate[step]
		}
	}
	return rate
}

// contributions returns all that is paid on a step's earnings to schemes, or above their ceilings to the government.
func contributions(l *result.Life, step int) (sum float64) {
	for s := range l.Schemes {
		paid := &l.Schemes[s].Steps[step]
		sum += paid.Contributions + paid.AboveCeiling
	}
	return sum
}

func membership(e *economy.Economy, cohort *household.Generation, k, s int) result.Membership {
	terms := e.Model.Schemes[s].Terms()
	earned := make([]float64, cohort.Steps)
	if terms.ByService || !cohort.Lives[k].EarnedShares(s, earned) {
		servedShares(e, cohort.Cohort, k, earned)
	}
	steps := make([]result.SchemeStep, cohort.Steps)
	for j, f := range cohort.Lives[k].Flows(s) {
		t := cohort.Start + calendar.Period(j)
		unit := e.Time.Unit[t]
		steps[j] = result.SchemeStep{
			Contributors:  f.Contributors,
			Pensioners:    f.Pensioners,
			Insured:       f.Insured * unit,
			Contributions: terms.Contributions(t, f.Credited, f.Premiums, f.Insured, e.Pensions.Economy.Adjustments[s][t].Surcharge) * unit,
			AboveCeiling:  f.AboveCeiling * unit,
			Benefits:      f.Benefits * unit,
			LumpSums:      f.LumpSums * unit,
			Earned:        earned[j],
		}
	}
	return result.Membership{MandatoryRate: cohort.Members.Careers(k)[0].Accounts[s].Mandatory, Steps: steps}
}

// servedShares writes the share of a type's working life that has passed before each step. Ages
// before the base year count as they do in the period before it.
func servedShares(e *economy.Economy, c household.Cohort, k int, into []float64) {
	working := e.Model.Households.Types[k].Group.Working
	var served float64
	for age := range e.Time.AgeGroups {
		if age >= c.Age {
			into[age-c.Age] = served
		}
		served += working.At(max(-1, c.Entry()+calendar.Period(age)), age)
	}
	for j := range into {
		into[j] /= served
	}
}

// recordBaseChoices fills in the hours and the exits of the first period.
func recordBaseChoices(r *result.Run, e *economy.Economy) {
	r.BaseHours = make([][]float64, len(r.Types))
	stopping := make([][]float64, len(r.Types))
	reader := e.Households.NewReader()
	for age := range e.Time.AgeGroups {
		for k, life := range reader.Read(age.Entry(e.Time.First)).Lives {
			first := &life.Moments()[0]
			r.BaseHours[k] = append(r.BaseHours[k], first.Hours*(1+first.ExtraProductivity))
			stopping[k] = append(stopping[k], first.Stopping)
		}
	}
	if e.Model.Households.Exit != nil {
		r.BaseStopping = stopping
	}
}
