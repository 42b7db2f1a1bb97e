package valuation

import (
	"regexp"
	"slices"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/keyaudit"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/pension/internal/projection"
)

// audit looks for keys that have no effect, given all that the groups' tables and the formulas say.
type audit struct {
	*builder
	*keyaudit.Audit
}

const leaveOut = "Leave it out."

func (b *builder) audit() error {
	a := audit{b, keyaudit.New(b.Scenario)}
	a.settings()
	a.inflation()
	a.items()
	for k := range b.model.Groups {
		a.group(k)
	}
	for i, scheme := range b.model.Schemes {
		if scheme.Rules != nil {
			a.formulas(&b.Pension.Schemes[i])
			a.claims(&b.Pension.Schemes[i], scheme.Groups)
		}
	}
	b.idleKeys = a.Warnings
	return a.Err
}

// unless refuses keys of one section, if a condition fails.
func (a audit) unless(holds bool, because, remedy, section string, keys ...string) {
	for _, key := range keys {
		if !holds {
			a.Refuse(because, remedy, section+"."+key)
		}
	}
}

func (a audit) settings() {
	var tables, money, unemployed bool
	for k, g := range a.Projection.Groups {
		rates := g.Members.Given() || g.Salaries.Given() || g.Family.Given()
		tables = tables || rates || g.Pensions.Given()
		money = money || g.Pensions.Given() || rates && !a.Projection.AverageWage.Given
		unemployed = unemployed || occurs(a.model.Groups[k].Unemployment)
	}
	d := &a.Demography
	gross := d.Immigration.People.Male.Given() || d.Emigration.People.Male.Given()
	a.unless(tables, "no group has a table", leaveOut, "projection", "interpolation")
	a.unless(money, "no group has a table of money", leaveOut, "projection", "table_money")
	a.unless(unemployed, "no group has unemployment by age to scale", "Give some group its unemployment.", "projection", "unemployment")
	a.unless(d.Migration.Given() || gross || d.Official.Population.Given() || d.Variant != "medium", "there is no migration", leaveOut, "projection", "members_migrate")
}

// inflation warns of inflation that wears nothing down.
func (a audit) inflation() {
	fixedFigure := slices.ContainsFunc(a.Projection.Figures, func(f scenario.Figure) bool { return f.Follows == "nothing" })
	fixedLimit := a.Projection.LimitsFollow == "nothing" && (a.Projection.Ceiling.Given() || a.Projection.Floor.Given())
	lagging := slices.ContainsFunc(a.Pension.Schemes, func(s scenario.Scheme) bool {
		return s.Rules.Revaluation == "nothing" || s.Rules.PriceIndexation.Given()
	})
	if !fixedFigure && !fixedLimit && !lagging {
		a.Remark("Only the tables in current prices show", "every pension, figure and limit keeps up with prices", "projection.inflation")
	}
}

// items refuses budget items and figures that come to nothing.
func (a audit) items() {
	var formulas []string
	for i := range a.Pension.Schemes {
		formulas = append(formulas, formulasOf(&a.Pension.Schemes[i])...)
	}
	for _, item := range a.Projection.Budget {
		formulas = append(formulas, item.Revenue, item.Spending)
		a.unless(item.Revenue+item.Spending != "", "the item has neither revenue nor spending", "Check its name.", "projection.budget."+item.Name, "scheme")
	}
	unborne := slices.ContainsFunc(a.Projection.Budget, func(item scenario.BudgetItem) bool { return item.Scheme == "" })
	lumpSums := slices.ContainsFunc(a.Pension.Schemes, func(s scenario.Scheme) bool {
		return s.OldAge.Grant+s.Invalidity.Grant+s.Survivors.Grant+s.Survivors.Funeral != ""
	})
	a.unless(lumpSums, "no scheme pays grants or funerals", leaveOut, "projection", "base_year_grants")
	a.unless(unborne, "projection.budget has no item without a scheme", leaveOut, "projection", "whole_budget_in_equilibrium")
	a.figuresInUse(formulas)
}

// figuresInUse refuses the figures that none of some formulas uses.
func (a audit) figuresInUse(formulas []string) {
	for _, f := range a.Projection.Figures {
		key := "projection.figures." + f.Name
		if !a.Projection.Inflation.Given() && f.Follows == "nothing" {
			a.Warn(`without inflation "nothing" is the same as "prices"`, "Give projection.inflation.", key+".follows")
		}
		if a.Gives(key) && !uses(formulas, f.Name) {
			a.Refuse("no formula uses the figure", "Check its name, or use it in a formula.", key)
		}
	}
}

func formulasOf(s *scenario.Scheme) []string {
	old := &s.OldAge
	invalid := &s.Invalidity
	dead := &s.Survivors
	return []string{
		old.Pension, old.Qualifies, old.Grant, old.Early, old.Opening, invalid.Pension, invalid.Qualifies, invalid.Grant,
		dead.Pension, dead.Qualifies, dead.Grant, dead.Funeral, s.Rules.Minimum, s.Rules.Maximum,
	}
}

func uses(formulas []string, name string) bool {
	return slices.ContainsFunc(formulas, regexp.MustCompile(`(^|[^\pL\pN_])`+regexp.QuoteMeta(name)+`($|[^\pL\pN_])`).MatchString)
}

func (a audit) group(k int) {
	g := &a.model.Groups[k]
	key := groupKey(a.model.Groups[k].Name)
	var widows, orphans, funerals bool
	for _, scheme := range a.model.Schemes {
		for _, r := range scheme.Rules {
			if slices.Contains(scheme.Groups, k) {
				widows = widows || r.WidowShare > 0
				orphans = orphans || r.OrphanShare > 0
				funerals = funerals || r.SpouseFuneral
			}
		}
	}
	parents := hasChildren(g)
	a.unless(!g.Universal, "in a universal group everyone is a member already", leaveOut, key, "new_entrants")
	a.unless(g.Bands != nil || g.Dispersion != nil, "the group has no earnings bands", "Give its dispersion.", key, "service_correlation")
	a.unless(occurs(g.SelfEmployed), "the group has no self-employed members", leaveOut, key, "fully_insured")
	a.unless(occurs(g.Invalidity) || a.inPayment(k, result.Invalidity), "the group has no invalids", "Give its invalidity.", key, "invalid_mortality", "overall_mortality")
	a.unless(widows || funerals || orphans && g.Family.UnmarriedChildren != nil, "no scheme pays for a spouse", "Give survivors.widow_share.", key, "married")
	a.unless(occurs(g.Family.Married) && (widows || funerals), "the group leaves no spouses with a claim", "Give married and survivors.widow_share.", key, "spouse_age")
	a.unless(widows || funerals || orphans, "no scheme pays survivors", "Give survivors.widow_share or survivors.orphan_share.", key, "family")
	a.unless(orphans, "no scheme pays orphans", "Give survivors.orphan_share.", key, "children", "unmarried_children")
	a.unless(parents && orphans, "the group leaves no orphans with a claim", "Give children and survivors.orphan_share.", key, "child_age")
	a.unless(parents && orphans || a.inPayment(k, result.Orphans), "the group leaves no orphans with a claim", "Give children and survivors.orphan_share.", key, "orphan_continuation")
}

// inPayment reports whether a group has some kind of pensioners in the base year.
func (a audit) inPayment(k int, kind result.PensionKind) bool {
	return slices.ContainsFunc(a.model.Schemes, func(s projection.Scheme) bool {
		return s.InPayment != nil && slices.ContainsFunc(s.InPayment[k], func(stocks [result.PensionKinds]result.Stock) bool {
			return stocks[kind].People > 0
		})
	})
}

func hasChildren(g *projection.Group) bool {
	return occurs(g.Family.Children) || occurs(g.Family.UnmarriedChildren)
}

// formulas refuses the rules behind names that a scheme's formulas do not use.
func (a audit) formulas(s *scenario.Scheme) {
	key := schemeKey(s.Name)
	formulas := formulasOf(s)
	if !a.Gives(key) {
		return
	}
	a.unless(uses(formulas, "reference"), "no formula uses reference", leaveOut, key+".rules", "reference_years", "reference_rule", "reference_from", "revaluation")
	a.unless(s.Rules.ReferenceYears > 1 || s.Rules.ReferenceRule == "best", "the reference is the last year's salary", "Raise rules.reference_years.", key+".rules", "reference_from")
	a.unless(uses(formulas, "annuity"), "no formula uses annuity", leaveOut, key+".rules", "annuity_interest")
	a.unless(a.Projection.Inflation.Given(), "there is no inflation", "Give projection.inflation.", key+".rules", "price_indexation")
	a.unless(s.OldAge.Qualifies != "", "everyone qualifies for a pension", "Give old_age.qualifies.", key+".old_age", "grant")
}

// claims refuses benefits that none of a scheme's members can claim.
func (a audit) claims(s *scenario.Scheme, groups []int) {
	key := schemeKey(s.Name)
	dead := &s.Survivors
	some := func(has func(*projection.Group) bool) bool {
		return slices.ContainsFunc(groups, func(k int) bool { return has(&a.model.Groups[k]) })
	}
	married := some(func(g *projection.Group) bool { return occurs(g.Family.Married) })
	parents := some(hasChildren)
	heirs := married && dead.WidowShare.Given() || parents && dead.OrphanShare.Given()
	untabled := slices.ContainsFunc(groups, func(k int) bool { return !a.Projection.Groups[k].Pensions.Given() })
	a.unless(some(func(g *projection.Group) bool { return occurs(g.Invalidity) }), "no member becomes invalid", "Give some group its invalidity.", key, "invalidity")
	a.unless(married, "no member is married", "Give some group married.", key+".survivors", "widow_share", "spouse_funeral")
	a.unless(parents, "no member has children", "Give some group children.", key+".survivors", "orphan_share")
	a.unless(heirs, "no survivor gets a share of it", "Give survivors.widow_share and some group married.", key+".survivors", "pension")
	a.unless(heirs && dead.Pension != "" || dead.Grant != "", "nothing is paid on a death before retirement", "Give survivors.pension or survivors.grant.", key+".survivors", "covers_inactive")
	a.unless(untabled, "every group has a table of pensions", leaveOut, key+".old_age", "opening")
}
