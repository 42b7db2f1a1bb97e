package calibration

import (
	"fmt"
	"math"
	"slices"

	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension"
)

// annotate adds to a result its scenario, how it meets its targets, and the warnings that need either.
func (e *spec) annotate(r *result.Run, fitted *model.Model) (err error) {
	r.Scenario = e.scenario
	r.Population = e.people
	r.Fits = e.achieved(r, &fitted.Parameters)
	if pension.HasMembers(e.scenario) {
		r.Projection = &result.Projection{Name: r.Name, Title: r.Title}
		e.pensions.ReportProjection(r.Projection)
	}
	var ofSAM []string
	own := e.coarseFit()
	switch {
	case e.sam == nil || e.fixed != nil:
	case e.before == nil:
		r.SAM, err = e.sam.compare(fitted, &r.Accounts[0])
		if err != nil {
			return err
		}
		ofSAM = e.samWarnings()
		own = append(own, e.departures(r)...)
	default:
		own = e.restatedRates(&fitted.SAMParameters)
	}
	r.Warnings = slices.Concat(ofSAM, prefixed(r.Name, slices.Concat(own, e.notes)), r.Warnings, prefixed(r.Name, slices.Concat(memberWarnings(r), conventionWarnings(r))))
	return nil
}

// prefixed returns warnings that say which run they are about.
func prefixed(run string, warnings []string) (all []string) {
	for _, warning := range warnings {
		all = append(all, run+": "+warning)
	}
	return all
}

// departures says where calibration to a SAM has had to depart far from the scenario.
func (e *spec) departures(r *result.Run) (warnings []string) {
	const large = 0.05 // of GDP
	c := r.SAM
	if c.Largest > max(1e-8, 100*e.model.Tolerance) {
		warnings = append(warnings, fmt.Sprintf("the base year departs from the matrix by %.1e of GDP, in what %s pays to %s",
			c.Largest, c.Input.Accounts[c.Column].Code, c.Input.Accounts[c.Row].Code))
	}
	base := &r.Accounts[0]
	transfer := (base.FromAbroad.HouseholdCapitalTransfer + base.FromAbroad.GovernmentCapitalTransfer) / base.GDP
	if math.Abs(transfer) > large {
		warnings = append(warnings, fmt.Sprintf(
			"the matrix's saving fits the country's wealth only with a lasting net transfer from abroad of %.1f%% of GDP. Check world.net_foreign_assets.", 100*transfer))
	}
	if base.LabourTax < 0 && e.sam.shown().directTax {
		warnings = append(warnings, fmt.Sprintf(
			"the matrix's direct taxes leave a labour tax of %.1f%%. Lower the other rates under [tax], or the schemes' contributions.", 100*base.LabourTax))
	}
	return warnings
}

// restatedRates warns where a reform states a rate that the baseline had fitted to the SAM.
func (e *spec) restatedRates(fitted *model.SAMParameters) (warnings []string) {
	for _, restated := range e.model.Government.Closure.Restated {
		var move float64
		switch restated.Instrument.Kind {
		case closure.ConsumptionTax:
			move = fitted.ConsumptionTaxMove
		case closure.LabourTax:
			move = fitted.LabourTaxMove
		case closure.ContributionRate:
			if !e.model.Schemes[restated.Instrument.Scheme].Terms().Funded {
				move = fitted.ContributionMove
			}
		}
		if math.Abs(move) > 0.001 {
			warnings = append(warnings, fmt.Sprintf("%s is now as the reform states it, without the %+.1f points that fitted the baseline to the matrix",
				restated.Instrument.Kind, 100*move))
		}
	}
	return warnings
}

// insuredGapCause says why households' insured earnings may not be the projection's.
func insuredGapCause(r *result.Run) string {
	switch {
	case r.Scenario.Households.Retirement == "chosen":
		return "They choose when to stop work, and the projection's members all stop at the normal age."
	case len(r.Types) > 2:
		return "Each type's own earnings meet the floor and the ceiling, so let the groups' dispersion be at least that of the types."
	}
	return "Let households.efficiency follow the members' earnings a head."
}

// memberWarnings says where an equilibrium departs from the projection of its members, and passes
// on what a baseline's projection warns of.
func memberWarnings(r *result.Run) (warnings []string) {
	if r.Projection == nil {
		return nil
	}
	base := &r.Accounts[0]
	var wageGap float64
	for _, a := range r.Accounts[r.First:] {
		wageGap = max(wageGap, math.Abs(a.Wage/a.Unit/(base.Wage/base.Unit)-1))
	}
	schemes := r.Projection.Schemes
	for s := 0; s < len(schemes) && r.Before == nil; s++ {
		share := base.Schemes[s].Insured / schemes[s].Years[0].Insured
		if schemes[s].Years[0].Insured > 0 && math.Abs(share-1) > 0.02 {
			warnings = append(warnings, fmt.Sprintf(
				"in the base year households have %.0f%% of the insured earnings of the scheme %q. %s", 100*share, schemes[s].Name, insuredGapCause(r)))
			break
		}
	}
	partly := slices.IndexFunc(schemes, func(s result.ProjectedScheme) bool { return s.PartlyIndexed })
	if partly >= 0 && wageGap > 0.01 {
		warnings = append(warnings, fmt.Sprintf(
			"the wage strays up to %.1f%% from the projection's. The pensions of %q follow that gap in full, whatever its wage_indexation.", 100*wageGap, schemes[partly].Name))
	}
	return append(warnings, r.Projection.Warnings...)
}
