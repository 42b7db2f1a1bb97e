package projection

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/pension/internal/formula"
	"github.com/overlap/overlap/pension/internal/lifetable"
)

// The variables of a benefit formula. The model's figures follow them.
const (
	Year = iota
	AverageWage
	RetirementAge
	Age
	YearsEarly
	Annuity
	Diverted
	Service
	Salary
	ReferenceEarnings
	Balance
	builtIn
)

// Variables returns the names of a benefit formula's variables up to the last that it may use,
// followed by those of the figures.
func Variables(last int, figures []string) []string {
	names := []string{
		"year", "average_wage", "retirement_age", "age", "years_early", "annuity", "diverted", "service", "salary", "reference", "balance",
	}
	clear(names[last+1:])
	return append(names, figures...)
}

// BadAmount is a formula's result that cannot be paid.
type BadAmount struct {
	Key, Case string
	Value     float64
}

func (e *BadAmount) Error() string {
	return fmt.Sprintf("%s gives %.6g for %s", e.Key, e.Value, e.Case)
}

// formulas is what a cohort projection needs to evaluate its scheme's formulas.
type formulas struct {
	machine   formula.Machine
	variables [][]float64
	columns   [3][]float64 // room for results
	waiting   cells
	history   []earned
	needs     [builtIn]bool
	described [builtIn]bool      // whether the cohort's earnings are in a variable
	factors   [builtIn]float64   // on the variables of earnings, to see how awards answer them; 0 for none
	scaled    [builtIn][]float64 // room for those
	access    float64            // the factor for the claiming age of the old-age claims in hand

	// This year's:
	indexation, minimum, funeral float64
	annuities                    lifetable.Divisors
}

func (p *cohortProjection) prepareFormulas(size int) {
	p.variables = make([][]float64, builtIn+len(p.Figures))
	for name := range p.variables {
		p.variables[name] = make([]float64, 1)
	}
	for name := Service; name < builtIn; name++ {
		p.variables[name] = make([]float64, size)
		p.scaled[name] = make([]float64, size)
	}
	for i := range size {
		p.variables[Service][i] = float64(i / len(p.shares))
	}
	for i := range p.columns {
		p.columns[i] = make([]float64, size)
	}
	for name := range p.needs {
		p.needs[name] = p.scheme.uses(name) || p.scheme.Opening.Uses(name)
	}
	p.waiting = newCells(size, p.needs[Balance])
}

func (p *cohortProjection) set(name int, value float64) { p.variables[name][0] = value }

func (p *cohortProjection) beginYear() {
	p.age = p.FirstAge
	p.set(Year, float64(p.Year(p.t)))
	p.set(AverageWage, p.members.AverageWage[p.t])
	p.set(RetirementAge, p.group.RetirementAge.Reached(p.Calendar(), p.t))
	p.setFigures()
	p.indexation = p.indexationFactor()
	p.minimum = p.single(p.rules.Minimum)
	p.funeral = p.single(p.rules.Funeral)
	if p.needs[Annuity] {
		p.annuities = lifetable.New(p.Survival[p.group.Sex][p.t]).Divisors(p.rules.AnnuityInterest, false)
	}
}

func (p *cohortProjection) beginAge(c *cohort) {
	p.set(Age, float64(p.age))
	p.set(RetirementAge, p.retirementAge())
	p.set(YearsEarly, p.yearsEarly())
	p.set(Diverted, min(1, ratio(c.diverted, c.service)))
	if p.needs[Annuity] {
		p.set(Annuity, p.annuities[p.age])
	}
	p.setFigures()
	clear(p.described[:])
}

func (p *cohortProjection) retirementAge() float64 {
	return p.group.RetirementAge.At(p.t, calendar.AgeGroup(p.age))
}

func (p *cohortProjection) yearsEarly() float64 {
	return max(0, p.retirementAge()-float64(p.age))
}

func (p *cohortProjection) setFigures() {
	for i := range p.Figures {
		f := &p.Figures[i]
		sex := p.group.Sex
		p.set(builtIn+i, f.Value[p.t]*f.ByAge[sex][p.t][p.age]*f.ByCohort[sex][p.t][max(0, p.age-calendar.Age(p.t))])
	}
}

// setCellVariables sets the variables that differ between cells, for the first n of them, as far as a formula reads them.
func (p *cohortProjection) setCellVariables(f *formula.Formula, c *cells, n int) {
	for name := Service; name < builtIn; name++ {
		p.variables[name] = p.variables[name][:n]
	}
	for i := 0; i < n && c.balances != nil; i++ {
		p.variables[Balance][i] = ratio(c.balances[i], c.people[i])
	}
	for name := Salary; name <= ReferenceEarnings; name++ {
		if p.described[name] || !f.Uses(name) {
			continue
		}
		p.described[name] = true
		column := p.variables[name][:len(c.people)]
		for b := range p.shares {
			mean := p.meanEarnings(name, b)
			for i := b; i < len(column); i += len(p.shares) {
				column[i] = mean
			}
		}
	}
}

// evaluate returns a formula's value in each cell, which must lie between 0 and most. It is 0 in
// the empty cells above the longest service.
func (p *cohortProjection) evaluate(out []float64, f *formula.Formula, c *cells, most float64) []float64 {
	out = out[:len(c.people)]
	n := len(out)
	for n > 0 && c.people[n-1] == 0 {
		n--
	}
	clear(out[n:])
	if n == 0 {
		return out
	}
	p.setCellVariables(f, c, n)
	p.runScaled(out[:n], f)
	most = min(most, math.MaxFloat64)
	for i, value := range out {
		if value >= 0 && value <= most {
			continue
		}
		const rounding = 1e-9
		out[i] = 0
		if c.people[i] > 0 && !(value < 0 && value > -rounding) {
			p.fail(f, value, fmt.Sprintf(" at age %d with %d years of service", p.age, i/len(p.shares)))
		}
	}
	return out
}

// runScaled evaluates a formula with any factors on its variables.
func (p *cohortProjection) runScaled(out []float64, f *formula.Formula) {
	var stated [builtIn][]float64
	for name := Salary; name < builtIn; name++ {
		stated[name] = p.variables[name]
		if p.factors[name] != 0 && f.Uses(name) {
			p.variables[name] = floats.ScaleTo(p.scaled[name][:len(out)], p.factors[name], stated[name])
		}
	}
	p.machine.Run(out, f, p.variables)
	copy(p.variables[Salary:builtIn], stated[Salary:])
}

// single returns the value of a formula that is the same for a whole cohort, or 0 if there is none.
func (p *cohortProjection) single(f *formula.Formula) float64 {
	if f == nil {
		return 0
	}
	value := p.machine.One(f, p.variables)
	if !(value >= 0 && value <= math.MaxFloat64) {
		p.fail(f, value, "")
	}
	return value
}

func (p *cohortProjection) fail(f *formula.Formula, value float64, member string) {
	if p.err == nil {
		p.err = &BadAmount{f.Key, fmt.Sprintf("group %s in %d%s", p.group.Name, p.Year(p.t), member), value}
	}
}
