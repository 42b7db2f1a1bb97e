package calibration

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/sectors"
)

// matrix is a scenario's social accounting matrix, balanced and in the model's accounts.
type matrix struct {
	*sam.Standard
	economy       *sectors.Economy
	weights       [][]float64 // on each good, by type of household; nil where all buy alike
	exportsAtCost bool        // some sector does, for want of headroom
}

// readSAM reads the file that calibration.sam names. Its errors speak of keys, not of flags.
func readSAM(s *scenario.Scenario) (*matrix, error) {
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
	m := &matrix{Standard: standard}
	return m, m.calibrate(s)
}

// samWarnings says what was changed on the way from the matrix's file, and which keys the matrix replaces.
func (e *spec) samWarnings() []string {
	if e.sam == nil {
		return nil
	}
	warnings := slices.Clone(e.sam.Warnings)
	replaced := e.replaced()
	if replaced != nil {
		warnings = append(warnings, "the matrix replaces "+strings.Join(replaced, ", "))
	}
	return warnings
}

// replaced lists the keys that are given, and for which the matrix has its own figure.
func (e *spec) replaced() (replaced []string) {
	s := e.scenario
	c := &e.scenario.Calibration
	for _, key := range []struct {
		name  string
		given bool
	}{
		{"calibration.gdp", c.GDP.Given}, {"calibration.consumption", c.Consumption.Given}, {"calibration.investment", c.Investment.Given},
		{"calibration.public_consumption", c.PublicConsumption.Given}, {"calibration.public_consumption_of_output", c.PublicOfOutput.Given},
		{"tax.public_consumption", s.Tax.PublicConsumption.Given()}, {"government.depreciation", s.Government.Depreciation.Given()},
		{"government.transfers_abroad", s.Government.Abroad.Given() && e.sam.showsAbroad()},
	} {
		if key.given {
			replaced = append(replaced, key.name)
		}
	}
	return replaced
}

// calibrate gives the sectors their shares and elasticities.
func (m *matrix) calibrate(s *scenario.Scenario) error {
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

func (m *matrix) benchmark(s *scenario.Scenario) (sectors.Benchmark, error) {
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

func (m *matrix) codes() (codes []string) {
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

// loadSAM reads any SAM, and puts its unit of money in place of the model's.
func (e *spec) loadSAM() (err error) {
	switch {
	case !e.scenario.Calibration.SAM.Given():
		return nil
	case e.before != nil:
		e.sam = e.before.sam
	default:
		e.sam, err = readSAM(e.scenario)
		if err != nil {
			return err
		}
	}
	e.model.Money = e.sam.GDP() / e.model.Population[0]
	return nil
}

// buildSAM puts a SAM's sectors in place of the one good.
func (e *spec) buildSAM() error {
	s := e.scenario
	m := e.model
	x := e.sam
	if x == nil {
		return nil
	}
	adults := e.heads(m.EntryAge)
	m.Remittances = x.Remittances / m.Money / adults[0]
	m.Aid = x.ForeignAid / m.Money / adults[0]
	m.Firms.Sectors = e.sectors(adults)
	if m.Government.Spending[0].Consumption <= 0 { // with no shape by age, it is the same for all
		for t, people := range m.Population {
			m.Government.Spending[t].Consumption = people
		}
	}
	if x.economy.Base().Public == 0 {
		m.PublicScale = 0
	}
	e.clearUnlessReformed(s.Tax.PublicConsumption, func(g *model.Government, t calendar.Period) *float64 { return &g.Taxes[t].PublicConsumption })
	e.clearUnlessReformed(s.Government.Depreciation, func(g *model.Government, t calendar.Period) *float64 { return &g.Spending[t].Depreciation })
	if x.showsAbroad() {
		e.clearUnlessReformed(s.Government.Abroad, func(g *model.Government, t calendar.Period) *float64 { return &g.Spending[t].Abroad })
	}
	return nil
}

// clearUnlessReformed zeroes a path whose flow the SAM holds already, until a reform sets it.
func (e *spec) clearUnlessReformed(stated scenario.Path, in func(*model.Government, calendar.Period) *float64) {
	until := e.model.Span()
	year, changed := stated.ChangedFrom()
	if changed && e.before != nil {
		until = min(until, e.model.Period(year))
	}
	for t := range until {
		*in(&e.model.Government, t) = 0
		if e.before != nil {
			*in(&e.model.Government, t) = *in(&e.before.model.Government, t)
		}
	}
}

// sectors returns the technology. Foreign demand grows as the adult population and productivity do.
func (e *spec) sectors(adults []float64) *model.Sectors {
	m := e.model
	x := e.sam
	total := x.Total()
	base := x.economy.Base()
	perPeriod := float64(m.PeriodLength) / m.Money
	cost := e.publicTrend(e.publicLag)
	for t, lag := range cost {
		cost[t] = math.Pow(lag, total.Labour/(total.Labour+total.Capital))
	}
	return &model.Sectors{
		Economy: x.economy, Codes: x.codes(), NoTrade: total.Imports+total.Exports == 0, VAT: total.VAT / total.Household, PublicCost: cost,
		Abroad: floats.ScaleTo(make([]float64, len(adults)), base.Abroad*perPeriod/adults[0], adults),
		Labour: total.Labour * perPeriod, Capital: total.Capital * perPeriod, Investment: base.Investment * perPeriod,
		NetExports: (total.Exports + x.ExportTax - total.Imports) * perPeriod,
	}
}
