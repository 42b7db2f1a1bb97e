package sweep

import (
	"cmp"
	"slices"
)

// chain is cases with one baseline that are solved in turn, each from those just before it. The
// chains depend on the plan alone, so a case's figures do not depend on how a sweep is split.
type chain []int

const (
	longestChain = 32
	fewestChains = 32 // so that a small sweep keeps its threads busy
	recalled     = 3  // solved cases that the next one may start from
)

// chains returns those that have any of some cases, each as far as the last of them. Those that
// share a baseline are next to each other.
func (p *Plan) chains(cases []int) (needed []chain) {
	wanted := p.among(cases)
	all := make([]int, p.Solves())
	for i := range all {
		all[i] = i
	}
	slices.SortStableFunc(all, p.compareBaselines)
	length := min(max(len(all)/fewestChains, 1), longestChain)
	for len(all) > 0 {
		c := p.firstChain(all, length)
		all = all[len(c):]
		for len(c) > 0 && !wanted[c[len(c)-1]] {
			c = c[:len(c)-1]
		}
		if len(c) > 0 {
			needed = append(needed, c)
		}
	}
	return needed
}

// firstChain returns the chain with which some cases start. If it can, it ends where a row of the
// grid does, since the next case is far from those before it in any event.
func (p *Plan) firstChain(cases []int, longest int) chain {
	n := 1
	rowEnd := 0
	for ; n < len(cases) && p.compareBaselines(cases[0], cases[n]) == 0; n++ {
		if p.differences(cases[n-1], cases[n]) > 1 {
			rowEnd = n
		}
		if n == longest {
			return cases[:cmp.Or(rowEnd, n)]
		}
	}
	return cases[:n]
}

// differences counts the factors in which two cases differ.
func (p *Plan) differences(i, j int) (count int) {
	for k, u := range p.point(i) {
		if u != p.point(j)[k] {
			count++
		}
	}
	return count
}

// among reports, for each of the plan's cases, whether it is one of these.
func (p *Plan) among(cases []int) []bool {
	is := make([]bool, p.Solves())
	for _, i := range cases {
		is[i] = true
	}
	return is
}

// split shares some cases between at most so many tasks, and keeps each chain whole.
func (p *Plan) split(cases []int, tasks int) [][]int {
	wanted := p.among(cases)
	chains := p.chains(cases)
	batch := make([][]int, min(tasks, len(chains)))
	for t := range batch {
		own := slices.Concat(chains[t*len(chains)/len(batch) : (t+1)*len(chains)/len(batch)]...)
		batch[t] = slices.DeleteFunc(own, func(i int) bool { return !wanted[i] })
	}
	return batch
}
