package calibration

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/model"
)

var typeSexes = []string{"male", "female", "both"}

func (e *spec) buildHouseholds() error {
	h := &e.scenario.Households
	m := e.model
	m.Households = model.Households{
		Preferences: preferences(h), Heirs: e.byAge(h.Heirs, 1), LeastAssets: 0 - h.BorrowingLimit,
		SharedAtOnce: h.Estates == "same_period", Annuities: e.path(h.Annuities),
	}
	if h.Borrowing == "free" {
		m.Households.LeastAssets = math.Inf(-1)
	}
	e.types = h.Types
	if len(e.types) == 0 {
		e.types = []scenario.Type{scenario.DefaultType()}
	}
	if err := e.checkTypes(); err != nil {
		return err
	}
	if err := e.splitByIncome(); err != nil {
		return err
	}
	for _, t := range e.types {
		kind := e.kind(t.Name, t.Sex, t.Share/e.shareOf(t.Sex), e.sharedGroup(t.Sex))
		floats.Mul(kind.Efficiency, e.byAge(t.Efficiency, 1))
		floats.Mul(kind.Needs, e.byAge(t.Needs, 1))
		e.addRetiring(&kind, t.Efficiency)
		m.Households.Types = append(m.Households.Types, kind)
	}
	for _, sex := range typeSexes {
		e.divideByMortality(sex)
	}
	return nil
}

// statedTypes returns what the scenario says of each of the model's types, in their order: the stated
// types, each split into its income groups.
func (e *spec) statedTypes() []scenario.Type { return e.types }

func preferences(h *scenario.Households) model.Preferences {
	p := model.Preferences{
		Elasticity: h.Elasticity, Curvature: h.Curvature, Frisch: h.Frisch, Substitution: h.Substitution,
		MinHours: h.MinHours, MaxHours: 1, BequestWeight: h.BequestWeight, BequestShift: h.BequestShift,
	}
	switch h.Utility {
	case "hours":
		p.Utility = model.Hours
		p.MaxHours = math.Inf(1)
	case "ces":
		p.Utility = model.CES
	case "fixed_hours":
		p.Utility = model.FixedHours
	}
	if h.MaxHours.Given {
		p.MaxHours = h.MaxHours.Value
	}
	return p
}

// sharedGroup returns the group of an earlier type of the same sex, or else a new one.
func (e *spec) sharedGroup(sex string) *model.Group {
	for _, kind := range e.model.Households.Types {
		if kind.Sex == sex {
			return kind.Group
		}
	}
	return e.group(sex)
}

// kind returns a type with the profiles that all of its sex share.
func (e *spec) kind(name, sex string, share float64, group *model.Group) model.Type {
	h := &e.scenario.Households
	g := &e.scenario.Government
	years := float64(e.model.PeriodLength)
	profile := func(p scenario.BySex[scenario.Profile], scale float64) []float64 {
		return e.byAge(of(p, sexes(sex)[0]), scale)
	}
	kind := model.Type{
		Name: name, Sex: sex, Group: group, Share: share,
		Efficiency: profile(h.Efficiency, years), Needs: profile(h.Needs, years), Time: profile(h.Schooling, -1),
		LeisureWeight:  profile(h.LeisureAges, years),
		TaxedTransfers: e.adultsTransfers(g.TaxedTransfers, g.ByAge.TaxedChange, g.ByAge.FollowsRetirement, sexes(sex)[0]),
		Transfers:      e.adultsTransfers(g.Transfers, g.ByAge.Change, 0, sexes(sex)[0]),
	}
	if h.Utility == "ces" { // there the weight is a share within the bundle, not a flow
		kind.LeisureWeight = profile(h.LeisureAges, 1)
	}
	if h.InitialWealth.Male.Given() {
		kind.InitialWealth = profile(h.InitialWealth, 1)
	}
	floats.Mul(kind.Needs, profile(h.Health, 1))
	floats.AddConst(1, kind.Time)
	return kind
}

func (e *spec) shareOf(sex string) (total float64) {
	for _, t := range e.types {
		if t.Sex == sex {
			total += t.Share
		}
	}
	return total
}

// checkTypes refuses types that do not cover everyone exactly once.
func (e *spec) checkTypes() error {
	s := e.scenario
	both := e.shareOf("both")
	if both > 0 && e.shareOf("male")+e.shareOf("female") > 0 {
		return s.Fault("households.types", "Give every type a sex, or none.", "some types have one sex and others both")
	}
	needed := []string{"male", "female"}
	if both > 0 {
		needed = []string{"both"}
		if err := e.checkUnisex(); err != nil {
			return err
		}
	}
	for _, sex := range needed {
		total := e.shareOf(sex)
		if math.Abs(total-1) > 1e-6 {
			return s.Fault("households.types", "Give types whose shares sum to one for each sex.",
				"the shares of the types whose sex is %q sum to %.7g", sex, total)
		}
	}
	return nil
}

func (e *spec) differsBySex(key string) error {
	return e.scenario.Fault(key, `Give one value for both, or add types with sex = "male" and sex = "female" under households.types.`,
		"%s differs by sex, but the household types do not", key)
}

// checkUnisex refuses values that differ by sex where no type has one sex.
func (e *spec) checkUnisex() error {
	s := e.scenario
	for _, p := range []struct {
		key    string
		values scenario.BySex[scenario.Profile]
	}{
		{"households.efficiency", s.Households.Efficiency}, {"households.needs", s.Households.Needs},
		{"households.health", s.Households.Health}, {"households.schooling", s.Households.Schooling},
		{"households.leisure_weight_ages", s.Households.LeisureAges}, {"households.initial_wealth", s.Households.InitialWealth},
		{"government.taxed_transfers", s.Government.TaxedTransfers}, {"government.transfers", s.Government.Transfers},
		{"government.by_age.taxed_change", s.Government.ByAge.TaxedChange}, {"government.by_age.change", s.Government.ByAge.Change},
	} {
		if !floats.Equal(e.byAge(p.values.Male, 1), e.byAge(p.values.Female, 1)) {
			return e.differsBySex(p.key)
		}
	}
	key := e.ageBySex()
	if key != "" {
		return e.differsBySex(key)
	}
	return nil
}
