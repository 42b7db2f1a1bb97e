package chapter

import (
	"fmt"
	"math"
	"strings"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
)

// Summary returns a paragraph on each reform, and then one on the baseline.
func Summary(s *study.Study) (paragraphs []string) {
	for _, run := range s.Reforms {
		paragraphs = append(paragraphs, join(heading(run), verdict(run), extremes(run), efficiency(run), reformGap(run)))
	}
	return append(paragraphs, outlook(s.Baseline))
}

// shortSummary is like Summary, with less on each reform where there are several.
func shortSummary(s *study.Study) (paragraphs []string) {
	if len(s.Reforms) < 2 {
		return Summary(s)
	}
	for _, run := range s.Reforms {
		paragraphs = append(paragraphs, join(run.Name+":", verdict(run), reformGap(run)))
	}
	return append(paragraphs, outlook(s.Baseline))
}

func join(sentences ...string) string {
	return strings.Join(strings.Fields(strings.Join(sentences, " ")), " ")
}

func heading(run *study.Run) string {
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
func verdict(run *study.Run) string {
	v := analysis.Judge(analysis.Adults(run), nil)
	if v.Gaining == 0 && v.Losing == 0 && !math.IsNaN(v.Equivalent) {
		return fmt.Sprintf("The adults of %s neither gain nor lose.", when(run, run.Announced()))
	}
	return fmt.Sprintf("Of the adults of %s, %s gain and %s lose; on average they %s of their remaining lifetime consumption.",
		when(run, run.Announced()), headcount(v.Gaining), headcount(v.Losing), gain(v.Equivalent, "gain", "lose"))
}

// when names a year, which in a textbook economy is a small number.
func when(run *study.Run, year int) string {
	if run.Model.BaseYear < 1000 {
		return fmt.Sprint("year ", year)
	}
	return fmt.Sprint(year)
}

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
	switch x := math.Abs(100 * share); {
	case x < 0.005:
		return "under 0.01%"
	case x < 0.995:
		return tabular.Fixed(2).Sprint(x) + "%"
	default:
		return tabular.Fixed(1).Sprint(x) + "%"
	}
}

func gain(share float64, up, down string) string {
	switch {
	case math.IsNaN(share):
		return up + " or " + down + " an undefined share"
	case share < 0:
		return down + " " + size(share)
	}
	return up + " " + size(share)
}

// extremes names the cohorts that gain and lose most, and gives the gain in the long run.
func extremes(run *study.Run) string {
	const few = 0.05 // of the entering cohort: the very oldest are passed over
	last, entrants := analysis.LongRunEntry(run.Path), analysis.Judge(analysis.Cohort(run, run.Path.First), nil).People
	longRun := analysis.Judge(analysis.Cohort(run, last), nil).Equivalent
	var best, worst struct {
		gain  float64
		entry int
	}
	for entry := analysis.OldestEntry(run.Path); entry <= last; entry++ {
		v := analysis.Judge(analysis.Cohort(run, entry), nil)
		if entry < run.Path.First && v.People < few*entrants {
			continue
		}
		if v.Equivalent > best.gain {
			best.gain, best.entry = v.Equivalent, entry
		} else if v.Equivalent < worst.gain {
			worst.gain, worst.entry = v.Equivalent, entry
		}
	}
	var parts []string
	name := func(gain float64, entry int, verb string) {
		// A cohort that hardly differs from those of the long run is not singled out.
		if math.Abs(gain) > analysis.Indifferent && (size(gain) != size(longRun) || gain*longRun < 0 || entry < run.Path.First) {
			parts = append(parts, fmt.Sprintf("born in %s %s most (%s)", when(run, analysis.BirthYear(run.Model, entry)), verb, size(gain)))
		}
	}
	name(best.gain, best.entry, "gain")
	name(worst.gain, worst.entry, "lose")
	later := "In the long run people " + gain(longRun, "gain", "lose") + "."
	if math.Abs(longRun) <= analysis.Indifferent {
		later = "In the long run people neither gain nor lose."
	}
	if len(parts) == 0 {
		return later
	}
	return "Those " + strings.Join(parts, ", and those ") + ". " + later
}

// efficiency says what is left once the losers have been compensated.
func efficiency(run *study.Run) string {
	if run.Compensated == nil {
		return ""
	}
	left := run.Compensated.Path.Gain()
	if math.Abs(left) <= analysis.Indifferent {
		return "The reform only redistributes: after compensation nobody gains or loses."
	}
	return "If today's adults were left as well off as before, every later cohort would " + gain(left, "gain", "lose") + "."
}

func points(share float64) string { return tabular.Fixed(1).Sprint(100 * share) }

func reformGap(run *study.Run) string {
	before, after := analysis.Sustainability(run.Before.Path).S2, analysis.Sustainability(run.Path).S2
	switch format := tabular.Fixed(2); {
	case math.IsNaN(after):
		return "Its sustainability gap is undefined, since interest does not exceed growth."
	case math.IsNaN(before):
		return fmt.Sprintf("Its sustainability gap is %s%% of GDP.", points(after))
	case format.Sprint(100*before) == format.Sprint(100*after):
		return "The sustainability gap stays as it was."
	default:
		return fmt.Sprintf("The sustainability gap goes from %s%% to %s%% of GDP.", format.Sprint(100*before), format.Sprint(100*after))
	}
}

// outlook says whether the baseline's finances hold, and what closes its budget.
func outlook(run *study.Run) string {
	gap, holds := analysis.Sustainability(run.Path), ""
	switch s2 := tabular.Fixed(2).Sprint(100 * math.Abs(gap.S2)); {
	case math.IsNaN(gap.S2):
		holds = "the sustainability gap (S2) is undefined: " + tables.Endless(run)
	case s2 == "0.00":
		holds = "the public finances hold: there is no sustainability gap (S2)"
	case gap.S2 > 0:
		holds = "the public finances do not hold at unchanged policy: the primary balance must rise for good by " + s2 + "% of GDP (the sustainability gap, S2)"
	default:
		holds = "the public finances hold at unchanged policy: the primary balance could fall for good by " + s2 + "% of GDP (a negative sustainability gap, S2)"
	}
	periods := tables.RoundPeriods(run.Model, 0)
	closing := analysis.Closing(run.Model.Closure.Instrument)
	course := func(in analysis.Indicator) string { return course(run, in, periods[min(5, len(periods)-1)]) }
	sentences := []string{"In the baseline " + holds + ".", fmt.Sprintf("To close the budget, %s %s.", subject(closing), course(closing))}
	if analysis.Pensions.Matters(run.Path) {
		sentences = append(sentences, "Spending on public pensions "+course(analysis.Pensions)+".")
	}
	return join(sentences...)
}

func subject(in analysis.Indicator) string {
	switch name := strings.ToLower(in.Name); {
	case in.Units == "%":
		return "the " + name
	case in.Name == analysis.PublicConsumption.Name:
		return name
	default:
		return "the revenue from " + name
	}
}

// course words an indicator's change from the base year to a later period.
func course(run *study.Run, in analysis.Indicator, later int) string {
	first, last := tabular.Fixed(1).Sprint(in.At(run.Path, 0)), tabular.Fixed(1).Sprint(in.At(run.Path, later))
	from, to := when(run, run.Model.BaseYear), when(run, run.Model.Year(later))
	if first == last {
		return fmt.Sprintf("is %s%s in both %s and %s", first, in.Units, from, to)
	}
	return fmt.Sprintf("goes from %s%s in %s to %s%% in %s", first, in.Units, from, last, to)
}

// accuracy says how closely the markets of all runs clear.
func accuracy(s *study.Study) string {
	var residual, walras float64
	for _, run := range s.Runs() {
		residual, walras = max(residual, run.Path.Residual), max(walras, run.Path.Walras)
	}
	show := tabular.Scientific(1).Sprint
	return fmt.Sprintf("Largest residual %s of GDP; Walras's law holds to %s.", show(residual), show(walras))
}
