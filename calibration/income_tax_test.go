package calibration

import (
	"math"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/scenario"
)

const twoBrackets = "tax.income={form='brackets', brackets={basic={from=0.1, rate=0.2}, top={from=1, rate=0.3}}}"

func TestAScheduleInMoneyIsTheSameInAmounts(t *testing.T) {
	e := specOf(t, "sweden", "tax.income={form='two_parameter', in_money=true, level=5, progressivity=0.15}")
	s := e.model.Government.IncomeTax.Schedules[0]
	const income = 300000
	money := e.model.Money
	near(t, "what is left of an income", money*s.Level*math.Pow(income/money, 0.85), 5*math.Pow(income, 0.85), 1e-8)
}

func TestIndexationToPricesEndsInItsYearAndAReformGoesOnFromThere(t *testing.T) {
	e := specOf(t, "sweden", twoBrackets, "tax.income.indexation=prices", "tax.income.prices_until=2048")
	erosion := e.model.Government.IncomeTax.Erosion
	near(t, "the level in 2028", erosion[10], math.Pow(1.015, -10), 1e-14)
	near(t, "the level in 2118", erosion[100], math.Pow(1.015, -30), 1e-14)
	after := reformed(t, e, written(t, "announced = 2028\ntax.income.indexation = 'wages'"))
	near(t, "the level after the reform", after.model.Government.IncomeTax.Erosion[100], math.Pow(1.015, -9), 1e-14)
}

func TestAReformAddsABracketFromItsAnnouncement(t *testing.T) {
	e := specOf(t, "sweden", twoBrackets)
	after := reformed(t, e, written(t, "announced = 2028\ntax.income.brackets.middle = { from = 0.5, rate = 0.25 }"))
	schedules := after.model.Government.IncomeTax.Schedules
	if len(schedules[9].Zones) != 2 || len(schedules[10].Zones) != 3 || schedules[10].Zones[1].Rate != 0.25 {
		t.Errorf("the brackets are %v in 2027 and %v in 2028", schedules[9].Zones, schedules[10].Zones)
	}
}

func TestSchedulesThatCannotBeAreRefused(t *testing.T) {
	for tax, cause := range map[string]string{
		"form='brackets'": "there are no brackets",
		"form='brackets', brackets.a={from=50000, rate=0.2}":                       "times an amount of one",
		"form='brackets', brackets={a={from=1, rate=0.2}, b={from=1, rate=0.3}}":   "start at the same income",
		"form='brackets', brackets.a={from=1, rate=0.7}":                           "add up to",
		"form='brackets', brackets.a={from=1}":                                     "is missing",
		"form='brackets', pension_allowance=0.1, brackets.a={from=0, rate=0.2}":    "needs one for everyone",
		"form='zones', in_money=true, zones.a={from=1000, a=900, b=1400}":          "has no bound",
		"form='zones', in_money=true, zone_step=1000, zones.a={from=1000, b=1400}": "marginal rates run",
		"form='two_parameter'":                                         "takes nothing",
		"form='two_parameter', level=5":                                "would leave",
		"form='two_parameter', indexation='prices'":                    "is missing",
		"form='two_parameter', indexation='prices', prices_until=2300": "must end",
		"form='two_parameter', allowance=0.1":                          "has no effect",
	} {
		refuses(t, cause, "tax.income={"+tax+"}")
	}
	refuses(t, "no progressive tax", "closure.instrument=progressive_tax")
}

func TestADeductionThatCanExceedEarningsNeedsAnAllowance(t *testing.T) {
	for tax, refused := range map[string]bool{
		"form='two_parameter', level=0.9, deductible_share=1":                                true,
		"form='two_parameter', level=0.9":                                                    false,
		"form='brackets', deductible_share=1, brackets.a={from=0, rate=0.1}":                 true,
		"form='brackets', deductible_share=1, allowance=0.01, brackets.a={from=0, rate=0.1}": false,
	} {
		s, err := scenario.Load("lithuania", []string{"tax.income={" + tax + "}"})
		if err != nil {
			t.Fatal(err)
		}
		_, err = Check(s)
		if (err != nil) != refused || refused && !strings.Contains(err.Error(), "contributions can exceed earnings") {
			t.Errorf("with groups of members, %s gives %v", tax, err)
		}
	}
}
