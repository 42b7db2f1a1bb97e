package fund

// kernel is the map from a type's earnings to its benefits, by step, at given interest and bonus.
// It is the part of State's recursions that is proportional to earnings, cut down to five
// amounts so that a household can run it, and its transpose, at every Newton step:
//
//	opening_j     = stays·saved_{j−1}
//	own_j         = retires·saved_{j−1} − forgone·lump_{j−1} + disabled·undertaking_{j−1} + grows·own_{j−1}
//	spouse_j      = bereaved·(undertaking_{j−1} + own_{j−1}) + widowed·spouse_{j−1}
//	benefit_j     = own_j + spouse_j + taken·lump_{j−1}
//	undertaking_j = byAssets·opening_j + byEarnings·earnings_j
//	saved_j       = opening_j + paid·earnings_j − premium·undertaking_j
//	lump_j        = stays·lump_{j−1} + setAside·earnings_j
type kernel []link

type link struct {
	stays, retires, forgone, taken, disabled, grows, bereaved, widowed float64
	byAssets, byEarnings, paid, premium, setAside                      float64
}

// link fills an empty link with the coefficients of the step just settled, which followed one with these prices.
func (l *life) link(k *link, step int, before *term) {
	p := &l.period
	u := &l.turn
	if l.record.Groups[Active].People > 0 {
		k.paid = l.contributionRate(step)
		k.byAssets = 1 / p.undertaking.unit
		k.byEarnings = k.byAssets * p.contributions * k.paid
		k.premium = p.disablementPremium.unit + p.spousePremium[Active].unit
		k.setAside = p.lumpSumShare * k.paid
	}
	if before == nil {
		return
	}
	yield := p.yield * u.deflator
	own := yield / p.annuity[Retired].unit
	spouse := yield / p.annuity[SpouseOfRetired].unit
	k.stays = yield * u.stays * before.activeGain
	k.retires = own * u.retires * before.activeGain
	k.forgone = p.takeUp * k.retires
	k.taken = p.takeUp * yield * u.retires * before.activeGain
	k.disabled = own * u.disabled * before.disablementClaim.unit
	k.grows = own * before.survivorGain * (before.annuity[Retired].unit - 1 - before.spousePremium[Retired].unit)
	if l.fund.PaysSpouses {
		return
	}
	k.bereaved = spouse * u.bereaved * before.spouseClaim[Retired].unit
	k.widowed = spouse * u.widowed * before.survivorGain * (before.annuity[SpouseOfRetired].unit - 1)
}

// forward adds to benefits what these earnings buy.
func (links kernel) forward(benefits, earnings []float64) {
	var saved, lump, undertaking, own, spouse float64
	for j := range links {
		k := &links[j]
		y := earnings[j]
		spouse = k.bereaved*(undertaking+own) + k.widowed*spouse
		own = k.retires*saved - k.forgone*lump + k.disabled*undertaking + k.grows*own
		benefits[j] += own + spouse + k.taken*lump
		opening := k.stays * saved
		undertaking = k.byAssets*opening + k.byEarnings*y
		saved = opening + k.paid*y - k.premium*undertaking
		lump = k.stays*lump + k.setAside*y
	}
}

// backward is the transpose of forward. It adds to byEarnings the worth of a unit of earnings at
// each step, given that of a unit of benefit at each step (nil for none) and that of a unit of own
// pension at the last. Each local is the worth of the amount so named in forward.
func (links kernel) backward(byEarnings, worth []float64, own float64) {
	var saved, lump, undertaking, spouse, benefit float64
	for j := len(links) - 1; j >= 0; j-- {
		k := &links[j]
		if worth != nil {
			benefit = worth[j]
		}
		own += benefit
		spouse += benefit
		undertaking -= k.premium * saved
		byEarnings[j] += k.byEarnings*undertaking + k.paid*saved + k.setAside*lump

		saved = k.stays*(saved+k.byAssets*undertaking) + k.retires*own
		lump = k.stays*lump + k.taken*benefit - k.forgone*own
		undertaking = k.disabled*own + k.bereaved*spouse
		own = k.grows*own + k.bereaved*spouse
		spouse *= k.widowed
	}
}
