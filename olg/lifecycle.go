package olg

// Person is what one person of a type and age does in one period, in money.
type Person struct {
	People      float64
	Consumption float64 // at purchasers' prices
	Hours       float64 // as a share of the whole period's time
	Earnings    float64
	Pension     float64 // before tax
	Assets      float64 // at the period's end, net of estates shared out in it
}

// LifeCycles holds a Person for each period, type and adult age.
type LifeCycles struct {
	types, ages int
	people      []Person
}

// At returns one person's record.
func (l *LifeCycles) At(t, kind, age int) *Person { return &l.people[(t*l.types+kind)*l.ages+age] }

// LifeCycles returns what everyone does from the base year to the horizon.
func (p *Path) LifeCycles() *LifeCycles {
	m := p.Model
	l := &LifeCycles{types: len(m.Households.Types), ages: m.Ages}
	l.people = make([]Person, m.Periods*l.types*l.ages)
	for end := m.Periods; p != nil; p, end = p.Before, p.First {
		p.record(l, end)
	}
	return l
}

// record fills in the periods from the path's first up to end.
func (p *Path) record(into *LifeCycles, end int) {
	var benefits []float64
	p.solved.visit(p.First-p.Model.Ages+1, end, func(l *Life) {
		steps := min(len(l.People), end-l.Start)
		for j := range steps {
			unit := p.Unit(l.Start + j)
			*into.At(l.Start+j, l.Type, l.Age+j) = Person{
				People: l.People[j], Consumption: l.Problem.Steps[j].Price * l.Plan.Consumption[j] * unit,
				Hours: l.Plan.Hours[j] * l.Member.Working[j], Earnings: l.Plan.Earnings[j] * unit, Assets: l.Assets(j) * unit,
			}
		}
		for s := range l.Problem.Accounts {
			benefits = l.Benefits(s, benefits)
			for j, benefit := range benefits[:steps] {
				into.At(l.Start+j, l.Type, l.Age+j).Pension += benefit * p.Unit(l.Start+j)
			}
		}
	})
}
