package analysis

import (
	"cmp"
	"slices"

	"github.com/overlap/overlap/internal/result"
)

// IncomeGroup is people with neighbouring lifetime earnings. Types are ranked by those of the
// baseline's long-run cohort, so a reform moves nobody from one group to another.
type IncomeGroup struct {
	Name     string
	Parts    []float64 // by type: the share of its people who belong to the group
	Share    float64   // of all who enter
	Earnings float64   // over a whole life, as a share of the mean
}

// IncomeGroups returns each type by itself, the lowest earnings first, or IncomeFifths where there are more than so many.
func IncomeGroups(run *result.Run, most int) (groups []IncomeGroup) {
	if len(run.Types) > most {
		return IncomeFifths(run)
	}
	for _, k := range byEarnings(run) {
		parts := make([]float64, len(run.Types))
		parts[k] = 1
		groups = append(groups, incomeGroup(run, run.Types[k].Name, parts))
	}
	return groups
}

// IncomeFifths divides those who enter into five groups of one size, the lowest earnings first. A type
// that straddles two is shared between them.
func IncomeFifths(run *result.Run) (groups []IncomeGroup) {
	lives := run.Root().LongRun
	people := entrants(lives)
	for i, name := range []string{"Lowest", "Second", "Middle", "Fourth", "Highest"} {
		parts := make([]float64, len(lives))
		below := 0.0
		for _, k := range byEarnings(run) {
			share := lives[k].People / people
			within := min(below+share, float64(i+1)/5) - max(below, float64(i)/5)
			if within > 1e-12 {
				parts[k] = within / share
			}
			below += share
		}
		groups = append(groups, incomeGroup(run, name+" fifth", parts))
	}
	return groups
}

// AllIncomes returns the group of everyone.
func AllIncomes(run *result.Run) IncomeGroup { return Everyone(run).ByIncome(run) }

// ByIncome returns the same people as an income group.
func (g Group) ByIncome(run *result.Run) IncomeGroup {
	parts := make([]float64, len(run.Types))
	for _, k := range g.Types {
		parts[k] = 1
	}
	return incomeGroup(run, g.Name, parts)
}

// byEarnings returns the types, the lowest lifetime earnings first.
func byEarnings(run *result.Run) []int {
	lives := run.Root().LongRun
	types := Everyone(run).Types
	slices.SortStableFunc(types, func(a, b int) int { return cmp.Compare(lives[a].Earnings, lives[b].Earnings) })
	return types
}

func entrants(lives []result.Outline) (people float64) {
	for _, l := range lives {
		people += l.People
	}
	return people
}

func incomeGroup(run *result.Run, name string, parts []float64) IncomeGroup {
	lives := run.Root().LongRun
	var people, earnings, all float64
	for k, l := range lives {
		people += parts[k] * l.People
		earnings += parts[k] * l.People * l.Earnings
		all += l.People * l.Earnings
	}
	share := people / entrants(lives)
	return IncomeGroup{Name: name, Parts: parts, Share: share, Earnings: earnings / all / share}
}

// Judge sums up the group's part of some rows.
func (g IncomeGroup) Judge(rows []result.Welfare) Verdict {
	own := slices.Clone(rows)
	for i := range own {
		own[i].People *= g.Parts[own[i].Type]
	}
	return Judge(own, nil)
}

// Mean returns the group's mean of a figure at one step of a cohort's lives, which come by type.
func (g IncomeGroup) Mean(lives []result.Life, step int, figure func(*result.Life) float64) float64 {
	var people, sum float64
	for k := range lives {
		n := g.Parts[k] * lives[k].Steps[step].People
		if n > 0 {
			people += n
			sum += n * figure(&lives[k])
		}
	}
	return sum / people
}
