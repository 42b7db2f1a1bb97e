// Package risk is the household block of people who meet shocks to their productivity. Package grid plans each type's
// life and follows its distribution. This package stands between that and the schemes, which know single careers.
//
// Schemes price two members for each of a type's careers. A standard earner, who has a productivity of one and
// standard hours, gives the law of motion of rights (rights.go) and, as a rule, the pension at each node of them
// (pensions.go). The mean of the career's people gives the flows (means.go).
//
// A solution keeps only means. Whoever reads more has the life solved again.
package risk

import (
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/scheme"
	"github.com/overlap/overlap/olg/internal/household"
	"github.com/overlap/overlap/olg/internal/household/exits"
	"github.com/overlap/overlap/olg/internal/household/grid"
)

// block is one goroutine's workspace, which holds one cohort at a time.
type block struct {
	*household.Setting
	pricingOrder []int
	// byMeans says that pensions depend on the mean careers, so that plans and means must be brought to agree.
	byMeans bool

	in       *household.Inputs
	cohort   *solution
	kinds    []kind
	lives    []household.Life
	standard members
	mean     members
	solver   grid.Solver // which the types share, unless each needs its own
	flows    []scheme.Flows
}

// kind is the working for one type of the cohort. It implements household.Risky. Slices run by step.
type kind struct {
	*block
	*record
	index int
	first int // its first member

	nodes   grid.Nodes
	unit    float64 // of assets: a year's standard earnings
	problem grid.Problem
	solver  *grid.Solver
	own     grid.Solver
	solved  bool // the solver holds the life that is shown

	people   []float64
	before   []float64
	survival []float64
	atWork   []float64 // of those who work on for as long as they can
	earnings []float64 // the standard earner's
	benefits []float64 // by step and then shock
	credits  []credit  // by step and then scheme
	pensions []float64 // by career, scheme, step and node of rights
	spreads  []*household.Spread
}

// solution is what is kept of a cohort.
type solution struct {
	cohort  household.Cohort
	records []record    // by type
	pools   [][]float64 // by scheme: see scheme.Cohort
}

// record is what is kept of a type. Slices run by step.
type record struct {
	routes []exits.Route
	means
	moments  []household.Moments
	taxBases []float64
	flows    [][]scheme.Flows // by scheme
	edges    household.Edges
	poorest  int     // the step of edges.Destitute
	payment  float64 // to later cohorts: the factor on their claim's shape, or the one transfer
}

func (s *solution) Cohort() household.Cohort { return s.cohort }

// New returns a block for a setting.
func New(s *household.Setting) household.Block {
	steps := int(s.Time.AgeGroups)
	b := &block{Setting: s, pricingOrder: scheme.PricingOrder(s.Schemes), kinds: make([]kind, len(s.Households.Types)), flows: make([]scheme.Flows, steps)}
	accruing := 0
	for _, rules := range s.Schemes {
		terms := rules.Terms()
		if terms.Accrues {
			accruing++
		}
		b.byMeans = b.byMeans || terms.Funded || terms.OwnMembers || accruing > 1
	}
	series := func() []float64 { return make([]float64, steps+1) }
	for i := range b.kinds {
		k := &b.kinds[i]
		*k = kind{block: b, index: i, people: series(), before: series(), survival: series(), atWork: series(), earnings: series()}
		k.placeNodes(accruing > 0)
		k.newProblem()
		b.lives = append(b.lives, k)
	}
	return b
}

// placeNodes gives the type its grid.
func (k *kind) placeNodes(rights bool) {
	var efficiency, groups float64
	kind := &k.Households.Types[k.index]
	for age, units := range kind.Efficiency {
		share := kind.Group.AtWork(0, calendar.AgeGroup(age))
		efficiency += share * units * kind.Time[age]
		groups += share
	}
	if efficiency == 0 {
		efficiency = groups * k.Time.Years()
	}
	earnings := k.Grid.Wage * k.Grid.Hours * efficiency / groups
	k.unit = earnings / k.Time.Years()
	k.nodes = grid.Nodes{Assets: k.Grid.AssetSpacing().Nodes(k.unit), Rights: []float64{1}, Cells: k.Grid.Cells(), Hours: k.Grid.Hours, Earnings: earnings}
	if rights {
		k.nodes.Rights = k.Grid.RightsSpacing().Nodes(1)
	}
}

// Start implements household.Block.
func (b *block) Start(c household.Cohort, guess household.Solution) household.Solution {
	s := &solution{cohort: c}
	known, _ := guess.(*solution)
	for k := range b.kinds {
		r := record{routes: exits.Routes(b.Setting, c, k), moments: make([]household.Moments, c.Steps), taxBases: make([]float64, c.Steps)}
		for range b.Schemes {
			r.flows = append(r.flows, make([]scheme.Flows, c.Steps))
		}
		if known != nil && known.cohort.Steps == c.Steps && slices.Equal(known.records[k].routes, r.routes) && len(known.pools) == len(b.Schemes) {
			r.means = known.records[k].clone()
			r.payment = known.records[k].payment
		}
		s.records = append(s.records, r)
	}
	for i := range b.Schemes {
		pool := make([]float64, c.Steps)
		if known != nil && i < len(known.pools) {
			copy(pool, known.pools[i][known.cohort.Steps-c.Steps:])
		}
		s.pools = append(s.pools, pool)
	}
	return s
}

// Lives implements household.Block.
func (b *block) Lives(each household.Solution, in *household.Inputs) ([]household.Life, *scheme.Cohort) {
	s := each.(*solution)
	shown := &solution{cohort: s.cohort, records: slices.Clone(s.records)}
	for _, pool := range s.pools {
		shown.pools = append(shown.pools, slices.Clone(pool))
	}
	b.pose(shown, in)
	for i := range b.kinds {
		b.kinds[i].solver = &b.kinds[i].own
	}
	b.priceStandard()
	b.priceMeans()
	return b.lives, &b.mean.Cohort
}

// pose takes a cohort into the workspace.
func (b *block) pose(s *solution, in *household.Inputs) {
	b.in = in
	b.cohort = s
	b.standard.open(b.Setting, s)
	b.mean.open(b.Setting, s)
	for i := range b.kinds {
		k := &b.kinds[i]
		k.record = &s.records[i]
		k.solver = &b.solver
		k.solved = false
		b.Count(s.cohort, i, k.people, k.before, k.survival)
		k.enrol()
	}
}

// age returns the cohort's age group at a step.
func (b *block) age(step int) calendar.AgeGroup { return b.cohort.cohort.Age + calendar.AgeGroup(step) }

// period returns the period of a step.
func (b *block) period(step int) calendar.Period { return b.Period(&b.cohort.cohort, step) }

func (b *block) steps() int { return b.cohort.cohort.Steps }
