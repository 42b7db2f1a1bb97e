package government

import (
	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/model"
	"github.com/overlap/overlap/olg/internal/tax"
)

// incomeTax is the progressive tax with its indexation. Slices run by period.
type incomeTax struct {
	*model.IncomeTax
	forms []*tax.Form
	// carried keeps the level that indexation had reached when a reform changed what the tax follows.
	carried   float64
	wageIndex []float64
}

// newIncomeTax returns the stated tax from period first on, or nil if there is none. It goes on from
// the tax before a reform, which may be nil.
func newIncomeTax(stated *model.IncomeTax, first calendar.Period, before *incomeTax) *incomeTax {
	if stated == nil {
		return nil
	}
	n := len(stated.Schedules)
	x := &incomeTax{IncomeTax: stated, forms: make([]*tax.Form, n), carried: 1, wageIndex: make([]float64, n)}
	for t := int(first); t < n; t++ {
		if t > int(first) && stated.Schedules[t] == stated.Schedules[t-1] {
			x.forms[t] = x.forms[t-1]
		} else {
			x.forms[t] = tax.NewForm(stated.Schedules[t])
		}
	}
	if before != nil {
		reached := before.wageIndex[first-1]
		x.carried = before.carried * (before.wageFactor(reached) / x.wageFactor(reached))
	}
	return x
}

func (x *incomeTax) wageFactor(wageIndex float64) float64 {
	if x.FollowsWages {
		return wageIndex
	}
	return 1
}

// IndexIncomeTax sets the level of period t's progressive tax, once the wage is known.
func (g *Government) IndexIncomeTax(t calendar.Period, wageIndex float64) {
	x := g.incomeTax
	if x == nil {
		return
	}
	x.wageIndex[t] = wageIndex
	g.Taxes[t].Income.SetUnit(g.time.Years() * x.Erosion[t] * x.carried * x.wageFactor(wageIndex))
}
