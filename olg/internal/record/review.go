package record

import (
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/government"
)

// review returns what a user should know before trusting a solved path.
func review(r *result.Run, e *economy.Economy) (warnings []string) {
	for _, warning := range []string{negativeUse(e), unsettled(r), runawayBuffer(r), restatedWealth(e), indeterminate(r, e), sawtooth(e), insolvency(e), noBonds(r, e)} {
		if warning != "" {
			warnings = append(warnings, r.Name+": "+warning)
		}
	}
	return warnings
}

// negativeUse warns of a good whose stocks the SAM runs down faster than it is used.
func negativeUse(e *economy.Economy) string {
	flaws := e.Firms.Technology.Flaws()
	if flaws.NegativeUse == "" {
		return ""
	}
	return fmt.Sprintf("in %d the good %s is used in a negative amount, because the matrix runs down its stocks. Merge it with another in matrix.mapping.",
		e.Time.Year(flaws.NegativeFrom), flaws.NegativeUse)
}

// unsettled warns where the horizon ends before the economy is on a balanced growth path.
func unsettled(r *result.Run) string {
	const yearlyDrift = 2e-4 // of GDP
	decade := calendar.Period(max(1, 10/r.PeriodLength))
	last := &r.Accounts[r.Horizon-1]
	earlier := &r.Accounts[max(r.First, r.Horizon-1-decade)]
	drift := max(
		math.Abs(last.Consumption/last.GDP-earlier.Consumption/earlier.GDP),
		math.Abs(last.Pensions/last.GDP-earlier.Pensions/earlier.GDP),
		math.Abs(last.HouseholdAssets/last.GDP-earlier.HouseholdAssets/earlier.GDP)*float64(r.PeriodLength)/10,
	)
	if drift <= yearlyDrift*float64(last.Year-earlier.Year) && r.Horizon-1-r.First >= r.LifeSpan() {
		return ""
	}
	return fmt.Sprintf("the economy has not settled when the horizon ends in %d, so the last years' figures are approximate. Raise time.horizon.", last.Year)
}

// runawayBuffer warns of a buffer fund that nothing holds in check.
func runawayBuffer(r *result.Run) string {
	const beyond = 5 // years of GDP
	for s, scheme := range r.Schemes {
		for t := r.First; t < r.Horizon && !scheme.Funded; t++ {
			a := &r.Accounts[t]
			ratio := a.Schemes[s].Reserve / a.GDP * float64(r.PeriodLength)
			if math.Abs(ratio) > beyond {
				return fmt.Sprintf("the buffer fund of %q reaches %.0f%% of GDP in %d, and the government's own debt offsets it. Give the scheme a brake, a buffer_limit or another closure.",
					scheme.Name, 100*ratio, a.Year)
			}
		}
	}
	return ""
}

// noBonds warns of a rate on public debt that nothing bears.
func noBonds(r *result.Run, e *economy.Economy) string {
	owes := func(a accounts.National) bool { return a.Bonds > 1e-9*a.GDP }
	if e.Model.Government.BondRate == nil || slices.ContainsFunc(r.Accounts, owes) {
		return ""
	}
	return "government.interest_rate is paid on nothing, as gross public debt is zero throughout. Check government.debt and government.assets."
}

// restatedWealth warns where the stated balance sheet is far from what households would have saved.
func restatedWealth(e *economy.Economy) string {
	scale := e.Revaluation.AssetScale
	if math.Abs(scale-1) <= 0.5 {
		return ""
	}
	return fmt.Sprintf("households start with %.2g times the assets of their stationary life cycle, to match the opening balance sheet. Check world.net_foreign_assets and government.debt.", scale)
}

// indeterminate warns where the path that was found may be one of many.
func indeterminate(r *result.Run, e *economy.Economy) string {
	if e.Government.ReturnsDebt {
		cause := "public assets lower the interest that they earn"
		if e.Government.BondsAreCheap() {
			cause = "the rate on public debt is below growth"
		}
		return fmt.Sprintf("the smooth rule does not single out one move here: %s, so a range of moves keeps debt bounded. "+
			`This is the move that brings debt back to its opening ratio in %d, and it depends on time.horizon. closure.rule = "gradual" does not.`, cause, r.Accounts[r.Horizon-1].Year)
	}
	if r.Checks.Determinate {
		return ""
	}
	return "under this closure the economy does not have exactly one stable path, so the results may depend on the horizon. Compare them with another time.horizon or closure.instrument."
}

// sawtooth warns where an instrument goes up and down by turns, as it does under a rule that is
// close to unstable.
func sawtooth(e *economy.Economy) string {
	const (
		leastSwing = 0.0005
		leastTurns = 4
	)
	if e.Time.Years() > 5 { // large and small generations take turns too
		return ""
	}
	path := e.Government.Closing(government.Public)
	turns := 0
	widest := 0.0
	for t := e.Time.First + 2; t < e.Time.End; t++ {
		swing := path.Moves[t] - path.Moves[t-1]
		before := path.Moves[t-1] - path.Moves[t-2]
		if swing*before >= 0 || math.Abs(swing) < leastSwing {
			turns = 0
			widest = 0
			continue
		}
		turns++
		widest = max(widest, math.Abs(swing), math.Abs(before))
		if turns == leastTurns {
			return fmt.Sprintf("from %d %s goes up and down by turns, by as much as %.2g points. Public debt is tied to each year's own GDP, which the instrument moves. %s",
				e.Time.Year(t-leastTurns), path.Instrument.Kind, 100*widest, steadier(e.Government.Rule()))
		}
	}
	return ""
}

func steadier(rule closure.Rule) string {
	if rule == closure.Gradual {
		return "Lower closure.speed."
	}
	return `Set closure.rule = "gradual".`
}

// insolvency warns where debts had to be written off, and names the youngest age.
func insolvency(e *economy.Economy) string {
	if e.Model.Households.LeastAssets == 0 {
		return ""
	}
	reader := e.Households.NewReader()
	for age := calendar.AgeGroup(1); age < e.Time.AgeGroups; age++ {
		for _, life := range reader.Read(age.Entry(e.Time.First)).Lives {
			if life.WrittenOff() > 0 {
				return fmt.Sprintf("in %d some people aged %d or more cannot repay their debts. They are left almost nothing, and heirs bear the rest. Set households.borrowing to \"limited\" to avoid this.",
					e.Time.Year(e.Time.First), e.Time.Age(age))
			}
		}
	}
	return ""
}
