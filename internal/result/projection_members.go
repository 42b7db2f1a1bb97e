package result

// ProjectedMembers is the people behind a projection's accounts.
type ProjectedMembers struct {
	AverageWage []float64 // by year: insured earnings for each contributor
	Groups      []MemberGroup
	Insured     []InsuredGroup // by defined-benefit scheme, and then by group
	Budget      []BudgetItem
}

// MemberGroup is members of one sex who share their rules and their behaviour.
type MemberGroup struct {
	Name     string
	Sex      int            // 0 for men, 1 for women
	Status   []LabourStatus // by year
	Earnings [][]float64    // insured, of all contributors together, by year and age
}

// InsuredGroup is one group in one defined-benefit scheme.
type InsuredGroup struct {
	Scheme int // in Projection.Schemes
	Group  int // in ProjectedMembers.Groups
	Years  []MemberYear
	Ages   [][]MemberAge // by year and age
}

// BudgetItem is revenue or spending beside the pensions.
type BudgetItem struct {
	Name  string
	Years []BudgetFlow
}

// BudgetFlow is one year of a budget item.
type BudgetFlow struct {
	Revenue, Spending float64
	Linked            float64 // the derivative of Revenue in a proportional rise of all earnings
}

// LabourStatus divides one group's people in one year, from the first age on (Lundberg, section 2.3).
// The self-employed and the employees are active members; other workers are not.
type LabourStatus struct {
	People                          float64
	Employees                       float64
	SelfEmployed, FullyInsured      float64 // the second is part of the first
	Uninsured, Unemployed, Disabled float64
	Retired                         float64 // past the retirement age, and not in the labour force
	Others                          float64
}

// Stock is some people and what they are paid in a year, all together.
type Stock struct{ People, Amount float64 }

// Add adds another stock.
func (s *Stock) Add(other Stock) {
	s.People += other.People
	s.Amount += other.Amount
}

// Mean returns the amount a person, or 0 if there is nobody.
func (s Stock) Mean() float64 {
	if s.People == 0 {
		return 0
	}
	return s.Amount / s.People
}

// Times returns the stock with its people multiplied by one factor, and the amount a person by another.
func (s Stock) Times(people, amount float64) Stock {
	return Stock{s.People * people, s.Amount * people * amount}
}

// Sum adds up stocks.
func Sum(stocks []Stock) (sum Stock) {
	for _, s := range stocks {
		sum.Add(s)
	}
	return sum
}

// PensionKind is the event that a defined-benefit pension is paid for.
type PensionKind int

// The kinds of pension. Grants are of the first three kinds.
const (
	OldAge PensionKind = iota
	Invalidity
	Widows
	Orphans
	PensionKinds
)

// PensionOrigin says how a pension came to be paid.
type PensionOrigin int

// The origins of a pension. A member's own has one of the first three, and a survivor's the first
// or one of the last three, which also divide funerals.
const (
	Initial PensionOrigin = iota // in payment in the base year
	Normal
	AtMinimum
	OfMember // on the death of an active or inactive member
	OfRetired
	OfInvalid
	PensionOrigins
)

// MemberYear is one year of one group in one defined-benefit scheme.
type MemberYear struct {
	Active, Inactive float64
	Pensions         [PensionKinds][PensionOrigins]Stock
	Awards           [PensionKinds][PensionOrigins]Stock // the year's new pensions, which Pensions includes
	Grants           [PensionKinds]Stock
	Funerals         [PensionOrigins]Stock
	Service          float64 // of the new old-age pensioners, all together

	Bands []BandYear // from the lowest earners up; nil for a group that has no bands. Add leaves them out

	// The flows since the year before. Members are the active, the inactive, and old-age and invalidity pensioners.
	Entrants, Reentrants, Leavers float64
	Migrants, Deaths, Lapsed      float64
}

// BandYear is one earnings band in such a year.
type BandYear struct {
	Earnings Stock // contributors, and their insured earnings
	Awards   Stock // new old-age pensions
	// Of those new pensioners, all together:
	Service      float64
	LastSalaries float64
}

// Members returns the number of members.
func (y *MemberYear) Members() float64 {
	return y.Active + y.Inactive + Sum(y.Pensions[OldAge][:]).People + Sum(y.Pensions[Invalidity][:]).People
}

// Pensioners returns all pensions in payment.
func (y *MemberYear) Pensioners() (sum Stock) {
	for kind := range PensionKinds {
		sum.Add(Sum(y.Pensions[kind][:]))
	}
	return sum
}

// Benefits returns all that is due in the year.
func (y *MemberYear) Benefits() float64 {
	return y.Pensioners().Amount + Sum(y.Grants[:]).Amount + Sum(y.Funerals[:]).Amount
}

// Add adds another group's year.
func (y *MemberYear) Add(other *MemberYear) {
	for origin := range PensionOrigins {
		for kind := range PensionKinds {
			y.Pensions[kind][origin].Add(other.Pensions[kind][origin])
			y.Awards[kind][origin].Add(other.Awards[kind][origin])
		}
		y.Funerals[origin].Add(other.Funerals[origin])
	}
	for kind := range PensionKinds {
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

// MemberAge is one age in such a year. Survivors stand at their own age, and lump sums at the member's.
type MemberAge struct {
	Active, Inactive float64
	Pensions, Awards [PensionKinds]Stock
	LumpSums         float64
	// EarningsLink is the derivative of old-age pensions in a proportional rise of all the cohort's earnings.
	EarningsLink float64
}
