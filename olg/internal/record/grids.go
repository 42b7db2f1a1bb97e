package record

import (
	"fmt"
	"math"

	"slices"

	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/welfare"
)

// The errors of a grid from which a run warns.
const (
	largeAssetsError  = 0.01
	largeWelfareError = 1e-3 // and a tenth of the largest gain
	largeOutside      = 1e-4
	largeDestitution  = 1e-5
)

// RecordGrids gives a path under earnings risk the same path on the coarse grid, and writes what that shows into its summary.
func (p *Path) RecordGrids(r *result.Run, coarse *Path, rough *result.Run) {
	p.Coarse = coarse
	m := p.Economy.Model
	edges := p.Economy.Edges()
	r.Grid = result.Grid{
		Shocks: len(m.Households.Risk.Entry), AssetNodes: m.Grid.AssetSpacing().Count(), RightsNodes: 1,
		Outside: max(edges.Assets, edges.Rights), Destitute: edges.Destitute,
	}
	if m.HasRights() {
		r.Grid.RightsNodes = m.Grid.RightsSpacing().Count()
	}
	for t := r.First; t < r.Horizon; t++ {
		a := &r.Accounts[t]
		size := max(math.Abs(a.HouseholdAssets), 0.1*a.GDP/float64(r.PeriodLength))
		r.Grid.AssetsError = max(r.Grid.AssetsError, math.Abs(a.HouseholdAssets-rough.Accounts[t].HouseholdAssets)/size)
	}
	r.Checks.Evaluations += rough.Checks.Evaluations
	warn := func(format string, share float64) {
		r.Warnings = append(r.Warnings, r.Name+": "+fmt.Sprintf(format, 100*share))
	}
	if r.Grid.AssetsError > largeAssetsError {
		warn("the grid's error in households' assets may be %.2g%%. Raise households.risk.accuracy.", r.Grid.AssetsError)
	}
	if r.Grid.Outside > largeOutside {
		warn("at some age %.2g%% of a type lie beyond the widest grid, so the top of the distribution is approximate.", r.Grid.Outside)
	}
	if r.Grid.Destitute > largeDestitution {
		warn("at some age %.2g%% of a type have nothing to consume, so welfare cannot be trusted. Give those with the worst shocks a benefit or a transfer.", r.Grid.Destitute)
	}
}

// recordWelfareError writes the largest distance of a reform's equivalent variations from those on the coarse grid.
func (p *Path) recordWelfareError(r *result.Run) {
	var gain float64 // the largest, either way
	for i, w := range welfare.Compare(p.Coarse.Economy, p.Coarse.Standard, nil, nil) {
		r.Grid.WelfareError = max(r.Grid.WelfareError, math.Abs(w.Equivalent-r.Welfare[i].Equivalent))
		gain = max(gain, math.Abs(w.Equivalent))
	}
	if r.Grid.WelfareError > max(largeWelfareError, gain/10) {
		r.Warnings = append(slices.Clip(r.Warnings), fmt.Sprintf("%s: the grid's error in some cohort's welfare may be %.2g points. Raise households.risk.accuracy.", r.Name, 100*r.Grid.WelfareError))
	}
}
