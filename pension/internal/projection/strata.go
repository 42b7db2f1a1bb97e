package projection

import (
	"cmp"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Stratum is the members whom one type of household stands for, where the types of a sex earn differently.
//
// They are a share of every group of that sex, with salaries of Level times the group's. The types
// account for some of the dispersion of salaries, and a stratum keeps the rest: with z the levels,
//
//	1 + CV² of a stratum = (1 + CV² of the group) / mean of z²      or no dispersion, if that is less
//
// Each stratum has a projection of its own, so that its own salaries meet the limits and every formula.
type Stratum struct {
	Share float64   // of the people of its sex
	Level []float64 // by age; the mean over a sex is one

	inherited []float64 // by insured group: its pensions in the base year, over the group's mean
}

// Stratify returns a benchmark whose types each have a projection of their own, where those of a sex
// differ. Its strata must be a baseline's. The error is a *BadAmount.
func (l *Ledger) Stratify(work Benchmark) (Benchmark, error) {
	work.Strata = slices.Clone(work.Strata)
	work.members = make([]*Members, len(work.Strata))
	if err := work.eachStratum(func(k int) error {
		work.members[k] = l.stratum(work, k)
		return nil
	}); err != nil {
		return work, err
	}
	if l.before == nil {
		if err := work.inherit(); err != nil {
			return work, err
		}
	}
	return work, work.eachStratum(func(k int) error { return work.members[k].follow(work.Strata[k].inherited) })
}

// differs reports whether the types of a sex earn differently.
func (b *Benchmark) differs(sex int) bool {
	for k, stratum := range b.Strata {
		if b.Sexes[k] == sex && slices.ContainsFunc(stratum.Level, func(z float64) bool { return math.Abs(z-1) > 1e-12 }) {
			return true
		}
	}
	return false
}

// eachStratum does some work for each type that has a projection of its own, and returns the first type's error.
func (b *Benchmark) eachStratum(work func(k int) error) error {
	errs := make([]error, len(b.Strata))
	var running errgroup.Group
	running.SetLimit(runtime.GOMAXPROCS(0))
	for k := range b.Strata {
		if b.differs(b.Sexes[k]) {
			running.Go(func() error {
				errs[k] = work(k)
				return nil
			})
		}
	}
	waited := running.Wait()
	return cmp.Or(append(errs, waited)...)
}

// stratum returns a type's members, with their earnings but no cohort projections yet.
func (r *Members) stratum(work Benchmark, kind int) *Members {
	sex := work.Sexes[kind]
	squares := make([]float64, r.Model.Ages)
	for k, other := range work.Strata {
		for age := 0; age < len(squares) && work.Sexes[k] == sex; age++ {
			squares[age] += other.Share * other.Level[age] * other.Level[age]
		}
	}
	m := *r.Model
	m.Groups = slices.Clone(m.Groups)
	own := *r
	own.Model = &m
	own.Workforces = slices.Clone(r.Workforces)
	own.Insured = nil
	for k := range m.Groups {
		if m.Groups[k].Sex != sex {
			continue
		}
		m.Groups[k] = m.Groups[k].atLevel(work.Strata[kind].Level, squares)
		own.Workforces[k].makeRoomForEarnings(&m, &m.Groups[k])
		for t := range m.Horizon {
			own.insureGroup(k, t)
		}
		own.insurePast(k)
	}
	for _, insured := range r.Insured {
		if m.Groups[insured.Group].Sex == sex {
			own.Insured = append(own.Insured, InsuredGroup{Scheme: insured.Scheme, Group: insured.Group})
		}
	}
	return &own
}

// atLevel returns the group with the salaries of a stratum, given its levels and the mean of all strata's squares, by age.
func (g *Group) atLevel(level, squares []float64) Group {
	own := *g
	restated := func(like Grid, value func(t calendar.Period, age calendar.Age) float64) (grid Grid) {
		for t := range like {
			grid = append(grid, make([]float64, len(like[t])))
			for age := range like[t] {
				grid[t][age] = value(calendar.Period(t), calendar.Age(age))
			}
		}
		return grid
	}
	own.Salary = restated(g.Salary, func(t calendar.Period, age calendar.Age) float64 { return level[age] * g.Salary[t][age] })
	own.Dispersion = restated(g.Dispersion, func(t calendar.Period, age calendar.Age) float64 {
		return math.Sqrt(max(0, g.Dispersion[t][age]*g.Dispersion[t][age]-math.Log(squares[age])))
	})
	own.Bands = nil
	for _, band := range g.Bands {
		own.Bands = append(own.Bands, restated(band, func(t calendar.Period, age calendar.Age) float64 {
			mean := g.meanSalary(t, age)
			variation := g.bandVariation(t, age)
			kept := math.Sqrt(ratio(max(0, (1+variation)/squares[age]-1), variation))
			return level[age] * (mean + kept*(band[t][age]-mean))
		}))
	}
	if g.Past != nil {
		own.Past = new(g.Past.atLevel(level, squares))
	}
	return own
}

// leftDispersed returns one if all of a stratum's groups keep a wide dispersion, on average over their ages, and
// less as any keeps less, down to zero.
func (m *Model) leftDispersed(sex int) float64 {
	fit := 1.0
	for _, g := range m.Groups {
		if g.Sex != sex {
			continue
		}
		var sum, ages float64
		for age := m.FirstAge; age <= m.LastAge; age++ {
			if g.meanSalary(0, age) == 0 || g.atWork(0, age) == 0 {
				continue
			}
			ages++
			if g.Bands != nil {
				sum += math.Sqrt(g.bandVariation(0, age))
			} else if g.Dispersion != nil {
				sum += g.Dispersion[0][age]
			}
		}
		fit = min(fit, ratio(sum, ages)/wideDispersion)
	}
	return fit
}

// bandVariation returns the square of the coefficient of variation of a group's stated bands.
func (g *Group) bandVariation(t calendar.Period, age calendar.Age) (variation float64) {
	mean := g.meanSalary(t, age)
	for b, share := range bandShares {
		off := ratio(g.Bands[b][t][age]-mean, mean)
		variation += share * off * off
	}
	return variation
}

// follow runs a stratum's cohort projections.
func (r *Members) follow(inherited []float64) error {
	for i := range r.Insured {
		insured := &r.Insured[i]
		p := r.newCohortProjection(insured)
		if inherited != nil {
			p.inherited = inherited[i]
		}
		if err := p.run(); err != nil {
			return err
		}
		for age := 0; age < len(insured.Ages[0]) && r.Model.BaseYearGrants; age++ {
			insured.Ages[0][age].LumpSums = insured.Ages[1][age].LumpSums / r.Model.Wages.At(1)
		}
	}
	return nil
}

// inherit shares the base year's pensions among the strata of a sex, as the old-age pensions that they are awarded in the first years.
func (b *Benchmark) inherit() error {
	const years = 8
	if err := b.eachStratum(func(k int) error {
		m := *b.members[k].Model
		m.Horizon = min(m.Horizon, years)
		first := *b.members[k]
		first.Model = &m
		first.Insured = slices.Clone(first.Insured)
		if err := first.follow(nil); err != nil {
			return err
		}
		b.Strata[k].inherited = make([]float64, len(first.Insured))
		for i, insured := range first.Insured {
			for t := range insured.Years {
				b.Strata[k].inherited[i] += result.Sum(insured.Years[t].Awards[result.OldAge][:]).Amount
			}
		}
		return nil
	}); err != nil {
		return err
	}
	var means [Sexes][]float64
	for k, stratum := range b.Strata {
		sex := b.Sexes[k]
		if means[sex] == nil {
			means[sex] = make([]float64, len(stratum.inherited))
		}
		for i, awarded := range stratum.inherited {
			means[sex][i] += stratum.Share * awarded
		}
	}
	for k, stratum := range b.Strata {
		for i, mean := range means[b.Sexes[k]] {
			stratum.inherited[i] = 1 + ratio(stratum.inherited[i]-mean, mean)
		}
	}
	return nil
}
