package olg

// Living shows the plans of everyone who is an adult in period First, by cohort and then type.
func (p *Path) Living(see func(*Life)) { p.solved.visit(p.First-p.Model.Ages+1, p.First+1, see) }

// priceSchemes prices every scheme for the cohort at hand.
func (w *workshop) priceSchemes() {
	for i := range w.Schemes {
		w.Schemes[i].Price(&w.members, &w.economy)
	}
}

// refunds returns the estates that other schemes hand to a scheme.
func (tr *transition) refunds(s, t int) (sum float64) {
	for other := range tr.Schemes {
		if tr.Schemes[other].Common().RefundsTo == s {
			sum += tr.society.totals[t].schemes[other].Estates * tr.books[t].Unit
		}
	}
	return sum
}
