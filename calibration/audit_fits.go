package calibration

import (
	"cmp"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// fitted refuses a baseline's values that a target undoes. A path that is not level keeps its shape.
func (a *audit) fitted() {
	s := a.scenario
	g := &a.scenario.Government
	var starts []string // keys whose value is only where the fit starts
	for _, t := range a.targets {
		fit := "is fitted to the target " + t.key
		if moment, ok := strings.CutPrefix(t.key, "matrix: "); ok {
			fit = "is fitted to the matrix's " + moment
		}
		undone := func(key string, p scenario.Path) {
			if a.level(p) && !a.Changes(t.key) {
				a.RefuseChange("its level "+fit, "Change that figure, or set the key in a reform.", key)
				starts = append(starts, key)
			}
		}
		switch cmp.Or(t.parameter, t.stationary) {
		case discountFactor:
			a.Refuse("it "+fit, leaveOut, "households.discount_factor")
		case productivity:
			a.Refuse("it "+fit, leaveOut, "firms.productivity")
		case publicScale:
			if !g.Consumption.Male.Given() && !g.Consumption.Female.Given() && !a.Changes("government.consumption") {
				undone("government.flat_consumption", g.FlatConsumption)
			}
		case flatTransfer:
			undone("government.flat_transfer", g.FlatTransfer)
			if !s.Tax.Transfers.Given() {
				undone("government.flat_taxed_transfer", g.FlatTaxedTransfer)
			}
		case consumptionTaxMove:
			undone("tax.consumption", s.Tax.Consumption)
		case labourTaxMove:
			undone("tax.labour", s.Tax.Labour)
		case contributionMove, benefitCut:
			a.fittedSchemes(t.parameter, undone)
		}
	}
	a.Warn("calibration fits the level, and a stated one is only its first guess", "Change the target or the matrix, or set the key in a reform.", starts...)
}

// fittedSchemes shows the key of a matrix's correction to contributions or pensions, where it undoes that key.
func (a *audit) fittedSchemes(p *parameter, undone func(string, scenario.Path)) {
	var public []int
	for i, scheme := range a.model.Schemes {
		if !scheme.Terms().Funded {
			public = append(public, i)
		}
	}
	schemes := a.scenario.Pension.Schemes
	first := &schemes[public[0]]
	switch {
	case p == contributionMove:
		undone(a.statedAs(model.Instrument{Kind: closure.ContributionRate, Scheme: public[0]}))
	case len(public) == 1:
		undone(schemeKey(first.Name, "benefit_factor"), first.Benefits)
		toppedUp := slices.ContainsFunc(schemes, func(s scenario.Scheme) bool { return s.Supplement.Target.Given() })
		if a.model.Schemes[public[0]].Terms().OnPensionableEarnings && a.sam.shown().contributions && !toppedUp {
			undone(schemeKey(first.Name, "pensionable_share"), first.ContributionRate)
		}
	}
}

// replacedBySAM refuses a baseline's keys that its matrix overrides. samWarnings names those in files.
func (a *audit) replacedBySAM() {
	s := a.scenario
	x := a.sam
	if x == nil || a.before != nil {
		return
	}
	a.RefuseChange("the matrix replaces it", "Change the matrix or, for a rate or a share of output, set it in a reform.", a.replaced()...)
	a.Refuse("with a matrix the base year's budget is always fitted", leaveOut, "calibration.budget")
	if !x.Unsplit {
		a.Refuse("the matrix says what labour and capital earn", leaveOut, "matrix.labour_share", "firms.capital_share")
	} else if s.Matrix.LabourShare.Given {
		a.Refuse("matrix.labour_share is given", leaveOut, "firms.capital_share")
	}
	if !x.exportsAtCost {
		a.Refuse("no sector lacks the headroom to export along its frontier", "Raise sectors.headroom, or give one sector its foreign_demand under sectors.own.", "sectors.foreign_demand")
	}
	if a.Gives("matrix.table") {
		unchosen := *s
		unchosen.Matrix.Table = ""
		if _, err := readSAM(&unchosen); err == nil {
			a.Refuse("there is only one table to choose", leaveOut, "matrix.table")
		}
	}
}
