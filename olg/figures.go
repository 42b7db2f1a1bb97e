package olg

// RealConsumption returns a period's private consumption at the base year's purchasers' prices.
func (p *Path) RealConsumption(b *Books) float64 {
	return revalued(b.Demand.Consumption, p.Books[0].Demand.Consumption, p.Books[0].Consumption)
}

// RealGDP returns a period's GDP at the base year's prices and rates of tax on products.
func (p *Path) RealGDP(b *Books) float64 {
	base := &p.Books[0]
	public := revalued(b.Demand.Public, base.Demand.Public, base.PublicConsumption-base.Revenue.Depreciation)
	return p.RealConsumption(b) + public + b.Revenue.Depreciation + base.Prices.Investment*b.Demand.Investment + b.NetExports
}

// revalued returns a volume at the price that a base volume and its value imply.
func revalued(volume, baseVolume, baseValue float64) float64 {
	if baseVolume == 0 {
		return volume
	}
	return volume * (baseValue / baseVolume)
}

// ContributionRate returns the sum of all schemes' rates, with any surcharge.
func (b *Books) ContributionRate() (rate float64) {
	for _, s := range b.Schemes {
		if !s.Carved {
			rate += s.ContributionRate
		}
	}
	return rate
}

// ReplacementRate returns a scheme's mean pension over the mean earnings of those who work.
func (b *Books) ReplacementRate(s SchemeBooks) float64 {
	if s.Pensioners == 0 {
		return 0
	}
	if s.Insured > 0 && s.Contributors > 0 {
		return s.Benefits / s.Pensioners / (s.Insured / s.Contributors)
	}
	return s.Benefits / s.Pensioners / (b.Earnings / b.Workers)
}
