package calibration

import (
	"context"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg"
)

// buildBundles gives each type of household its own bundle of the matrix's goods, if any asks for one.
// At first the types are taken to spend in proportion to their shares.
func (e *spec) buildBundles() error {
	types := e.scenario.Households.Types
	h := &e.model.Households
	h.OwnBundles = e.sam != nil && slices.ContainsFunc(types, func(t scenario.Type) bool { return len(t.Goods) > 0 })
	if !h.OwnBundles || e.before != nil { // a reform has the baseline's matrix
		return nil
	}
	codes := e.sam.codes()
	for _, kind := range types {
		weights := slices.Repeat([]float64{1}, len(codes))
		for _, good := range kind.Goods {
			key := "households.types." + kind.Name + ".goods." + good.Name
			i := slices.IndexFunc(codes, func(code string) bool { return strings.EqualFold(code, good.Name) })
			switch {
			case i < 0:
				return e.scenario.Fault(key, "Its sectors are: "+strings.Join(codes, ", ")+".", "the matrix has no sector %q", good.Name)
			case len(types) == 1:
				return e.scenario.Fault(key, "Add another type, or leave it out.", "the only type must buy what the matrix says")
			case e.sam.Sectors[i].Household == 0:
				return e.scenario.Fault(key, leaveOut, "in the matrix households buy nothing of the sector %q", good.Name)
			}
			weights[i] = good.Weight
		}
		for range e.scenario.Households.Groups.Count {
			e.sam.weights = append(e.sam.weights, weights)
		}
	}
	var shares []float64
	for _, kind := range e.statedTypes() {
		shares = append(shares, kind.Share)
	}
	e.fitBundles(shares)
	return nil
}

// fitBundles makes the types' bundles add up to the matrix's, when they spend in these proportions.
// It leaves alone what the spec shares with its copies.
func (e *spec) fitBundles(spending []float64) {
	e.sam = new(*e.sam)
	e.sam.economy = e.sam.economy.WithBundles(e.sam.weights, spending)
	e.model.Firms.Sectors = new(*e.model.Firms.Sectors)
	e.model.Firms.Sectors.Economy = e.sam.economy
}

// baselineSolver is a way to solve a baseline.
type baselineSolver func(*spec, context.Context, olg.Options) (*Economy, *olg.Equilibrium, error)

// solveWithBundles solves a baseline. Where types have their own bundles it does so again, until they
// spend in the base year as those were fitted for. Bundles hardly affect spending, so a few rounds do.
func (e *spec) solveWithBundles(ctx context.Context, o olg.Options, solve baselineSolver) (*Economy, *olg.Equilibrium, error) {
	const rounds = 8
	assumed := make([]float64, len(e.model.Households.Types))
	for round := 0; ; round++ {
		economy, equilibrium, err := solve(e, ctx, o)
		if err != nil || !e.model.Households.OwnBundles || round == rounds {
			return economy, equilibrium, err
		}
		var run result.Run
		if err := equilibrium.Record(&run, 0, o); err != nil {
			return nil, nil, err
		}
		spending := slices.Clone(run.Accounts[0].ByType)
		floats.Scale(1/floats.Sum(spending), spending)
		if floats.Distance(spending, assumed, math.Inf(1)) <= 10*e.model.Tolerance {
			return economy, equilibrium, nil
		}
		assumed = spending
		e = e.copy()
		e.fitBundles(assumed)
	}
}
