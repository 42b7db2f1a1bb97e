package pension

import "math"

// career is a member's working life, past and planned, with time in periods from its start.
type career struct {
	worked   []float64 // by period: the share of it, which is one in all but the last
	earnings []float64 // by period, over the wage
	past     int       // periods before step 0
	length   float64
}

// career fills in room with a member's career.
func (p *Base) career(m *Member, c *Cohort, e *Economy, room *[2][128]float64) career {
	life := career{worked: room[0][:0], earnings: room[1][:0]}
	memory := m.Accounts[p.Index].Memory
	add := func(worked, earnings float64) {
		life.worked = append(life.worked, worked)
		life.earnings = append(life.earnings, earnings)
		life.length += worked
	}
	for i := 1; i < len(memory); i += 2 {
		add(memory[i], memory[i+1])
	}
	life.past = len(life.worked)
	for j := 0; j < c.Steps && m.Working[j] > 0; j++ {
		add(m.Working[j], m.Earnings[j]/e.Wage[c.Period(j)])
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

// window returns the start and the length, in periods, of the years that count.
//
// Under the best years a household with no plan yet has its whole career count, which shows where
// it would earn most if no year were favoured. From then on the window is its plan's best.
func (p *Base) window(life *career, e *Economy) (from, length float64) {
	length = min(p.Window/float64(e.Years), life.length)
	switch {
	case !p.Best:
		return life.length - length, length
	case life.sum(0, life.length) == 0:
		return 0, life.length
	}
	return life.best(length), length
}

// accrue sets what each step's earnings add to the entitlement, and what the past has added.
func (p *Base) accrue(m *Member, c *Cohort, e *Economy) {
	var room [2][128]float64
	a := &m.Accounts[p.Index]
	life := p.career(m, c, e, &room)
	from, length := p.window(&life, e)
	for i, earnings := range life.earnings {
		weight := life.share(i, from, length) / (length * float64(e.Years))
		j := i - life.past
		if j < 0 {
			a.Opening += weight * earnings
		} else {
			a.Accrual[j] = weight / e.Wage[c.Period(j)]
		}
	}
}

// BestYears is a Base whose window depends on the earnings that its members choose.
//
// A household works more within its window, which confirms the window. So it moves to another only
// when that is strictly better under its own plan, and it never moves back and forth. Where two
// windows tie, the pension is the same in both.
type BestYears struct {
	*Base
}

// Pool implements Pooled. It returns the most by which a pension base departs from its best window's.
func (b BestYears) Pool(c *Cohort) (miss float64) {
	e := c.priced
	var room [2][128]float64
	for k := range c.Members {
		m := &c.Members[k]
		life := b.career(m, c, e, &room)
		if !m.Retired && life.length > 0 {
			from, length := b.window(&life, e)
			best := life.sum(from, length) / (length * float64(e.Years))
			miss = max(miss, math.Abs(best-m.Accounts[b.Index].Entitlement(m.Earnings))*e.Wage[c.Start])
		}
	}
	return miss
}
