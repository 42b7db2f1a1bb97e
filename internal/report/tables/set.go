package tables

import (
	"fmt"
	"slices"
	"sync"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
)

// Set makes the tables of a study, each when it is first asked for. Goroutines may share it.
type Set struct {
	*study.Study
	// Shown is the baseline and then each reform, without their compensated paths.
	Shown []*study.Run

	years   []int // periods that the user chose
	ledgers map[*study.Run]func() *analysis.Ledger
	made    map[string]func() []*tabular.Table
}

// kind is a name that --table accepts. It stands for one table, or for one a run.
type kind struct {
	name  string
	needs need
	make  func(*Set) []*tabular.Table
}

// need is what a kind of table cannot do without.
type need int

const (
	nothing need = iota
	aReform
	aScheme
)

var catalogue = []kind{
	{"summary", nothing, one((*Set).summary)},
	{"baseline", nothing, one((*Set).baseline)},
	{"macro", aReform, eachReform((*Set).effects)},
	{"compare", aReform, one((*Set).compare)},
	{"welfare", aReform, one((*Set).welfare)},
	{"welfare-types", aReform, eachReform((*Set).welfareByType)},
	{"gainers", aReform, eachReform((*Set).gainers)},
	{"sources", aReform, eachReform((*Set).sources)},
	{"sustainability", nothing, one((*Set).sustainability)},
	{"debt", nothing, one((*Set).debt)},
	{"generations", nothing, eachRun((*Set).generations)},
	{"intertemporal-budget", nothing, one((*Set).intertemporalBudget)},
	{"liabilities", aScheme, one((*Set).liabilities)},
	{"pension-spending", aScheme, one((*Set).pensionSpending)},
	{"adequacy", aScheme, eachRun((*Set).adequacy)},
	{"implicit-tax", aScheme, eachRun((*Set).implicitTax)},
	{"calibration", nothing, one(func(s *Set) *tabular.Table { return Calibration(s.Baseline) })},
	{"base-year", nothing, one(func(s *Set) *tabular.Table { return BaseYear(s.Baseline) })},
	{"assumptions", nothing, one((*Set).assumptions)},
	{"changes", aReform, eachReform((*Set).changes)},
	{"checks", nothing, one((*Set).checks)},
}

func one(build func(*Set) *tabular.Table) func(*Set) []*tabular.Table {
	return func(s *Set) []*tabular.Table { return []*tabular.Table{build(s)} }
}

func eachRun(build func(*Set, *study.Run) *tabular.Table) func(*Set) []*tabular.Table {
	return func(s *Set) []*tabular.Table { return s.each(s.Shown, build) }
}

func eachReform(build func(*Set, *study.Run) *tabular.Table) func(*Set) []*tabular.Table {
	return func(s *Set) []*tabular.Table { return s.each(s.Reforms, build) }
}

// each makes a table for each run that has one, and adds the run's name to the table's.
func (s *Set) each(runs []*study.Run, build func(*Set, *study.Run) *tabular.Table) (all []*tabular.Table) {
	for _, run := range runs {
		t := build(s, run)
		if t != nil {
			t.Name, t.Title = t.Name+"-"+run.Name, t.Title+": "+run.Name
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

// New returns a study's tables. Those by year show the periods that hold the given years or, if
// there are none, a few round years.
func New(s *study.Study, years []int) (*Set, error) {
	set := &Set{
		Study: s, Shown: append([]*study.Run{s.Baseline}, s.Reforms...),
		ledgers: map[*study.Run]func() *analysis.Ledger{}, made: map[string]func() []*tabular.Table{},
	}
	m := s.Baseline.Model
	for _, year := range years {
		last := m.Year(m.Periods) - 1
		if year < m.BaseYear || year > last {
			return nil, fault.At(fault.Place{File: "--years"}, fmt.Sprintf("Give years from %d to %d, or raise time.horizon.", m.BaseYear, last),
				"the year %d is not solved", year)
		}
		set.years = append(set.years, (year-m.BaseYear)/m.Years)
	}
	slices.Sort(set.years)
	set.years = slices.Compact(set.years)
	for _, run := range set.Shown {
		set.ledgers[run] = sync.OnceValue(func() *analysis.Ledger { return analysis.NewLedger(run.Path) })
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
	case n == aReform && len(s.Reforms) == 0:
		return &lack{"this table is about a reform", "Add --reform R; overlap list shows each preset's reforms."}
	case n == aScheme && !slices.ContainsFunc(s.Shown, hasSchemes):
		return &lack{"this table is about pensions, and there is no scheme", "Add one under pension.schemes, or choose another table."}
	}
	return nil
}

func hasSchemes(run *study.Run) bool { return len(run.Model.Schemes) > 0 }

// Ledger returns the sums of what people do in one of the runs Shown.
func (s *Set) Ledger(run *study.Run) *analysis.Ledger { return s.ledgers[run]() }

// Paths returns the paths of the runs Shown.
func (s *Set) Paths() []*olg.Path {
	paths := make([]*olg.Path, len(s.Shown))
	for i, run := range s.Shown {
		paths[i] = run.Path
	}
	return paths
}

// Brief returns the tables that answer the question in two screens, and cost next to nothing.
func (s *Set) Brief() []*tabular.Table {
	if len(s.Reforms) > 1 {
		return slices.Concat(s.Tables("welfare"), []*tabular.Table{s.leading()}, s.Tables("baseline"))
	}
	return s.Tables("welfare", "macro", "baseline")
}
