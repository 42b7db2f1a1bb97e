package projection

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/internal/formula"
	"github.com/overlap/overlap/pension/internal/ledger"
	"github.com/overlap/overlap/pension/internal/retirement"
	"github.com/overlap/overlap/pension/internal/rules"
)

// Sexes is the number of sexes: men are 0 and women 1.
const Sexes = 2

// Grid holds a figure by year and age. Years may share a row, so it is never changed once filled.
type Grid [][]float64

func newGrid(horizon calendar.Period, end calendar.Age) Grid {
	years := int(horizon)
	ages := int(end)
	cells := make([]float64, years*ages)
	g := make(Grid, years)
	for t := range g {
		g[t] = cells[t*ages : (t+1)*ages : (t+1)*ages]
	}
	return g
}

// Index is a level that is 1 in the base year, known for some years before it too.
type Index struct {
	past   calendar.Period
	levels []float64
}

// NewIndex returns the index that grows by growth(t) into year t, from so many years back.
func NewIndex(past, end calendar.Period, growth func(t calendar.Period) float64) Index {
	levels := make([]float64, past+end)
	levels[past] = 1
	for i := past + 1; i < past+end; i++ {
		levels[i] = levels[i-1] * (1 + growth(i-past))
	}
	for i := past; i > 0; i-- {
		levels[i-1] = levels[i] / (1 + growth(i-past))
	}
	return Index{past, levels}
}

// At returns the level in year t.
func (x Index) At(t calendar.Period) float64 { return x.levels[x.past+t] }

// Growth returns the level in year t over that of the year before.
func (x Index) Growth(t calendar.Period) float64 { return x.At(t) / x.At(t-1) }

// Model is everything that a projection takes as given. Slices run by year unless they say otherwise.
type Model struct {
	BaseYear          calendar.Year
	Horizon           calendar.Period // the first that is not projected; a period is a year
	Ages              calendar.Age    // one more than the last age of life
	FirstAge, LastAge calendar.Age    // at which anyone can be an active member

	Wages, Prices, Return Index // real wages, prices, and a unit invested at the market's return
	People, Survival      [Sexes]Grid
	// PastPeople and PastSurvival are those of the year before the base year, by age.
	PastPeople, PastSurvival [Sexes][]float64
	Working                  [Sexes]Grid // share of the year before each sex's retirement age
	BaseYearGrants           bool        // the base year has the next year's grants and funerals
	// Responds says that households will choose their earnings, and Chosen that they will choose when to retire too.
	Responds, Chosen bool
	Migrate          bool // members come and go with their cohort's migrants

	AverageWage    float64   // of contributors in the base year, to which salaries are scaled; 0 for no scaling
	Unemployment   []float64 // of the whole labour force, to which rates by age are scaled; NaN for no scaling
	Floor, Ceiling []float64 // on insured earnings
	Collection     []float64 // share of the contributions due that is paid

	Groups  []Group
	Figures []Figure
	Schemes []Scheme
	Budget  []Item
	// A baseline's GDP is insured earnings over WageShare. If that is nil, it grows from BaseGDP with
	// the wage bill, or is unknown if that is 0.
	WageShare       []float64
	BaseGDP         float64
	ReserveInterest []float64
	StatesInterest  []bool // that rate is the projection's own, and not the economy's
}

// Year returns the calendar year of a period.
func (m *Model) Year(t calendar.Period) calendar.Year { return m.BaseYear + calendar.Year(t) }

// Figure is a named number for formulas: the product of its parts.
type Figure struct {
	Value    []float64
	ByAge    [Sexes]Grid
	ByCohort [Sexes]Grid // by age in the base year; later cohorts have that of age 0
}

// Group is members of one sex who share their rules and their behaviour.
type Group struct {
	Name          string
	Sex           int
	Share         float64 // of the population of that sex
	Universal     bool    // the whole share is a member from the first age
	RetirementAge retirement.Schedule
	Working       Grid      // share of the year before the retirement age
	LateWork      []float64 // activity after the retirement age, relative to that before

	LabourForce  Grid // share of the population
	Unemployment Grid // share of the labour force
	Employees    Grid // active members, as a share of the employed
	SelfEmployed Grid // likewise
	Counted      Grid // share of the employed whose pay GDP follows: the members, but for changes in coverage
	FullyInsured Grid // share of the self-employed members
	Disabled     Grid // share of the population
	Density      Grid

	Salary      Grid    // mean, at base-year wages
	Dispersion  Grid    // standard deviation of its logarithm; nil for none
	Bands       []Grid  // the mean of each band, in place of Salary; nil for none
	Past        *Group  // holds those three for the years before the base year, the latest first; nil if they were the base year's
	Correlation float64 // of service and band, among those who claim an old-age pension
	Allowances  Grid    // which earn rights but pay no contributions, as a share of salary

	Leaving, Reentry, Invalidity Grid
	NewEntrants                  Grid // share of the vacancies left that go to people who never were members
	Mortality, InvalidMortality  Grid // relative to the population's
	Overall                      bool // Mortality is that of members and invalids together

	Family Family
	// In the base year, by age:
	Inactive                       []float64
	ActiveService, InactiveService Grid // shares by whole years of service
}

// Family describes a member's survivors by the member's age.
type Family struct {
	Married, SpouseAge          Grid
	Children, UnmarriedChildren Grid
	ChildAge                    Grid
	Continuation                Grid // of an orphan's pension to the next age, by the orphan's age
}

// Scheme is one pension scheme.
type Scheme struct {
	Name   string
	Groups []int     // that belong to it
	Rate   []float64 // of contributions on insured earnings, with what other schemes carve out
	// Participation is the share of each cohort that takes part.
	Participation [Sexes]Grid
	CarvedFrom    []int     // the scheme whose contributions pay for this one's, or −1
	Paid          []float64 // share of the benefits due that is paid

	ByResidence bool   // it pays everyone past the retirement age, member or not
	AlsoTests   []int  // the further schemes that a guarantee tests
	Refunds     []bool // the estates of its dead go to the scheme that it is carved from
	Closure     []ledger.Financing
	// The reserve at the start of the base year is Reserve and Buffer times GDP. BufferLimit is a share of GDP too.
	Reserve, Buffer float64
	BufferLimit     []float64

	OpeningBalances [Sexes][]float64 // of accounts, for each person, by age in the base year; nil unless they are stated

	// Rules holds a defined-benefit scheme's rules by year, and is nil for any other kind.
	Rules []*Rules
	// Claiming adjusts its old-age pensions for the claiming age. It may be nil.
	Claiming *rules.Claiming
	// InPayment holds the base year's pensions by group and age. For a group with none, Opening gives
	// the pension of every member past the retirement age.
	InPayment [][][result.PensionKinds]result.Stock
	Opening   *formula.Formula
}

// Rules are a defined-benefit scheme's rules in one year. Any formula may be nil.
type Rules struct {
	OldAge, Invalidity, Death Benefit
	Early                     *formula.Formula // chance that an inactive member claims before the retirement age
	Minimum, Maximum          *formula.Formula
	Funeral                   *formula.Formula
	SpouseFuneral             bool
	WidowShare, OrphanShare   float64
	Reference                 Reference
	AnnuityInterest           float64

	// Pensions in payment follow these shares of real wage growth and of inflation, and an extra rate.
	WageShare, PriceShare, Extra float64
}

// Benefit is what a scheme pays on one event.
type Benefit struct {
	Qualifies, Pension, Grant *formula.Formula
	Inactive                  bool // inactive members are covered too
}

// Revaluation says what past earnings are brought up to date with.
type Revaluation int

// The ways to revalue.
const (
	WithWages Revaluation = iota
	WithPrices
	NotAtAll
)

// Reference defines the earnings on which a pension is reckoned.
type Reference struct {
	Years       int
	Best        bool          // the best years, not the last
	From        calendar.Year // the first calendar year that counts
	Revaluation Revaluation
	// Eligibility, if not zero, is the age at which a household's formula is applied, at the wages of WageLag years before.
	Eligibility calendar.Age
	WageLag     int
}
