package fund

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/pension/internal/retirement"
)

// Kind is the state that a member, or a member's surviving spouse, is in.
type Kind int

// The states. A spouse's is that of the late member plus SpouseOfActive.
const (
	Active Kind = iota
	Retired
	Disabled
	SpouseOfActive
	SpouseOfRetired
	SpouseOfDisabled
	Kinds

	memberKinds = SpouseOfActive
)

func (k Kind) String() string {
	return [...]string{"active", "retired", "disabled", "spouse_of_active", "spouse_of_retired", "spouse_of_disabled"}[k]
}

// Ages divides a life into periods.
type Ages struct {
	Entry int // in years
	Years int // in a period
	Steps int // periods in a whole life
}

// InYears returns the age in years at which a period of life starts.
func (g Ages) InYears(age int) int { return g.Entry + age*g.Years }

// Chance returns, for each period of life but the last, the probability of an event before the
// next period, given its probability by year of age. It is the mean over the period's ages.
func (g Ages) Chance(yearly []float64) []float64 {
	chance := make([]float64, g.Steps-1)
	for age := range chance {
		for from := g.InYears(age); from < g.InYears(age+1); from++ {
			var happened float64
			for _, q := range yearly[from : from+g.Years] {
				happened += (1 - happened) * min(1, q)
			}
			chance[age] += happened / float64(g.Years)
		}
	}
	return chance
}

// AtTurn returns, for each period of life, the value in its last year of age.
func (g Ages) AtTurn(yearly []float64) []float64 {
	values := make([]float64, g.Steps)
	for age := range values {
		values[age] = yearly[g.InYears(age+1)-1]
	}
	return values
}

// Basis is the technical basis of one year, with the pensions that it prices. Rates are yearly.
// Slices run by year of age, from 0 to the end of the last period.
type Basis struct {
	Interest    float64   // the base rate, after tax
	Mortality   []float64 // probability of dying before the next age
	Disablement []float64 // probability that a survivor is disabled by the next age
	Marriage    []float64 // probability that someone who dies at this age leaves a spouse

	// The fund forecasts retirement at the formal age. Members really retire Delay years later,
	// spread from Early years before that to Late years after it.
	FormalAge   float64
	Delay       float64
	Early, Late int

	DisablementShare float64 // first disablement pension over the last undertaking
	SpouseShare      float64 // first spouse pension over the member's last pension or undertaking
	SpouseDecline    float64

	// Lump sums at base-year wages, by the age at which they are paid.
	DisablementLumpSum []float64
	SpouseLumpSum      [memberKinds][]float64 // by the late member's state
}

// working returns the share of a period of life that comes before retiring at an age in years.
func (g Ages) working(age int, retires float64) float64 {
	return retirement.ShareWorked(calendar.Age(g.InYears(age)), g.Years, retires)
}

// notRetired returns the share of the able-bodied who have not retired. They retire a whole
// number of years from the likeliest age, with weights that fall in a straight line on each side.
func (b *Basis) notRetired(g Ages, age int) float64 {
	var sum, weights float64
	for k := -b.Early; k <= b.Late; k++ {
		weight := 1 - max(float64(-k)/float64(b.Early+1), float64(k)/float64(b.Late+1))
		sum += weight * g.working(age, b.FormalAge+b.Delay+float64(k))
		weights += weight
	}
	return sum / weights
}
