package olg

// Where borrowing is free, the very old owe nearly all their remaining income, and a surprise can
// leave them unable to pay. What they cannot pay is then written off. Heirs bear the loss, as they
// do the debts of the dead.

// brought returns the assets with which a type in a cohort enters the transition.
func (w *workshop) brought(c *cohort, k int) float64 {
	if c.age == 0 {
		return 0
	}
	return w.opening.people[c.age*len(c.plans)+k].assets * w.terms[c.start].restated
}

// forgive writes off the debt that a posed household cannot pay. The authority's transfers make that needless.
func (w *workshop) forgive(k int) {
	p := &w.problems[k]
	if p.Assets < 0 && w.authority == nil && w.track(w.x, bequestRole, 0).values != nil {
		p.Assets = max(p.Assets, p.LeastOpening())
	}
}

// writtenOff returns what heirs lose by a household's forgiven debt.
func (w *workshop) writtenOff(c *cohort, k int) float64 {
	p := &w.problems[k]
	step := &p.Steps[0]
	worth := step.Survival * step.Return
	if !w.Households.SharedAtOnce {
		worth += (1 - step.Survival) * step.EstateReturn
	}
	return w.members.Members[k].Before[0] * (p.Assets - w.brought(c, k)) * worth
}

// Insolvent returns the youngest age, in years, at which the path's start leaves someone unable
// to pay their debts, if there is one.
func (p *Path) Insolvent() (age int, found bool) {
	tr := p.solved
	if tr.Households.LeastAssets == 0 {
		return 0, false
	}
	tr.visit(tr.first-tr.Ages+1, tr.first, func(l *Life) {
		if l.workshop.writtenOff(l.cohort, l.Type) > 0 {
			age = tr.YearsOld(l.Age)
			found = true
		}
	})
	return age, found
}
