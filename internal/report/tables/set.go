package tables

import (
	"fmt"
	"slices"
	"sync"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Set makes the tables of a study, each when it is first asked for. Goroutines may share it.
type Set struct {
	*result.Study
	// Shown is the baseline and then each reform, without their compensated paths.
	Shown []*result.Run

	years  []calendar.Period // periods that the user chose
	totals map[*result.Run]func() *analysis.AgeTotals
	made   map[string]func() []*tabular.Table
}

// kind is a name that --table accepts. It stands for one table, or for one a run.
type kind struct {
	name   string
	needs  need
	detail result.Detail // that it reads
	make   func(*Set) []*tabular.Table
}

// need is what a kind of table cannot do without.
type need int

const (
	nothing need = iota
	aReform
	aScheme
	aCareer
	aPackage
	officialFigures
	risk
	aRiskyReform
)

var catalogue = []kind{
	{"summary", nothing, result.WithWelfare, one((*Set).summary)},
	{"baseline", nothing, 0, one((*Set).baseline)},
	{"macro", aReform, 0, eachReform((*Set).effects)},
	{"compare", aReform, 0, one((*Set).compare)},
	{"welfare", aReform, result.WithWelfare, one((*Set).welfare)},
	{"direct", aReform, result.WithDirect, eachReform((*Set).direct)},
	{"welfare-income", aReform, result.WithDirect, eachReform((*Set).welfareByIncome)},
	{"welfare-types", aReform, result.WithDirect, eachReform((*Set).welfareByType)},
	{"gainers", aReform, result.WithWelfare, eachReform((*Set).gainers)},
	{"insurance", aRiskyReform, result.WithWelfare, eachReform((*Set).insurance)},
	{"welfare-wealth", aRiskyReform, result.WithWelfare, eachReform((*Set).welfareByWealth)},
	{"sources", aReform, result.WithStages, eachReform((*Set).sources)},
	{"sustainability", nothing, 0, one((*Set).sustainability)},
	{"debt", nothing, 0, one((*Set).debt)},
	{"budget", nothing, 0, eachRun((*Set).budget)},
	{"score", aReform, 0, eachReform((*Set).score)},
	{"package", aPackage, result.WithWelfare, eachReform((*Set).parts)},
	{"official", officialFigures, result.WithStandardCareers, (*Set).official},
	{"generations", nothing, result.WithLives, eachRun((*Set).generations)},
	{"intertemporal-budget", nothing, result.WithLives, one((*Set).intertemporalBudget)},
	{"liabilities", aScheme, result.WithLives, one((*Set).liabilities)},
	{"pension-spending", aScheme, result.WithLives, one((*Set).pensionSpending)},
	{"labour-market", aScheme, result.WithLives, one((*Set).labourMarket)},
	{"adequacy", aScheme, result.WithLives, eachRun((*Set).adequacy)},
	{"standard-careers", aCareer, result.WithStandardCareers, eachRun((*Set).standardCareers)},
	{"implicit-tax", aScheme, result.WithLives, eachRun((*Set).implicitTax)},
	{"employment", nothing, result.WithLives, one((*Set).employment)},
	{"retirement", nothing, result.WithLives, eachRun((*Set).retirement)},
	{"inequality", nothing, result.WithInequality, (*Set).inequalityIfKnown},
	{"distribution", risk, result.WithInequality, eachRun((*Set).distribution)},
	{"calibration", nothing, 0, one(func(s *Set) *tabular.Table { return Calibration(s.Baseline) })},
	{"base-year", nothing, 0, one(func(s *Set) *tabular.Table { return BaseYear(s.Baseline) })},
	{"assumptions", nothing, 0, one((*Set).assumptions)},
	{"changes", aReform, 0, eachReform((*Set).changes)},
	{"checks", nothing, 0, one((*Set).checks)},
	{"grid", risk, result.WithWelfare, one((*Set).grid)},
}

// inequalityIfKnown leaves out a table that is made for a Diverse study, and for others only on request.
func (s *Set) inequalityIfKnown() []*tabular.Table {
	if s.Baseline.Inequality == nil {
		return nil
	}
	return []*tabular.Table{s.inequality()}
}

func one(build func(*Set) *tabular.Table) func(*Set) []*tabular.Table {
	return func(s *Set) []*tabular.Table { return []*tabular.Table{build(s)} }
}

func eachRun(build func(*Set, *result.Run) *tabular.Table) func(*Set) []*tabular.Table {
	return func(s *Set) []*tabular.Table { return s.each(s.Shown, build) }
}

func eachReform(build func(*Set, *result.Run) *tabular.Table) func(*Set) []*tabular.Table {
	return func(s *Set) []*tabular.Table { return s.each(s.Reforms, build) }
}

// each makes a table for each run that has one, and adds the run's name to the table's.
func (s *Set) each(runs []*result.Run, build func(*Set, *result.Run) *tabular.Table) (all []*tabular.Table) {
	for _, run := range runs {
		t := build(s, run)
		if t != nil {
			t.Name = t.Name + "-" + run.Name
			t.Title = t.Title + ": " + run.Name
			all = append(all, t)
		}
	}
	return all
}

// Names lists the kinds of table, in the order of a report.
func Names() []string {
	names := make([]string, len(catalogue))
	for i, k := range catalogue {
		names[i] = k.name
	}
	return names
}

// Detail returns the parts of a result that some kinds of table read. They must be among Names.
func Detail(names ...string) (detail result.Detail) {
	for _, name := range names {
		detail |= catalogue[slices.Index(Names(), name)].detail
	}
	return detail
}

// New returns a study's tables. Those by year show the periods that hold the given years or, if
// there are none, a few round years.
func New(s *result.Study, years []int) (*Set, error) {
	set := &Set{
		Study: s, Shown: append([]*result.Run{s.Baseline}, s.Reforms...),
		totals: map[*result.Run]func() *analysis.AgeTotals{}, made: map[string]func() []*tabular.Table{},
	}
	m := s.Baseline
	for _, given := range years {
		year := calendar.Year(given)
		last := m.Year(m.Horizon) - 1
		if year < m.BaseYear || year > last {
			return nil, fault.At(fault.Place{File: "--years"}, fmt.Sprintf("Give years from %d to %d, or raise time.horizon.", m.BaseYear, last),
				"the year %d is not solved", year)
		}
		set.years = append(set.years, calendar.Period(int(year-m.BaseYear)/m.PeriodLength))
	}
	slices.Sort(set.years)
	set.years = slices.Compact(set.years)
	for _, run := range set.Shown {
		set.totals[run] = sync.OnceValue(func() *analysis.AgeTotals { return analysis.SumByAge(run) })
	}
	for _, k := range catalogue {
		set.made[k.name] = sync.OnceValue(func() []*tabular.Table {
			if set.lacks(k.needs) != nil {
				return nil
			}
			return k.make(set)
		})
	}
	return set, nil
}

// Tables returns the tables of some kinds, which must be among Names. A kind that does not apply
// to the study has none.
func (s *Set) Tables(names ...string) (all []*tabular.Table) {
	for _, name := range names {
		all = append(all, s.made[name]()...)
	}
	return all
}

// Require returns an error that says why a kind of table does not apply to the study, or nil.
func (s *Set) Require(name string) error {
	err := s.lacks(catalogue[slices.Index(Names(), name)].needs)
	if err != nil {
		return fault.At(fault.Place{File: "--table " + name}, err.remedy, "%s", err.cause)
	}
	return nil
}

type lack struct{ cause, remedy string }

func (s *Set) lacks(n need) *lack {
	switch {
	case (n == risk || n == aRiskyReform) && !s.Baseline.Risky():
		return &lack{"this table is about earnings risk, and there is none", "Give households.risk.variance, as the preset usa-risk does."}
	case (n == aReform || n == aRiskyReform) && len(s.Reforms) == 0:
		return &lack{"this table is about a reform", "Add --reform R; overlap list shows each preset's reforms."}
	case n == aPackage && !slices.ContainsFunc(s.Reforms, func(r *result.Run) bool { return len(r.Parts) > 0 }):
		return &lack{"this table is about a package of reforms", `Give a reform that has includes = ["a", "b"].`}
	case n == officialFigures && !slices.ContainsFunc(s.Shown, func(r *result.Run) bool { return len(r.Scenario.Official) > 0 }):
		return &lack{"the scenario names no official figures", "Add some under [official.NAME], as the preset usa does."}
	case (n == aScheme || n == aCareer) && !slices.ContainsFunc(s.Shown, hasSchemes):
		return &lack{"this table is about pensions, and there is no scheme", "Add one under pension.schemes, or choose another table."}
	case n == aCareer && !slices.ContainsFunc(s.Shown, (*result.Run).HasStandardCareers):
		return &lack{"a standard career needs a life of more than 30 years, and no pension fund or scheme with members of its own",
			"Use --table adequacy for the replacement rates of the model's own people."}
	}
	return nil
}

func hasSchemes(run *result.Run) bool { return len(run.Schemes) > 0 }

// AgeTotals returns the sums of what people do in one of the runs Shown.
func (s *Set) AgeTotals(run *result.Run) *analysis.AgeTotals { return s.totals[run]() }

// WhoGains returns the tables of welfare that a script gets unless it chooses others.
func (s *Set) WhoGains() []*tabular.Table {
	if s.Baseline.Diverse() {
		return s.Tables("welfare", "direct", "welfare-income")
	}
	return s.Tables("welfare")
}

// Brief returns the tables that answer the question in two screens, and cost little. Where people
// are diverse, the direct effect and the gain by income take the baseline's place.
func (s *Set) Brief() []*tabular.Table { return append(s.brief(), s.Asked()...) }

// Asked returns the tables that a package, or a score at fixed behaviour, calls for.
func (s *Set) Asked() []*tabular.Table {
	if len(s.Reforms) > 0 && s.Reforms[0].Fixed != nil {
		return s.Tables("package", "score")
	}
	return s.Tables("package")
}

func (s *Set) brief() []*tabular.Table {
	switch {
	case len(s.Reforms) > 1:
		return slices.Concat([]*tabular.Table{s.cohortGains(s.Baseline.Diverse()), s.leading()}, s.Tables("baseline"))
	case len(s.Reforms) == 1 && s.Baseline.Risky():
		return s.Tables("insurance", "welfare-wealth", "macro")
	case len(s.Reforms) == 1 && s.Baseline.Diverse():
		return slices.Concat([]*tabular.Table{s.cohortGains(true)}, s.each(s.Reforms, (*Set).briefByIncome), s.Tables("macro"))
	}
	return s.Tables("welfare", "macro", "baseline")
}
