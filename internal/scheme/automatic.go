package scheme

import "github.com/overlap/overlap/data/calendar"

// The automatic rules whose results households must foresee. Each sets one field of an Adjustment.
const (
	IndexationRule = iota // Uprating
	RateRule              // RuledRate
	PayableRule           // Unpaid
	RuleCount
)

// Automatic says which of a scheme's terms follow from its own results. Its Adjustment must then agree with Ledger.RuleGaps.
type Automatic struct {
	Keys      [RuleCount]string // in the scenario; empty where there is no such rule
	Rewritten [RuleCount]bool   // by the latest reform
}

// UnsolvedRule is one that has no solution in some period.
type UnsolvedRule struct {
	Key    string
	Period calendar.Period
	// Impossible says that the rule gives a Value that it cannot have. Otherwise it contradicts itself.
	Impossible bool
	Value      float64
}
