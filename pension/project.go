package pension

import (
	"fmt"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/demography"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/internal/financing"
)

// Projection is a baseline or a reform, valued at given wages and interest.
type Projection struct {
	Name     string // "baseline", or the reform's
	Title    string
	Rows     []Row // by year, and then by scheme
	Warnings []string
}

// Row is one scheme's accounts for a year: a row of pensions.csv. Money is at the base year's prices, and
//
//	Δ Reserve = Contributions + InvestmentIncome + OtherIncome − Benefits − Costs.
type Row struct {
	Year             calendar.Year
	Scheme           string
	Contributors     float64
	Pensioners       float64
	Contributions    float64
	Benefits         float64
	InvestmentIncome float64
	OtherIncome      float64
	Costs            float64
	Reserve          float64 // at the end of the year
	ReplacementRate  float64 // the mean benefit over the contributors' mean earnings
}

// Project values the schemes of a scenario that has groups of members, as the command overlap
// project does. It returns the baseline, and then each of the scenario's reforms that is given.
func Project(s *scenario.Scenario, reforms ...*scenario.Reform) ([]Projection, error) {
	var results []*result.Projection
	if err := ProjectInto(&results, s, reforms); err != nil {
		return nil, err
	}
	var all []Projection
	for _, r := range results {
		all = append(all, Projection{Name: r.Name, Title: r.Title, Rows: rows(r), Warnings: slices.Concat(r.Scenario.Warnings(), r.Warnings)})
	}
	return all, nil
}

func rows(p *result.Projection) (rows []Row) {
	for t := range p.Horizon() {
		for _, scheme := range p.Schemes {
			y := &scheme.Years[t]
			rows = append(rows, Row{
				Year: p.Year(t), Scheme: scheme.Name, Contributors: y.Contributors, Pensioners: y.Pensioners,
				Contributions: y.Contributions, Benefits: y.Benefits, InvestmentIncome: y.InvestmentIncome, OtherIncome: y.OtherIncome,
				Costs: y.Costs, Reserve: y.Reserve, ReplacementRate: y.ReplacementRate(p.Totals[t].MeanEarnings()),
			})
		}
	}
	return rows
}

// ProjectInto is [Project] for this module's reports, which read the whole result.
func ProjectInto(into *[]*result.Projection, s *scenario.Scenario, reforms []*scenario.Reform) error {
	baseline, err := projectBaseline(s)
	if err != nil {
		return err
	}
	*into = append(*into, baseline.projection(&result.Projection{Name: "baseline", Title: s.Title}))
	for _, r := range reforms {
		reformed, err := baseline.projectReform(r)
		if err != nil {
			return err
		}
		whole := reformed.projection(&result.Projection{Name: r.Name, Title: r.Title, Announced: r.Announced, Baseline: (*into)[0]})
		for _, part := range r.Parts {
			alone, err := baseline.projectReform(part)
			if err != nil {
				return err
			}
			whole.Parts = append(whole.Parts, alone.projection(&result.Projection{Name: part.Name, Title: part.Title, Announced: part.Announced, Baseline: whole.Baseline}))
		}
		*into = append(*into, whole)
	}
	return nil
}

// CloseLongTermAccount gives a projection whose schemes and totals are known its long-term account.
func CloseLongTermAccount(p *result.Projection) { p.LongTerm = financing.LongTerm(p) }

// checkPremiumPeriod refuses a period for premiums that the projection does not cover.
func (s *System) checkPremiumPeriod() error {
	stated := &s.scenario.Projection
	c := s.calendar
	end := c.Period(c.BaseYear + calendar.Year(stated.Years))
	if !HasMembers(s.scenario) {
		end = min(end, c.Horizon)
	}
	first, last := financing.ChosenPeriod(stated, c)
	early := stated.PremiumFrom.Given && stated.PremiumFrom.Value < c.BaseYear
	if stated.PremiumTo.Given && (early || last <= first || last >= end) {
		return s.scenario.Fault("projection.premium_to", fmt.Sprintf("Give premium_from and a later premium_to, both from %d to %d.", c.BaseYear, c.Year(end)-1),
			"the premiums' period must lie within the projection, and be more than one of its periods")
	}
	return nil
}

// projected is a system whose members have been projected without an economy.
type projected struct {
	*System
	idleKeys []string // warnings
}

func projectBaseline(s *scenario.Scenario) (projected, error) {
	if !HasMembers(s) {
		return projected{}, s.Fault("projection.groups", "Describe them as the preset ilo does, or use overlap project, which takes the household types for members.",
			"the scenario has no groups of members to project")
	}
	first := s.Projection.FirstAge
	c := calendar.Calendar{
		BaseYear: s.Time.BaseYear, PeriodLength: 1, Horizon: calendar.Period(s.Projection.Years),
		EntryAge: first, AgeGroups: calendar.AgeGroup(max(1, s.Demography.LastAge+1-first)),
	}
	people, err := demography.Project(s, c.Year(c.Span()))
	if err != nil {
		return projected{}, err
	}
	return project(Setting{Scenario: s, Calendar: c, People: people})
}

// projectReform projects a reform of a baseline, after those that it follows.
func (p projected) projectReform(r *scenario.Reform) (_ projected, err error) {
	before := p
	if r.Follows != nil {
		before, err = p.projectReform(r.Follows)
		if err != nil {
			return projected{}, err
		}
	}
	first := p.calendar.Period(r.Announced)
	if first >= p.calendar.Horizon {
		return projected{}, r.Scenario.Fault("announced", "Announce it earlier, or raise projection.years.", "the reform is announced after the projection has ended")
	}
	people, err := before.people.Revise(r.Scenario, r.Announced)
	if err != nil {
		return projected{}, err
	}
	return project(Setting{Scenario: r.Scenario, Calendar: p.calendar, People: people, Before: before.System, First: first})
}

func project(in Setting) (projected, error) {
	s := New(in)
	if err := s.project(); err != nil {
		return projected{}, err
	}
	a := keyaudit.New(in.Scenario)
	a.Knots(in.Calendar.Year(in.Calendar.Horizon)-1, "projection.years")
	AuditProjection(a, in.Scenario)
	return projected{s, a.Warnings}, a.Err
}

// projection completes a result that has its name and, under a reform, its announcement and baseline.
func (p projected) projection(r *result.Projection) *result.Projection {
	p.ReportProjection(r)
	r.Warnings = append(r.Warnings, p.idleKeys...)
	stated := &p.scenario.Demography
	if stated.Population.Male.Given() || stated.Official.Population.Given() {
		excess := p.members.OverCoverage(r.Horizon())
		if excess != "" {
			r.Warnings = append(r.Warnings, r.Name+": "+excess+". Lower new_entrants or leaving, or check the counts.")
		}
	}
	return r
}

// OnlyProjects reports whether a scenario has groups of members, but too little of an economy to solve.
func OnlyProjects(s *scenario.Scenario) bool {
	return HasMembers(s) && (!s.Calibration.GDP.Given || len(s.Households.Types) == 0)
}
