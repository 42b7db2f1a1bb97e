package model

import "math"

// Risk is the shocks to productivity that people meet until they stop work.
type Risk struct {
	Entry        []float64   // each shock's share of entrants
	Productivity [][]float64 // by age group and then shock: it multiplies efficiency
	Means        []float64   // of that, by age group
	// Transitions holds, by age group, the chances of the next group's shocks: a row for each of its own.
	Transitions [][]float64
	Benefits    [][]float64 // by period and then shock: an amount for a whole period, before indexation
	// OneTransfer says that compensation pays all types of a later cohort the same sum, as they enter.
	OneTransfer bool
	Accuracy    float64 // the RiskGrid.Fineness of the result
}

// RiskGrid says where the nodes of assets and of pension rights lie. It is found with a baseline, and a reform can only widen it.
type RiskGrid struct {
	Fineness float64 // at twice as much, nodes are half as far apart
	// A standard earner works these hours, as a share of the time that school leaves. Assets are measured in a year of
	// the type's standard earnings at this wage, and rights in those of a standard earner.
	Hours float64
	Wage  float64
	// The highest that are held:
	Assets float64
	Rights float64
}

// Spacing is that of some nodes. From zero to Top their distance grows, from Step·Knee, by the share Step.
type Spacing struct{ Knee, Step, Top float64 }

// Count returns the number of nodes. The last is at the top, or just beyond.
func (s Spacing) Count() int { return 2 + int(math.Log1p(s.Top/s.Knee)/s.Step) }

// Nodes returns them, in some unit.
func (s Spacing) Nodes(unit float64) []float64 {
	nodes := make([]float64, s.Count())
	for i := range nodes {
		nodes[i] = unit * s.Knee * math.Expm1(float64(i)*s.Step)
	}
	return nodes
}

// AssetSpacing returns that of the nodes of assets.
func (g RiskGrid) AssetSpacing() Spacing { return Spacing{0.1, 0.1 / g.Fineness, g.Assets} }

// RightsSpacing returns that of the nodes of rights.
func (g RiskGrid) RightsSpacing() Spacing { return Spacing{0.2, 0.18 / g.Fineness, g.Rights} }

// Cells returns the number into which hours are divided where the budget is no straight line in them.
func (g RiskGrid) Cells() int { return max(8, int(48*g.Fineness)) }

// FirstGrid returns a grid, as fine as the model's, that is wide enough for a first look at an economy with about this wage.
func (m *Model) FirstGrid(wage float64) RiskGrid {
	highest := 1.0
	for _, byShock := range m.Households.Risk.Productivity {
		for _, productivity := range byShock {
			highest = max(highest, productivity)
		}
	}
	hours := min(0.5, m.Households.Preferences.MaxHours)
	if m.Households.Preferences.Utility == FixedHours {
		hours = m.Households.Preferences.MaxHours
	}
	return RiskGrid{Fineness: m.Grid.Fineness, Hours: hours, Wage: wage, Assets: 40 * highest, Rights: 3 * highest}
}

// HasRights reports whether earnings bring rights in any scheme.
func (m *Model) HasRights() bool {
	for _, s := range m.Schemes {
		if s.Terms().Accrues {
			return true
		}
	}
	return false
}

// states returns about how many nodes one type in one cohort has under earnings risk, given those that it would have without.
func (m *Model) states(nodes int) int {
	g := m.Grid
	if g.Assets == 0 {
		g = m.FirstGrid(1)
	}
	working := int(m.AgeGroups) * 2 / 3
	if m.Households.Exit != nil {
		working = int(m.Households.Exit.Last)
	}
	nodes += working * (len(m.Households.Risk.Entry) - 1)
	if m.HasRights() {
		nodes *= g.RightsSpacing().Count()
	}
	return nodes * g.AssetSpacing().Count()
}
