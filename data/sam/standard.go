package sam

import "io"

// Standard is a balanced SAM in the model's accounts, in the units of its file. Each sector
// makes one good, which is sold at home or exported. What is sold at home joins imports in a
// composite, which sectors, households, the government and investors buy at basic prices.
//
// Every good is bought at home. A sector that produces sells some of its output at home. Labour,
// capital, imports, exports and household demand are never negative; other cells may be.
type Standard struct {
	Sectors []SectorAccounts
	Inputs  [][]float64 // Inputs[i][j] is what sector j uses of good i

	// Net taxes on products that are not kept by good.
	PublicTax, InvestmentTax, ExportTax float64

	Institutions
	Unsplit  bool     // the table did not say what labour and capital earn
	Warnings []string // all that was changed on the way from the file
}

// SectorAccounts are a sector's costs and its good's supply and final use.
type SectorAccounts struct {
	Code, Label string

	Labour, Capital float64 // gross of all taxes and contributions on them; Capital includes depreciation
	InputTax        float64 // net taxes on the products that it buys
	ProductionTax   float64 // other net taxes

	Imports, Duty, Exports        float64
	Household, Public, Investment float64 // Investment is private and public, with stocks
	VAT                           float64 // net taxes on Household
}

// Institutions are the payments outside production. Households include the enterprises that they own.
type Institutions struct {
	DirectTax     float64 // all that households pay to the government
	Transfers     float64 // all that it pays to them
	Contributions float64 // to the pension fund, whose deficit the government covers
	Pensions      float64

	// Net receipts from abroad.
	ForeignIncome float64 // of labour and capital
	Remittances   float64 // other receipts of households
	ForeignAid    float64 // of the government
}

// Load reads a SAM, closes its rounding gaps, aggregates it and maps it to the model's accounts.
func Load(source Source, extra Supplement) (*Standard, error) {
	m, err := Read(source)
	if err != nil {
		return nil, err
	}
	m, err = m.CloseRounding()
	if err != nil {
		return nil, err
	}
	m, err = m.Aggregate()
	if err != nil {
		return nil, err
	}
	return m.Standard(extra)
}

// Output returns a sector's output at basic prices, from its costs.
func (s *Standard) Output(sector int) float64 {
	a := s.Sectors[sector]
	return columnSum(s.Inputs, sector) + a.InputTax + a.Labour + a.Capital + a.ProductionTax
}

// HomeUse returns all that is bought of a good at home, at basic prices.
func (s *Standard) HomeUse(good int) float64 {
	a := s.Sectors[good]
	return sum(s.Inputs[good]) + a.Household + a.Public + a.Investment
}

// Total returns the sum of the sectors.
func (s *Standard) Total() SectorAccounts {
	var total SectorAccounts
	for _, a := range s.Sectors {
		total.add(a)
	}
	return total
}

func (a *SectorAccounts) add(b SectorAccounts) {
	a.Labour += b.Labour
	a.Capital += b.Capital
	a.InputTax += b.InputTax
	a.ProductionTax += b.ProductionTax
	a.Imports += b.Imports
	a.Duty += b.Duty
	a.Exports += b.Exports
	a.Household += b.Household
	a.Public += b.Public
	a.Investment += b.Investment
	a.VAT += b.VAT
}

// IndirectTaxes returns all net taxes on products and production.
func (s *Standard) IndirectTaxes() float64 {
	t := s.Total()
	return t.InputTax + t.ProductionTax + t.Duty + t.VAT + s.PublicTax + s.InvestmentTax + s.ExportTax
}

// GDP returns GDP at market prices, from incomes.
func (s *Standard) GDP() float64 {
	t := s.Total()
	return t.Labour + t.Capital + s.IndirectTaxes()
}

// Saving returns the gross saving of households, of the government with the pension fund, and of
// the rest of the world, which is the deficit on the current account.
func (s *Standard) Saving() (households, government, abroad float64) {
	t := s.Total()
	fromGovernment := s.Transfers + s.Pensions - s.DirectTax - s.Contributions
	households = t.Labour + t.Capital + s.ForeignIncome + s.Remittances + fromGovernment - t.Household - t.VAT
	government = s.IndirectTaxes() + s.ForeignAid - fromGovernment - t.Public - s.PublicTax
	abroad = t.Imports - t.Exports - s.ExportTax - s.ForeignIncome - s.Remittances - s.ForeignAid
	return households, government, abroad
}

// vatPrefix starts the code of the account through which households pay the tax on one good.
const vatPrefix = "vat-"

// SAM lays the accounts out in a square. Its shape depends only on the sectors' codes.
func (s *Standard) SAM() *SAM {
	n := len(s.Sectors)
	accounts := make([]Account, 2*n)
	for i, a := range s.Sectors {
		accounts[i] = Account{Code: a.Code, Label: a.Label, Role: Sector}
		accounts[n+i] = Account{Code: vatPrefix + a.Code, Role: ProductTax}
	}
	add := func(role Role) int {
		accounts = append(accounts, Account{Code: string(role), Role: role})
		return len(accounts) - 1
	}
	labour := add(Labour)
	capital := add(Capital)
	productionTax := add(ProductionTax)
	productTax := add(ProductTax)
	duty := add(Duty)
	households := add(Household)
	government := add(Government)
	fund := add(PensionFund)
	investment := add(Investment)
	abroad := add(Abroad)
	m := newSAM("", accounts)
	c := m.Cells
	for i, a := range s.Sectors {
		copy(c[i], s.Inputs[i])
		c[labour][i] = a.Labour
		c[capital][i] = a.Capital
		c[productTax][i] = a.InputTax
		c[productionTax][i] = a.ProductionTax
		c[abroad][i] = a.Imports
		c[duty][i] = a.Duty
		c[i][abroad] = a.Exports
		c[i][households] = a.Household
		c[i][government] = a.Public
		c[i][investment] = a.Investment
		c[n+i][households] = a.VAT
	}
	c[productTax][government] = s.PublicTax
	c[productTax][investment] = s.InvestmentTax
	c[productTax][abroad] = s.ExportTax
	c[capital][abroad] = s.ForeignIncome
	c[households][abroad] = s.Remittances
	c[government][abroad] = s.ForeignAid
	c[households][labour] = m.Receipts(labour)
	c[households][capital] = m.Receipts(capital)
	for _, tax := range m.with(indirectTaxes...) {
		c[government][tax] = m.Receipts(tax)
	}
	c[government][households] = s.DirectTax
	c[households][government] = s.Transfers
	c[fund][households] = s.Contributions
	c[households][fund] = s.Pensions
	c[fund][government] = s.Pensions - s.Contributions
	c[investment][households], c[investment][government], c[investment][abroad] = s.Saving()
	return m
}

// WriteCSV writes the accounts as a square SAM, from which Load gives them back.
func (s *Standard) WriteCSV(w io.Writer) error { return s.SAM().WriteCSV(w) }
