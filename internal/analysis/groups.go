package analysis

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/result"
)

// Group is some types of household that are reported together.
type Group struct {
	Name  string
	Types []int
}

// Has reports whether a row of welfare belongs to the group.
func (g Group) Has(w result.Welfare) bool { return slices.Contains(g.Types, w.Type) }

// Everyone returns the group of all types.
func Everyone(run *result.Run) Group {
	all := Group{Name: "All"}
	for k := range run.Types {
		all.Types = append(all.Types, k)
	}
	return all
}

// Sexes returns men and women, or everyone where types have no sex.
func Sexes(run *result.Run) []Group {
	men := Group{Name: "Men"}
	women := Group{Name: "Women"}
	for k, kind := range run.Types {
		switch kind.Sex {
		case "male":
			men.Types = append(men.Types, k)
		case "female":
			women.Types = append(women.Types, k)
		default:
			return []Group{Everyone(run)}
		}
	}
	return []Group{men, women}
}

// MostTypes is how many types a reader can take in one by one.
const MostTypes = 14

// Groups returns each type by itself, or Fifths where there are too many.
func Groups(run *result.Run) (groups []Group) {
	types := run.Types
	switch {
	case len(types) == len(Sexes(run)):
		return Sexes(run)
	case len(types) <= MostTypes:
		for k, kind := range types {
			groups = append(groups, Group{kind.Name, []int{k}})
		}
		return groups
	}
	return Fifths(run)
}

// Fifths divides each of Sexes by the sum over ages of its types' efficiency. A type belongs to the
// fifth that holds its middle.
func Fifths(run *result.Run) (groups []Group) {
	types := run.Types
	for _, sex := range Sexes(run) {
		slices.SortStableFunc(sex.Types, func(a, b int) int {
			return cmp.Compare(floats.Sum(types[a].Efficiency), floats.Sum(types[b].Efficiency))
		})
		var fifths [5][]int
		below := 0.0
		for _, k := range sex.Types {
			fifth := min(4, int(5*(below+types[k].Share/2)))
			fifths[fifth] = append(fifths[fifth], k)
			below += types[k].Share
		}
		for i, name := range []string{"lowest", "second", "middle", "fourth", "highest"} {
			if fifths[i] != nil {
				groups = append(groups, Group{sex.Name + ", " + name + " fifth", fifths[i]})
			}
		}
	}
	return groups
}

// membership returns, by type, the place of its group among groups that hold each type once.
func membership(run *result.Run, groups []Group) []int {
	places := make([]int, len(run.Types))
	for i, g := range groups {
		for _, k := range g.Types {
			places[k] = i
		}
	}
	return places
}
