package result

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/sam"
)

// SectorOutput is what one sector produces, uses and trades in one period.
type SectorOutput struct {
	Year       calendar.Year
	Code       string
	Value      float64
	ValueAdded float64
	Price      float64
	Labour     float64 // efficiency units a year
	Capital    float64
	Imports    float64
	Exports    float64
}

// SAMComparison is a social accounting matrix beside the one rebuilt from the solved base year.
type SAMComparison struct {
	Input    *sam.SAM
	Rebuilt  *sam.SAM // in the same accounts
	Complete *sam.SAM // Rebuilt, with the payments that the input does not show

	// The cell that differs most, and its difference over GDP:
	Row     int
	Column  int
	Largest float64
}
