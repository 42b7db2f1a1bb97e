package official

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/result"
)

// provisions are the preset's reforms, by the Chief Actuary's names for them.
var provisions = []struct{ name, reform string }{
	{"E2.1", "no-taxable-maximum"}, {"E2.2", "no-maximum-with-credit"}, {"E2.5", "tax-above-250000"}, {"E1.1", "payroll-tax-up"},
	{"E1.2", "payroll-tax-in-steps"}, {"A1", "cola-minus-one"}, {"A3", "chained-cola"}, {"B1.1", "price-indexing"},
	{"C1.4", "normal-age-69-and-beyond"}, {"C1.6", "normal-age-69-slowly"},
}

func TestTheAmericanProjection(t *testing.T) {
	slowUnlessAll(t)
	trustees := byYear(published(t, "us-social-security/tr2026_annual.csv"), "intermediate")
	var reforms []string
	for i, p := range provisions {
		if *all || i == 0 {
			reforms = append(reforms, p.reform)
		}
	}
	projections, err := ask(t, "usa", reforms...).Project(t.Context(), withLives)
	if err != nil {
		t.Fatal(err)
	}
	base := projections[0]
	t.Run("cost", func(t *testing.T) { compareCost(t, base, trustees) })
	t.Run("balance", func(t *testing.T) { compareBalance(t, base, trustees) })
	t.Run("provisions", func(t *testing.T) { compareScores(t, base, projections[1:]) })
}

// costFactors multiply to a cost rate: beneficiaries for each person over 65, their mean benefit over the wage
// index, and that index for each of the old over payroll.
type costFactors [3]float64

// costGap returns the model's cost rate less the Trustees' in a year, and its parts: the base year's gap, and
// that from the change since then in each factor.
func costGap(v *result.Projection, trustees map[calendar.Year]row, year calendar.Year) (gap float64, parts [4]float64) {
	factors := func(year calendar.Year) (model, theirs costFactors) {
		r := trustees[year]
		prices := r.number("cpi_2026_100") / 100
		wages := r.number("awi") / prices
		old := 1000 * r.number("pop_65plus_k")
		of := func(people, cost, payroll float64) costFactors {
			return costFactors{people / old, cost / people / wages, wages * old / payroll}
		}
		own := v.Schemes[0].Years[year-v.BaseYear]
		payroll := 1e9 * r.number("taxable_payroll_bn") / prices
		return of(own.Pensioners, own.Benefits, own.Base), of(1000*r.number("beneficiaries_k"), r.number("cost_rate")/100*payroll, payroll)
	}
	model, theirs := factors(year)
	modelFirst, theirsFirst := factors(v.BaseYear)
	cost := 100 * v.LongTerm.Years[year-v.BaseYear].CostRate()
	gap = cost - trustees[year].number("cost_rate")
	weight := gap / math.Log(cost/trustees[year].number("cost_rate")) // the logarithmic mean of the two
	for i := range model {
		first := math.Log(modelFirst[i] / theirsFirst[i])
		parts[0] += weight * first
		parts[i+1] = weight * (math.Log(model[i]/theirs[i]) - first)
	}
	return gap, parts
}

// Where the cost rate is more than a point off, the Trustees' fall in beneficiaries must account for the excess.
func compareCost(t *testing.T, v *result.Projection, trustees map[calendar.Year]row) {
	t.Log("| Year | Model | Trustees | Gap | Base year | Beneficiaries | Mean benefit | Payroll |")
	largest := 0.0
	for year := v.BaseYear; year <= 2100; year++ {
		gap, parts := costGap(v, trustees, year)
		official := trustees[year].number("cost_rate")
		if year == v.BaseYear || year%10 == 0 {
			t.Logf("| %d | %.2f | %.2f | %+.2f | %+.2f | %+.2f | %+.2f | %+.2f |", year, official+gap, official, gap, parts[0], parts[1], parts[2], parts[3])
		}
		if !(math.Abs(parts[0]+parts[1]+parts[2]+parts[3]-gap) < 1e-6) {
			t.Errorf("in %d the parts %.3f do not add up to the gap of %.3f", year, parts, gap)
		}
		if math.Abs(gap) > 1 && largest <= 1 {
			t.Logf("the gap passes a point in %d", year)
		}
		if !(math.Abs(gap) <= 1 || math.Abs(gap-parts[1]) <= 1) {
			t.Errorf("in %d the cost rate is %+.2f points off, of which %+.2f is from beneficiaries", year, gap, parts[1])
		}
		largest = max(largest, math.Abs(gap))
	}
	t.Logf("largest gap %.2f", largest)
}

// The parts of the gap in cost are weighted by the present value of the Trustees' payroll.
func compareBalance(t *testing.T, v *result.Projection, trustees map[calendar.Year]row) {
	const official = -4.44
	var cost [4]float64
	var income, payroll float64
	for year := v.BaseYear; year <= 2100; year++ {
		r := trustees[year]
		weight := r.number("taxable_payroll_bn") / r.number("interest_factor")
		payroll += weight
		_, parts := costGap(v, trustees, year)
		for i := range cost {
			cost[i] -= weight * parts[i]
		}
		y := v.LongTerm.Years[year-v.BaseYear]
		income += weight * (100*(y.Contributions+y.Subsidy)/y.Base - r.number("income_rate"))
	}
	gap := 100*analysis.ActuarialBalance(v) - official
	explained := (cost[0] + cost[1] + cost[2] + cost[3] + income) / payroll
	t.Logf("actuarial balance %.2f against %.2f: base year %+.2f, beneficiaries %+.2f, mean benefit %+.2f, payroll %+.2f, income %+.2f, unexplained %+.2f",
		official+gap, official, cost[0]/payroll, cost[1]/payroll, cost[2]/payroll, cost[3]/payroll, income/payroll, gap-explained)
	if !(math.Abs(gap-explained) <= 0.05) || !(math.Abs(gap) <= 0.4 || math.Abs(gap-cost[1]/payroll) <= 0.4) {
		t.Errorf("the balance is %+.2f off, of which the yearly flows explain %+.2f", gap, explained)
	}
	depletion := analysis.Depletion(v)
	t.Logf("depletion in %.0f", depletion)
	if !(math.Abs(depletion-2034) <= 1) {
		t.Errorf("the funds are depleted in %.0f, want 2034", depletion)
	}
}

// A cut in benefits saves in proportion to their cost, so part of a gap comes from the smaller cost in the report that it was scored on.
func compareScores(t *testing.T, base *result.Projection, reforms []*result.Projection) {
	scores := published(t, "us-social-security/reform_scores.csv")
	slices.Reverse(scores) // the newest first
	balance := 100 * analysis.ActuarialBalance(base)
	var cost, payroll float64
	discount := 1.0
	for period, y := range base.LongTerm.Years {
		cost += discount * y.Spending
		payroll += discount * y.Base
		discount /= 1 + base.Totals[period].Interest
	}
	t.Log("| Provision | Reform | Report | Model | Chief Actuary | Gap | From the baseline's cost |")
	for i, v := range reforms {
		p := provisions[i]
		score := scores[slices.IndexFunc(scores, func(r row) bool { return r.text("provision") == p.name })]
		model := 100 * analysis.ActuarialChange(v)
		official := score.number("actuarial_balance_change")
		allowed := 0.25
		if strings.HasPrefix(p.name, "A") || strings.HasPrefix(p.name, "E1") {
			allowed = 0.1
		}
		fromBaseline := 0.0
		if p.name[0] == 'B' || p.name[0] == 'C' {
			fromBaseline = model * (score.number("baseline_actuarial_balance") - balance) / (100 * cost / payroll)
		}
		t.Logf("| %s | %s | %s | %.2f | %.2f | %+.0f%% | %+.0f%% |", p.name, p.reform, score.text("report"), model, official, 100*(model/official-1), 100*fromBaseline/official)
		if !(math.Abs(model/official-1) <= allowed || math.Abs((model-fromBaseline)/official-1) <= allowed) {
			t.Errorf("%s is scored at %.2f, want %.2f", p.name, model, official)
		}
	}
}
