package pension

import (
	"math"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
)

func TestTheValuationCoefficientIsThatOfTable1(t *testing.T) {
	stated, err := scenario.Load("slovenia", nil)
	if err != nil {
		t.Fatal(err)
	}
	s := &System{scenario: stated, calendar: calendar.Calendar{BaseYear: stated.Time.BaseYear}}
	for year, want := range map[calendar.Year]float64{2005: .78, 2010: .76, 2015: .74, 2020: .72, 2025: .71, 2030: .69, 2100: .69} {
		got := s.valuation(&stated.Pension.Schemes[0].PensionBase, year)
		if math.Round(100*got)/100 != want {
			t.Errorf("in %d it is %.4f, want %.2f", year, got, want)
		}
	}
}
