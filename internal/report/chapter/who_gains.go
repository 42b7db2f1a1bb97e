package chapter

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// whoGains returns the paragraph that sets a reform's direct effect beside its total, and says who
// gains by income and how retirement moves.
func whoGains(run *result.Run) string {
	return join(directEffect(run), byIncome(run), retiring(run))
}

func directEffect(run *result.Run) string {
	adults := analysis.Judge(run.AdultDirect(), nil).Equivalent
	later := analysis.Judge(run.CohortDirect(run.LongRunEntry()), nil).Equivalent
	const totals = "Those gains are totals: they count the changes in prices and in whatever closes the budgets."
	if neither(adults) && neither(later) {
		return join(totals, "The new rules alone have no direct effect on those adults on average, or in the long run.")
	}
	return join(totals, fmt.Sprintf("By the direct effect of the new rules alone, those adults %s, and in the long run people %s.", outcome(adults), outcome(later)))
}

func neither(share float64) bool { return math.Abs(share) <= analysis.Indifferent }

// outcome is like gain, for a share that may be nothing.
func outcome(share float64) string {
	if neither(share) {
		return "neither gain nor lose"
	}
	return gain(share)
}

// byIncome compares the two ends of lifetime earnings, where types differ by more than sex.
func byIncome(run *result.Run) string {
	if !hasIncomes(run) {
		return ""
	}
	fifths := analysis.IncomeFifths(run)
	last := run.LongRunEntry()
	both := func(g analysis.IncomeGroup) string {
		direct := 100 * g.Judge(run.CohortDirect(last)).Equivalent
		return fmt.Sprintf("%s in total (direct %s%%)", outcome(g.Judge(run.CohortWelfare(last)).Equivalent), tabular.Signed(2).Sprint(direct))
	}
	return fmt.Sprintf("In the long run the fifth with the lowest lifetime earnings %s, and the highest fifth %s.", both(fifths[0]), both(fifths[len(fifths)-1]))
}

// retiring says how far chosen exit and claiming ages move.
func retiring(run *result.Run) string {
	if !run.Chosen || run.LongRunEntry() != run.Before.LongRunEntry() {
		return ""
	}
	now := analysis.LongRunRetirement(run)
	was := analysis.LongRunRetirement(run.Before)
	return fmt.Sprintf("In the long run the mean exit age %s, and the mean claiming age %s.", moves(was.Exit, now.Exit), moves(was.Claiming, now.Claiming))
}

func moves(from, to float64) string {
	show := tabular.Fixed(2).Sprint
	switch {
	case math.Abs(to-from) < 0.005:
		return "stays at " + show(to)
	case to > from:
		return fmt.Sprintf("rises by %s years to %s", show(to-from), show(to))
	}
	return fmt.Sprintf("falls by %s years to %s", show(from-to), show(to))
}
