package firm

import (
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
)

// Hold takes the plans and prices of the firms from which these were started, in place of Plan. The
// extra VAT is part of the price of consumption, so that price follows the taxes now in force.
func (f *Firms) Hold(other *Firms, p *model.Parameters, taxes, theirs []tax.Schedule) {
	copy(f.Plans, other.Plans)
	for t := f.time.First; t < f.time.Priced; t++ {
		if taxes[t].ExtraVAT != theirs[t].ExtraVAT {
			plan := &f.Plans[t]
			prices := f.Technology.Prices(t, p, plan.Factors, taxes[t].ExtraVAT)
			plan.Prices.Consumption = prices.Consumption
			plan.Prices.Bundles = prices.Bundles
		}
	}
}
