package model

import "github.com/overlap/overlap/data/calendar"

// Households is who lives in the economy.
type Households struct {
	Preferences Preferences
	Types       []Type
	Heirs       []float64 // by age group: relative inheritance
	LeastAssets float64   // −Inf where borrowing is free
	// SharedAtOnce says that estates are shared out in the period of death, without interest.
	SharedAtOnce bool
	// OwnBundles says that the types buy the sectors' goods in different proportions.
	OwnBundles bool
	Exit       *Exit     // nil where everyone stops at the legal age
	Risk       *Risk     // nil where earnings are certain
	Annuities  []float64 // share of the period's closing assets
	Standard   StandardCareer
}

// StandardCareer describes the OECD's standard worker.
type StandardCareer struct {
	Wage          float64 // a year's in the base year; zero for the mean
	OtherEarnings float64 // share of earnings that is not wages
	EmployerShare float64 // of contributions, which is among those
}

// Utility is how work enters utility. With u(x) = (x^(1−1/γ) − 1)/(1 − 1/γ), needs h, time T and
// leisure weight ψ, utility while working is:
type Utility int

const (
	// Leisure is h·u(c/h) + ψ·(T − l)^(1−ω)/(1 − ω).
	Leisure Utility = iota
	// Hours is h·u(c/h) − ψ·l^(1+1/η)/(1 + 1/η).
	Hours
	// CES is h·u(x), with x the mean of c/h and T − l of order 1 − 1/ρ and weights 1 and ψ.
	CES
	// FixedHours is h·u(c/h); everyone works the most that is allowed.
	FixedHours
)

// Preferences are the parameters of utility that do not vary with age.
type Preferences struct {
	Utility      Utility
	Elasticity   float64 // of intertemporal substitution, γ
	Curvature    float64 // of leisure, ω
	Frisch       float64 // η
	Substitution float64 // between consumption and leisure, ρ
	MinHours     float64 // as a share of Time
	MaxHours     float64 // likewise; may be +Inf under Hours

	// An estate b is worth BequestWeight·u(b + BequestShift).
	BequestWeight float64
	BequestShift  float64
}

// Type is one kind of household. Slices run by age group.
type Type struct {
	Name  string
	Sex   string
	Group *Group
	Share float64 // of the sex, at entry

	Efficiency     []float64 // units from working a whole period
	Needs          []float64
	LeisureWeight  []float64 // multiplies the parameter
	Time           []float64
	TaxedTransfers [][]float64 // by period, and then age group
	Transfers      [][]float64 // likewise
	InitialWealth  []float64   // relative, at the start of the base year; nil for the stationary life cycle's
	Retiring       []Retiring  // by period; nil where periods are years

	// Where retirement is chosen:
	WorkCost []float64 // the utility lost by a period in work
	Forced   []float64 // the share of last period's workers who must stop
	// HeldExits, if not nil, is the share of the others who stop, in place of their choice.
	HeldExits []float64
}

// Retiring is the age group that retires part of the way through a period of several years. It works
// only at the group's younger ages, and so with their efficiency and their weight on leisure.
type Retiring struct {
	Age           calendar.AgeGroup
	Efficiency    float64
	LeisureWeight float64
}

// AtWork returns the efficiency and the weight on leisure of an age group, over the ages at which it works in a period.
func (k *Type) AtWork(t calendar.Period, age calendar.AgeGroup) (efficiency, leisureWeight float64) {
	if k.Retiring != nil && k.Retiring[t].Age == age {
		return k.Retiring[t].Efficiency, k.Retiring[t].LeisureWeight
	}
	return k.Efficiency[age], k.LeisureWeight[age]
}

// People returns the number of the type's people.
func (k *Type) People(t calendar.Period, age calendar.AgeGroup) float64 {
	return k.Share * k.Group.People.At(t, age)
}

// NeedsAt returns the weight on the consumption of the type's people, couples and survivors together.
func (k *Type) NeedsAt(t calendar.Period, age calendar.AgeGroup) float64 {
	if k.Group.Widowhood != nil {
		return k.Needs[age] * k.Group.Widowhood.At(t, age)
	}
	return k.Needs[age]
}

// Group is the adults of one sex, or of both, who have one mortality.
type Group struct {
	// People is their number, over their share of the sex at entry.
	People   Grid
	Survival Grid // into the period and age group
	Working  Grid // share of the period before the retirement age
	// Active, if not nil, is the share of the period spent at work, where that differs: a pension
	// fund's members stop earlier or later. Where retirement is chosen it only gives labour its scale.
	Active *Grid
	// Widowhood, if not nil, multiplies needs: survivors, who live alone, need more a head than couples.
	Widowhood *Grid
	// Ages is nil unless retirement is chosen. Working is then the share before the normal age.
	Ages *PensionAges
}

// AtWork returns the share of a period that an age group spends at work.
func (g *Group) AtWork(t calendar.Period, age calendar.AgeGroup) float64 {
	if g.Active != nil {
		return g.Active.At(t, age)
	}
	return g.Working.At(t, age)
}

// Grid holds a number for each period, from the one before the base year, and each age group.
// A cohort's numbers lie side by side. One age group more than the oldest is there, for convenience.
type Grid struct {
	groups int
	cells  []float64
}

// NewGrid returns a grid of zeros for a calendar's span.
func NewGrid(c calendar.Calendar) Grid {
	groups := int(c.AgeGroups) + 1
	return Grid{groups: groups, cells: make([]float64, (int(c.Span())+groups+1)*groups)}
}

// At returns the number for a period and an age group.
func (g Grid) At(t calendar.Period, age calendar.AgeGroup) float64 { return g.cells[g.index(t, age)] }

// Set sets the number for a period and an age group.
func (g Grid) Set(t calendar.Period, age calendar.AgeGroup, value float64) {
	g.cells[g.index(t, age)] = value
}

// From returns the numbers of one cohort, from a period and its age group then.
func (g Grid) From(t calendar.Period, age calendar.AgeGroup) []float64 {
	return g.cells[g.index(t, age):][:g.groups-int(age)]
}

// Along writes the numbers that a cohort meets at each step from a period and its age group then.
// With a stride of 0 it stays in that period, and with 1 it moves on.
func (g Grid) Along(into []float64, t calendar.Period, age calendar.AgeGroup, stride int) {
	if stride == 1 {
		copy(into, g.From(t, age))
		return
	}
	for j := range into {
		into[j] = g.At(t, age+calendar.AgeGroup(j))
	}
}

func (g Grid) index(t calendar.Period, age calendar.AgeGroup) int {
	return (int(age.Entry(t))+g.groups)*g.groups + int(age)
}
