package study

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension"
)

// Foresee warns, without solving, of reforms that restate what holds already, and of their keys that a projection of members would not use.
func (q Question) Foresee() (warnings []string) {
	for _, r := range q.Reforms {
		before := q.Scenario
		if r.Follows != nil {
			before = r.Follows.Scenario
		}
		if r.Scenario.SameValues(before) {
			warnings = append(warnings, noNewValue(r))
		}
		if pension.HasMembers(q.Scenario) && !q.OnlyProjects() {
			a := keyaudit.New(r.Scenario)
			pension.AuditProjection(a, r.Scenario)
			warnings = append(warnings, a.Warnings...)
		}
	}
	return warnings
}

func noNewValue(r *scenario.Reform) string {
	return r.Name + ": the reform gives no key a new value. Check that the file was saved, and that --set has not made the change already."
}

// unusedByRun warns of the keys that only a projection reads.
func unusedByRun(s *scenario.Scenario) []string {
	a := keyaudit.New(s)
	keys := []string{"projection.years", "projection.period_of_equilibrium", "projection.reserve_ratio", "projection.balance_ratio"}
	formulas := "" // of the items that count
	for _, item := range s.Projection.Budget {
		if item.Scheme != "" || s.Projection.WholeBudget {
			formulas += " " + item.Revenue + " " + item.Spending
		} else {
			keys = append(keys, "projection.budget."+item.Name)
		}
	}
	for _, g := range s.Projection.Groups { // these divide the status table, which a budget's formulas may read
		if !strings.Contains(formulas, "disabled") {
			keys = append(keys, "projection.groups."+g.Name+".disabled")
		}
		keys = append(keys, "projection.groups."+g.Name+".fully_insured")
	}
	a.Unused("overlap run", "only overlap project does", keys...)
	return a.Warnings
}

// unusedByHouseholdProjection warns of what a projection of household types does not read. Only a
// reform is judged by the economy's keys, since the baseline's shape the base year that is held.
func unusedByHouseholdProjection(s *scenario.Scenario, reformed bool) []string {
	a := keyaudit.New(s)
	if s.Projection.Years < s.Time.Horizon {
		a.Knots(s.Time.BaseYear+calendar.Year(s.Projection.Years)-1, "projection.years")
	}
	keys := []string{"government.assets"}
	for _, scheme := range s.Pension.Schemes {
		keys = append(keys, "pension.schemes."+scheme.Name+".government_bond_share")
	}
	var indirect []string
	switch {
	case !reformed && s.Calibration.Budget: // the fitted transfer undoes it
		indirect = []string{"government.flat_taxed_transfer", "government.indexation"}
	case !reformed:
		indirect = []string{"government.indexation"}
	case s.Closure.Instrument == "contribution_rate" || s.Closure.Instrument == "benefits":
		keys = append(keys, "tax.profit", "tax.payroll")
	default:
		keys = append(keys, "tax.profit", "tax.payroll")
		indirect = []string{
			"tax.consumption", "tax.labour", "tax.capital", "tax.pension", "tax.transfers", "tax.public_consumption", "tax.lump_sum",
			"government", "closure", "households", "growth.public_productivity",
		}
	}
	a.Unused("overlap project", "only an equilibrium does, in overlap run", keys...)
	a.Remark("overlap project holds hours and wages, so it shows little or nothing of",
		"that reaches the schemes only through GDP and the interest after tax on their reserves. Use overlap run", indirect...)
	return a.Warnings
}

func changesNothing(name, what string, last calendar.Year) string {
	return fmt.Sprintf("%s: the reform changes nothing in %s up to %d. Check that it gives some key a new value, in those years, and that any limit which it moves binds.", name, what, last)
}

// warnIfUnchanged warns of a reform whose economy is that of the run before it.
func warnIfUnchanged(r *result.Run) {
	noise := max(1e-9, 10*r.Scenario.Solver.Tolerance)
	for t := r.First; t < r.Horizon; t++ {
		a := &r.Accounts[t]
		b := &r.Before.Accounts[t]
		gap := math.Abs(a.GDP-b.GDP) + math.Abs(a.Consumption-b.Consumption) + math.Abs(a.PublicConsumption-b.PublicConsumption) +
			math.Abs(a.HouseholdAssets-b.HouseholdAssets) + math.Abs(a.PublicNetDebt()-b.PublicNetDebt())
		if gap > noise*a.GDP || !slices.EqualFunc(a.Schemes, b.Schemes, func(x, y accounts.Scheme) bool { return schemeGap(&x, &y) <= noise*a.GDP }) {
			return
		}
	}
	r.Warnings = append(r.Warnings, changesNothing(r.Name, "output, consumption, wealth, net debt or the schemes' accounts", r.Year(r.Horizon)-1))
}

func schemeGap(a, b *accounts.Scheme) float64 {
	return math.Abs(a.Contributions-b.Contributions) + math.Abs(a.Benefits-b.Benefits) + math.Abs(a.Costs-b.Costs) + math.Abs(a.Reserve-b.Reserve)
}

// warnIfSameProjection warns of a reform whose schemes have the accounts that they had before it.
func warnIfSameProjection(p, before *result.Projection) {
	const noise = 1e-8
	same := slices.EqualFunc(p.Schemes, before.Schemes, func(a, b result.ProjectedScheme) bool {
		return slices.EqualFunc(a.Years, b.Years, func(x, y result.ProjectedYear) bool {
			return schemeGap(&x.Scheme, &y.Scheme) <= noise*(math.Abs(x.Contributions)+x.Benefits+math.Abs(x.Reserve))
		})
	})
	if same {
		p.Warnings = append(p.Warnings, changesNothing(p.Name, "the schemes' accounts", p.Year(p.Horizon())-1))
	}
}
