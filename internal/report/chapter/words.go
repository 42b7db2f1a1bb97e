package chapter

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// summary returns two paragraphs on each reform, and then one on the baseline.
func summary(s *result.Study) (paragraphs []string) {
	for _, run := range s.Reforms {
		paragraphs = append(paragraphs, answer(run), whoGains(run))
	}
	return append(paragraphs, outlook(s.Baseline))
}

func answer(run *result.Run) string {
	return join(heading(run), verdict(run), extremes(run), insured(run), efficiency(run), reformGap(run))
}

// shortSummary is like summary, with less on each reform where there are several. It reads the
// direct effect only where people are diverse.
func shortSummary(s *result.Study) (paragraphs []string) {
	const totals = "The gains are totals; --table direct shows those of the new rules alone."
	switch {
	case len(s.Reforms) == 1 && !s.Baseline.Diverse():
		return []string{join(answer(s.Reforms[0]), totals), outlook(s.Baseline)}
	case len(s.Reforms) < 2:
		return summary(s)
	}
	for _, run := range s.Reforms {
		paragraphs = append(paragraphs, join(run.Name+":", verdict(run), reformGap(run), retiring(run)))
	}
	last := &paragraphs[len(paragraphs)-1]
	*last = join(*last, totals)
	return append(paragraphs, outlook(s.Baseline))
}

func join(sentences ...string) string {
	return strings.Join(strings.Fields(strings.Join(sentences, " ")), " ")
}

func heading(run *result.Run) string {
	title := strings.TrimRight(run.Title, ". ")
	if title == "" || title == run.Name {
		title = "Reform"
	}
	if run.Before.Before != nil {
		return fmt.Sprintf("%s (%s, after %s).", title, run.Name, run.Before.Name)
	}
	return fmt.Sprintf("%s (%s).", title, run.Name)
}

// verdict says how many of today's adults gain.
func verdict(run *result.Run) string {
	v := analysis.Judge(run.AdultWelfare(), nil)
	if v.Gaining == 0 && v.Losing == 0 && !math.IsNaN(v.Equivalent) {
		return fmt.Sprintf("The adults of %s neither gain nor lose.", when(run, run.Announced()))
	}
	return fmt.Sprintf("Of the adults of %s, %s gain and %s lose; on average they %s of their remaining lifetime consumption.",
		when(run, run.Announced()), headcount(v.Gaining), headcount(v.Losing), gain(v.Equivalent))
}

func when(run *result.Run, year calendar.Year) string { return tables.When(run, year) }

// headcount words a share of people. It never rounds a few to none, or most to all.
func headcount(share float64) string {
	switch {
	case share == 0:
		return "none"
	case share < 0.005:
		return "under 1%"
	case share > 1-1e-12:
		return "all"
	case share >= 0.995:
		return "over 99%"
	}
	return tabular.Fixed(0).Sprint(100*share) + "%"
}

// size words the size of a share, to about two digits.
func size(share float64) string {
	x := math.Abs(100 * share)
	switch {
	case x < 0.005:
		return "under 0.01%"
	case x < 0.995:
		return tabular.Fixed(2).Sprint(x) + "%"
	default:
		return tabular.Fixed(1).Sprint(x) + "%"
	}
}

func gain(share float64) string {
	switch {
	case math.IsNaN(share):
		return "gain or lose an undefined share"
	case share < 0:
		return "lose " + size(share)
	}
	return "gain " + size(share)
}

// oldestShown returns the period of entry of the oldest cohort that words and charts take in. The
// few who are older have so little life left that their gains, as shares, can dwarf all others.
func oldestShown(run *result.Run) calendar.Period {
	const few = 0.05 // of the entering cohort
	people := func(entry calendar.Period) float64 { return analysis.Judge(run.CohortWelfare(entry), nil).People }
	entry := run.OldestAlive()
	for people(entry) < few*people(run.First) {
		entry++
	}
	return entry
}

// extremes names the cohorts that gain and lose most, and gives the gain in the long run.
func extremes(run *result.Run) string {
	last := run.LongRunEntry()
	longRun := analysis.Judge(run.CohortWelfare(last), nil).Equivalent
	var best, worst struct {
		gain  float64
		entry calendar.Period
	}
	for entry := oldestShown(run); entry <= last; entry++ {
		v := analysis.Judge(run.CohortWelfare(entry), nil)
		if v.Equivalent > best.gain {
			best.gain = v.Equivalent
			best.entry = entry
		} else if v.Equivalent < worst.gain {
			worst.gain = v.Equivalent
			worst.entry = entry
		}
	}
	var parts []string
	name := func(gain float64, entry calendar.Period, verb string) {
		// A cohort that hardly differs from those of the long run is not singled out.
		if math.Abs(gain) > analysis.Indifferent && (size(gain) != size(longRun) || gain*longRun < 0 || entry < run.First) {
			parts = append(parts, fmt.Sprintf("born in %s %s most (%s)", when(run, run.BirthYear(entry)), verb, size(gain)))
		}
	}
	name(best.gain, best.entry, "gain")
	name(worst.gain, worst.entry, "lose")
	later := "In the long run people " + gain(longRun) + "."
	if math.Abs(longRun) <= analysis.Indifferent {
		later = "In the long run people neither gain nor lose."
	}
	if len(parts) == 0 {
		return later
	}
	return "Those " + strings.Join(parts, ", and those ") + ". " + later
}

// efficiency says what is left once the losers have been compensated.
func efficiency(run *result.Run) string {
	if run.Compensated == nil {
		return ""
	}
	left := run.Compensated.CompensatedGain
	if math.Abs(left) <= analysis.Indifferent {
		return "The reform only redistributes: after compensation nobody gains or loses."
	}
	return "If those already adult were left as well off as before, every later cohort would " + gain(left) + "."
}

func reformGap(run *result.Run) string {
	before := analysis.Sustainability(run.Before).S2
	after := analysis.Sustainability(run).S2
	gap := "The sustainability gap, closed by " + eachCloser(run, " and ", subject) + ","
	from := tabular.Fixed(2).Sprint(100 * before)
	to := tabular.Fixed(2).Sprint(100 * after)
	switch {
	case math.IsNaN(after):
		return "Its sustainability gap is undefined, since interest does not exceed growth."
	case math.IsNaN(before):
		return gap + " is " + to + "% of GDP."
	case from == to:
		return gap + " stays at " + to + "% of GDP."
	default:
		return gap + " goes from " + from + "% to " + to + "% of GDP."
	}
}

// outlook says whether the baseline's finances hold, and what closes its budget.
func outlook(run *result.Run) string {
	gap := analysis.Sustainability(run)
	holds := ""
	s2 := tabular.Fixed(2).Sprint(100 * math.Abs(gap.S2))
	switch {
	case math.IsNaN(gap.S2):
		holds = "the sustainability gap (S2) is undefined: " + tables.Endless(run)
	case s2 == "0.00":
		holds = "the public finances hold: there is no sustainability gap (S2)"
	case gap.S2 > 0:
		holds = "the public finances do not hold at unchanged policy: the primary balance must rise for good by " + s2 + "% of GDP (the sustainability gap, S2)"
	default:
		holds = "the public finances hold at unchanged policy: the primary balance could fall for good by " + s2 + "% of GDP (a negative sustainability gap, S2)"
	}
	closing := eachCloser(run, "; ", func(in analysis.Indicator) string { return subject(in) + " " + course(run, in) })
	sentences := []string{"In the baseline " + holds + ".", "To close the budget, " + closing + "."}
	if analysis.Pensions.Matters(run) {
		sentences = append(sentences, "Spending on public pensions "+course(run, analysis.Pensions)+".")
	}
	return join(sentences...)
}

// eachCloser words each instrument that closes one of a run's budgets.
func eachCloser(run *result.Run, between string, word func(analysis.Indicator) string) string {
	var words []string
	for _, in := range analysis.Closers(run) {
		words = append(words, word(in))
	}
	return strings.Join(words, between)
}

func subject(in analysis.Indicator) string {
	name := strings.ToLower(in.Name)
	switch {
	case in.Units == "%":
		return "the " + name
	case in.Name == analysis.PublicConsumption.Name:
		return name
	default:
		return "the revenue from " + name
	}
}

// course words an indicator from the base year to two round years.
func course(run *result.Run, in analysis.Indicator) string {
	periods := tables.RoundPeriods(run, 0)
	middle := periods[min(3, len(periods)-2)]
	late := periods[min(6, len(periods)-1)]
	value := func(t calendar.Period) string { return tabular.Fixed(1).Sprint(in.At(run, t)) }
	year := func(t calendar.Period) string { return when(run, run.Year(t)) }
	if !slices.ContainsFunc(periods, func(t calendar.Period) bool { return value(t) != value(0) }) {
		return "stays at " + value(0) + in.Units
	}
	return fmt.Sprintf("goes from %s%s in %s to %s%% in %s and %s%% in %s", value(0), in.Units, year(0), value(middle), year(middle), value(late), year(late))
}

// accuracy says how closely the markets of all runs clear.
func accuracy(s *result.Study) string {
	var residual, walras float64
	for _, run := range s.Runs() {
		residual = max(residual, run.Checks.Residual)
		walras = max(walras, run.Checks.Walras)
	}
	show := tabular.Scientific(1).Sprint
	return join(fmt.Sprintf("Largest residual %s of GDP; Walras's law holds to %s.", show(residual), show(walras)), gridError(s))
}
