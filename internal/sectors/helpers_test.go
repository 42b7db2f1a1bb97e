package sectors

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/sharedtest"
)

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.15g, want %.15g within %.1g", what, got, want, tolerance)
	}
}

// random returns a balanced benchmark with every tax. Beyond two sectors, the last good is only imported.
func random(seed uint64, n int) Benchmark {
	r := rand.New(rand.NewPCG(seed, 1))
	b := Benchmark{Sectors: make([]Sector, n), Inputs: make([][]float64, n), GoodsElasticity: 2 * r.Float64(), PublicTax: 0.3, InvestmentTax: 0.5, ExportTax: -0.1}
	imported := func(j int) bool { return n > 2 && j == n-1 }
	for i := range n {
		b.Inputs[i] = make([]float64, n)
		for j := range n {
			if !imported(j) {
				b.Inputs[i][j] = 20 * r.Float64() / float64(n)
			}
		}
	}
	for j := range n {
		s := &b.Sectors[j]
		*s = Sector{Name: fmt.Sprint("s", j), Substitution: 2 * r.Float64(), Armington: 4 * r.Float64(), Transformation: 2 * r.Float64()}
		if !imported(j) {
			s.Labour = 20 + 20*r.Float64()
			s.Capital = 10 + 20*r.Float64()
			s.InputTax = r.Float64() / 10
			s.ProductionTax = 2*r.Float64() - 1
		}
		f := b.flows(j)
		s.Exports = 0.3 * r.Float64() * f.output
		s.Imports = 25 + 10*r.Float64()
		s.Duty = r.Float64()
		final := f.output - s.Exports + s.Imports + s.Duty - f.composite
		s.Public = 0.3 * r.Float64() * final
		s.Investment = (0.3*r.Float64() + 0.01) * final
		s.Household = final - s.Public - s.Investment
		s.VAT = 0.3 * r.Float64() * s.Household
	}
	return b
}

// published returns a real table, with the same elasticities in every sector.
func published(t testing.TB, name string) Benchmark {
	t.Helper()
	content, err := os.ReadFile(sharedtest.Path(t, "data", "sam-io", name))
	if err != nil {
		t.Fatal(err)
	}
	s, err := sam.Load(sam.Source{File: sam.File{Name: name, Content: content}}, sam.Supplement{LabourShare: 0.6})
	if err != nil {
		t.Fatal(err)
	}
	b := Benchmark{Inputs: s.Inputs, PublicTax: s.PublicTax, InvestmentTax: s.InvestmentTax, ExportTax: s.ExportTax, GoodsElasticity: 0.5}
	for _, a := range s.Sectors {
		b.Sectors = append(b.Sectors, Sector{
			Name: a.Code, Substitution: 0.8, Armington: 2, Transformation: 2,
			Accounts: Accounts{a.Labour, a.Capital, a.InputTax, a.ProductionTax, a.Imports, a.Duty, a.Exports, a.Household, a.Public, a.Investment, a.VAT},
		})
	}
	return b
}

func calibrated(t testing.TB, b Benchmark) *Economy {
	t.Helper()
	e, err := New(b)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

// solved returns the state at some terms, with each final demand a multiple of the benchmark's.
func solved(t testing.TB, b Benchmark, terms Terms, scale Demand) *State {
	t.Helper()
	s := calibrated(t, b).NewState()
	solve(t, s, terms, scale)
	return s
}

func solve(t testing.TB, s *State, terms Terms, scale Demand) {
	if err := s.SetPrices(terms); err != nil {
		t.Fatal(err)
	}
	base := s.Base()
	if err := s.Meet(Demand{scale.Consumption * base.Consumption, scale.Public * base.Public, scale.Investment * base.Investment, scale.Abroad * base.Abroad}); err != nil {
		t.Fatal(err)
	}
}

func sameAggregates(t *testing.T, got, want *State, tolerance float64) {
	t.Helper()
	g := got.Totals()
	w := want.Totals()
	for name, pair := range map[string][2]float64{
		"labour": {g.Labour, w.Labour}, "capital": {g.Capital, w.Capital}, "imports": {g.Imports, w.Imports},
		"exports": {g.Exports, w.Exports}, "taxes": {g.Taxes, w.Taxes}, "GDP": {g.GDP, w.GDP},
	} {
		near(t, name, pair[0], pair[1], tolerance*w.GDP)
	}
	near(t, "price of consumption", got.Indices().Consumption, want.Indices().Consumption, tolerance)
	near(t, "price of public consumption", got.Indices().Public, want.Indices().Public, tolerance)
	near(t, "price of investment", got.Indices().Investment, want.Indices().Investment, tolerance)
}
