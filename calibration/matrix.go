package calibration

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/sectors"
	"github.com/overlap/overlap/olg"
)

// Matrix is a scenario's social accounting matrix, balanced and in the model's accounts.
type Matrix struct {
	*sam.Standard
	economy       *sectors.Economy
	exportsAtCost bool // some sector does, for want of headroom
}

// ReadMatrix reads the file that calibration.sam names. Its errors speak of keys, not of flags.
func ReadMatrix(s *scenario.Scenario) (*Matrix, error) {
	keys := &s.Matrix
	extra := sam.Supplement{
		LabourShare: 1 - s.Firms.CapitalShare,
		DirectTax:   keys.DirectTax, Transfers: keys.Transfers, Contributions: keys.Contributions, Pensions: keys.Pensions,
	}
	if keys.LabourShare.Given {
		extra.LabourShare = keys.LabourShare.Value
	}
	standard, err := sam.Load(sam.Source{
		File: sam.File(s.Calibration.SAM), Mapping: sam.File(keys.Mapping), ValueAdded: sam.File(keys.ValueAdded),
		Table: keys.Table, Year: keys.Year.Value,
	}, extra)
	if input, ok := errors.AsType[*fault.Input](err); ok {
		input.Remedy = strings.NewReplacer("with --table", "with matrix.table", "with --year", "with matrix.year",
			"with --value-added", "as matrix.value_added", "with --map", "as matrix.mapping").Replace(input.Remedy)
	}
	if err != nil {
		return nil, err
	}
	m := &Matrix{Standard: standard}
	return m, m.calibrate(s)
}

// Warnings says what was changed on the way from the matrix's file, and which keys the matrix replaces.
func (e *Economy) Warnings() []string {
	if e.Matrix == nil {
		return nil
	}
	warnings := slices.Clone(e.Matrix.Warnings)
	replaced := e.replaced()
	if replaced != nil {
		warnings = append(warnings, "the matrix replaces "+strings.Join(replaced, ", "))
	}
	return warnings
}

// replaced lists the keys that are given, and for which the matrix has its own figure.
func (e *Economy) replaced() (replaced []string) {
	s := e.Scenario
	c := &e.Scenario.Calibration
	for _, key := range []struct {
		name  string
		given bool
	}{
		{"calibration.gdp", c.GDP.Given}, {"calibration.consumption", c.Consumption.Given}, {"calibration.investment", c.Investment.Given},
		{"calibration.public_consumption", c.PublicConsumption.Given}, {"calibration.public_consumption_of_output", c.PublicOfOutput.Given},
		{"tax.public_consumption", s.Tax.PublicConsumption.Given()}, {"government.depreciation", s.Government.Depreciation.Given()},
		{"government.transfers_abroad", s.Government.Abroad.Given() && e.Matrix.showsAbroad()},
	} {
		if key.given {
			replaced = append(replaced, key.name)
		}
	}
	return replaced
}

// calibrate gives the sectors their shares and elasticities.
func (m *Matrix) calibrate(s *scenario.Scenario) error {
	b, err := m.benchmark(s)
	if err != nil {
		return err
	}
	b, atCost, err := b.WithHeadroom(s.Sectors.Headroom, s.Sectors.ForeignDemand)
	if err == nil {
		m.economy, err = sectors.New(b)
	}
	total := m.Total()
	if err == nil && !(total.Labour > 0 && total.Capital > 0) {
		err = errors.New("labour or capital earns nothing")
	}
	if err != nil {
		return fault.At(fault.Place{File: s.Calibration.SAM.Name}, "Check its roles with 'overlap sam check', or merge sectors with matrix.mapping.",
			"the matrix cannot be calibrated to: %v", err)
	}
	m.exportsAtCost = len(atCost) > 0
	if m.exportsAtCost {
		slices.Sort(atCost)
		m.Warnings = append(m.Warnings, fmt.Sprintf("%s: these sectors would export without limit if costs fell by %g%%, so they export at cost against a foreign demand: %s",
			s.Calibration.SAM.Name, 100*s.Sectors.Headroom, strings.Join(atCost, ", ")))
	}
	return nil
}

func (m *Matrix) benchmark(s *scenario.Scenario) (sectors.Benchmark, error) {
	keys := &s.Sectors
	b := sectors.Benchmark{Inputs: m.Inputs, PublicTax: m.PublicTax, InvestmentTax: m.InvestmentTax, ExportTax: m.ExportTax, GoodsElasticity: keys.Goods}
	codes := m.codes()
	for _, a := range m.Sectors {
		b.Sectors = append(b.Sectors, sectors.Sector{
			Name: a.Code, Substitution: keys.Substitution, Armington: keys.Armington, Transformation: keys.Transformation,
			Accounts: sectors.Accounts{
				Labour: a.Labour, Capital: a.Capital, InputTax: a.InputTax, ProductionTax: a.ProductionTax,
				Imports: a.Imports, Duty: a.Duty, Exports: a.Exports, Household: a.Household, Public: a.Public, Investment: a.Investment, VAT: a.VAT,
			},
		})
	}
	for _, own := range keys.Own {
		i := slices.IndexFunc(codes, func(code string) bool { return strings.EqualFold(code, own.Name) })
		if i < 0 {
			return b, s.Fault("sectors.own."+own.Name, "Its sectors are: "+strings.Join(codes, ", ")+".", "the matrix has no sector %q", own.Name)
		}
		sector := &b.Sectors[i]
		sector.Substitution = valueOr(own.Substitution, keys.Substitution)
		sector.Armington = valueOr(own.Armington, keys.Armington)
		sector.Transformation = valueOr(own.Transformation, keys.Transformation)
		sector.ForeignDemand = own.ForeignDemand.Value
	}
	return b, nil
}

func (m *Matrix) codes() (codes []string) {
	for _, a := range m.Sectors {
		codes = append(codes, a.Code)
	}
	return codes
}

func valueOr(o scenario.Optional[float64], otherwise float64) float64 {
	if o.Given {
		return o.Value
	}
	return otherwise
}

// shown returns the payments for which the matrix has a figure.
func (m *Matrix) shown() olg.Shown {
	// A table without direct taxes has negative transfers only as the counterpart of losses that count as subsidies.
	transfers := m.Transfers > 0 || m.Transfers < 0 && m.DirectTax != 0
	return olg.Shown{DirectTax: m.DirectTax != 0, Transfers: transfers, Contributions: m.Contributions != 0, Pensions: m.Pensions != 0}
}

// showsAbroad reports whether the matrix has any payments from abroad other than for goods.
func (m *Matrix) showsAbroad() bool {
	return m.ForeignIncome != 0 || m.Remittances != 0 || m.ForeignAid != 0
}

// buildMatrix puts a matrix's sectors in place of the one good, and its unit of money in place of the model's.
func (e *Economy) buildMatrix(before *predecessor) (err error) {
	s := e.Scenario
	m := e.Model
	switch {
	case !s.Calibration.SAM.Given():
		return nil
	case before != nil:
		e.Matrix = before.Matrix
	default:
		e.Matrix, err = ReadMatrix(s)
		if err != nil {
			return err
		}
	}
	x := e.Matrix
	adults := e.heads(m.EntryAge)
	m.Money = x.GDP() / m.Population[0]
	m.Shown = x.shown()
	m.Remittances = x.Remittances / m.Money / adults[0]
	m.Aid = x.ForeignAid / m.Money / adults[0]
	m.Firms.Technology = e.sectors(adults)
	if m.Government.Consumption[0] <= 0 { // with no shape by age, it is the same for all
		m.Government.Consumption = slices.Clone(m.Population)
	}
	if x.economy.Base().Public == 0 {
		m.PublicScale = 0
	}
	e.clearUnlessReformed(m.Tax.PublicConsumption, s.Tax.PublicConsumption, before, func(m *olg.Model) []float64 { return m.Tax.PublicConsumption })
	e.clearUnlessReformed(m.Government.Depreciation, s.Government.Depreciation, before, func(m *olg.Model) []float64 { return m.Government.Depreciation })
	if x.showsAbroad() {
		e.clearUnlessReformed(m.Government.Abroad, s.Government.Abroad, before, func(m *olg.Model) []float64 { return m.Government.Abroad })
	}
	return nil
}

// clearUnlessReformed zeroes a path whose flow the matrix holds already, until a reform sets it.
func (e *Economy) clearUnlessReformed(values []float64, stated scenario.Path, before *predecessor, in func(*olg.Model) []float64) {
	if before == nil {
		clear(values)
		return
	}
	kept := len(values)
	if year, changed := stated.ChangedFrom(); changed {
		kept = min(kept, max(0, e.Model.Period(int(year))))
	}
	copy(values[:kept], in(before.Model))
}

// sectors returns the technology. Foreign demand grows as the adult population and productivity do.
func (e *Economy) sectors(adults []float64) *olg.Sectors {
	m := e.Model
	x := e.Matrix
	total := x.Total()
	base := x.economy.Base()
	perPeriod := float64(m.Years) / m.Money
	cost := e.publicTrend(e.publicLag)
	for t, lag := range cost {
		cost[t] = math.Pow(lag, total.Labour/(total.Labour+total.Capital))
	}
	return &olg.Sectors{
		Economy: x.economy, Codes: x.codes(), NoTrade: total.Imports+total.Exports == 0, VAT: total.VAT / total.Household, PublicCost: cost,
		Abroad: floats.ScaleTo(make([]float64, len(adults)), base.Abroad*perPeriod/adults[0], adults),
		Labour: total.Labour * perPeriod, Capital: total.Capital * perPeriod, Investment: base.Investment * perPeriod,
		NetExports: (total.Exports + x.ExportTax - total.Imports) * perPeriod,
	}
}
