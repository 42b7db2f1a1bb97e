package official

import (
	"math"
	"testing"

	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// career holds the average earner's replacement rates, in the model and in Pensions at a Glance.
type career struct{ gross, net analysis.Comparison }

func standardCareer(t *testing.T, run *result.Run) (c career) {
	for _, comparison := range analysis.Compare(run.Valuation, run) {
		switch comparison.Figure {
		case "gross_replacement":
			c.gross = comparison
		case "net_replacement":
			c.net = comparison
		}
	}
	if c.gross.Official == 0 || c.net.Official == 0 {
		t.Fatal("the preset names no official replacement rates")
	}
	return c
}

func checkCareer(t *testing.T, c career) {
	for _, rate := range []analysis.Comparison{c.gross, c.net} {
		if !(math.Abs(rate.Model-rate.Official) <= 5) {
			t.Errorf("%s is %.1f, want %.1f", rate.Label, rate.Model, rate.Official)
		}
	}
}

// asTheOECDPricesIt returns a career with funded pensions under the OECD's assumptions, and logs each step there.
// Its wages grow by 1.25%, and a tenth of the capital goes on fees and the annuity's cost (Pensions at a Glance
// Asia/Pacific 2018). Funds earn 3% in that edition; the 2.5% here is assumed for the edition of 2025.
func asTheOECDPricesIt(t *testing.T, preset string, own career) career {
	const conversion = 0.9
	under := func(sets ...string) career {
		q, err := study.Ask(preset, append(sets, "world={interest_rate=0.025, rate_sensitivity=0}", "growth.productivity=0.0125"), nil)
		if err != nil {
			t.Fatal(err)
		}
		s, err := q.Solve(t.Context(), study.Options{Threads: 2, Detail: result.WithStandardCareers})
		if err != nil {
			t.Fatal(err)
		}
		return standardCareer(t, s.Result().Baseline)
	}
	whole := under()
	unfunded := under("pension.schemes={premium=false, occupational=false}")
	priced := whole
	priced.gross.Model -= (1 - conversion) * (whole.gross.Model - unfunded.gross.Model)
	priced.net.Model *= priced.gross.Model / whole.gross.Model
	t.Logf("gross %.1f: the OECD's return and growth %+.1f, its fees %+.1f, unexplained %+.1f", own.gross.Model,
		whole.gross.Model-own.gross.Model, priced.gross.Model-whole.gross.Model, own.gross.Official-priced.gross.Model)
	t.Logf("net %.1f: the OECD's return and growth %+.1f, its fees %+.1f, unexplained %+.1f", own.net.Model,
		whole.net.Model-own.net.Model, priced.net.Model-whole.net.Model, own.net.Official-priced.net.Model)
	return priced
}
