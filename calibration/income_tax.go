package calibration

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/closure"
	"github.com/overlap/overlap/internal/model"
)

// buildIncomeTax gives the model its progressive tax, if it has one. The unit of money must be known.
func (e *spec) buildIncomeTax() error {
	s := e.scenario
	stated := &s.Tax.Income
	m := e.model
	if stated.Form == "none" {
		return nil
	}
	unit := 1.0
	if stated.InMoney {
		if !s.Calibration.GDP.Given && e.sam == nil {
			return s.Fault("tax.income.in_money", "Give calibration.gdp, or state the schedule in amounts.", "the scenario has no unit of money")
		}
		unit = m.Money
	}
	built := &model.IncomeTax{Schedules: make([]*model.IncomeSchedule, m.Span()), Erosion: e.erosion(), FollowsWages: stated.Indexation == "wages"}
	if e.before != nil && e.before.model.Government.IncomeTax != nil {
		copy(built.Schedules, e.before.model.Government.IncomeTax.Schedules[:e.first])
	}
	for t := e.first; t < m.Span(); t++ {
		schedule := e.incomeSchedule(t, unit)
		if t > e.first && reflect.DeepEqual(schedule, built.Schedules[t-1]) {
			schedule = built.Schedules[t-1]
		} else if err := e.checkSchedule(schedule, t); err != nil {
			return err
		}
		built.Schedules[t] = schedule
	}
	m.Government.IncomeTax = built
	return e.checkPricesUntil()
}

// erosion returns, by period, how far the schedule has fallen behind productivity. A reform goes on
// from where it had come to.
func (e *spec) erosion() []float64 {
	stated := &e.scenario.Tax.Income
	m := e.model
	level := 1.0
	return e.byPeriod(func(t calendar.Period) float64 {
		switch {
		case t < e.first && e.before.model.Government.IncomeTax != nil:
			level = e.before.model.Government.IncomeTax.Erosion[t]
		case t > 0 && stated.Indexation == "prices":
			level /= compound(m.Year(t-1), min(m.Year(t), stated.PricesUntil), func(year calendar.Year) float64 {
				return 1 + e.scenario.Growth.Productivity.At(year)
			})
		}
		return level
	})
}

// incomeSchedule returns a period's schedule, of which so much is an amount of one.
func (e *spec) incomeSchedule(t calendar.Period, unit float64) *model.IncomeSchedule {
	stated := &e.scenario.Tax.Income
	m := e.model
	mean := func(p scenario.Path) float64 { return m.Mean(t, p.At) }
	s := &model.IncomeSchedule{PensionShare: mean(stated.PensionShare), DeductibleShare: mean(stated.DeductibleShare)}
	s.OtherEarnings = 1 - e.scenario.Households.WageShare
	if stated.Form == "two_parameter" {
		s.Progressivity = mean(stated.Progressivity)
		s.Level = mean(stated.Level) * math.Pow(unit, -s.Progressivity)
		return s
	}
	s.PensionAllowance = mean(stated.PensionAllowance) / unit
	add := func(from, rate scenario.Path, step, slope float64) {
		if from.GivenIn(m.Year(t)) && rate.GivenIn(m.Year(t)) {
			s.Zones = append(s.Zones, model.TaxZone{From: (mean(stated.Allowance) + mean(from)) / unit, Rate: mean(rate) / step, Slope: slope * unit})
		}
	}
	if stated.Form == "brackets" {
		for _, b := range stated.Brackets {
			add(b.From, b.Rate, 1, 0)
		}
	} else {
		for _, z := range stated.Zones {
			add(z.From, z.B, stated.ZoneStep, 2*mean(z.A)/(stated.ZoneStep*stated.ZoneStep))
		}
	}
	slices.SortStableFunc(s.Zones, func(a, b model.TaxZone) int { return cmp.Compare(a.From, b.From) })
	for len(s.Zones) > 1 && s.Zones[0].Rate == 0 && s.Zones[0].Slope == 0 { // an allowance by another name
		s.Zones = s.Zones[1:]
	}
	return s
}

// mostAmount is an income beyond any that a schedule in amounts can mean.
const mostAmount = 1000

// checkSchedule refuses a period's schedule that is no tax, or with which work cannot pay.
func (e *spec) checkSchedule(schedule *model.IncomeSchedule, t calendar.Period) error {
	s := e.scenario
	stated := &s.Tax.Income
	year := e.model.Year(t)
	inMoney := "Set tax.income.in_money = true if the schedule is in money, and otherwise leave that out."
	if err := e.checkDeduction(schedule, year); err != nil {
		return err
	}
	if stated.Form == "two_parameter" {
		if schedule.Level < 0.05 || schedule.Level > 3 {
			return s.Fault("tax.income.level", inMoney, "in %d the tax would leave %.3g times an income of one amount", year, schedule.Level)
		}
		return nil
	}
	key := "tax.income." + stated.Form
	zones := schedule.Zones
	if len(stated.Brackets) == 0 && stated.Form == "brackets" || len(stated.Zones) == 0 && stated.Form == "zones" {
		return s.Fault("tax.income.form", fmt.Sprintf("Add a table such as [%s.first].", key), "there are no %s", stated.Form)
	}
	if len(zones) == 0 {
		return nil
	}
	top := zones[len(zones)-1]
	lowest, highest := schedule.RateRange()
	switch {
	case max(top.From, schedule.PensionAllowance) > mostAmount:
		return s.Fault(key, inMoney, "in %d the schedule reaches %.4g times an amount of one", year, max(top.From, schedule.PensionAllowance))
	case len(slices.CompactFunc(slices.Clone(zones), func(a, b model.TaxZone) bool { return a.From == b.From })) < len(zones):
		return s.Fault(key, "Give each its own from.", "in %d two %s start at the same income", year, stated.Form)
	case top.Slope != 0:
		return s.Fault(key, "Add a higher zone without a.", "in %d the marginal rate of the highest zone has no bound", year)
	case lowest < -0.5 || highest > 0.9:
		return s.Fault(key, "Keep them between −50% and 90%: see a, b and tax.income.zone_step.", "in %d the marginal rates run from %.4g%% to %.4g%%", year, 100*lowest, 100*highest)
	case schedule.PensionAllowance > 0 && zones[0].From == 0:
		return s.Fault("tax.income.pension_allowance", "Give tax.income.allowance too; it may be small.", "an allowance for pensioners needs one for everyone")
	}
	return nil
}

// checkDeduction refuses a schedule that taxes the least incomes, where deductions can exceed earnings.
// It would be applied to negative incomes, for which it is not meant.
func (e *spec) checkDeduction(schedule *model.IncomeSchedule, year calendar.Year) error {
	s := e.scenario
	canExceed := schedule.DeductibleShare > 0 && (s.Projection.Floor.Given() || len(s.Projection.Groups) > 0)
	fromZero := s.Tax.Income.Form == "two_parameter" || len(schedule.Zones) > 0 && schedule.Zones[0].From == 0
	if !canExceed || !fromZero {
		return nil
	}
	return s.Fault("tax.income.deductible_share", "Set it to 0, or use brackets or zones with tax.income.allowance; that may be small.",
		"under projection.floor or with groups of members, contributions can exceed earnings, and in %d the schedule has no allowance in which a negative income would fall", year)
}

// checkPricesUntil makes sure that indexation to prices lasts a while, and ends in time for the economy to settle.
func (e *spec) checkPricesUntil() error {
	stated := &e.scenario.Tax.Income
	m := e.model
	if stated.Indexation != "prices" {
		return nil
	}
	latest := m.Year(m.Horizon * 2 / 3)
	if stated.PricesUntil <= m.BaseYear || stated.PricesUntil > latest {
		return e.scenario.Fault("tax.income.prices_until", fmt.Sprintf("Give a year from %d to %d, or raise time.horizon.", m.BaseYear+1, latest),
			"indexation to prices must end after the base year, and within two thirds of the horizon")
	}
	return nil
}

// topIncomeRate returns the highest marginal rate of a period's brackets or zones.
func (e *spec) topIncomeRate(t calendar.Period) float64 {
	tax := e.model.Government.IncomeTax
	if tax == nil || tax.Schedules[t] == nil {
		return 0
	}
	_, highest := tax.Schedules[t].RateRange()
	return highest
}

// incomeTaxRates lists the paths that state the progressive tax's rates.
func incomeTaxRates(stated *scenario.IncomeTax) []scenario.Path {
	paths := []scenario.Path{stated.Level}
	for _, b := range stated.Brackets {
		paths = append(paths, b.Rate)
	}
	for _, z := range stated.Zones {
		paths = append(paths, z.B)
	}
	return paths
}

// progressiveTax refuses a two-parameter tax that takes nothing, and the unit and indexation of one that is proportional.
func (a *audit) progressiveTax() {
	stated := &a.scenario.Tax.Income
	if stated.Form != "two_parameter" || slices.Max(a.path(stated.Progressivity)[a.first:]) > 0 {
		return
	}
	a.Refuse("the tax is proportional", "Give tax.income.progressivity, or leave it out.", "tax.income.in_money", "tax.income.indexation", "tax.income.prices_until")
	if !stated.Level.Given() && a.model.Government.Closure.Instrument.Kind != closure.ProgressiveTax {
		a.Refuse("the tax takes nothing", "Give tax.income.level and tax.income.progressivity.", "tax.income.form")
	}
}
