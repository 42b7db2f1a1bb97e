package household

import (
	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/accounts"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/internal/scheme"
)

// Aggregates are what households do in one period, all together.
type Aggregates struct {
	Labour       float64 // efficiency units
	Hours        float64
	Workers      float64
	Earnings     float64
	Consumption  float64 // a volume
	Assets       float64 // at the period's end, net of estates shared out in it
	Estates      float64 // shared out in the period
	Migrants     float64 // the assets that they bring
	Compensation float64

	Active        float64 // people who have not stopped work, where they choose when to
	Claimed       float64 // people whose pension has begun, likewise
	ExitBenefits  float64 // bridge and disability benefits
	IncomeTax     float64 // the progressive one
	IncomeTaxBase float64 // see tax.Progressive.Base
}

func (a *Aggregates) add(weight float64, other *Aggregates) {
	a.Labour += weight * other.Labour
	a.Hours += weight * other.Hours
	a.Workers += weight * other.Workers
	a.Earnings += weight * other.Earnings
	a.Consumption += weight * other.Consumption
	a.Assets += weight * other.Assets
	a.Estates += weight * other.Estates
	a.Migrants += weight * other.Migrants
	a.Compensation += weight * other.Compensation
	a.Active += weight * other.Active
	a.Claimed += weight * other.Claimed
	a.ExitBenefits += weight * other.ExitBenefits
	a.IncomeTax += weight * other.IncomeTax
	a.IncomeTaxBase += weight * other.IncomeTaxBase
}

// Sums are the aggregates of some cohorts, in the periods from From on.
type Sums struct {
	From       calendar.Period
	Households []Aggregates
	Schemes    [][]scheme.Totals // by scheme, then period
	ByType     [][]float64       // consumption by period, then type; nil where all buy alike
	// ByAge holds the totals of each scheme whose brake is at work, by period from the base year and
	// then by age group. All Sums share it, and a cohort overwrites its own cells.
	ByAge [][][]scheme.CohortTotals
	// BaseYear counts that year's age groups, where retirement is chosen. It is shared likewise.
	BaseYear []accounts.AgeGroup
}

func newSums(h *model.Households, from, end calendar.Period, byAge [][][]scheme.CohortTotals) Sums {
	s := Sums{From: from, Households: make([]Aggregates, end-from), ByAge: byAge}
	for range byAge {
		s.Schemes = append(s.Schemes, make([]scheme.Totals, end-from))
	}
	for t := from; t < end && h.OwnBundles; t++ {
		s.ByType = append(s.ByType, make([]float64, len(h.Types)))
	}
	return s
}

func (s *Sums) reset() {
	clear(s.Households)
	for _, parts := range s.ByType {
		clear(parts)
	}
	for _, totals := range s.Schemes {
		clear(totals)
	}
}

// add adds a multiple of sums whose periods lie within these.
func (s *Sums) add(weight float64, other *Sums) {
	shift := int(other.From - s.From)
	for i := range other.Households {
		s.Households[shift+i].add(weight, &other.Households[i])
	}
	for i, parts := range other.ByType {
		floats.AddScaled(s.ByType[shift+i], weight, parts)
	}
	for k, totals := range other.Schemes {
		for i := range totals {
			s.Schemes[k][shift+i].Add(weight, &totals[i])
		}
	}
}
