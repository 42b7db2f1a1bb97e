package sweep

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/trial"
)

var (
	textbook = trial.Subject{Scenario: scenario.Request{Name: "fk3-labour-pension"}, Reform: "reform"}
	sweden   = trial.Subject{Scenario: scenario.Request{Name: "sweden"}, Reform: "retire-at-68"}
)

func plan(tb testing.TB, request Request) *Plan {
	tb.Helper()
	p, err := New(request, new(scenario.Archive), "test")
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestValuesOfAGrid(t *testing.T) {
	for written, want := range map[string][]string{
		"tax.labour=-0.3:0.3:0.1":                {"-0.3", "-0.2", "-0.1", "0", "0.1", "0.2", "0.3"},
		"tax.labour=0.2:0:-0.15":                 {"0.2", "0.05"},
		"tax.labour = 1% : 3% : 1%":              {"0.01", "0.02", "0.03"},
		"tax.labour=0.1:0.1:1":                   {"0.1"},
		"tax.labour=0.1, 0.3":                    {"0.1", "0.3"},
		"tax.labour={1=0, 3=0.1},{2=0.2}":        {"{1=0, 3=0.1}", "{2=0.2}"},
		"tax.labour={1=0, 3=0.1:0.2:0.1}":        {"0.1", "0.2"},
		"closure.instrument=lump_sum,labour_tax": {"lump_sum", "labour_tax"},
		`title="a, \"b", it's $(c),'d,e'`:        {`"a, \"b"`, "it's $(c)", "'d,e'"},
	} {
		got := plan(t, Request{Subject: textbook, Vary: []string{written}}).factors[0].levels
		if !slices.Equal(got, want) {
			t.Errorf("%s: %q, want %q", written, got, want)
		}
	}
}

func TestEachStratumOfEachDistributionIsDrawnOnce(t *testing.T) {
	const draws = 500
	vary := []string{"tax.labour=0.1:0.2", "tax.capital=normal(0.2,0.03)", "tax.profit=lognormal(0.1,0.2)", "tax.payroll=triangular(0,0.1,0.4)"}
	laws := []interface{ CDF(float64) float64 }{
		distuv.Uniform{Min: 0.1, Max: 0.2}, distuv.Normal{Mu: 0.2, Sigma: 0.03}, distuv.LogNormal{Mu: math.Log(0.1), Sigma: 0.2}, distuv.NewTriangle(0, 0.4, 0.1, nil),
	}
	p := plan(t, Request{Subject: textbook, Vary: vary, Draws: draws, Seed: 3})
	shares := make([][]float64, len(laws))
	for k, law := range laws {
		for i := range draws {
			value, _ := strconv.ParseFloat(p.factors[k].value(p.point(i)[k]), 64)
			shares[k] = append(shares[k], law.CDF(value))
		}
		for i, share := range slices.Sorted(slices.Values(shares[k])) {
			if int(share*draws) != i {
				t.Fatalf("%s: draw %d in order is at the share %g", vary[k], i, share)
			}
		}
		r := stat.Correlation(shares[0], shares[k], nil)
		if k > 0 && math.Abs(r) > 4/math.Sqrt(draws) {
			t.Errorf("%s is correlated with the first key: %g", vary[k], r)
		}
	}
	alone := func(seed uint64) float64 {
		return plan(t, Request{Subject: textbook, Vary: vary[2:3], Draws: draws, Seed: seed}).point(7)[0]
	}
	if alone(3) != p.point(7)[2] || alone(4) == alone(3) {
		t.Error("a key's draws must depend on the seed, and not on the other keys")
	}
}

// An AR(1) from zero has cov(x_s, x_t) = sd²·ρ^(t−s)·(1 + ρ² + … + ρ^(2s)).
func TestRandomPathsHaveTheCovariancesOfTheirProcess(t *testing.T) {
	const draws, sd = 20000, 0.02
	for written, rho := range map[string]float64{"walk(0.02,2030,2049)": 1, "ar1(0.02,0.8,2030,2049)": 0.8} {
		n := plan(t, Request{Subject: sweden, Vary: []string{"demography.fertility=" + written}, Draws: 1}).factors[0].noise
		source := rand.New(rand.NewPCG(1, 1))
		x := make([][]float64, 20)
		for i := range draws {
			u := (float64(i) + 0.5) / draws
			factors := n.factors(u, source)
			mean := stat.GeometricMean(factors, nil)
			if math.Abs(mean-n.meanFactor(u)) > 1e-12 {
				t.Fatalf("%s: a path's mean is %g, and is shown as %g", written, mean, n.meanFactor(u))
			}
			for year, factor := range factors {
				x[year] = append(x[year], math.Log(factor))
			}
		}
		variance := func(year int) (sum float64) {
			for lag := range year + 1 {
				sum += sd * sd * math.Pow(rho, 2*float64(lag))
			}
			return sum
		}
		for _, years := range [][2]int{{0, 0}, {0, 19}, {5, 10}, {10, 10}, {19, 19}} {
			s := years[0]
			later := years[1]
			want := variance(s) * math.Pow(rho, float64(later-s))
			standardError := math.Sqrt(2 * variance(s) * variance(later) / draws)
			got := stat.Covariance(x[s], x[later], nil)
			if math.Abs(got-want) > 4*standardError {
				t.Errorf("%s: covariance of years %v is %g, want %g", written, years, got, want)
			}
		}
	}
}

func TestARandomPathMultipliesBaselineAndReformAlike(t *testing.T) {
	subject := sweden
	subject.Reform = "longer-lives"
	p := plan(t, Request{Subject: subject, Vary: []string{"demography.mortality_factor=walk(0.02)", "demography.fertility=walk(0.02)"}, Draws: 2})
	c := p.sets(1)
	baseline, err := scenario.Load("sweden", c.Baseline)
	if err != nil {
		t.Fatal(err)
	}
	reform, err := baseline.Reform("longer-lives", c.Reform)
	if err != nil {
		t.Fatal(err)
	}
	drawn := func(k, year int) float64 {
		f := p.factors[k]
		if year >= 2027 {
			return f.noise.factors(p.point(1)[k], p.source(f, 1))[min(year, 2100)-2027]
		}
		return 1
	}
	stated := p.experiment.Stated
	for year := 1990; year < 2400; year++ {
		for _, pair := range [][2]*scenario.Scenario{{baseline, stated.Scenario}, {reform.Scenario, stated.Reforms[0].Scenario}} {
			got := pair[0].Demography
			was := pair[1].Demography
			if got.MortalityFactor.At(calendar.Year(year)) != was.MortalityFactor.At(calendar.Year(year))*drawn(0, year) || got.Fertility.At(calendar.Year(year)) != was.Fertility.At(calendar.Year(year))*drawn(1, year) {
				t.Fatalf("%s, %d: mortality factor %g and fertility %g", pair[0].Title, year, got.MortalityFactor.At(calendar.Year(year)), got.Fertility.At(calendar.Year(year)))
			}
		}
	}
}

func TestPercentilesAreThoseOfR(t *testing.T) {
	// quantile(c(1, 2, 4, 8, 16), c(0.05, 0.25, 0.5, 0.75, 0.95))
	s := spreadOf([]float64{8, math.NaN(), 1, 16, 2, 4})
	for k, want := range []float64{1.2, 2, 4, 8, 14.4} {
		if math.Abs(s.percentiles[k]-want) > 1e-12 || s.n != 5 || s.mean != 6.2 {
			t.Errorf("%+v", s)
		}
	}
}
