package result

import "github.com/overlap/overlap/data/calendar"

// Indifferent is the equivalent variation, as a share, within which a household neither gains nor
// loses: far above the solver's error, and far below what anyone would notice.
const Indifferent = 1e-6

// Welfare is what a reform is worth to one type in one cohort, over the life that is left when
// it is announced, against the path that it departs from.
type Welfare struct {
	BirthYear calendar.Year
	Type      int
	Adult     bool    // had entered before the announcement
	People    float64 // at the announcement, or on entry
	// Equivalent is the uniform change in consumption, as a share, that gives the reform's utility.
	Equivalent float64
	// WorksLonger says that the reform lets the household work at ages at which it could not. Limited
	// is then Equivalent had it kept its earlier limit on work, and otherwise Equivalent itself.
	// Where they differ, Limited is NaN outside Run.HeadlineEntries.
	WorksLonger bool
	Limited     float64
	// Consumption is the expected present value of a person's consumption without the reform, at
	// the market rate, in the period of the announcement.
	Consumption float64
	// Transfer is the authority's payment a person, valued in the period in which it begins.
	Transfer float64
	Risk     Insurance // zero without earnings risk
}

// Money returns the present value of the equivalent change in consumption.
func (w Welfare) Money() float64 { return w.Equivalent * w.Consumption }

// Stage is a point on the way from the prices and rules that households faced before a reform to
// those that they face under it. Each stage adds some of the reform's to those of the stage before.
type Stage int

// The stages, in order.
const (
	PensionStage     Stage = iota // retirement, contributions, and what schemes pay
	TaxStage                      // taxes and transfers
	WageStage                     // wages and prices
	InterestStage                 // the return on assets, with annuities and rents
	InheritanceStage              // estates received
	FinalStage                    // survival and all else: the reform itself
	StageCount       = int(FinalStage) + 1
)

// Stages is one cohort's equivalent variation when it plans its life again at each stage. It is
// NaN where no plan is affordable.
type Stages struct {
	Entry  calendar.Period
	ByType [][StageCount]float64
}
