package projection

// Stock is some people and what they are paid in a year, all together.
type Stock struct{ People, Amount float64 }

// Add adds another stock.
func (s *Stock) Add(other Stock) {
	s.People += other.People
	s.Amount += other.Amount
}

// Mean returns the amount a person, or 0 if there is nobody.
func (s Stock) Mean() float64 { return ratio(s.Amount, s.People) }

func (s Stock) times(people, amount float64) Stock {
	return Stock{s.People * people, s.Amount * people * amount}
}

// Sum adds up stocks.
func Sum(stocks []Stock) (sum Stock) {
	for _, s := range stocks {
		sum.Add(s)
	}
	return sum
}

// The kinds of pension. Grants are of the first three kinds.
const (
	OldAge = iota
	Invalidity
	Widows
	Orphans
	Kinds
)

// The origins of a pension. A member's own has one of the first three, and a survivor's the first
// or one of the last three, which also divide funerals.
const (
	Initial = iota // in payment in the base year
	Normal
	AtMinimum
	OfMember // on the death of an active or inactive member
	OfRetired
	OfInvalid
	Origins
)

// Tally is one year of one group in one defined-benefit scheme.
type Tally struct {
	Active, Inactive float64
	Pensions         [Kinds][Origins]Stock
	Awards           [Kinds][Origins]Stock // the year's new pensions, which Pensions includes
	Grants           [Kinds]Stock
	Funerals         [Origins]Stock
	Service          float64 // of the new old-age pensioners, all together

	// The flows since the year before. Members are the active, the inactive, and old-age and invalidity pensioners.
	Entrants, Reentrants, Leavers float64
	Migrants, Deaths, Lapsed      float64
}

// Members returns the number of members.
func (y *Tally) Members() float64 {
	return y.Active + y.Inactive + Sum(y.Pensions[OldAge][:]).People + Sum(y.Pensions[Invalidity][:]).People
}

// Pensioners returns all pensions in payment.
func (y *Tally) Pensioners() (sum Stock) {
	for kind := range Kinds {
		sum.Add(Sum(y.Pensions[kind][:]))
	}
	return sum
}

// Benefits returns all that is due in the year.
func (y *Tally) Benefits() float64 {
	return y.Pensioners().Amount + Sum(y.Grants[:]).Amount + Sum(y.Funerals[:]).Amount
}

// Add adds another group's tally.
func (y *Tally) Add(other *Tally) {
	for origin := range Origins {
		for kind := range Kinds {
			y.Pensions[kind][origin].Add(other.Pensions[kind][origin])
			y.Awards[kind][origin].Add(other.Awards[kind][origin])
		}
		y.Funerals[origin].Add(other.Funerals[origin])
	}
	for kind := range Kinds {
		y.Grants[kind].Add(other.Grants[kind])
	}
	y.Active += other.Active
	y.Inactive += other.Inactive
	y.Service += other.Service
	y.Entrants += other.Entrants
	y.Reentrants += other.Reentrants
	y.Leavers += other.Leavers
	y.Migrants += other.Migrants
	y.Deaths += other.Deaths
	y.Lapsed += other.Lapsed
}

// Detail is one age in such a year. Survivors stand at their own age, and lump sums at the member's.
type Detail struct {
	Active, Inactive float64
	Pensions, Awards [Kinds]Stock
	LumpSums         float64
	// linked is the derivative of old-age pensions in a proportional rise of all the cohort's earnings.
	linked float64
}

// Walk is one group's course through one defined-benefit scheme.
type Walk struct {
	Scheme, Group int
	Years         []Tally
	Ages          [][]Detail // by year and age
	// weights says how much the earnings of each age count in a cohort's old-age pensions. It runs
	// by cohort, as Model.cohort numbers them, and by age.
	weights Grid
}

// cohort numbers the cohort of an age in year t, from the oldest of the base year.
func (m *Model) cohort(t, age int) int { return t - age + m.Ages - 1 }
