package sam

import (
	"cmp"
	"slices"
	"strings"
)

// conversion takes a SAM to a Standard.
type conversion struct {
	*SAM
	out   *Standard
	goods []int // the account of each sector's good

	makes   [][]float64 // makes[account][good]: the share of a producer's output that is this good
	bought  [][]float64 // bought[good][account], at first at purchasers' prices
	margins [][]float64 // margins[service][good]: what a good's price holds of trade and transport
	taxOn   [][]float64 // taxOn[good][account]: the sales tax in what an account buys

	salesTax, exportTax, unsplit []float64 // by good
}

// Standard maps a balanced SAM to the model's accounts.
func (m *SAM) Standard(extra Supplement) (*Standard, error) {
	if err := cmp.Or(extra.check(), m.CheckRoles()); err != nil {
		return nil, err
	}
	gaps := m.Imbalances()
	if len(gaps) > 0 {
		return nil, m.fault("Balance it with 'overlap sam balance'.", "the matrix is out of balance: %s", m.describe(gaps[0]))
	}
	c := newConversion(m.clone())
	if len(c.goods) > maxSectors {
		return nil, m.fault("Merge some with a mapping file, with the columns account and group.", "there are %d sectors, more than the limit of %d", len(c.goods), maxSectors)
	}
	for j := range m.Accounts {
		c.readColumn(j)
	}
	c.toBasicPrices()
	c.enterDemand()
	c.enterInstitutions()
	if err := c.checkComplete(); err != nil {
		return nil, err
	}
	if err := cmp.Or(c.splitFactors(extra.LabourShare), c.repair()); err != nil {
		return nil, err
	}
	c.out.supplement(extra)
	c.out.Warnings = c.Warnings
	return c.out, nil
}

// newConversion makes a sector of each good. An activity's costs are spread over the goods that it
// makes, by their shares in its sales; one that sells through no commodity is a good of its own.
func newConversion(m *SAM) *conversion {
	c := &conversion{SAM: m, out: &Standard{}}
	markets := m.with(Sector, Commodity)
	for i, a := range m.Accounts {
		if a.Role == Activity && m.flow(markets, []int{i}) <= 0 {
			m.Accounts[i].Role = Sector
		}
	}
	c.goods = m.with(Sector, Commodity)
	n := len(c.goods)
	accounts := len(m.Accounts)
	c.makes = zeros(accounts, n)
	c.bought = zeros(n, accounts)
	c.taxOn = zeros(n, accounts)
	c.margins = zeros(n, n)
	c.salesTax = make([]float64, n)
	c.exportTax = make([]float64, n)
	c.unsplit = make([]float64, n)
	c.out.Inputs = zeros(n, n)
	for g, i := range c.goods {
		c.out.Sectors = append(c.out.Sectors, SectorAccounts{Code: m.Accounts[i].Code, Label: m.Accounts[i].Label})
		c.makes[i][g] = 1
	}
	for _, i := range m.with(Activity) {
		sales := m.flow(c.goods, []int{i})
		for g, j := range c.goods {
			c.makes[i][g] = m.Cells[i][j] / sales
		}
	}
	return c
}

// readColumn sorts what an account pays for goods and, if it is part of production, all else that it pays.
func (c *conversion) readColumn(j int) {
	payer := c.Accounts[j].Role
	for i, a := range c.Accounts {
		v := c.Cells[i][j]
		switch {
		case v == 0, payer == Margin:
		case a.Role == Activity && (payer == Sector || payer == Commodity): // output, which is known from its costs
		case payer == Commodity && a.Role == Commodity, payer.in(production) && a.Role == Margin:
			c.payMargin(i, j, v)
		case a.Role.in(production): // straight from an activity, this is own consumption
			for g, share := range c.basket(i) {
				c.bought[g][j] += share * v
			}
		case payer.in(production):
			for g, share := range c.makes[j] {
				c.payCost(a.Role, j, g, share*v)
			}
		}
	}
}

// basket returns the goods that a unit paid to an account buys.
func (c *conversion) basket(account int) []float64 {
	if c.Accounts[account].Role != Margin {
		return c.makes[account]
	}
	shares := make([]float64, len(c.goods))
	total := c.Payments(account)
	for i, row := range c.Cells {
		for g, share := range c.makes[i] {
			if row[account] != 0 && total != 0 {
				shares[g] += share * row[account] / total
			}
		}
	}
	return shares
}

func (c *conversion) payMargin(receiver, payer int, v float64) {
	good := slices.Index(c.goods, payer)
	for service, share := range c.basket(receiver) {
		if good < 0 {
			c.bought[service][payer] += share * v
		} else {
			c.margins[service][good] += share * v
		}
	}
}

// payCost enters a payment, other than for goods, that a producing account makes on behalf of a good.
func (c *conversion) payCost(receiver Role, payer, good int, v float64) {
	a := &c.out.Sectors[good]
	role := c.Accounts[payer].Role
	switch {
	case receiver == Labour, receiver == PensionFund:
		a.Labour += v
	case receiver == ValueAdded:
		c.unsplit[good] += v
	case receiver == Abroad, receiver == Duty:
		if receiver == Abroad {
			a.Imports += v
		} else {
			a.Duty += v
		}
		if role == Activity { // an imported input, taken to be of the activity's own kind
			c.bought[good][payer] += v
		}
	case !receiver.in(indirectTaxes) && receiver != Government:
		a.Capital += v
	case receiver == ExportTax && role != Activity:
		c.exportTax[good] += v
	case role == Commodity, receiver == SalesTax && role == Sector:
		c.salesTax[good] += v
	case receiver == ProductTax:
		a.InputTax += v
	default:
		a.ProductionTax += v
	}
}

// toBasicPrices takes taxes and margins out of each purchase, in proportion. Sales taxes fall on
// buyers at home, if there are any. Each buyer then buys its margins as services.
func (c *conversion) toBasicPrices() {
	abroad := c.with(Abroad)
	services := zeros(len(c.goods), len(c.Accounts))
	for g, purchases := range c.bought {
		home := slices.Clone(purchases)
		foreign := make([]float64, len(purchases))
		for _, j := range abroad {
			home[j] = 0
			foreign[j] = purchases[j]
		}
		spread(c.taxOn[g], c.salesTax[g], home, foreign)
		spread(c.taxOn[g], c.exportTax[g], foreign, home)
		for j := range purchases {
			purchases[j] -= c.taxOn[g][j]
		}
		weights := slices.Clone(purchases)
		for service := range c.margins {
			spread(services[service], c.margins[service][g], weights)
		}
		spread(purchases, -columnSum(c.margins, g), weights)
	}
	for g := range services {
		for j, v := range services[g] {
			c.bought[g][j] += v
		}
	}
}

// spread adds an amount to values, in proportion to the first weights whose sum is positive.
func spread(values []float64, total float64, choices ...[]float64) {
	for _, weights := range choices {
		all := sum(weights)
		if all > 0 {
			for j, w := range weights {
				values[j] += total * w / all
			}
			return
		}
	}
}

// enterDemand adds up the buyers of each kind, with the taxes on what they buy.
func (c *conversion) enterDemand() {
	s := c.out
	for j, buyer := range c.Accounts {
		for g := range c.goods {
			v := c.bought[g][j]
			tax := c.taxOn[g][j]
			demand, taxes := c.finalUse(buyer.Role, g)
			if demand != nil {
				*demand += v
				*taxes += tax
				continue
			}
			for user, share := range c.makes[j] {
				s.Inputs[g][user] += share * v
				s.Sectors[user].InputTax += share * tax
			}
		}
	}
	for _, j := range c.with(finalBuyers...) {
		for _, i := range c.with(indirectTaxes...) {
			c.payProductTax(i, j)
		}
	}
}

// finalUse returns where a buyer's demand for a good is kept, and the tax on it, or nil for any but a final buyer.
func (c *conversion) finalUse(buyer Role, good int) (demand, tax *float64) {
	a := &c.out.Sectors[good]
	switch buyer {
	case Household, Enterprise:
		return &a.Household, &a.VAT
	case Government, PensionFund:
		return &a.Public, &c.out.PublicTax
	case Investment:
		return &a.Investment, &c.out.InvestmentTax
	case Abroad:
		return &a.Exports, &c.out.ExportTax
	}
	return nil, nil
}

// payProductTax enters a tax that a final buyer pays itself. It falls on the good that the tax's
// code names, or else at one rate on all that the buyer buys.
func (c *conversion) payProductTax(tax, buyer int) {
	if c.Cells[tax][buyer] == 0 {
		return
	}
	named := make([]float64, len(c.goods))
	purchases := make([]float64, len(c.goods))
	alike := make([]float64, len(c.goods))
	for g, a := range c.out.Sectors {
		if strings.EqualFold(c.Accounts[tax].Code, vatPrefix+a.Code) {
			named[g] = 1
		}
		purchases[g] = max(0, c.bought[g][buyer])
		alike[g] = 1
	}
	paid := make([]float64, len(c.goods))
	spread(paid, c.Cells[tax][buyer], named, purchases, alike)
	for g, v := range paid {
		_, taxes := c.finalUse(c.Accounts[buyer].Role, g)
		*taxes += v
	}
}
