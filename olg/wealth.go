package olg

import "gonum.org/v1/gonum/floats"

// reshape spreads the assets that endow has handed out as the types' InitialWealth says, and keeps
// their total. Types of one sex share their profile in proportion to their lifetime earnings.
func (tr *transition) reshape(o *opening) {
	types := tr.Households.Types
	if types[0].InitialWealth == nil {
		return
	}
	earnings := make([]float64, len(types))
	mean := map[*Group]float64{}
	tr.visit(0, 1, func(l *Life) {
		earnings[l.Type] = floats.Sum(l.Plan.Earnings)
		mean[types[l.Type].Group] += types[l.Type].Share * earnings[l.Type]
	})
	// saved returns, up to a scale, what one of type k kept from an age for the next.
	saved := func(k, age int) float64 {
		return types[k].InitialWealth[age+1] * earnings[k] / mean[types[k].Group]
	}
	var total float64
	tr.visit(0, 1, func(l *Life) {
		kind := &types[l.Type]
		for age := range tr.Ages - 1 {
			total += kind.Share * kind.Group.People.At(-1, age) * saved(l.Type, age) * l.kept(age)
		}
	})
	scale := o.heldAssets * tr.Growth[0] / tr.Money / total
	o.oldest = 0 // they died before the base year, so the profile has no age for them
	for age := 1; age < tr.Ages; age++ {
		for k := range types {
			o.people[age*len(types)+k].assets = scale * saved(k, age-1)
		}
	}
}
