package welfare

import (
	"cmp"
	"slices"

	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/olg/internal/household"
)

// cohortRisk gathers the types of one cohort under earnings risk.
type cohortRisk struct {
	references household.Pooled
	utility    float64 // of all its people, under the reform
	people     []member
}

// member is a gain with the number of its people, and their type.
type member struct {
	household.Gain
	kind int
}

// add takes in a type of so many people, and returns its equivalent variation.
func (c *cohortRisk) add(p *pair, people float64, into *result.Insurance) float64 {
	compared := p.reform.(household.Risky).Against(p.reference, p.units)
	c.references.Add(people, p.reference)
	c.utility += people * compared.Utility
	into.Known = true
	into.Level = compared.Level
	var all float64
	for _, gain := range compared.People {
		all += gain.Share
		if gain.Equivalent > result.Indifferent {
			into.Gainers += gain.Share
		}
		if gain.Equivalent < -result.Indifferent {
			into.Losers += gain.Share
		}
		gain.Share *= people
		c.people = append(c.people, member{gain, p.kind})
	}
	into.Gainers /= all
	into.Losers /= all
	return household.EquivalentVariation(p.reference, compared.Utility)
}

// complete writes what takes all the types into their rows.
func (c *cohortRisk) complete(rows []result.Welfare) {
	common := household.EquivalentVariation(&c.references, c.utility)
	for k := range rows {
		rows[k].Risk.Cohort = common
	}
	if !rows[0].Adult {
		return
	}
	byWealth := c.fifths(len(rows), func(m *member) float64 { return m.Wealth })
	byIncome := c.fifths(len(rows), func(m *member) float64 { return m.Income })
	for k := range rows {
		rows[k].Risk.ByWealth = byWealth[k]
		rows[k].Risk.ByIncome = byIncome[k]
	}
}

// fifths ranks the cohort's people, and returns each type's part of each fifth. Equals are shared out evenly over the fifths that they span.
func (c *cohortRisk) fifths(types int, rank func(*member) float64) [][]result.Part {
	parts := slices.Collect(slices.Chunk(make([]result.Part, types*result.Fifths), result.Fifths))
	slices.SortStableFunc(c.people, func(a, b member) int { return cmp.Compare(rank(&a), rank(&b)) })
	var all, below float64
	for _, m := range c.people {
		all += m.Share
	}
	for rest := c.people; len(rest) > 0; {
		n := 0
		var equals float64
		for ; n < len(rest) && rank(&rest[n]) == rank(&rest[0]); n++ {
			equals += rest[n].Share
		}
		for fifth := range result.Fifths {
			from := all * float64(fifth) / result.Fifths
			within := (min(below+equals, from+all/result.Fifths) - max(below, from)) / equals
			for i := 0; i < n && within > 0; i++ {
				people := within * rest[i].Share
				part := result.Part{People: people, Equivalent: people * rest[i].Equivalent}
				if rest[i].Equivalent > result.Indifferent {
					part.Gainers = people
				}
				parts[rest[i].kind][fifth].Add(part)
			}
		}
		below += equals
		rest = rest[n:]
	}
	return parts
}
