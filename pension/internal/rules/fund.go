package rules

import (
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/pension/internal/fund"
)

// Fund is the part that makes a scheme a pension fund, as package fund describes it.
type Fund struct {
	*fund.Fund
	Calendar calendar.Calendar
	// Standings say who is still at work, by type, period and age group.
	Standings [][][]fund.Standing
	// From is the period from which these rules hold, and Before the rules until then, if any.
	From   calendar.Period
	Before *Fund
	// Refuse words a flaw for the user. It is nil if the fund pays no lump sums: only those can make a
	// pension negative, as they are paid whatever the premiums leave.
	Refuse func(calendar.Year, *fund.Flaw) error
}

// close taxes the fund's return. It returns how far the bonus is from the one that makes required
// assets equal actual ones.
func (f *Fund) close(a *accounts.Scheme, t calendar.Period, actual, required float64) float64 {
	a.ReturnTax = f.ReturnTax[t] * a.InvestmentIncome
	a.Costs += a.ReturnTax
	return math.Log((1 + fund.Bonus(actual, required)) / (1 + a.Bonus))
}

// replay shows each period of a path in which the fund exists, under the rules then in force.
func (f *Fund) replay(history []scheme.Era, visit func(*fund.Year, *scheme.Economy)) {
	for _, era := range history {
		inForce := f
		for inForce != nil && inForce.From > era.First {
			inForce = inForce.Before
		}
		if inForce != nil && era.First < era.End {
			inForce.Replay(era, func(y *fund.Year) { visit(y, era.Economy) })
		}
	}
}

// Verify implements scheme.Scheme. It refuses a path on which a fund would pay a negative pension.
func (s *Scheme) Verify(history []scheme.Era) (err error) {
	f := s.Fund
	if f == nil || f.Refuse == nil {
		return nil
	}
	f.replay(history, func(y *fund.Year, _ *scheme.Economy) {
		flaw := y.NegativePension()
		if flaw != nil && err == nil {
			err = f.Refuse(f.Calendar.Year(y.Period), flaw)
		}
	})
	return err
}

// FundAccounts implements scheme.Scheme.
func (s *Scheme) FundAccounts(history []scheme.Era, money float64) accounts.Fund {
	f := s.Fund
	if f == nil {
		return accounts.Fund{}
	}
	statement := fund.Statement{Ages: f.Ages, Types: len(f.Categories)}
	f.replay(history, func(y *fund.Year, e *scheme.Economy) {
		statement.Add(y, f.Calendar.Year(y.Period), money*e.Prices[y.Period].Trend)
	})
	return statement.Fund
}
