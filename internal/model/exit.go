package model

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
)

// Exit says how people choose when to stop work. The exit age is the first without work.
type Exit struct {
	First       calendar.AgeGroup
	FirstChoice calendar.AgeGroup // before it, all exits are forced
	Last        calendar.AgeGroup
	Dispersion  float64 // of the extreme-value tastes, σ
	Pull        float64 // the utility of choosing to stop at the customary age
	// Bands holds, for each of Parameters.WorkCost that is fitted, its weight in each age group's cost of work.
	Bands [][]float64
	// Disability says that those who are forced to stop may get a benefit of their own.
	Disability bool
}

// SharpDispersion is that below which a household may have more than one local optimum: saving for
// an early exit makes that exit better, and so on for a late one.
const SharpDispersion = 0.2

// WorkCost holds what calibration adds to the cost of work, for each band of ages.
type WorkCost [12]float64

// PensionAges are the ages that bear on the claims and exits of one sex.
type PensionAges struct {
	// The share of the period before each age. A cohort that has passed an age stays past it.
	BeforeEarliest Grid
	BeforeLatest   Grid
	// The ages in force for the age group, in years:
	Normal    Grid
	Customary Grid
}

// Nodes returns about how many choices of saving one type in one cohort has to plan.
func (m *Model) Nodes() int {
	exit := m.Households.Exit
	nodes := int(m.AgeGroups)
	if exit != nil {
		nodes = int(exit.Last)
		for age := exit.First; age <= exit.Last; age++ {
			nodes += int(m.AgeGroups - age)
		}
	}
	if m.Households.Risk != nil {
		return m.states(nodes)
	}
	return nodes
}

// Equal reports whether two sexes have the same ages.
func (a *PensionAges) Equal(b *PensionAges) bool {
	return slices.Equal(a.BeforeEarliest.cells, b.BeforeEarliest.cells) && slices.Equal(a.BeforeLatest.cells, b.BeforeLatest.cells) &&
		slices.Equal(a.Normal.cells, b.Normal.cells) && slices.Equal(a.Customary.cells, b.Customary.cells)
}
