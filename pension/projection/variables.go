package projection

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/pension/formula"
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

// formulas is what a walker needs to evaluate its scheme's formulas.
type formulas struct {
	machine   formula.Machine
	variables [][]float64
	columns   [4][]float64 // room for results
	waiting   cells
	history   []earned
	needs     [builtIn]bool
	described [builtIn]bool // whether the cohort's earnings are in a variable
	raised    int           // the variable that link raises by a step, or Year for none

	// This year's:
	indexation, minimum, funeral float64
	annuities                    lifetable.Divisors
}

func (w *walker) prepareFormulas(size int) {
	w.variables = make([][]float64, builtIn+len(w.Figures))
	for name := range w.variables {
		w.variables[name] = make([]float64, 1)
	}
	for name := Service; name < builtIn; name++ {
		w.variables[name] = make([]float64, size)
	}
	for i := range size {
		w.variables[Service][i] = float64(i / len(w.shares))
	}
	for i := range w.columns {
		w.columns[i] = make([]float64, size)
	}
	for name := range w.needs {
		w.needs[name] = w.scheme.uses(name) || w.scheme.Opening.Uses(name)
	}
	w.waiting = newCells(size, w.needs[Balance])
}

func (w *walker) set(name int, value float64) { w.variables[name][0] = value }

func (w *walker) beginYear() {
	w.age = w.FirstAge
	w.set(Year, float64(w.BaseYear+w.t))
	w.set(AverageWage, w.result.AverageWage[w.t])
	w.set(RetirementAge, w.group.RetirementAge[w.t])
	w.setFigures()
	w.indexation = w.increase()
	w.minimum = w.single(w.rules.Minimum)
	w.funeral = w.single(w.rules.Funeral)
	if w.needs[Annuity] {
		w.annuities = lifetable.New(w.Survival[w.group.Sex][w.t]).Divisors(w.rules.AnnuityInterest, false)
	}
}

func (w *walker) beginAge(c *cohort) {
	w.set(Age, float64(w.age))
	w.set(YearsEarly, w.yearsEarly())
	w.set(Diverted, min(1, ratio(c.diverted, c.service)))
	if w.needs[Annuity] {
		w.set(Annuity, w.annuities[w.age])
	}
	w.setFigures()
	clear(w.described[:])
}

func (w *walker) yearsEarly() float64 { return max(0, w.group.RetirementAge[w.t]-float64(w.age)) }

func (w *walker) setFigures() {
	for i := range w.Figures {
		f := &w.Figures[i]
		sex := w.group.Sex
		w.set(builtIn+i, f.Value[w.t]*f.ByAge[sex][w.t][w.age]*f.ByCohort[sex][w.t][max(0, w.age-w.t)])
	}
}

// describe sets the variables that differ between cells, for the first n of them, as far as a formula reads them.
func (w *walker) describe(f *formula.Formula, c *cells, n int) {
	for name := Service; name < builtIn; name++ {
		w.variables[name] = w.variables[name][:n]
	}
	for i := 0; i < n && c.balances != nil; i++ {
		w.variables[Balance][i] = ratio(c.balances[i], c.people[i])
	}
	for name := Salary; name <= ReferenceEarnings; name++ {
		if w.described[name] || !f.Uses(name) {
			continue
		}
		w.described[name] = true
		column := w.variables[name][:len(c.people)]
		for b := range w.shares {
			mean := w.meanEarnings(name, b)
			for i := b; i < len(column); i += len(w.shares) {
				column[i] = mean
			}
		}
	}
}

// evaluate returns a formula's value in each cell, which must lie between 0 and most. It is 0 in
// the empty cells above the longest service.
func (w *walker) evaluate(out []float64, f *formula.Formula, c *cells, most float64) []float64 {
	out = out[:len(c.people)]
	n := len(out)
	for n > 0 && c.people[n-1] == 0 {
		n--
	}
	clear(out[n:])
	if n == 0 {
		return out
	}
	w.describe(f, c, n)
	if w.raised != Year {
		values := w.variables[w.raised]
		w.variables[w.raised] = floats.ScaleTo(w.columns[2][:n], 1+step, values)
		defer func() { w.variables[w.raised] = values }()
	}
	w.machine.Run(out[:n], f, w.variables)
	most = min(most, math.MaxFloat64)
	for i, value := range out {
		if value >= 0 && value <= most {
			continue
		}
		const rounding = 1e-9
		out[i] = 0
		if c.people[i] > 0 && !(value < 0 && value > -rounding) {
			w.fail(f, value, fmt.Sprintf(" at age %d with %d years of service", w.age, i/len(w.shares)))
		}
	}
	return out
}

// single returns the value of a formula that is the same for a whole cohort, or 0 if there is none.
func (w *walker) single(f *formula.Formula) float64 {
	if f == nil {
		return 0
	}
	value := w.machine.One(f, w.variables)
	if !(value >= 0 && value <= math.MaxFloat64) {
		w.fail(f, value, "")
	}
	return value
}

func (w *walker) fail(f *formula.Formula, value float64, member string) {
	if w.err == nil {
		w.err = &BadAmount{f.Key, fmt.Sprintf("group %s in %d%s", w.group.Name, w.BaseYear+w.t, member), value}
	}
}
