package study

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/olg"
)

// samWarnings returns what a user should know about a run that has sectors.
func (r *Run) samWarnings() []string {
	if r.Matrix == nil {
		return nil
	}
	warnings := r.restatedRates()
	if r.Before == nil {
		warnings = r.departures()
	}
	sector, year, found := r.Path.NegativeUse()
	if found {
		warnings = append(warnings, fmt.Sprintf("%s: in %d the good %s is used in a negative amount, because the SAM runs down its stocks. Merge it with another in matrix.mapping.",
			r.Name, year, sector))
	}
	return warnings
}

// departures says where calibration to a SAM has had to depart far from the scenario.
func (r *Run) departures() []string {
	const large = 0.05 // of GDP
	warnings := r.Warnings()
	b := &r.Result.Accounts[0]
	c := r.Result.SAM
	if c.Largest > max(1e-8, 100*r.Scenario.Solver.Tolerance) {
		warnings = append(warnings, fmt.Sprintf("%s: the base year departs from the SAM by %.1e of GDP, in what %s pays to %s",
			r.Name, c.Largest, c.Input.Accounts[c.Column].Code, c.Input.Accounts[c.Row].Code))
	}
	gap := (b.FromAbroad.HouseholdCapitalTransfer + b.FromAbroad.GovernmentCapitalTransfer) / b.GDP
	if math.Abs(gap) > large {
		warnings = append(warnings, fmt.Sprintf("%s: the SAM's saving fits the country's wealth only with a lasting net transfer from abroad of %.1f%% of GDP. Check world.net_foreign_assets.",
			r.Name, 100*gap))
	}
	if b.LabourTax < 0 && r.Model.Shown.DirectTax {
		warnings = append(warnings, fmt.Sprintf("%s: the SAM's direct taxes leave a labour tax of %.1f%%. Lower the other rates under [tax], or the schemes' contributions.",
			r.Name, 100*b.LabourTax))
	}
	return warnings
}

// restatedRates warns where a reform states a rate that the baseline had fitted to the SAM.
func (r *Run) restatedRates() (warnings []string) {
	p := &r.Model.MatrixParameters
	for _, restated := range r.Model.Closure.Restated {
		var move float64
		switch restated.Instrument {
		case olg.ConsumptionTax:
			move = p.ConsumptionTaxMove
		case olg.LabourTax:
			move = p.LabourTaxMove
		case olg.ContributionRate:
			if !r.Result.Schemes[restated.Scheme].Funded {
				move = p.ContributionMove
			}
		}
		if math.Abs(move) > 0.001 {
			warnings = append(warnings, fmt.Sprintf("%s: %s is now as the reform states it, without the %+.1f points that fitted the baseline to the SAM",
				r.Name, restated.Instrument, 100*move))
		}
	}
	return warnings
}
