package olg

import (
	"errors"
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/textbook"
)

// noFit frees no parameter.
type noFit struct{}

func (noFit) Targets(bool) []model.Target                   { return nil }
func (noFit) InterestRate() (float64, bool)                 { return 0, false }
func (noFit) Guess(*model.Parameters, model.Guess)          {}
func (noFit) Improve(*model.Parameters, *accounts.National) {}

func unannotated(*result.Run, *model.Model) error { return nil }

// reformed solves Diamond's economy, and a surprise in period 1 that changes it from then on.
func reformed(t *testing.T, change func(m *model.Model, t calendar.Period)) (baseline, reform *Equilibrium, err error) {
	t.Helper()
	before := &model.Problem{Model: textbook.Diamond(40), Fit: noFit{}, Annotate: unannotated}
	baseline, err = Solve(t.Context(), NewModel(before), Options{})
	if err != nil {
		t.Fatal(err)
	}
	m := textbook.Diamond(40)
	for period := calendar.Period(1); period < m.Span(); period++ {
		change(m, period)
	}
	partial := func(float64) (*model.Model, error) { return m, nil }
	reform, err = baseline.Reform(t.Context(), NewModel(&model.Problem{Model: m, Before: before, First: 1, Partial: partial, Annotate: unannotated}), Options{})
	return baseline, reform, err
}

// Public investment takes a share of output, and a tax on the young pays for it.
func wageTax(m *model.Model, t calendar.Period) {
	m.Government.Spending[t].Investment = 0.07
	m.Government.Closure.Instrument.Kind = closure.LabourTax
}

func TestCapitalFollowsDiamondsLawOfMotion(t *testing.T) {
	_, reform, err := reformed(t, wageTax)
	if err != nil {
		t.Fatal(err)
	}
	capital := textbook.SteadyCapital()
	for period, a := range reform.summary.Accounts {
		if period > 0 {
			capital = textbook.Beta / (1 + textbook.Beta) * (1 - textbook.Alpha - 0.07) * math.Pow(capital, textbook.Alpha)
			textbook.Near(t, "the labour tax", a.LabourTax, 0.1)
		}
		textbook.Near(t, "capital", a.Capital, capital)
	}
}

func TestTheOldKeepTheirWelfareAndTheYoungLoseWhatTheirBudgetSays(t *testing.T) {
	_, reform, err := reformed(t, wageTax)
	if err != nil {
		t.Fatal(err)
	}
	var run result.Run
	if err := reform.Record(&run, result.WithWelfare, Options{}); err != nil {
		t.Fatal(err)
	}
	// The young keep 0.9 of their wage, and the return on their saving is 0.9^(α − 1) times as high.
	textbook.Near(t, "the gain of the old", run.Welfare[0].Equivalent, 0)
	textbook.Near(t, "the gain of the young", run.Welfare[1].Equivalent, math.Pow(0.9, 1+(textbook.Alpha-1)*textbook.Beta/(1+textbook.Beta))-1)
}

func TestSpendingBeyondTheWageBillHasNoEquilibrium(t *testing.T) {
	_, _, err := reformed(t, func(m *model.Model, t calendar.Period) {
		wageTax(m, t)
		m.Government.Spending[t].Investment = 0.75
	})
	if _, ok := errors.AsType[*Failure](err); !ok {
		t.Errorf("the error is %v, want a *Failure", err)
	}
}
