package projection

import (
	"math"
	"slices"
	"sync"

	"github.com/overlap/overlap/data/calendar"
)

// claimants are those of a cohort who get an old-age pension at the retirement age.
type claimants struct {
	cells
	t        calendar.Period
	age      calendar.Age
	diverted float64
	members  float64 // with those who get none
}

// keepClaimants keeps the claims in hand, if they are the cohort's most at the retirement age.
func (p *cohortProjection) keepClaimants(members float64) {
	kept := &p.insured.claimants[p.cohort(p.t, p.age)]
	reaches := p.group.Working[p.t][p.age] < 1 && p.group.Working[p.t-1][p.age-1] > 0
	if reaches && p.claims.total() > kept.total() {
		*kept = claimants{cells{slices.Clone(p.claims.people), slices.Clone(p.claims.balances)}, p.t, p.age, p.variables[Diverted][0], members}
	}
}

// careerCase is when some of a cohort stop earning rights and claim.
type careerCase struct {
	born                calendar.Period // the year in which they were of age 0
	exit, claim, normal float64         // ages
}

// careerAward is their first old-age pension.
type careerAward struct {
	ratio   float64   // to that at the retirement age, each over the wages of its year
	waits   int       // years after it
	linked  float64   // its slope in insured earnings, as a share of it
	weights []float64 // of each age's insured earnings; they sum to one, or are nil
	shape   shape
}

// careerAwards applies a scheme's formula to the careers of one sex.
//
// The projection's claimants at the retirement age stand for every career. A career gives them more or
// less service, by the contributions of each member in the years between, and reckons their reference
// earnings, their balance and the access factor at its own exit and claim.
type careerAwards struct {
	groups []*cohortProjection
	lock   sync.RWMutex
	known  map[careerCase]*careerAward
}

func (r *Members) newCareerAwards(groups []*InsuredGroup) *careerAwards {
	a := &careerAwards{known: map[careerCase]*careerAward{}}
	for _, insured := range groups {
		a.groups = append(a.groups, r.newAssessor(insured))
	}
	return a
}

// of returns a career's award. Goroutines may share it.
func (a *careerAwards) of(career careerCase) *careerAward {
	a.lock.RLock()
	award := a.known[career]
	a.lock.RUnlock()
	if award != nil {
		return award
	}
	a.lock.Lock()
	defer a.lock.Unlock()
	if a.known[career] == nil {
		a.known[career] = a.work(career)
	}
	return a.known[career]
}

func (a *careerAwards) work(career careerCase) *careerAward {
	award := &careerAward{ratio: 1}
	var own curve
	var usual, most float64
	for _, p := range a.groups {
		who := p.claimantsLike(career)
		if who == nil {
			continue
		}
		if award.weights == nil {
			award.weights = make([]float64, p.LastAge+1)
		}
		if who.total() > most {
			most = who.total()
			award.waits = int(career.claim) - int(who.age)
		}
		age := float64(who.age)
		usual += p.assessCareer(who, careerCase{exit: age, claim: age, normal: age}, make([]float64, p.LastAge+1)).value[1]
		own.add(p.assessCareer(who, career, award.weights), 1)
	}
	if usual > 0 {
		award.ratio = own.value[1] / usual
	}
	award.linked = ratio(own.slope[1], own.value[1])
	award.shape = own.shape()
	sum := 0.0
	for _, weight := range award.weights {
		sum += weight
	}
	for age := range award.weights {
		award.weights[age] = ratio(award.weights[age], sum)
	}
	if sum == 0 {
		award.weights = nil
	}
	return award
}

// claimantsLike returns those of a career's cohort, or of the nearest cohort whose claims all fall within the projection.
func (p *cohortProjection) claimantsLike(career careerCase) *claimants {
	claim := calendar.Period(career.claim)
	born := min(max(career.born, -claim, -calendar.Period(p.Ages-1)), p.Horizon-calendar.Period(p.Ages))
	for ; born+claim < p.Horizon; born++ {
		who := &p.insured.claimants[p.cohort(born, 0)]
		if who.people != nil {
			return who
		}
		if born > 0 {
			break
		}
	}
	return nil
}

// assessCareer returns the awards of some claimants, at base-year wages, had they had a career. It adds to the weights of each age.
func (p *cohortProjection) assessCareer(who *claimants, career careerCase, weights []float64) *curve {
	age := min(calendar.Age(career.claim), p.Ages-1)
	end := min(calendar.Age(math.Ceil(career.exit)), age, p.LastAge+1)
	born := who.t - calendar.Period(who.age)
	p.t = born + calendar.Period(age)
	p.rules = p.scheme.Rules[p.t]
	p.beginYear()
	p.age = age
	p.beginAge(&cohort{service: 1, diverted: who.diverted})
	p.idle = int(age - end)
	p.set(RetirementAge, career.normal)
	p.set(YearsEarly, max(0, career.normal-career.claim))
	p.access = 1
	if p.scheme.Claiming != nil {
		p.access = p.scheme.Claiming.Factor(p.t, age, career.claim, career.normal)
	}

	more := 0.0
	for a := p.FirstAge; a <= p.LastAge; a++ {
		worked := min(max(career.exit-float64(a), 0), 1)
		if a < who.age {
			worked--
		}
		more += worked * p.serviceRate(who, a)
	}
	p.claims.resize(len(who.people))
	copy(p.claims.people, who.people)
	service := p.variables[Service][:len(who.people)]
	for i := range service {
		service[i] = max(0, float64(i/len(p.shares))+more)
	}
	for b := 0; b < len(p.shares) && who.balances != nil; b++ {
		growth := ratio(p.saved(who, b, end, p.t), p.saved(who, b, who.age, who.t))
		for i := b; i < len(who.balances); i += len(p.shares) {
			p.claims.balances[i] = growth * who.balances[i]
		}
	}

	pensions := p.amounts(p.columns[1], &p.rules.OldAge)
	awards := p.curve(pensions, p.linkToEarnings(pensions, weights))
	var detrended curve
	detrended.add(&awards, 1/p.Wages.At(p.t))
	return &detrended
}

// yearOf returns the year in which some claimants are of an age, or the projection's nearest.
func (p *cohortProjection) yearOf(who *claimants, age calendar.Age) calendar.Period {
	return min(max(who.t+calendar.Period(age-who.age), 0), p.Horizon-1)
}

// serviceRate returns the service that a year at work brings each of some claimants.
func (p *cohortProjection) serviceRate(who *claimants, age calendar.Age) float64 {
	t := p.yearOf(who, age)
	contributors := p.force.unretired[t][age] * p.People[p.group.Sex][who.t][who.age]
	return min(p.group.Density[t][age], contributors/who.members)
}

// saved returns what the contributions of a band's usual member, before an age, have grown to as a year begins.
func (p *cohortProjection) saved(who *claimants, band int, end calendar.Age, by calendar.Period) (balance float64) {
	for age := p.FirstAge; age < min(end, p.LastAge+1); age++ {
		t := min(who.t+calendar.Period(age-who.age), p.Horizon-1)
		rate := p.scheme.Rate[max(0, t)] * p.keptAtWork(p.insured.Scheme, p.insured.Group, max(0, t), age)
		balance += p.serviceRate(who, age) * rate * p.force.salary(band, t, age) * p.Wages.At(t) * math.Sqrt(p.Return.Growth(t)) / p.Return.At(t)
	}
	return balance * p.Return.At(by-1)
}
