package rules

import (
	"math"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
)

// Window makes the entitlement the mean, over some consecutive years, of earnings over the wage of
// their time (SIOLG 4 to 11). A reform may move the window, so a member's rights are a whole career.
//
// The best years depend on the earnings that members choose. A household works more within its
// window, which confirms the window. So it moves to another only when that is strictly better under
// its own plan, and it never moves back and forth. Where two windows tie, the pension is the same in both.
type Window struct {
	Years []float64 // by period of retirement
	Best  []bool    // likewise: the best years count, not the last
}

// Accrue implements Accrual.
func (w *Window) Accrue(s *Scheme, c *scheme.Cohort, e *scheme.Economy) {
	var room [2][mostSteps]float64
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		a.Earned = !m.Retired
		if m.Retired {
			continue
		}
		life := newCareer(s, c, m, e, &room)
		from, length := w.place(&life, e)
		for i, earnings := range life.earnings {
			weight := life.share(i, from, length) / (length * float64(e.PeriodLength))
			j := i - life.past
			if j < 0 {
				a.Opening += weight * earnings
			} else {
				_, counts := worked(m, j)
				a.Accrual[j] = weight * counts / countedWage(s, e, c.Period(j))
			}
		}
	}
}

// place returns the start and the length, in periods, of the years that count.
//
// Under the best years a household with no plan yet has its whole career count, which shows where
// it would earn most if no year were favoured. From then on the window is its plan's best.
func (w *Window) place(life *career, e *scheme.Economy) (from, length float64) {
	length = min(w.Years[life.retires]/float64(e.PeriodLength), life.length)
	switch {
	case !w.Best[life.retires]:
		return life.length - length, length
	case life.sum(0, life.length) == 0:
		return 0, life.length
	}
	return life.best(length), length
}

// Reconcile implements Accrual. It returns the most by which a pension base departs from its best window's.
func (w *Window) Reconcile(s *Scheme, c *scheme.Cohort, e *scheme.Economy) (miss float64) {
	if !slices.Contains(w.Best[c.Start:c.Period(c.Steps-1)+1], true) {
		return 0
	}
	var room [2][mostSteps]float64
	for k := range c.Members {
		m := &c.Members[k]
		a := &m.Accounts[s.Index]
		life := newCareer(s, c, m, e, &room)
		if !m.Retired && life.length > 0 && w.Best[life.retires] {
			from, length := w.place(&life, e)
			best := life.sum(from, length) / (length * float64(e.PeriodLength))
			miss = max(miss, math.Abs(best-a.Entitlement(m.Earnings))*e.Prices[c.Start].Wage)
		}
	}
	return miss
}

// Record implements Accrual. It records the career so far.
func (w *Window) Record(r *scheme.Rights, s *Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) {
	past := m.Accounts[s.Index].Brought.Career
	steps := min(step+1, accruingSteps(c, m))
	r.Career = append(make([]scheme.CareerPeriod, 0, len(past)+steps), past...)
	for j := range steps {
		share, counts := worked(m, j)
		if share > 0 {
			r.Career = append(r.Career, scheme.CareerPeriod{Worked: share, Earnings: counts * counted(s, c, m, e, j)})
		}
	}
}

// counted returns a step's earnings as a career has them: up to the ceiling, and over the wage.
func counted(s *Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, step int) float64 {
	return m.Accounts[s.Index].Covered(step, m.Earnings[step]) / countedWage(s, e, c.Period(step))
}

// worked returns the share of a step that is part of a career, and the share of its earnings that is.
// A career ends at the legal age or, where retirement is chosen, at the exit or the claim, whichever comes first.
func worked(m *scheme.Member, step int) (share, counts float64) {
	if m.NormalAge == nil {
		return m.Working[step], 1
	}
	if m.Serving(step) == 0 {
		return 0, 0
	}
	return m.Serving(step), m.Serving(step) / m.AtWork(step)
}

// countedWage returns what divides a period's earnings in a career. A change in the pensionable
// share counts for the earnings from then on, and leaves earlier ones as they are.
func countedWage(s *Scheme, e *scheme.Economy, t calendar.Period) float64 {
	return e.Prices[t].Wage * (s.Pensionable[0] / s.Pensionable[t])
}

// career is a member's working life, past and planned, with time in periods from its start.
type career struct {
	worked   []float64 // by period: the share of it, which is one in all but the last
	earnings []float64 // by period, over the wage
	past     int       // periods before step 0
	length   float64
	retires  calendar.Period
}

// newCareer fills in room with a member's career.
func newCareer(s *Scheme, c *scheme.Cohort, m *scheme.Member, e *scheme.Economy, room *[2][mostSteps]float64) career {
	past := m.Accounts[s.Index].Brought.Career
	life := career{worked: room[0][:0], earnings: room[1][:0], past: len(past), retires: c.Period(max(0, accruingSteps(c, m)-1))}
	add := func(worked, earnings float64) {
		life.worked = append(life.worked, worked)
		life.earnings = append(life.earnings, earnings)
		life.length += worked
	}
	for _, period := range past {
		add(period.Worked, period.Earnings)
	}
	for j := range c.Steps {
		share, counts := worked(m, j)
		if share == 0 {
			break
		}
		add(share, counts*counted(s, c, m, e, j))
	}
	return life
}

// share returns the share of a period's earnings that falls within a window.
func (life *career) share(period int, from, length float64) float64 {
	start := float64(period)
	worked := life.worked[period]
	return max(0, min(start+worked, from+length)-max(start, from)) / worked
}

func (life *career) sum(from, length float64) (sum float64) {
	for i := int(from); i < len(life.worked) && float64(i) < from+length; i++ {
		sum += life.share(i, from, length) * life.earnings[i]
	}
	return sum
}

// best returns the start of the window with the most earnings, the latest among equals. Earnings
// are even within a period, so it starts or ends where a period does.
func (life *career) best(length float64) float64 {
	latest := life.length - length
	best := latest
	most := life.sum(latest, length)
	for i := len(life.worked) - 1; i >= 0; i-- {
		for _, from := range [...]float64{float64(i), float64(i) - length} {
			if from < 0 || from >= latest {
				continue
			}
			sum := life.sum(from, length)
			if sum > most*(1+1e-12) {
				best = from
				most = sum
			}
		}
	}
	return best
}
