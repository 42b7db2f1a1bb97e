package sectors

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var (
	unchanged = Terms{Wage: 1, Rental: 1}
	shocked   = Terms{Wage: 1.15, Rental: 0.9, ExtraVAT: 0.03}
	asBefore  = Demand{1, 1, 1, 1}
	shifted   = Demand{1.1, 0.8, 1.3, 1.2}
)

func replicates(t *testing.T, b Benchmark) {
	t.Helper()
	s := calibrated(t, b).NewState()
	solve(t, s, Terms{Wage: 1.02, Rental: 1.05}, shifted) // so that it does not start at the answer
	solve(t, s, unchanged, asBefore)
	totals := s.Totals()
	limit := 1e-11 * totals.GDP
	cells := func(a Accounts) []float64 {
		return []float64{a.Labour, a.Capital, a.InputTax, a.ProductionTax, a.Imports, a.Duty, a.Exports, a.Household, a.Public, a.Investment, a.VAT}
	}
	for j, sector := range b.Sectors {
		near(t, sector.Name+"'s price", s.Sector(j).Price, 1, 1e-11)
		for k, got := range cells(s.Sector(j).Values) {
			near(t, sector.Name+"'s accounts", got, cells(sector.Accounts)[k], limit)
		}
		for i := range b.Sectors {
			near(t, sector.Name+"'s input", s.Input(i, j), b.Inputs[i][j], limit)
		}
	}
	near(t, "tax on public consumption", totals.PublicTax, b.PublicTax, limit)
	near(t, "tax on investment", totals.InvestmentTax, b.InvestmentTax, limit)
	near(t, "tax on exports", totals.ExportTax, b.ExportTax, limit)
}

// obeysWalras compares incomes with spending, which no equation of the model does.
func obeysWalras(t *testing.T, s *State) {
	t.Helper()
	p := s.Indices()
	d := s.demand
	totals := s.Totals()
	spending := p.Consumption*d.Consumption + p.Public*d.Public + p.Investment*d.Investment + totals.Exports - totals.Imports
	near(t, "GDP from spending", spending, totals.GDP, 1e-12*totals.GDP)
}

func TestBenchmarkIsReplicatedCellByCell(t *testing.T) {
	for _, n := range []int{1, 2, 5, 65} {
		replicates(t, random(uint64(n), n))
	}
}

func TestPublishedTablesAreReplicatedAndBearAShock(t *testing.T) {
	for _, name := range []string{
		"oecd_SVN2015dom.csv", "oecd_SWE2015dom.csv", "oecd_DNK2015dom.csv", "oecd_LTU2015dom.csv", "oecd_BEL2020ttl.csv",
		"eurostat_siot_SI_2010_long.csv", "eurostat_siot_SE_2010_long.csv", "eurostat_siot_LT_2010_long.csv", "eurostat_naio_10_pyp1750_DK_2019_long.csv",
		"hosoe_japan_sam.csv", "002_IFPRI_SAM_PHL_2018_SAM.csv", "IFPRI_SAM_ETH_2022_SAM.csv", "pslmodels_cge_SAM.xlsx",
	} {
		t.Run(name, func(t *testing.T) {
			b := published(t, name)
			replicates(t, b)
			s := solved(t, b, Terms{Wage: 1.1, Rental: 1, ExtraVAT: 0.02}, shifted)
			obeysWalras(t, s)
			sector, found := s.Negative()
			if found {
				t.Errorf("%s is used in a negative amount", sector)
			}
			b, changed := eased(t, b, 0.1)
			t.Logf("%d of %d sectors export at cost: %v", len(changed), len(b.Sectors), changed)
			replicates(t, b)
			obeysWalras(t, solved(t, b, Terms{Wage: 0.9, Rental: 0.95}, shifted))
		})
	}
}

func TestWalrasLawHoldsAtAnyFactorPrices(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for seed := range uint64(40) {
		s := calibrated(t, random(seed, 1+int(seed%9))).NewState()
		for range 20 {
			solve(t, s, Terms{0.8 + 2*r.Float64(), 0.8 + 2*r.Float64(), 0.4*r.Float64() - 0.1}, Demand{3 * r.Float64(), 3 * r.Float64(), 3 * r.Float64(), 1})
			obeysWalras(t, s)
		}
	}
}

// With one sector, no inputs and no taxes, the paper's A3 to A5 and A16 can be solved by hand.
func TestOneSectorHasItsClosedForm(t *testing.T) {
	const sigmaV, sigmaA, eta, w, r, demand = 0.5, 3.0, 2.0, 1.2, 0.9, 130.0
	b := Benchmark{Inputs: [][]float64{{0}}, Sectors: []Sector{{
		Accounts:     Accounts{Labour: 60, Capital: 40, Exports: 30, Imports: 40, Household: 110},
		Substitution: sigmaV, Armington: sigmaA, Transformation: eta,
	}}}
	s := solved(t, b, Terms{Wage: w, Rental: r}, Demand{Consumption: demand / 110})
	pY := math.Pow(0.6*math.Pow(w, 1-sigmaV)+0.4*math.Pow(r, 1-sigmaV), 1/(1-sigmaV))
	pH := math.Pow((100*math.Pow(pY, 1+eta)-30)/70, 1/(1+eta))
	pA := math.Pow(70.0/110*math.Pow(pH, 1-sigmaA)+40.0/110, 1/(1-sigmaA))
	y := demand / 110 * math.Pow(pA/pH, sigmaA) / math.Pow(pH/pY, eta)
	got := s.Sector(0)
	near(t, "price of consumption", s.Indices().Consumption, pA, 1e-13)
	near(t, "price of investment", s.Indices().Investment, pA, 1e-13)
	near(t, "output", got.Output, 100*y, 1e-11)
	near(t, "labour", got.Labour, 60*y*math.Pow(pY/w, sigmaV), 1e-11)
	near(t, "capital", got.Capital, 40*y*math.Pow(pY/r, sigmaV), 1e-11)
	near(t, "exports", got.Values.Exports, 30*y*math.Pow(1/pY, eta), 1e-11)
	near(t, "imports", got.Values.Imports, 40*demand/110*math.Pow(pA, sigmaA), 1e-11)
}

func TestHouseholdsSubstituteByTheirElasticity(t *testing.T) {
	b := random(3, 4)
	s := solved(t, b, shocked, shifted)
	change := func(i int) (volume, price float64) {
		r := s.Sector(i)
		base := b.Sectors[i]
		volume = r.Values.Household / r.CompositePrice
		return volume / base.Household, (r.Values.Household + r.Values.VAT) / volume / (1 + base.VAT/base.Household)
	}
	v0, p0 := change(0)
	v3, p3 := change(3)
	near(t, "elasticity", -math.Log(v0/v3)/math.Log(p0/p3), b.GoodsElasticity, 1e-10)
}

func TestClosedEconomyHasNoMoneyIllusion(t *testing.T) {
	b := random(4, 2)
	b.ExportTax = 0
	for j := range b.Sectors {
		s := &b.Sectors[j]
		s.Labour += s.Imports + s.Duty
		s.Household += s.Exports
		s.Imports = 0
		s.Duty = 0
		s.Exports = 0
	}
	one := solved(t, b, Terms{Wage: 1.2, Rental: 0.7}, shifted)
	hundred := solved(t, b, Terms{Wage: 120, Rental: 70}, shifted)
	near(t, "price level", hundred.Indices().Consumption, 100*one.Indices().Consumption, 1e-10)
	near(t, "labour", hundred.Totals().Labour, one.Totals().Labour, 1e-10)
}

func TestSplittingASectorChangesNoAggregate(t *testing.T) {
	whole := random(5, 6)
	halves := random(5, 6)
	a := &halves.Sectors[2].Accounts
	for _, v := range []*float64{&a.Labour, &a.Capital, &a.InputTax, &a.ProductionTax, &a.Imports, &a.Duty, &a.Exports, &a.Household, &a.Public, &a.Investment, &a.VAT} {
		*v /= 2
	}
	halves.Sectors = append(halves.Sectors, halves.Sectors[2])
	for i, row := range halves.Inputs {
		row[2] /= 2
		halves.Inputs[i] = append(row, row[2])
	}
	for j := range halves.Inputs[2] {
		halves.Inputs[2][j] /= 2
	}
	halves.Inputs = append(halves.Inputs, slices.Clone(halves.Inputs[2]))
	sameAggregates(t, solved(t, halves, shocked, shifted), solved(t, whole, shocked, shifted), 1e-12)
	for fall := 0.1; fall < 0.9; fall += 0.05 {
		wholeEased, _ := eased(t, whole, fall)
		halvesEased, _ := eased(t, halves, fall)
		sameAggregates(t, solved(t, halvesEased, shocked, shifted), solved(t, wholeEased, shocked, shifted), 1e-12)
	}
}

func TestElasticitiesOfOneAreContinuous(t *testing.T) {
	at := func(elasticity float64) *State {
		b := random(6, 5)
		b.GoodsElasticity = elasticity
		for j := range b.Sectors {
			b.Sectors[j].Substitution = elasticity
			b.Sectors[j].Armington = elasticity
			b.Sectors[j].Transformation = elasticity
		}
		return solved(t, b, shocked, shifted)
	}
	for _, step := range []float64{1e-12, -1e-12, 1e-6, -1e-6} {
		sameAggregates(t, at(1+step), at(1), math.Abs(step))
	}
	obeysWalras(t, at(0))
}

func TestTheStartDoesNotChangeTheAnswer(t *testing.T) {
	b := random(7, 20)
	warm := solved(t, b, Terms{Wage: 5, Rental: 3}, Demand{1e6, 1, 1, 1})
	solve(t, warm, shocked, Demand{})
	near(t, "GDP with no demand", warm.Totals().GDP, 0, 0)
	solve(t, warm, shocked, shifted)
	sameAggregates(t, warm, solved(t, b, shocked, shifted), 1e-12)
}

// With 90% exported and η = 1, exports alone earn √0.9 for each unit of output.
func TestNoPriceExistsBelowWhatExportsEarn(t *testing.T) {
	b := Benchmark{Inputs: [][]float64{{0}}, Sectors: []Sector{{
		Name: "ships", Accounts: Accounts{Labour: 100, Exports: 90, Imports: 90, Household: 100}, Armington: 2, Transformation: 1,
	}}}
	s := calibrated(t, b).NewState()
	for _, wage := range []float64{math.Sqrt(0.9) - 1e-6, 0.1} {
		if e, ok := errors.AsType[*NoPriceError](s.SetPrices(Terms{Wage: wage, Rental: 1})); !ok || !strings.Contains(e.Error(), "ships") {
			t.Errorf("wage %g: error %v", wage, e)
		}
	}
	for _, terms := range []Terms{{Wage: -1, Rental: 1}, {Wage: 1}, {Wage: math.NaN(), Rental: 1}, {Wage: 1, Rental: 1, ExtraVAT: -2}} {
		if s.SetPrices(terms) == nil {
			t.Errorf("%+v gave prices", terms)
		}
	}
	solve(t, s, Terms{Wage: math.Sqrt(0.9) + 1e-3, Rental: 1}, asBefore)
	obeysWalras(t, s)
}

func eased(t *testing.T, b Benchmark, fall float64) (Benchmark, []string) {
	t.Helper()
	b, changed, err := b.WithHeadroom(fall, 4)
	if err != nil {
		t.Fatal(err)
	}
	return b, changed
}

func TestExportsAtCostFollowForeignDemand(t *testing.T) {
	b := Benchmark{Inputs: [][]float64{{0}}, Sectors: []Sector{{
		Name: "ships", Accounts: Accounts{Labour: 100, Exports: 90, Imports: 90, Household: 100}, Armington: 2, Transformation: 1,
	}}}
	_, changed := eased(t, b, 0.05)
	if len(changed) > 0 { // √0.9 is 0.9487
		t.Errorf("changed %v with room to spare", changed)
	}
	roomy, changed := eased(t, b, 0.06)
	if !slices.Equal(changed, []string{"ships"}) || b.Sectors[0].ForeignDemand != 0 {
		t.Fatalf("changed %v, and the original has %v", changed, b.Sectors[0].ForeignDemand)
	}
	s := solved(t, roomy, Terms{Wage: 0.5, Rental: 1}, shifted)
	near(t, "price", s.Sector(0).Price, 0.5, 1e-14)
	near(t, "exports", s.Totals().Exports, 0.5*90*1.2*16, 1e-10)
	obeysWalras(t, s)
	if s.Meet(Demand{Consumption: 1}) == nil {
		t.Error("foreign demand was left out without an error")
	}
}

func TestRunningDownStocksCanTurnAGoodNegative(t *testing.T) {
	b := Benchmark{Inputs: [][]float64{{0, 0}, {0, 0}}, Sectors: []Sector{
		{Name: "grain", Accounts: Accounts{Labour: 1, Household: 10, Investment: -9}},
		{Name: "rest", Accounts: Accounts{Labour: 100, Household: 50, Investment: 50}},
	}}
	sector, found := solved(t, b, unchanged, Demand{1, 1, 2, 1}).Negative()
	if !found || sector != "grain" {
		t.Errorf("got %q, %v", sector, found)
	}
}

func TestUnusableBenchmarksAreNamed(t *testing.T) {
	for want, spoil := range map[string]func(*Benchmark){
		"sector s1: supply exceeds use by 1": func(b *Benchmark) { b.Sectors[1].Imports += 1.5 },
		"sector s0: an elasticity":           func(b *Benchmark) { b.Sectors[0].Armington = math.NaN() },
		"cannot be negative":                 func(b *Benchmark) { b.Sectors[0].Capital = -1 },
		"sells nothing at home":              func(b *Benchmark) { b.Sectors[1].Exports += 500; b.Sectors[1].Imports += 500 },
		"subsidy exceeds the price":          func(b *Benchmark) { b.Sectors[1].VAT = -2 * b.Sectors[1].Household },
		"a row and a column":                 func(b *Benchmark) { b.Inputs[1] = nil },
	} {
		b := random(8, 3)
		spoil(&b)
		if _, err := New(b); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSolvingAllocatesNothing(t *testing.T) {
	s := calibrated(t, random(9, 65)).NewState()
	wage := 1.0
	n := testing.AllocsPerRun(10, func() {
		wage *= 1.2
		solve(t, s, Terms{Wage: wage, Rental: 1}, shifted)
		s.Totals()
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// BenchmarkPath solves Slovenia's 64 products for 200 periods, in 30 passes that close in on a path.
func BenchmarkPath(b *testing.B) {
	slovenia, _, err := published(b, "eurostat_siot_SI_2010_long.csv").WithHeadroom(0.1, 4)
	if err != nil {
		b.Fatal(err)
	}
	economy := calibrated(b, slovenia)
	for b.Loop() {
		for period := range 200 {
			s := economy.NewState()
			trend := float64(period) / 200
			for pass := range 30 {
				miss := 0.05 * math.Pow(0.5, float64(pass))
				solve(b, s, Terms{Wage: 1 + 0.1*trend + miss, Rental: 1 - 0.05*trend}, Demand{1 + miss, 1 + trend, 1 - miss, 1})
				s.Totals()
			}
		}
	}
}

func TestAWarmStartNearTheEdgeFindsTheSamePrices(t *testing.T) {
	e := calibrated(t, published(t, "oecd_SVN2015dom.csv"))
	r := rand.New(rand.NewPCG(3, 4))
	warm := e.NewState()
	found := 0
	for range 300 {
		cost := 0.97 + 0.3*math.Pow(r.Float64(), 6)
		cold := e.NewState()
		warmErr := warm.SetPrices(Terms{Wage: cost, Rental: cost})
		coldErr := cold.SetPrices(Terms{Wage: cost, Rental: cost})
		if (warmErr == nil) != (coldErr == nil) {
			t.Fatalf("at %v: warm %v, cold %v", cost, warmErr, coldErr)
		}
		if coldErr == nil {
			found++
			near(t, "price of consumption", warm.Indices().Consumption, cold.Indices().Consumption, 1e-10)
		}
	}
	if found == 0 || found == 300 {
		t.Errorf("%d of 300 had prices, so the edge was not tried", found)
	}
}
