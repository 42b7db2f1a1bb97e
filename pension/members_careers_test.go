package pension_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/overlap/overlap/internal/result"
)

// careers is a scheme with every kind of benefit. Its population is stationary, so a year of the
// mature scheme, at base-year wages, is what one cohort comes to over its life.
const careers = `format = 1
time.base_year = 2020
demography = { last_age = 90, mortality = { male = 0.02, female = 0.03 }, births = 2000 }
growth.productivity = 0.02
pension.retirement_age = 60
[projection]
first_age = 20
years = 180
interest_rate = 0.03
ceiling = 150
[projection.groups.men]
sex = "male"
coverage = { 20 = 0.3, 35 = 0.6, 59 = 0.3 }
density = 0.7
leaving = 0.1
reentry = 0.15
new_entrants = 0.6
invalidity = 0.01
invalid_mortality = 3
salary_low = 40
salary_middle = { 20 = 60, 60 = 100 }
salary_high = { 20 = 100, 60 = 180 }
married = 0.8
spouse_age = { 20 = 17, 90 = 87 }
children = 0.5
[pension.schemes.main]
kind = "defined_benefit"
contribution_rate = 0.1
old_age = { qualifies = "service >= 15", pension = "0.02 * service * reference", grant = "balance", early = "if(years_early <= 3 and service >= 20, 0.3, 0)" }
invalidity = { qualifies = "service >= 5", pension = "0.02 * (service + years_early / 2) * reference", covers_inactive = true }
survivors = { qualifies = "service >= 5", pension = "0.5 * reference", grant = "balance", widow_share = 0.5, orphan_share = 0.2, funeral = "0.1 * average_wage" }
rules = { reference_years = 3, revaluation = "prices", wage_indexation = 0, maximum = "0.6 * reference" }
`

// The totals that are compared.
const (
	inactiveYears = iota
	retiredYears
	oldAgePensions
	invalidityPensions
	widowsPensions
	orphansPensions
	oldAgeGrants
	survivorsGrants
	funerals
	totals
)

type status int

const (
	active status = iota
	inactive
	retired
	invalid
	gone
)

type member struct {
	status
	band, service    int
	balance, pension float64 // at base-year wages
}

// cohort is one cohort's members, each of whom has a career drawn by chance.
type cohort struct {
	*rand.Rand
	members []*member
	sums    [totals]float64
}

func (c *cohort) chance(p float64) bool { return c.Float64() < p }

func (m *member) salary(age int) float64 {
	return min(150, [...]float64{40, float64(40 + age), float64(60 + 2*age)}[m.band])
}

func (m *member) reference(age int) (mean float64) {
	years := min(3, age-20)
	for back := 1; back <= years; back++ {
		mean += m.salary(age-back) / math.Pow(1.02, float64(back)) / float64(years)
	}
	return mean
}

func (m *member) award(status status, rate float64, age int) {
	m.status = status
	m.pension = min(rate, 0.6) * m.reference(age)
}

// survive pays a survivor from an age near a mean for as long as the pension goes on.
func (c *cohort) survive(total, mean int, pension float64, continues func(age int) bool) {
	offset := [...]int{-2, -2, -2, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2}[c.IntN(20)]
	for age := mean + offset; ; age++ {
		c.sums[total] += pension
		pension /= 1.02
		if !continues(age) {
			return
		}
	}
}

func (c *cohort) die(m *member, age int) {
	if m.status != inactive {
		c.sums[funerals]++
	}
	switch {
	case m.status == active && m.service >= 5:
		m.pension = 0.5 * m.reference(age)
	case m.status == active:
		c.sums[survivorsGrants] += m.balance
	}
	m.status = gone
	if c.chance(0.8) {
		c.survive(widowsPensions, age-3, 0.5*m.pension, func(age int) bool { return age < 90 && c.chance(0.97) })
	}
	if c.chance(0.5) {
		c.survive(orphansPensions, 11, 0.2*m.pension, func(age int) bool { return age < 20 })
	}
}

// birthday takes a member into an age.
func (c *cohort) birthday(m *member, age int) {
	m.balance = m.balance * 1.03 / 1.02
	m.pension /= 1.02
	if m.status == active && c.chance(0.7) {
		m.service++
		m.balance += 0.1 * m.salary(age-1) * math.Sqrt(1.03) / 1.02
	}
	switch {
	case m.status == gone:
	case age > 90 || m.status == invalid && c.chance(0.06) || m.status != invalid && c.chance(0.02):
		c.die(m, age)
	case m.status >= retired:
	case age < 60 && c.chance(0.01):
		m.status = inactive
		if m.service >= 5 {
			m.award(invalid, 0.02*(float64(m.service)+float64(60-age)/2), age)
		}
	case age >= 60 && m.service >= 15:
		m.award(retired, 0.02*float64(m.service), age)
	case age >= 60:
		c.sums[oldAgeGrants] += m.balance
		m.status = gone
	}
}

// recruit fills an age's jobs.
func (c *cohort) recruit(jobs float64) {
	var staying, returning, waiting, leaving []*member
	c.Shuffle(len(c.members), func(i, j int) { c.members[i], c.members[j] = c.members[j], c.members[i] })
	for _, m := range c.members {
		switch {
		case m.status == active && c.chance(0.1):
			leaving = append(leaving, m)
		case m.status == active:
			staying = append(staying, m)
		case m.status == inactive && c.chance(0.15):
			returning = append(returning, m)
		case m.status == inactive:
			waiting = append(waiting, m)
		}
	}
	for _, m := range append(leaving, staying...) {
		m.status = inactive
	}
	queue := slices.Concat(returning, staying)
	for range int(jobs + c.Float64()) {
		switch {
		case len(queue) > 0:
			queue[0].status = active
			queue = queue[1:]
		case len(waiting) > 0 && !c.chance(0.6):
			waiting[0].status = active
			waiting = waiting[1:]
		default:
			c.members = append(c.members, &member{band: [...]int{0, 0, 0, 1, 1, 1, 1, 2, 2, 2}[c.IntN(10)]})
		}
	}
}

func simulate(r *rand.Rand, births float64) [totals]float64 {
	c := cohort{Rand: r}
	for age := 20; age <= 91; age++ {
		for _, m := range c.members {
			c.birthday(m, age)
		}
		coverage := min(0.3+0.02*float64(age-20), 0.6-0.0125*float64(age-35))
		if age < 60 {
			c.recruit(births * math.Pow(0.98, float64(age)) * coverage)
		}
		for _, m := range c.members {
			if m.status == inactive && age >= 57 && m.service >= 20 && c.chance(0.3) {
				m.award(retired, 0.02*float64(m.service), age)
			}
			switch m.status {
			case inactive:
				c.sums[inactiveYears]++
			case retired:
				c.sums[retiredYears]++
				c.sums[oldAgePensions] += m.pension
			case invalid:
				c.sums[invalidityPensions] += m.pension
			}
		}
	}
	return c.sums
}

func TestIndividualCareersAgreeWithinSamplingError(t *testing.T) {
	const cohorts, scale = 16, 20 // each cohort is 20 times the projection's
	l := project(t, folder(t, "careers.toml", careers))
	y := &l.Insured[0].Years[l.Horizon-1]
	wages := l.Model.Wages.At((l.Horizon - 1))
	pensions := func(kind result.PensionKind) result.Stock { return result.Sum(y.Pensions[kind][:]) }
	projected := [totals]float64{
		y.Inactive, pensions(result.OldAge).People, pensions(result.OldAge).Amount / wages, pensions(result.Invalidity).Amount / wages,
		pensions(result.Widows).Amount / wages, pensions(result.Orphans).Amount / wages,
		y.Grants[result.OldAge].Amount / wages, y.Grants[result.Widows].Amount / wages, result.Sum(y.Funerals[:]).People,
	}
	var draws [totals][]float64
	r := rand.New(rand.NewPCG(1997, 2018))
	for range cohorts {
		for total, sum := range simulate(r, 1000*scale) {
			draws[total] = append(draws[total], sum/scale)
		}
	}
	for total, want := range projected {
		mean, deviation := stat.MeanStdDev(draws[total], nil)
		standardError := deviation / math.Sqrt(cohorts)
		t.Logf("total %d: simulated %.1f ± %.1f, projected %.1f", total, mean, standardError, want)
		if !(math.Abs(mean-want) < 3.5*standardError && standardError < 0.02*want) {
			t.Errorf("total %d: simulated %.1f ± %.1f, projected %.1f", total, mean, standardError, want)
		}
	}
}
