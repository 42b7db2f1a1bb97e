package fund

import (
	"maps"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
)

// Replay runs the fund by itself through one era of a solved path, on its earnings and interest.
func (f *Fund) Replay(era scheme.Era, visit func(*Year)) {
	var generations []Generation
	for shown := range era.Cohorts {
		cohort := &scheme.Cohort{Start: shown.Start, Stride: shown.Stride, Age: shown.Age, Steps: shown.Steps}
		g := Generation{Cohort: cohort}
		for k := range shown.Members {
			m := &shown.Members[k]
			g.Opening = append(g.Opening, *f.opening(m))
			accounts := make([]scheme.Account, f.Index+1)
			accounts[f.Index].Means = slices.Clone(m.Accounts[f.Index].Means)
			cohort.Members = append(cohort.Members, scheme.Member{
				Accounts:  accounts,
				Type:      m.Type,
				Before:    slices.Clone(m.Before),
				Survival:  slices.Clone(m.Survival),
				Working:   slices.Clone(m.Working),
				Active:    slices.Clone(m.Active),
				Earnings:  slices.Clone(m.Earnings),
				NormalAge: slices.Clone(m.NormalAge),
			})
		}
		generations = append(generations, g)
	}
	f.Project(generations, era.Economy, era.First, era.End, visit)
}

// Statement draws up a fund's detailed accounts, one period after another.
type Statement struct {
	accounts.Fund
	Ages  Ages
	Types int

	vintages map[lineage]Vintages
}

// lineage is one career of one type and cohort.
type lineage struct {
	born   calendar.Year
	kind   int
	career int
}

func (c *Cell) lineage(year calendar.Year) lineage {
	return lineage{year - calendar.Year(c.Age), c.Type, c.life.career}
}

// Add adds the rows of the period that starts in a year, when an amount of one is worth so much money.
func (s *Statement) Add(y *Year, year calendar.Year, unit float64) {
	s.Years = append(s.Years, accounts.FundYear{
		Year:             year,
		ActualAssets:     unit * y.Actual,
		RequiredAssets:   unit * y.Required,
		Bonus:            y.Bonus,
		InvestmentIncome: unit * y.Income,
		ReturnTax:        unit * y.Tax,
		Migrants:         unit * y.Migrants,
		ClosingAssets:    unit * y.Assets,
	})
	if s.vintages == nil {
		s.vintages = map[lineage]Vintages{}
	}
	for _, c := range y.Cells {
		who := c.lineage(year)
		s.vintages[who] = s.vintages[who].Follow(&c)
	}
	maps.DeleteFunc(s.vintages, func(who lineage, _ Vintages) bool {
		return int(year-who.born) >= s.Ages.InYears(s.Ages.Steps)
	})
	for k := range s.Types {
		s.addMembers(y, year, unit, k)
		s.addUndertakings(y, year, unit, k)
		if int(year)%10 < s.Ages.Years {
			s.addVintages(y, year, unit, k)
		}
	}
}

func (s *Statement) addMembers(y *Year, year calendar.Year, unit float64, member int) {
	var sum Record
	for _, c := range y.Cells {
		if c.Type != member {
			continue
		}
		sum.Contributions += c.People * c.Contributions
		sum.DisablementPremiums += c.People * c.DisablementPremiums
		for kind := range c.Groups {
			sum.Groups[kind].Add(c.People, &c.Groups[kind])
		}
	}
	for kind := range Kinds {
		g := &sum.Groups[kind]
		row := accounts.FundMembers{
			Year: year, Type: member, State: kind.String(),
			People:         g.People,
			New:            g.New,
			SpousePremiums: unit * g.SpousePremiums,
			Pensions:       unit * g.Pensions,
			LumpSums:       unit * g.LumpSums,
			Assets:         unit * g.Assets,
		}
		if kind == Active {
			row.Contributions = unit * sum.Contributions
			row.DisablementPremiums = unit * sum.DisablementPremiums
		}
		s.Members = append(s.Members, row)
	}
}

func (s *Statement) addUndertakings(y *Year, year calendar.Year, unit float64, member int) {
	for _, c := range slices.Backward(joinCareers(y.Cells, member)) {
		g := &c.Groups[Active]
		if g.People <= 0 {
			continue
		}
		each := unit / g.People
		s.Undertakings = append(s.Undertakings, accounts.FundUndertaking{
			Year: year, Type: member, Age: calendar.Age(c.Age),
			Active:             c.People * g.People,
			Contribution:       each * c.Contributions,
			DisablementPremium: each * c.DisablementPremiums,
			SpousePremium:      each * g.SpousePremiums,
			Undertaking:        each * c.Undertaking,
			LumpSumUndertaking: each * c.LumpSumUndertaking,
			Assets:             each * g.Assets,
		})
	}
}

// joinCareers returns the cells of one type, with the active members of each age in one.
func joinCareers(cells []Cell, member int) (joined []Cell) {
	for _, c := range cells {
		n := len(joined)
		switch {
		case c.Type != member:
		case n == 0 || joined[n-1].Age != c.Age:
			joined = append(joined, c)
		case c.People > 0:
			last := &joined[n-1]
			people := last.People + c.People
			mean := new(Record)
			mean.addActive(last.People/people, last.Record)
			mean.addActive(c.People/people, c.Record)
			last.People = people
			last.Record = mean
		}
	}
	return joined
}

// addActive adds a multiple of another record's active members to this one's.
func (r *Record) addActive(times float64, o *Record) {
	r.Groups[Active].Add(times, &o.Groups[Active])
	r.Contributions += times * o.Contributions
	r.DisablementPremiums += times * o.DisablementPremiums
	r.Undertaking += times * o.Undertaking
	r.LumpSumUndertaking += times * o.LumpSumUndertaking
}

func (s *Statement) addVintages(y *Year, year calendar.Year, unit float64, member int) {
	var sums [Kinds][]Group // by age, from Earlier
	for kind := range sums {
		sums[kind] = make([]Group, s.Ages.InYears(s.Ages.Steps)-Earlier)
	}
	for _, c := range y.Cells {
		if c.Type != member {
			continue
		}
		for _, v := range s.vintages[c.lineage(year)] {
			sums[v.Kind][v.Began-Earlier].Add(c.People, &v.Group)
		}
	}
	for kind := range Kinds {
		for i, g := range sums[kind] {
			if g.People == 0 {
				continue
			}
			s.Vintages = append(s.Vintages, accounts.FundVintage{
				Year: year, Type: member, State: kind.String(), Began: calendar.Age(i + Earlier),
				People:   g.People,
				Pensions: unit * g.Pensions,
				Assets:   unit * g.Assets,
			})
		}
	}
}
