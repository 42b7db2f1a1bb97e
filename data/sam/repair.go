package sam

import (
	"math"
	"slices"
)

const (
	// mostExported is the share of output above which exports are taken to include re-exports.
	mostExported = 0.95
	// emptyShare of GDP is the supply below which a sector counts as empty.
	emptyShare = 1e-9
)

// repair removes what CES functions cannot be calibrated to. It keeps GDP and every account's balance.
func (c *conversion) repair() error {
	s := c.out
	dust := emptyShare * s.GDP()
	c.mergeWhere("left out empty sectors", func(g int) bool {
		return math.Abs(s.Output(g))+math.Abs(s.Sectors[g].Imports)+grossSum(s.Inputs[g])+math.Abs(s.Sectors[g].Capital) <= dust
	})
	c.mend("negative exports count as imports, and negative imports as exports", s.turnTrade)
	c.mend("negative household demand counts as a fall in stocks", s.turnDemand)
	c.mergeWhere("merged goods that nobody buys at home, or that have no positive output, with a neighbour (a mapping file can choose another)", func(g int) bool {
		return s.HomeUse(g) <= dust || s.produces(g) && s.Output(g) <= 0
	})
	c.mend("exports exceed 95% of output, so their share of imports counts as re-exports and is left out of both", s.netReExports)
	c.mergeWhere("merged sectors that sell nothing at home with a neighbour (a mapping file can choose another)", func(g int) bool {
		return s.produces(g) && s.Output(g)-s.Sectors[g].Exports <= 1e-6*s.Output(g)
	})
	c.mend("a negative operating surplus or wage bill counts as a subsidy, paid for by households (merging sectors avoids this)", s.subsidiseLosses)
	c.mend("a tax with nothing to fall on counts as a tax on production", s.moveIdleTaxes)
	if s.HomeUse(0) <= dust || s.produces(0) && s.Output(0) <= s.Sectors[0].Exports {
		return c.fault("Check the roles with 'overlap sam check'.", "nothing that is produced is sold at home")
	}
	return nil
}

// mend applies a change to each sector, and warns of the amounts that it moved.
func (c *conversion) mend(what string, change func(sector int) (moved float64)) {
	var changed []string
	for g := range c.out.Sectors {
		moved := change(g)
		if moved > exactShare*c.out.GDP() {
			changed = append(changed, c.out.Sectors[g].Code+" "+amount(moved))
		}
	}
	if len(changed) > 0 {
		c.warn("%s: %s", what, some(changed))
	}
}

// mergeWhere adds each unfit sector to the one before it, which in any classification is its nearest kin.
func (c *conversion) mergeWhere(what string, unfit func(sector int) bool) {
	s := c.out
	var merged []string
	for g := len(s.Sectors) - 1; g >= 0 && len(s.Sectors) > 1; g-- {
		if !unfit(g) {
			continue
		}
		into := g - 1
		if g == 0 {
			into = 1
		}
		name := s.Sectors[g].Code
		if s.Output(g)+s.Sectors[g].Imports > emptyShare*s.GDP() {
			name += " into " + s.Sectors[into].Code
		}
		merged = slices.Insert(merged, 0, name)
		s.merge(g, into)
		if g == 0 {
			g = 1 // look again at what has become the first sector
		}
	}
	if len(merged) > 0 {
		c.warn("%s: %s", what, some(merged))
	}
}

func (s *Standard) merge(g, into int) {
	s.Sectors[into].add(s.Sectors[g])
	for j, v := range s.Inputs[g] {
		s.Inputs[into][j] += v
	}
	s.Sectors = slices.Delete(s.Sectors, g, g+1)
	s.Inputs = slices.Delete(s.Inputs, g, g+1)
	for i, row := range s.Inputs {
		row[into] += row[g]
		s.Inputs[i] = slices.Delete(row, g, g+1)
	}
}

// produces reports whether a sector has any costs. If not, its good is only imported.
func (s *Standard) produces(g int) bool {
	a := s.Sectors[g]
	return a.Labour != 0 || a.Capital != 0 || a.InputTax != 0 || a.ProductionTax != 0 ||
		slices.ContainsFunc(s.Inputs, func(row []float64) bool { return row[g] != 0 })
}

func (s *Standard) turnTrade(g int) float64 {
	a := &s.Sectors[g]
	moved := -min(0, a.Exports, a.Imports)
	a.Exports += moved
	a.Imports += moved
	return moved
}

func (s *Standard) turnDemand(g int) float64 {
	a := &s.Sectors[g]
	if a.Household > 0 {
		return 0
	}
	moved := math.Abs(a.Household) + math.Abs(a.VAT)
	a.Investment += a.Household
	s.InvestmentTax += a.VAT
	a.Household = 0
	a.VAT = 0
	return moved
}

// netReExports lets exports draw on output and imports in proportion, where output alone can hardly supply them.
func (s *Standard) netReExports(g int) float64 {
	a := &s.Sectors[g]
	output := s.Output(g)
	if a.Exports <= mostExported*output || a.Imports == 0 {
		return 0
	}
	moved := min(a.Imports, a.Exports*(a.Imports/(output+a.Imports)))
	a.Exports -= moved
	a.Imports -= moved
	return moved
}

// subsidiseLosses leaves each institution's saving as it was.
func (s *Standard) subsidiseLosses(g int) float64 {
	a := &s.Sectors[g]
	loss := -min(0, a.Capital) - min(0, a.Labour)
	a.Capital = max(0, a.Capital)
	a.Labour = max(0, a.Labour)
	a.ProductionTax -= loss
	s.Transfers -= loss
	return loss
}

func (s *Standard) moveIdleTaxes(g int) (moved float64) {
	a := &s.Sectors[g]
	if a.Imports == 0 && a.Duty != 0 {
		a.ProductionTax, a.Duty, moved = a.ProductionTax+a.Duty, 0, math.Abs(a.Duty)
	}
	inputs := columnSum(s.Inputs, g)
	if a.InputTax != 0 && (inputs <= 0 || inputs+a.InputTax <= 0) {
		a.ProductionTax, a.InputTax, moved = a.ProductionTax+a.InputTax, 0, moved+math.Abs(a.InputTax)
	}
	return moved
}
