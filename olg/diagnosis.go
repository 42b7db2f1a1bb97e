package olg

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/government"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// diagnose says what is wrong at the best point that a search reached, or at its start if
// households have no plan there.
func (s *search) diagnose(best, start []float64) *Failure {
	e := s.economy
	defined := func(x []float64) bool {
		e.Households.Stuck = nil
		s.restorePlans()
		return x != nil && !math.IsNaN(s.evaluate(s.gaps(), x, 1e-8))
	}
	if !defined(best) && !defined(start) {
		return s.undefined()
	}
	f := s.unbounded()
	if f != nil {
		return f
	}
	worst := s.largestGap(func(*unknown.Unknown) bool { return true })
	budget := s.largestGap(func(u *unknown.Unknown) bool { return u.Kind == unknown.Budget })
	f = s.blame(worst, budget)
	f.closest = s.describe(worst)
	if budget != worst {
		f.closest += ", and " + s.describe(budget)
	}
	f.rise = max(e.Government.LargestMove(), budget.size/government.TypicalBase)
	path := e.Government.PathOf(budget.unknown)
	if path != nil {
		f.diagnosis.Scheme = s.schemeOf(path)
	}
	return f
}

// blame names the likeliest cause of the largest gap.
func (s *search) blame(worst, budget gap) *Failure {
	sector := s.economy.Firms.Technology.Flaws().Unpriced
	switch {
	case s.winding < 0 && math.Abs(worst.size) < notable: // far from a solution, the linearisation says nothing
		f := failure(model.Unstable, "under this closure the economy has no stable path: any departure from balanced growth feeds on itself.")
		f.proven = math.Abs(worst.size) < notable/10
		return f
	case sector != "" && math.Abs(budget.size) < notable/10:
		return failure(model.Unpriced, "costs fall so far that the sector %s would export without limit.", sector)
	case worst.unknown.Kind == unknown.Target:
		f := failure(model.Miscalibrated, "no value of its parameter was found that meets the target for %s together with the other targets.", worst.unknown.Name)
		f.diagnosis.Target = worst.unknown.Name
		return f
	}
	return failure(model.Unsolved, "%s", s.noPath(s.economy.Government.Closing(government.Public)))
}

// noPath says that the search for an instrument's path has failed.
func (s *search) noPath(p *government.Path) string {
	return fmt.Sprintf("no path of %s was found under which households' and firms' response leaves %s closed and all markets clear.",
		p.Instrument.Kind, s.economy.Government.BudgetName(p.Budget))
}

// undefined says why households have no plan at a point.
func (s *search) undefined() *Failure {
	e := s.economy
	stuck := e.Households.Stuck
	switch {
	case stuck == nil && e.Pensions.Unsolved() != nil:
		return s.contradictory(e.Pensions.Unsolved())
	case stuck == nil && e.Firms.Technology.Flaws().Unpriced != "":
		return s.blame(gap{size: 1}, gap{})
	case stuck == nil:
		return failure(model.Unsolved, "at the stated rates the net wage, the price of consumption or the return on saving is not positive.")
	case !stuck.Destitute:
		return failure(model.Unsolved, "at the first guess of prices and taxes, no best plan was found for those born in %d.", e.Time.BirthYear(stuck.Entry()))
	}
	return s.destitute(stuck)
}

func (s *search) contradictory(rule *scheme.UnsolvedRule) *Failure {
	year := s.economy.Time.Year(rule.Period)
	f := failure(model.Contradictory, "in %d no value satisfies the rule %s, which depends on its own result in that year.", year, rule.Key)
	f.advice = "Let it read an earlier year, as in rate(-1), or bound it with min and max."
	if rule.Impossible {
		f = failure(model.Contradictory, "in %d the rule %s gives %.4g.", year, rule.Key, rule.Value)
		f.advice = "Indexation is a factor such as 1.02, and a rate is a fraction such as 0.18. Guard a division with if, and bound the result with min and max."
	}
	f.proven = true
	return f
}

func (s *search) destitute(stuck *household.Stuck) *Failure {
	e := s.economy
	means := "they have no earnings"
	if stuck.Earns {
		means = "they cannot earn enough"
	}
	other := "no other income"
	switch {
	case stuck.Income < 0:
		other = "lump-sum taxes and fees exceed their transfers"
	case stuck.Income > 0:
		other = "too little other income"
	}
	limit := "households.borrowing_limit does not let them borrow enough"
	switch {
	case math.IsInf(e.Model.Households.LeastAssets, -1) || stuck.At == e.Time.AgeGroups-1:
		limit = "they could not repay a loan"
	case e.Model.Households.LeastAssets == 0:
		limit = "the borrowing limit is zero"
	}
	return failure(model.Destitute, "at age %d, those of the type %q born in %d cannot pay for any consumption: %s, %s, and %s.",
		e.Time.Age(stuck.At), e.Model.Households.Types[stuck.Type].Name, e.Time.BirthYear(stuck.Entry()), means, other, limit)
}

// schemeOf returns the name of the scheme whose budget a path closes, if any.
func (s *search) schemeOf(p *government.Path) string {
	if p.Budget < 0 {
		return ""
	}
	return s.economy.Model.Schemes[p.Budget].Terms().Name
}

// gap is one condition's in one period.
type gap struct {
	unknown *unknown.Unknown
	period  calendar.Period
	size    float64
}

func (s *search) largestGap(among func(*unknown.Unknown) bool) (largest gap) {
	for _, u := range s.unknowns {
		for i, size := range u.Gaps[:len(u.Values)] {
			if among(u) && (largest.unknown == nil || math.Abs(size) > math.Abs(largest.size)) {
				largest = gap{u, s.economy.Time.First + calendar.Period(i), size}
			}
		}
	}
	return largest
}

// describe puts a gap into words.
func (s *search) describe(g gap) string {
	time := s.economy.Time
	if g.unknown.Kind == unknown.Target {
		return fmt.Sprintf("the calibration misses its target for %s by %.2g", g.unknown.Name, math.Abs(g.size))
	}
	text := fmt.Sprintf("%s has a gap of %s%% of GDP in %d", g.unknown.Name, percent(g.size), time.Year(g.period))
	path := s.economy.Government.PathOf(g.unknown)
	if path != nil {
		text += fmt.Sprintf(", with %s moved by %+.3g points", path.Instrument.Kind, 100*path.Moves[min(g.period+1, time.End-1)])
	}
	return text
}

// unbounded reports a present value that the economy needs but that is infinite.
func (s *search) unbounded() *Failure {
	e := s.economy
	last := &e.Accounts.Periods[e.Time.End-1]
	growth := e.Time.LongRunGrowth() - 1
	what := "the government's future balances"
	interest := last.DebtRate
	switch {
	case e.Government.Rule() == closure.Smooth:
	case e.Authority != nil:
		what = "the compensation of all future cohorts"
		interest = last.Interest
	default:
		return nil
	}
	if last.GDP == 0 || interest > growth {
		return nil
	}
	return failure(model.Unbounded, "the present value of %s is infinite: in %d interest, at %.2f%% a year, is below growth, at %.2f%%.",
		what, last.Year, 100*e.Time.Annual(interest), 100*e.Time.Annual(growth))
}

// unfinanced reports a solved economy's largest shortfall, if it has one.
func (s *search) unfinanced() *Failure {
	left := s.economy.Government.LargestShortfall()
	if left == nil {
		return nil
	}
	return s.cannotClose(left, "At its bound of %s, it leaves %s.", level(left), s.describeShortfall(left))
}

// cannotClose returns the failure of an instrument that leaves a shortfall, with the evidence.
func (s *search) cannotClose(left *government.Shortfall, evidence string, args ...any) *Failure {
	f := failure(model.Unfinanced, "%s cannot close %s, because its base is too small. %s",
		left.Path.Instrument.Kind, s.economy.Government.BudgetName(left.Path.Budget), fmt.Sprintf(evidence, args...))
	f.diagnosis.Scheme = s.schemeOf(left.Path)
	f.diagnosis.Sudden = left.Period < s.economy.Time.First+3
	f.proven = true
	return f
}

func level(left *government.Shortfall) string {
	if left.Path.Instrument.Kind == closure.LumpSum {
		return fmt.Sprintf("%.0f%% of output an adult", 100*left.Level)
	}
	return fmt.Sprintf("%.0f%%", 100*left.Level)
}

func (s *search) describeShortfall(left *government.Shortfall) string {
	kind := "deficit"
	if left.Deficit < 0 {
		kind = "surplus"
	}
	when := "in"
	if left.Path.Budget == government.Public && s.economy.Government.Rule() == closure.Smooth && left.Period > 0 {
		when = "in every year from"
	}
	return fmt.Sprintf("a %s of %s%% of GDP %s %d", kind, percent(left.Deficit), when, s.economy.Time.Year(left.Period))
}

// percent writes the size of a share with two significant digits or more.
func percent(share float64) string {
	size := 100 * math.Abs(share)
	if size < 10 {
		return fmt.Sprintf("%.2g", size)
	}
	return fmt.Sprintf("%.0f", size)
}
