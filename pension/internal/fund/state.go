package fund

import "github.com/overlap/overlap/internal/scheme"

// State is where the members of one type and cohort stand at the end of a period.
// The zero State has no members.
type State scheme.FundState

// Group is the account, for one period, of those in one state.
type Group struct {
	People, New           float64
	Required, NewRequired float64 // before bonus and interest: of all, and of the new alone
	Pensions, LumpSums    float64
	SpousePremiums        float64
	Assets                float64 // at the end
}

// Add adds a multiple of another group to this one.
func (g *Group) Add(times float64, o *Group) {
	g.People += times * o.People
	g.New += times * o.New
	g.Required += times * o.Required
	g.NewRequired += times * o.NewRequired
	g.Pensions += times * o.Pensions
	g.LumpSums += times * o.LumpSums
	g.SpousePremiums += times * o.SpousePremiums
	g.Assets += times * o.Assets
}

// Record is the account of one type and cohort for one period.
type Record struct {
	Groups                          [Kinds]Group
	Contributions                   float64
	DisablementPremiums             float64
	Undertaking, LumpSumUndertaking float64

	// Required assets meant for a retirement lump sum: of the active, and of the newly retired.
	lumpSumSaved, lumpSumDue float64
}

// Required returns the assets that last period's promises require.
func (r *Record) Required() float64 {
	var sum float64
	for k := range r.Groups {
		sum += r.Groups[k].Required
	}
	return sum
}

// Benefits returns all pensions and lump sums paid.
func (r *Record) Benefits() float64 {
	var sum float64
	for k := range r.Groups {
		sum += r.Groups[k].Pensions + r.Groups[k].LumpSums
	}
	return sum
}

// spouseBenefits returns the part of those that is paid to surviving spouses.
func (r *Record) spouseBenefits() float64 {
	var sum float64
	for k := SpouseOfActive; k < Kinds; k++ {
		sum += r.Groups[k].Pensions + r.Groups[k].LumpSums
	}
	return sum
}

// turn is what really happens between two periods. Each field is the number of people in a state
// after it, for each living person of the type, that one person before it gives rise to.
type turn struct {
	stays, retires, disabled float64 // of the active
	bereaved                 float64 // spouses left by members
	widowed                  float64 // spouses who live on
	resident                 float64 // multiplies them all: the share of people who are not late entrants
	deflator                 float64 // restates last period's money a head in this one's
}

// arrive moves people and promises through a turn (6.120 to 6.139, and 6.143 on).
func (s *State) arrive(r *Record, u *turn) {
	g := &r.Groups
	d := u.deflator
	*g = [Kinds]Group{}
	g[Active].People = u.resident * u.stays * s.People[Active]
	g[Active].Required = d * u.stays * s.Continuing[Active]
	s.join(&g[Retired], Retired, 1, u.retires*s.People[Active], u.retires*s.Continuing[Active], u)
	s.join(&g[Disabled], Disabled, 1, u.disabled*s.People[Active], u.disabled*s.Disablement, u)
	for k := range memberKinds {
		s.join(&g[SpouseOfActive+k], SpouseOfActive+k, u.widowed, u.bereaved*s.People[k], u.bereaved*s.Spouse[k], u)
	}
	r.lumpSumSaved = d * u.stays * s.LumpSum
	r.lumpSumDue = d * u.retires * s.LumpSum
}

// join counts in a group those who remain in a state and those who come into it.
func (s *State) join(g *Group, k Kind, remain, people, required float64, u *turn) {
	g.People = u.resident * (remain*s.People[k] + people)
	g.New = u.resident * people
	g.Required = u.deflator * (remain*s.Continuing[k] + required)
	g.NewRequired = u.deflator * required
}

// period is what settles the accounts of one period.
type period struct {
	*term
	yield        float64 // (1 + bonus)·(1 + interest after tax)
	wageIndex    float64
	lumpSumShare float64 // of contributions
	takeUp       float64 // share of the newly retired who take their lump sum
}

// settle pays a period's pensions and premiums, and makes the next promises.
func (s *State) settle(r *Record, p *period, contributions float64) {
	s.Held = 0
	s.Covered = p.covered
	s.settleActive(r, p, contributions)
	for k := Retired; k < Kinds; k++ {
		g := &r.Groups[k]
		g.LumpSums = p.firstPayment[k] * p.wageIndex * g.New
		if k == Retired {
			g.LumpSums = p.takeUp * p.yield * r.lumpSumDue
		}
		claim := p.pay(k, g)
		if k < memberKinds {
			s.Spouse[k] = claim
		}
		s.People[k] = g.People
		s.Continuing[k] = p.survivorGain * g.Assets
		s.Held += g.Assets + g.SpousePremiums
	}
}

// pay turns the assets of pensioners into their pension (6.30, 6.69, 6.108), and returns the
// assets that their spouses would require.
func (p *period) pay(k Kind, g *Group) (claim float64) {
	assets := p.yield*g.Required - g.LumpSums
	heads := p.wageIndex * g.People
	g.Pensions = p.annuity[k].buys(assets, heads)
	if k < memberKinds {
		g.SpousePremiums = p.spousePremium[k].of(g.Pensions, heads)
		claim = p.spouseClaim[k].of(g.Pensions, heads)
	}
	g.Assets = assets - g.Pensions - g.SpousePremiums
	return claim
}

// settleActive finds the undertakings (6.84, 6.91), takes the premiums, and saves the rest (6.92, 6.97).
func (s *State) settleActive(r *Record, p *period, contributions float64) {
	g := &r.Groups[Active]
	assets := p.yield * g.Required
	heads := p.wageIndex * g.People
	r.Contributions = contributions
	r.Undertaking = p.undertaking.buys(assets+p.contributions*contributions, heads)
	r.DisablementPremiums = p.disablementPremium.of(r.Undertaking, heads)
	g.SpousePremiums = p.spousePremium[Active].of(r.Undertaking, heads)
	g.Assets = assets + contributions - r.DisablementPremiums - g.SpousePremiums

	saved := p.yield * r.lumpSumSaved
	added := p.lumpSumShare * contributions
	r.LumpSumUndertaking = 0
	if p.onRetiring > 0 {
		r.LumpSumUndertaking = (saved + p.contributions*added) / p.onRetiring
	}

	s.People[Active] = g.People
	s.Continuing[Active] = p.activeGain * g.Assets
	s.LumpSum = p.activeGain * (saved + added)
	s.Disablement = p.disablementClaim.of(r.Undertaking, heads)
	s.Spouse[Active] = p.spouseClaim[Active].of(r.Undertaking, heads)
	s.Held += g.Assets + r.DisablementPremiums + g.SpousePremiums
}
