package olg

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/olg/internal/government"
	"github.com/overlap/overlap/olg/internal/unknown"
)

// diagnose describes what is left open at the best point that a search reached.
func (s *search) diagnose(x []float64) *Failure {
	e := s.economy
	if x == nil {
		x = make([]float64, len(s.point()))
	}
	e.Households.Stuck = nil
	defined := !math.IsNaN(s.evaluate(s.gaps(), x, 1e-8))
	if e.Households.Stuck != nil {
		return &Failure{cause: destitute, detail: fmt.Sprintf("some of those born in %d cannot pay for any consumption at some age.",
			e.Time.BirthYear(e.Households.Stuck.Entry()))}
	}
	failure := s.unbounded()
	if failure != nil {
		return failure
	}
	if !defined {
		return &Failure{detail: "at the stated rates the net wage, the price of consumption or the return on saving is not positive."}
	}
	worst := s.largestGap(func(*unknown.Unknown) bool { return true })
	budget := s.largestGap(func(u *unknown.Unknown) bool { return u.Kind == unknown.Budget })
	detail := "at the closest point reached, " + s.describe(worst)
	if budget != worst {
		detail += ", and " + s.describe(budget)
	}
	rise := max(e.Government.LargestMove(), budget.size/government.TypicalBase)
	if s.winding < 0 && math.Abs(worst.size) < notable { // far from a solution, the linearisation says nothing
		return &Failure{
			cause: unstable, rise: rise, proven: math.Abs(worst.size) < notable/10,
			detail: "under this closure the economy has no stable path: any departure from balanced growth feeds on itself; " + detail + ".",
		}
	}
	detail += "."
	sector := e.Firms.Technology.Flaws().Unpriced
	if sector != "" {
		detail += fmt.Sprintf(" On the way, costs fell so far that the sector %s would export without limit: raise sectors.headroom.", sector)
	}
	return &Failure{detail: detail, rise: rise}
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
	return &Failure{cause: unbounded, detail: fmt.Sprintf("the present value of %s is infinite: in %d interest, at %.2f%% a year, is below growth, at %.2f%%.",
		what, last.Year, 100*e.Time.Annual(interest), 100*e.Time.Annual(growth))}
}

// unfinanced reports a solved economy's largest shortfall, if it has one.
func (s *search) unfinanced() *Failure {
	g := s.economy.Government
	left := g.LargestShortfall()
	if left == nil {
		return nil
	}
	return &Failure{cause: unfinanced, detail: fmt.Sprintf("%s cannot close %s, because its base is too small. At its limit it leaves %s.",
		left.Path.Instrument.Kind, g.BudgetName(left.Path.Budget), s.describeShortfall(left))}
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
