package projection

import (
	"math"

	"github.com/overlap/overlap/internal/result"
)

// increase returns the real growth of pensions in payment into this year.
func (w *walker) increase() float64 {
	r := w.rules
	wages := w.Wages.Growth(w.t)
	prices := w.Prices.Growth(w.t)
	return (1 + r.WageShare*(wages-1)) * (1 + r.PriceShare*(prices-1)) * (1 + r.Extra) / prices
}

// agePensions takes a cohort's pensions in payment into this year. The dead leave survivors.
func (w *walker) agePensions(c *cohort) {
	g := w.group
	t := w.t - 1
	age := w.age - 1
	c.invalids = Sum(c.pensions[Invalidity][:]).People
	spouse := Sexes - 1 - g.Sex
	dying := [Kinds]float64{
		OldAge:     w.dying(g.Sex, g.Mortality[t][age]),
		Invalidity: w.dying(g.Sex, g.InvalidMortality[t][age]),
		Widows:     w.dying(spouse, 1),
		Orphans:    1 - g.Family.Continuation[t][age],
	}
	migration := [Kinds]float64{1, 1, 1, 1}
	if w.age < w.Ages {
		own := w.migration(g.Sex)
		migration = [Kinds]float64{own, own, w.migration(spouse), 1}
	}
	for kind, deceased := range [...]result.PensionOrigin{OldAge: OfRetired, Invalidity: OfInvalid} {
		before := Sum(c.pensions[kind][:])
		dead := before.Times(dying[kind], w.indexation)
		w.tally.Deaths += dead.People
		w.tally.Migrants += (migration[kind] - 1) * (before.People - dead.People)
		w.bury(deceased, dead.People)
		w.bereave(deceased, dead)
	}
	for kind := range Kinds {
		stocks := &c.pensions[kind]
		for origin := range stocks {
			stocks[origin] = stocks[origin].Times((1-dying[kind])*migration[kind], w.indexation)
		}
		stocks[AtMinimum].Amount = max(stocks[AtMinimum].Amount, stocks[AtMinimum].People*w.minimum)
	}
	c.linked *= (1 - dying[OldAge]) * migration[OldAge] * w.indexation
}

// bury pays for the funerals of members who have died, and of the spouses of all such members.
func (w *walker) bury(origin result.PensionOrigin, deaths float64) {
	if w.rules.SpouseFuneral {
		deaths *= 1 + w.group.Family.Married[w.t-1][w.age-1]
	}
	if w.funeral > 0 {
		w.grantLumpSum(&w.tally.Funerals[origin], Stock{People: deaths, Amount: deaths * w.funeral})
	}
}

// bereave awards the widows and orphans of members who have died with these pensions.
func (w *walker) bereave(origin result.PensionOrigin, dead Stock) {
	if dead.Amount == 0 {
		return
	}
	f := &w.group.Family
	t := w.t - 1
	age := w.age - 1
	married := f.Married[t][age]
	children := f.Children[t][age]
	if f.UnmarriedChildren != nil {
		children = married*children + max(0, 1-married)*f.UnmarriedChildren[t][age]
	}
	w.scatter(Widows, origin, dead.Times(married, w.rules.WidowShare), f.SpouseAge[t][age]+1)
	w.scatter(Orphans, origin, dead.Times(children, w.rules.OrphanShare), f.ChildAge[t][age]+1)
}

// scatter spreads new survivors over the five ages around their mean, by ILO-PENS's weights.
func (w *walker) scatter(kind result.PensionKind, origin result.PensionOrigin, survivors Stock, meanAge float64) {
	if survivors.Amount == 0 {
		return
	}
	whole, part := math.Modf(meanAge)
	for i, weight := range [...]float64{0.15, 0.2, 0.3, 0.2, 0.15} {
		for older, share := range [...]float64{1 - part, part} {
			age := min(max(int(whole)+i-2+older, 0), w.Ages-1)
			w.survivors[age][kind][origin].Add(survivors.Times(weight*share, 1))
		}
	}
}

// grantPension puts new pensions into payment.
func (w *walker) grantPension(c *cohort, age int, kind result.PensionKind, origin result.PensionOrigin, awards Stock) {
	c.pensions[kind][origin].Add(awards)
	w.tally.Awards[kind][origin].Add(awards)
	w.walk.Ages[w.t][age].Awards[kind].Add(awards)
}

func (w *walker) grantLumpSum(total *Stock, paid Stock) {
	total.Add(paid)
	w.walk.Ages[w.t][min(w.age, w.Ages-1)].LumpSums += paid.Amount
}
