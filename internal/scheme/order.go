package scheme

import "slices"

// PricingOrder returns the indices of some schemes, each after those that it reads.
func PricingOrder[S Scheme](schemes []S) (order []int) {
	var add func(index int)
	add = func(index int) {
		if slices.Contains(order, index) {
			return
		}
		for _, read := range schemes[index].Terms().Reads {
			add(read)
		}
		order = append(order, index)
	}
	for index := range schemes {
		add(index)
	}
	return order
}
