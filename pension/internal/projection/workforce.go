package projection

import (
	"fmt"
	"math"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/result"
)

// Workforce is one group's active members and their insured earnings, by year and age.
type Workforce struct {
	Active, Contributors Grid
	counted              Grid   // the years of work in the wage bill
	unretired            Grid   // where the model is Chosen: the contributors that work after the retirement age would add, for each of the sex's people
	Earnings             Grid   // of all contributors together
	past                 []Grid // salaries before the base year, the latest year first; nil if they were the base year's
	salaries             []Grid // by band: a full year's insured earnings, at base-year wages
}

// Inconsistent is input that cannot hold for one group at one age.
type Inconsistent struct {
	Group, Cause string
	Year         calendar.Year
	Age          calendar.Age
}

func (e *Inconsistent) Error() string {
	return fmt.Sprintf("in %d, at age %d of group %s, %s", e.Year, e.Age, e.Group, e.Cause)
}

// projectWorkforce finds every group's workforce and status.
func (r *Members) projectWorkforce() error {
	m := r.Model
	r.Workforces = make([]Workforce, len(m.Groups))
	r.Status = make([][]result.LabourStatus, len(m.Groups))
	r.AverageWage = make([]float64, m.Horizon)
	r.WageBill = make([]float64, m.Horizon)
	for k := range m.Groups {
		w := &r.Workforces[k]
		w.counted = newGrid(m.Horizon, m.Ages)
		w.Active = newGrid(m.Horizon, m.Ages)
		w.Contributors = newGrid(m.Horizon, m.Ages)
		w.makeRoomForEarnings(m, &m.Groups[k])
		if m.Chosen {
			w.unretired = newGrid(m.Horizon, m.Ages)
		}
		r.Status[k] = make([]result.LabourStatus, m.Horizon)
	}
	for t := range m.Horizon {
		scale := m.unemploymentScale(t)
		for k := range m.Groups {
			if err := r.classify(k, t, scale); err != nil {
				return err
			}
		}
		r.insureEarnings(t)
	}
	for k := range m.Groups {
		r.insurePast(k)
	}
	return nil
}

func (w *Workforce) makeRoomForEarnings(m *Model, g *Group) {
	w.Earnings = newGrid(m.Horizon, m.Ages)
	w.salaries = nil
	w.past = nil
	for range g.shares() {
		w.salaries = append(w.salaries, newGrid(m.Horizon, m.LastAge+1))
	}
}

// insurePast finds a group's insured salaries before the base year, whose floor and ceiling followed wages.
func (r *Members) insurePast(k int) {
	m := r.Model
	past := m.Groups[k].Past
	if past == nil {
		return
	}
	w := &r.Workforces[k]
	years := calendar.Period(m.Ages)
	for range past.shares() {
		w.past = append(w.past, newGrid(years, m.LastAge+1))
	}
	scale := r.scales[0]
	bands := make([]float64, len(w.past))
	for back := range years {
		for age := m.FirstAge; age <= m.LastAge; age++ {
			past.bands(bands, back, age, scale, m.Floor[0], m.Ceiling[0])
			for b, salary := range bands {
				w.past[b][back][age] = salary
			}
		}
	}
}

// salary returns a band's insured earnings of a full year, at base-year wages. The year may be before the base year.
func (w *Workforce) salary(band int, t calendar.Period, age calendar.Age) float64 {
	if t < 0 && w.past != nil {
		return w.past[band][-t-1][age]
	}
	return w.salaries[band][max(0, t)][age]
}

// labourForce returns the number of a group's people of one age who work or look for work.
func (m *Model) labourForce(g *Group, t calendar.Period, age calendar.Age) float64 {
	if age > m.LastAge {
		return 0
	}
	return g.Share * m.People[g.Sex][t][age] * g.LabourForce[t][age] * g.atWork(t, age)
}

// unemploymentScale returns the factor that brings the rates by age to the overall rate.
func (m *Model) unemploymentScale(t calendar.Period) float64 {
	if math.IsNaN(m.Unemployment[t]) {
		return 1
	}
	var force, unemployed float64
	for k := range m.Groups {
		g := &m.Groups[k]
		for age := m.FirstAge; age <= m.LastAge; age++ {
			force += m.labourForce(g, t, age)
			unemployed += m.labourForce(g, t, age) * g.Unemployment[t][age]
		}
	}
	if unemployed == 0 {
		return 1
	}
	return m.Unemployment[t] * force / unemployed
}

func (r *Members) classify(k int, t calendar.Period, unemploymentScale float64) error {
	m := r.Model
	w := &r.Workforces[k]
	s := &r.Status[k][t]
	g := &m.Groups[k]
	for age := m.FirstAge; age < m.Ages; age++ {
		people := g.Share * m.People[g.Sex][t][age]
		force := m.labourForce(g, t, age)
		working := g.Working[t][age]
		rate := unemploymentScale * g.Unemployment[t][age]
		disabled := people * working * g.Disabled[t][age]
		switch {
		case force > 0 && rate > 1:
			return &Inconsistent{g.Name, "unemployment exceeds the labour force once it is scaled to the overall rate", m.Year(t), age}
		case force > 0 && disabled > 0 && g.LabourForce[t][age]+g.Disabled[t][age] > 1+1e-12:
			return &Inconsistent{g.Name, "the labour force and the disabled are more than the population", m.Year(t), age}
		}
		employed := force * (1 - rate)
		early := 0.0
		if force > 0 {
			early = force * working / g.atWork(t, age)
		}
		employees := employed * g.Employees[t][age]
		own := employed * g.SelfEmployed[t][age]
		w.Active[t][age] = employees + own
		w.Contributors[t][age] = w.Active[t][age] * g.Density[t][age]
		w.counted[t][age] = employed * g.Counted[t][age] * g.Density[t][age]
		if m.Chosen && age <= m.LastAge {
			members := max(0, 1-rate) * (g.Employees[t][age] + g.SelfEmployed[t][age])
			w.unretired[t][age] = g.Share * g.LabourForce[t][age] * members * g.Density[t][age] * (1 - g.LateWork[t])
		}
		s.People += people
		s.Employees += employees
		s.SelfEmployed += own
		s.FullyInsured += own * g.FullyInsured[t][age]
		s.Uninsured += employed * (1 - g.Employees[t][age] - g.SelfEmployed[t][age])
		s.Unemployed += force * rate
		s.Disabled += disabled
		s.Retired += people*(1-working) - (force - early)
		s.Others += people*working - early - disabled
	}
	return nil
}

// meanSalary returns a group's salary at base-year wages, before any scaling or limit.
func (g *Group) meanSalary(t calendar.Period, age calendar.Age) (mean float64) {
	if g.Bands == nil {
		return g.Salary[t][age]
	}
	for b, share := range bandShares {
		mean += share * g.Bands[b][t][age]
	}
	return mean
}

// wageScale returns the factor that brings salaries by age to the average wage.
func (r *Members) wageScale(t calendar.Period) float64 {
	m := r.Model
	var contributors, sum float64
	for k := range m.Groups {
		for age := m.FirstAge; age <= m.LastAge; age++ {
			n := r.Workforces[k].Contributors[t][age]
			contributors += n
			sum += n * m.Groups[k].meanSalary(t, age)
		}
	}
	if m.AverageWage == 0 || sum == 0 {
		return 1
	}
	return m.AverageWage * contributors / sum
}

// insureEarnings finds a year's insured earnings.
func (r *Members) insureEarnings(t calendar.Period) {
	m := r.Model
	scale := r.wageScale(t)
	r.scales = append(r.scales, scale)
	var contributors, earnings float64
	for k := range m.Groups {
		r.insureGroup(k, t)
		w := &r.Workforces[k]
		for age := m.FirstAge; age <= m.LastAge; age++ {
			r.WageBill[t] += w.counted[t][age] * scale * m.Groups[k].meanSalary(t, age) * m.Wages.At(t)
			contributors += w.Contributors[t][age]
			earnings += w.Earnings[t][age]
		}
	}
	r.AverageWage[t] = ratio(earnings, contributors)
}

func (r *Members) insureGroup(k int, t calendar.Period) {
	m := r.Model
	g := &m.Groups[k]
	w := &r.Workforces[k]
	index := m.Wages.At(t)
	shares := g.shares()
	var room [3]float64
	for age := m.FirstAge; age <= m.LastAge; age++ {
		bands := room[:len(shares)]
		g.bands(bands, t, age, r.scales[t], m.Floor[t]/index, m.Ceiling[t]/index)
		for b, salary := range bands {
			w.salaries[b][t][age] = salary
			w.Earnings[t][age] += w.Contributors[t][age] * shares[b] * salary * index
		}
	}
}

func (g *Group) bands(bands []float64, t calendar.Period, age calendar.Age, scale, floor, ceiling float64) {
	switch {
	case g.Bands != nil:
		for b := range bands {
			bands[b] = min(max(scale*g.Bands[b][t][age], floor), ceiling)
		}
	case g.Dispersion != nil:
		lognormalBands(bands, scale*g.Salary[t][age], g.Dispersion[t][age], floor, ceiling)
	default:
		bands[0] = min(max(scale*g.Salary[t][age], floor), ceiling)
	}
}

// ratio is a quotient that is zero where there is nothing to divide by.
func ratio(a, b float64) float64 {
	if b == 0 {
		return 0
	}
	return a / b
}
