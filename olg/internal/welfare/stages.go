package welfare

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
)

// Stages has some cohorts plan their lives again at each stage of a reform, and returns their
// equivalent variations.
func Stages(reform, before *economy.Economy, entries []calendar.Period) []result.Stages {
	var households [result.FinalStage]*model.Households
	var prices [result.FinalStage][]household.AfterTax
	for stage := range result.FinalStage {
		households[stage] = householdsAt(stage, reform, before)
		prices[stage] = make([]household.AfterTax, reform.Time.Priced)
		for t := reform.Time.First; t < reform.Time.Priced; t++ {
			mixed := pricesAt(stage, reform, before, t)
			prices[stage][t] = mixed.AfterTax(reform.Model.Households.SharedAtOnce)
		}
	}
	all := make([]result.Stages, len(entries))
	eachPair(reform, before, entries, nil, func(p *pair) {
		var gains [result.StageCount]float64
		gains[result.FinalStage] = p.equivalent() // first, as in Compare
		for stage := range result.FinalStage {
			utility := p.reform.Replanned(households[stage], prices[stage], p.reference.Weights(), p.units)
			gains[stage] = household.EquivalentVariation(p.reference, utility)
		}
		all[p.place].Entry = p.Entry()
		all[p.place].ByType = append(all[p.place].ByType, gains)
	})
	return all
}

// householdsAt returns the households before a reform, with the profiles that a stage takes from it.
func householdsAt(stage result.Stage, reform, before *economy.Economy) *model.Households {
	h := before.Model.Households
	h.Types = slices.Clone(h.Types)
	for k, reformed := range reform.Model.Households.Types {
		h.Types[k].Retiring = reformed.Retiring
		if stage >= result.TaxStage {
			h.Types[k].TaxedTransfers = reformed.TaxedTransfers
			h.Types[k].Transfers = reformed.Transfers
		}
		if stage >= result.WageStage {
			h.Types[k].Efficiency = reformed.Efficiency
		}
	}
	return &h
}

// pricesAt returns period t's prices under a reform, with those that a stage has not reached as
// they were before it, in the reform's detrended money.
func pricesAt(stage result.Stage, reform, before *economy.Economy, t calendar.Period) household.Prices {
	p := reform.Prices[t]
	was := &before.Prices[t]
	unit := before.Time.Unit[t] / reform.Time.Unit[t]
	p.LeisureWeight = was.LeisureWeight
	if stage < result.TaxStage {
		p.Tax.TaxRates = was.Tax.TaxRates
		p.Tax.LumpSum *= unit
		p.Tax.Income = was.Tax.Income.Times(unit)
		p.TransferIndex = unit * was.TransferIndex
		p.TaxedTransfer = was.TaxedTransfer
		p.Transfer = was.Transfer
		p.Bridge = was.Bridge
		p.Disability = was.Disability
		p.Fees = unit * was.Fees
		p.Insurance = unit * was.Insurance
		p.Charges = unit * was.Charges
	}
	if stage < result.WageStage {
		p.Consumption = was.Consumption
		p.Bundles = was.Bundles
		p.LabourCost = unit * was.LabourCost
	}
	if stage < result.InterestStage {
		p.Interest = was.Interest
		p.Annuitised = was.Annuitised
		p.Unearned = unit * was.Unearned
	}
	if stage < result.InheritanceStage {
		p.Inheritance = unit * was.Inheritance
	}
	return p
}
