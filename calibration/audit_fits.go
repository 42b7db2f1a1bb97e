package calibration

import (
	"slices"
	"strings"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/olg"
)

// fitted refuses a baseline's values that a target undoes. A path that is not level keeps its shape.
func (a *audit) fitted() {
	s := a.Scenario
	g := &a.Scenario.Government
	for _, t := range a.Targets {
		fit := "is fitted to the target " + t.Key
		if moment, ok := strings.CutPrefix(t.Key, "matrix: "); ok {
			fit = "is fitted to the matrix's " + moment
		}
		undone := func(key string, p scenario.Path) {
			if a.level(p) && !a.Changes(t.Key) {
				a.Refuse("its level "+fit, "Change that figure, or set the key in a reform.", key)
			}
		}
		switch t.Parameter {
		case olg.DiscountFactor:
			a.Idle("it "+fit, leaveOut, "households.discount_factor")
		case olg.Productivity:
			a.Idle("it "+fit, leaveOut, "firms.productivity")
		case olg.PublicScale:
			if !g.Consumption.Male.Given() && !g.Consumption.Female.Given() && !a.Changes("government.consumption") {
				undone("government.flat_consumption", g.FlatConsumption)
			}
		case olg.FlatTransfer:
			undone("government.flat_transfer", g.FlatTransfer)
			if !s.Tax.Transfers.Given() {
				undone("government.flat_taxed_transfer", g.FlatTaxedTransfer)
			}
		case olg.ConsumptionTaxMove:
			undone("tax.consumption", s.Tax.Consumption)
		case olg.LabourTaxMove:
			undone("tax.labour", s.Tax.Labour)
		case olg.ContributionMove, olg.BenefitCut:
			a.fittedSchemes(t.Parameter, undone)
		}
	}
}

// fittedSchemes shows the key of a matrix's correction to contributions or pensions, where it undoes that key.
func (a *audit) fittedSchemes(p olg.Parameter, undone func(string, scenario.Path)) {
	var public []int
	for i, scheme := range a.Model.Schemes {
		if !scheme.Common().Funded {
			public = append(public, i)
		}
	}
	schemes := a.Scenario.Pension.Schemes
	first := &schemes[public[0]]
	switch {
	case p == olg.ContributionMove:
		undone(a.statedAs(olg.Lever{Instrument: olg.ContributionRate, Scheme: public[0]}))
	case len(public) == 1:
		undone(schemeKey(first, "benefit_factor"), first.Benefits)
		toppedUp := slices.ContainsFunc(schemes, func(s scenario.Scheme) bool { return s.Supplement.Target.Given() })
		if a.Model.Schemes[public[0]].Terms().OnPensionableEarnings && a.Model.Shown.Contributions && !toppedUp {
			undone(schemeKey(first, "pensionable_share"), first.ContributionRate)
		}
	}
}

// matrix refuses a baseline's keys that its matrix overrides. Warnings names those in files.
func (a *audit) matrix() {
	s := a.Scenario
	x := a.Matrix
	if x == nil || a.before != nil {
		return
	}
	a.Refuse("the matrix replaces it", "Change the matrix or, for a rate or a share of output, set it in a reform.", a.replaced()...)
	a.Refuse("with a matrix the base year's budget is always fitted", leaveOut, "calibration.budget")
	if !x.Unsplit {
		a.Idle("the matrix says what labour and capital earn", leaveOut, "matrix.labour_share", "firms.capital_share")
	} else if s.Matrix.LabourShare.Given {
		a.Idle("matrix.labour_share is given", leaveOut, "firms.capital_share")
	}
	if !x.exportsAtCost {
		a.Refuse("no sector lacks the headroom to export along its frontier", "Raise sectors.headroom, or give one sector its foreign_demand under sectors.own.", "sectors.foreign_demand")
	}
	if a.Changes("matrix.table") {
		unchosen := *s
		unchosen.Matrix.Table = ""
		if _, err := ReadMatrix(&unchosen); err == nil {
			a.Refuse("there is only one table to choose", leaveOut, "matrix.table")
		}
	}
}
