package sectors

import (
	"errors"
	"fmt"
	"math"
)

// Benchmark is a balanced base year, with goods at basic prices.
type Benchmark struct {
	Sectors []Sector
	Inputs  [][]float64 // Inputs[i][j] is what sector j uses of good i

	// Net taxes on products, each at one rate on all goods.
	PublicTax, InvestmentTax, ExportTax float64

	GoodsElasticity float64 // between goods in household demand
}

// Sector is a sector's accounts and elasticities.
type Sector struct {
	Name string
	Accounts

	Substitution   float64 // between labour and capital
	Armington      float64 // between home sales and imports
	Transformation float64 // between home sales and exports

	// ForeignDemand, if positive, replaces the CET function: the sector sells at cost both at home
	// and abroad, and foreigners' demand has this price elasticity.
	ForeignDemand float64
}

// Accounts are a sector's costs and its good's trade and final use, in money.
type Accounts struct {
	Labour, Capital               float64
	InputTax, ProductionTax       float64
	Imports, Duty, Exports        float64
	Household, Public, Investment float64
	VAT                           float64 // on Household
}

// Economy is a calibrated benchmark. It never changes, so goroutines may share it.
type Economy struct {
	sectors []sector
	uses    []float64 // row j: the goods in a unit of sector j's output

	publicTax, investmentTax, exportTax float64 // rates
	goodsRho                            float64
	base                                Demand

	// The volume of each good in a unit of consumption, at benchmark prices:
	bundle  []float64   // of all households
	bundles [][]float64 // of each kind, if they differ
}

// sector holds shares and rates.
type sector struct {
	name     string
	produces bool // otherwise its good is only imported

	valueAdded, supply, sales nest
	valueAddedShare           float64 // of output
	inputTax, productionTax   float64
	dutyShare                 float64 // of imports with their duty
	vat                       float64
	foreignDemand, exports    float64 // for a sector that exports at cost: the elasticity, and the benchmark volume

	// The volume of the good in a unit of the other final demands, at benchmark prices.
	public, investment float64
	composite          float64 // its benchmark volume
}

// New calibrates the shares. It reports a benchmark that is out of balance or that they cannot describe.
func New(b Benchmark) (*Economy, error) {
	n := len(b.Sectors)
	if err := b.checkShape(); err != nil {
		return nil, err
	}
	var total Accounts
	for _, s := range b.Sectors {
		total.Household += s.Household
		total.VAT += s.VAT
		total.Exports += s.Exports
		total.Public += s.Public
		total.Investment += s.Investment
	}
	e := &Economy{
		sectors: make([]sector, n), uses: make([]float64, n*n), goodsRho: 1 - b.GoodsElasticity,
		publicTax: ratio(b.PublicTax, total.Public), investmentTax: ratio(b.InvestmentTax, total.Investment), exportTax: ratio(b.ExportTax, total.Exports),
		base: Demand{Consumption: total.Household + total.VAT, Public: total.Public + b.PublicTax, Investment: total.Investment + b.InvestmentTax},
	}
	switch {
	case !(total.Household > 0):
		return nil, errors.New("households buy nothing")
	case !taxable(b.PublicTax, total.Public), !taxable(b.InvestmentTax, total.Investment), !taxable(b.ExportTax, total.Exports):
		return nil, errors.New("public consumption, investment or exports are negative, or are taxed without being bought")
	}
	for j, s := range b.Sectors {
		if err := e.calibrate(b, j); err != nil {
			return nil, fmt.Errorf("sector %s: %w", s.Name, err)
		}
	}
	return e, nil
}

// Base returns the benchmark's final demand.
func (e *Economy) Base() Demand { return e.base }

// Len returns the number of sectors.
func (e *Economy) Len() int { return len(e.sectors) }

func (b Benchmark) checkShape() error {
	square := len(b.Sectors) > 0 && len(b.Inputs) == len(b.Sectors)
	for _, row := range b.Inputs {
		square = square && len(row) == len(b.Sectors)
	}
	switch {
	case !square:
		return errors.New("the inputs need a row and a column for each sector")
	case !(b.GoodsElasticity >= 0):
		return errors.New("the elasticity between goods is negative")
	}
	return nil
}

// flows are the sums of a sector's column and of its good's row.
type flows struct{ inputs, output, composite, turnover float64 }

func (b Benchmark) flows(j int) (f flows) {
	s := b.Sectors[j]
	f.composite = s.Household + s.Public + s.Investment
	for i := range b.Sectors {
		f.inputs += b.Inputs[i][j]
		f.composite += b.Inputs[j][i]
		f.turnover += math.Abs(b.Inputs[i][j])
	}
	f.output = f.inputs + s.InputTax + s.Labour + s.Capital + s.ProductionTax
	f.turnover += s.Labour + s.Capital + math.Abs(s.ProductionTax)
	return f
}

func (s Sector) check(f flows) error {
	gap := f.output - s.Exports + s.Imports + s.Duty - f.composite
	switch {
	case !(min(s.Substitution, s.Armington, s.Transformation, s.ForeignDemand) >= 0):
		return errors.New("an elasticity is negative")
	case !(min(s.Labour, s.Capital, s.Imports, s.Exports, s.Household) >= 0):
		return errors.New("labour, capital, imports, exports and household demand cannot be negative")
	case !(f.composite > 0):
		return errors.New("nobody buys its good at home")
	case !(math.Abs(gap) <= 1e-7*(f.output+s.Imports)):
		return fmt.Errorf("supply exceeds use by %g", gap)
	case f.turnover > 0 && f.output <= s.Exports, f.turnover == 0 && s.Exports > 0:
		return errors.New("it sells nothing at home")
	case !taxable(s.Duty, s.Imports), !taxable(s.VAT, s.Household), s.InputTax != 0 && !taxable(s.InputTax, f.inputs),
		f.turnover > 0 && s.ProductionTax >= f.output:
		return errors.New("a tax has nothing to fall on, or a subsidy exceeds the price")
	}
	return nil
}

func (e *Economy) calibrate(b Benchmark, j int) error {
	s := b.Sectors[j]
	f := b.flows(j)
	n := len(b.Sectors)
	if err := s.check(f); err != nil {
		return err
	}
	for i := range n {
		e.uses[j*n+i] = ratio(b.Inputs[i][j], f.output)
	}
	home := f.output - s.Exports
	fromAbroad := s.Imports + s.Duty
	c := sector{
		name: s.Name, produces: f.turnover > 0, composite: f.composite,
		valueAdded:      nest{ratio(s.Labour, s.Labour+s.Capital), 1 - s.Substitution},
		supply:          nest{home / (home + fromAbroad), 1 - s.Armington},
		sales:           nest{ratio(home, f.output), 1 + s.Transformation},
		valueAddedShare: ratio(s.Labour+s.Capital, f.output),
		inputTax:        ratio(s.InputTax, f.inputs), productionTax: ratio(s.ProductionTax, f.output),
		dutyShare: ratio(s.Duty, fromAbroad), vat: ratio(s.VAT, s.Household),
		public: ratio(s.Public, e.base.Public), investment: ratio(s.Investment, e.base.Investment),
	}
	if s.ForeignDemand > 0 && c.produces {
		c.sales.share = 1
		c.foreignDemand = s.ForeignDemand
		c.exports = s.Exports
		e.base.Abroad += s.Exports
	}
	// Where the benchmark has no public or investment demand, any that comes later buys what households do.
	if e.base.Public == 0 {
		c.public = s.Household / b.household()
	}
	if e.base.Investment == 0 {
		c.investment = s.Household / b.household()
	}
	e.sectors[j] = c
	e.bundle = append(e.bundle, s.Household/e.base.Consumption)
	return nil
}

func (b Benchmark) household() (total float64) {
	for _, s := range b.Sectors {
		total += s.Household
	}
	return total
}

// taxable reports whether a tax has a base, and leaves it a positive price.
func taxable(tax, base float64) bool { return base == 0 && tax == 0 || base > 0 && base+tax > 0 }

func ratio(part, whole float64) float64 {
	if whole == 0 {
		return 0
	}
	return part / whole
}
