package fund

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
)

// The simulation keeps an account for each person, in money that is not detrended, and follows
// sections 6.1 to 6.4. It uses none of the aggregates of section 6.6.

type person struct {
	kind     Kind
	sex, age int
	retires  int     // drawn on entry
	skill    float64 // likewise, with a mean of one
	isNew    bool

	assets, lumpAssets         float64 // lumpAssets is part of assets
	forDisablement, forSpouses float64 // the year's premiums
}

// line is a function known to be straight, kept as two values so that it is summed only once.
type line struct{ atZero, slope float64 }

func straight(f func(float64) float64) line { return line{f(0), f(1) - f(0)} }
func (l line) at(x float64) float64         { return l.atZero + l.slope*x }
func (l line) reaches(y float64) float64    { return (y - l.atZero) / l.slope }

// tariff is the paper's conditions at one age in one year.
type tariff struct {
	cost                   [Kinds]line
	spousePremium          [memberKinds]line
	disablementPremium     line
	perUnitOfContributions float64
}

func (p *paper) tariff(a int) (f tariff) {
	for k := range memberKinds {
		f.spousePremium[k] = straight(func(b float64) float64 { return p.spousePremium(k, a, b) })
		f.cost[k] = straight(func(b float64) float64 { return p.ownPension(k, a, b) })
		f.cost[SpouseOfActive+k] = straight(func(b float64) float64 { return p.spousePension(a, b) })
	}
	if a < p.formal+p.Late {
		f.cost[Active] = straight(func(b float64) float64 { return p.career(a, b, 0) })
		f.perUnitOfContributions = p.career(a, 0, 1) - p.career(a, 0, 0)
		f.disablementPremium = straight(func(b float64) float64 { return p.disablementPremium(a, b) })
	}
	return f
}

type simulation struct {
	*world
	papers  []*paper
	tariffs [][]tariff
	random  *rand.Rand
	people  []person
}

func newSimulation(w *world) *simulation {
	s := &simulation{world: w, random: rand.New(rand.NewPCG(6, 4))}
	last := w.ages.InYears(w.ages.Steps - 1)
	for t := range w.periods {
		p := newPaper(w.basis(t), last, math.Pow(1+w.growth, float64(t)))
		tariffs := make([]tariff, last+1)
		for a := w.ages.Entry; a <= last; a++ {
			tariffs[a] = p.tariff(a)
		}
		s.papers = append(s.papers, p)
		s.tariffs = append(s.tariffs, tariffs)
	}
	return s
}

// retirementOdds are the weights of retiring at 62 to 67 under the test basis.
var retirementOdds = [...]float64{1. / 4, 2. / 4, 3. / 4, 1, 2. / 3, 1. / 3}

func (s *simulation) enter(sex int) {
	p := person{sex: sex, age: s.ages.Entry, retires: 62, skill: 0.5 + s.random.Float64()}
	for draw := 3.5 * s.random.Float64(); draw > retirementOdds[p.retires-62]; p.retires++ {
		draw -= retirementOdds[p.retires-62]
	}
	s.people = append(s.people, p)
}

// turn draws a person's fate and gives them the required assets of section 6.4.1, on last year's basis.
func (s *simulation) turn(p *person, b *paper) (remains bool) {
	a := p.age
	happens := func(chance float64) bool { return s.random.Float64() < chance }
	if a == b.last {
		return false
	}
	p.age = a + 1
	p.isNew = true
	alive := 1 - b.Mortality[a]
	switch {
	case happens(s.dies(p.sex, a)):
		if p.kind >= memberKinds || !happens(s.married(p.sex, a)) {
			return false
		}
		p.kind = SpouseOfActive + p.kind
		p.sex = 1 - p.sex
		p.assets = p.forSpouses / (b.Mortality[a] * b.Marriage[a])
	case p.kind != Active:
		p.assets /= alive
		p.isNew = false
	case a < b.formal && happens(s.disabled(p.sex, a)):
		p.kind = Disabled
		p.assets = p.forDisablement / (b.disables(a) * alive)
	default:
		able := alive * (1 - b.disables(a))
		p.assets /= able
		p.lumpAssets /= able
		if p.age == p.retires {
			p.kind = Retired
		}
	}
	return true
}

// live settles a person's year, and returns the pension or undertaking and the lump sum.
func (s *simulation) live(p *person, t int, yield, contribution float64) (annual, once float64) {
	b := s.papers[t]
	f := &s.tariffs[t][p.age]
	p.assets = yield * p.assets
	p.lumpAssets = yield * p.lumpAssets
	p.forDisablement = 0
	p.forSpouses = 0
	switch {
	case p.kind == Active:
		annual = f.cost[Active].reaches(p.assets - f.perUnitOfContributions*contribution)
		p.forDisablement = f.disablementPremium.at(annual)
		p.assets += contribution
		p.lumpAssets += s.lumpSumShare * contribution
	case !p.isNew:
	case p.kind == Disabled:
		once = b.trend * b.DisablementLumpSum[p.age]
	case p.kind != Retired:
		once = b.trend * b.SpouseLumpSum[p.kind-SpouseOfActive][p.age]
	case s.random.Float64() < s.takeUp:
		once = p.lumpAssets
	}
	if p.kind != Active {
		annual = f.cost[p.kind].reaches(p.assets - once)
		p.assets -= once + annual
	}
	if p.kind < memberKinds {
		p.forSpouses = f.spousePremium[p.kind].at(annual)
	}
	p.assets -= p.forDisablement + p.forSpouses
	return annual, once
}

// totals are one year's results for each pair of entrants a year, detrended.
type totals struct {
	byKind [Kinds][5]float64 // people, pensions or undertakings, lump sums, premiums, assets
	bonus  float64
}

// run simulates one fund that takes in so many people of each sex a year. Contribution gives
// what an active member of mean skill pays.
func (s *simulation) run(entrants int, contribution func(sex, age int) float64) []totals {
	s.people = s.people[:0]
	years := make([]totals, s.periods)
	for t := range years {
		var actual, required float64
		remaining := s.people[:0]
		for _, p := range s.people {
			actual += p.assets + p.forDisablement + p.forSpouses
			if s.turn(&p, s.papers[t-1]) {
				required += p.assets
				remaining = append(remaining, p)
			}
		}
		s.people = remaining
		if t > 0 {
			years[t].bonus = actual/required - 1
		}
		for i := range 2 * entrants {
			s.enter(i % 2)
		}
		yield := (1 + years[t].bonus) * (1 + s.interest*(1-s.tax))
		trend := s.papers[t].trend
		for i := range s.people {
			p := &s.people[i]
			annual, once := s.live(p, t, yield, trend*p.skill*contribution(p.sex, p.age))
			for m, amount := range [...]float64{trend, annual, once, p.forDisablement + p.forSpouses, p.assets} {
				years[t].byKind[p.kind][m] += amount / trend / float64(entrants)
			}
		}
	}
	return years
}

func TestIndividualLivesAgreeWithTheAggregates(t *testing.T) {
	w := surprising()
	var want []totals
	var aHead [2][121]float64
	w.project(t, func(y *Year) {
		sum := totals{bonus: y.Bonus}
		for _, c := range y.Cells {
			for k, g := range c.Groups {
				if Kind(k) == Active && g.People > 0 {
					g.Pensions = c.Undertaking
					g.SpousePremiums += c.DisablementPremiums
					aHead[c.Type][c.Age] = c.Contributions / g.People
				}
				for m, amount := range [...]float64{g.People, g.Pensions, g.LumpSums, g.SpousePremiums, g.Assets} {
					sum.byKind[k][m] += c.People * amount
				}
			}
		}
		want = append(want, sum)
	})

	s := newSimulation(w)
	funds := make([][]totals, 30)
	for i := range funds {
		funds[i] = s.run(100, func(sex, age int) float64 { return aHead[sex][age] })
	}
	compare := func(name string, from, to int, pick func(*totals) float64) {
		draws := make([]float64, len(funds))
		exact := 0.0
		for year := from; year < to; year++ {
			exact += pick(&want[year])
			for i := range draws {
				draws[i] += pick(&funds[i][year])
			}
		}
		mean, deviation := stat.MeanStdDev(draws, nil)
		sampling := stat.StdErr(deviation, float64(len(draws)))
		if !(math.Abs(mean-exact) <= 4*sampling+1e-12) || sampling > 0.1*math.Abs(exact) {
			t.Errorf("%s in years %d to %d: simulated %.5g ± %.2g, aggregated %.5g", name, from, to-1, mean, sampling, exact)
		}
	}
	for _, years := range [][2]int{{10, 25}, {25, 27}, {27, 40}, {40, 50}} { // the basis changes in year 25
		for k := range Kinds {
			for m, measure := range [...]string{"people", "pensions", "lump sums", "premiums", "assets"} {
				compare(fmt.Sprint(k, " ", measure), years[0], years[1], func(y *totals) float64 { return y.byKind[k][m] })
			}
		}
	}
	compare("bonus", 10, 25, func(y *totals) float64 { return y.bonus })
	compare("bonus", 25, 50, func(y *totals) float64 { return y.bonus })
}
