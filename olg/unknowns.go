package olg

// A series is an unknown with a value in each period, paired with the condition that determines
// it. Beyond the horizon it keeps its last value, so each is scaled to settle.
type series struct {
	role  role
	index int // of the scheme, or among the technology's unknowns
}

type role int

const (
	capitalRole    role = iota // ln(closing capital / potential labour): the asset market, or arbitrage abroad
	labourRole                 // ln(labour / potential labour): the labour market
	bequestRole                // inheritance over the economy's size: it equals estates
	stateRole                  // the closing instrument: the public budget
	debtRole                   // the state's debt over GDP, under the smooth rule: the next period's budget
	authorityRole              // the authority's, likewise
	schemeRole                 // a scheme's own instrument: its budget
	brakeRole                  // ln of a brake's factor, or of one plus a fund's bonus: its rule
	technologyRole             // the technology's own
)

// A scalar is an unknown with one value.
type scalar struct {
	role   scalarRole
	target Target // for a fitted parameter
}

type scalarRole int

const (
	baseLeverRole scalarRole = iota // the instrument in the base year, under the smooth rule: that year's budget
	permanentRole                   // its permanent change: the budget of the first period that has it
	gainRole                        // later cohorts' common gain: the authority's first budget
	parameterRole                   // a fitted parameter: its target
)

// layout says where each unknown and each residual lies in the solver's vectors.
type layout struct {
	first, end int // the periods solved
	series     []series
	scalars    []scalar
}

func (l *layout) periods() int { return l.end - l.first }

func (l *layout) size() int { return len(l.series)*l.periods() + len(l.scalars) }

// track is one series' part of a vector. The zero track is absent, and reads as zero.
type track struct {
	first  int
	values []float64
}

func (k track) at(t int) float64 {
	if k.values == nil {
		return 0
	}
	return k.values[min(t-k.first, len(k.values)-1)]
}

func (k track) set(t int, value float64) {
	if k.values != nil {
		k.values[t-k.first] = value
	}
}

// track returns a series' part of the unknowns or of the residuals.
func (l *layout) track(vector []float64, r role, index int) track {
	for v, s := range l.series {
		if s == (series{r, index}) {
			return l.row(vector, v)
		}
	}
	return track{}
}

func (l *layout) row(vector []float64, v int) track {
	return track{l.first, vector[v*l.periods() : (v+1)*l.periods()]}
}

// scalarValues returns the scalars' part of the unknowns.
func (l *layout) scalarValues(x []float64) []float64 { return x[len(l.series)*l.periods():] }

// value returns a scalar among the unknowns, or zero if there is none in that role.
func (l *layout) value(x []float64, r scalarRole) float64 {
	for k, s := range l.scalars {
		if s.role == r {
			return l.scalarValues(x)[k]
		}
	}
	return 0
}

// condition returns a scalar's part of the residuals: its condition as it reads in each period.
func (l *layout) condition(f []float64, r scalarRole) track {
	for k, s := range l.scalars {
		if s.role == r {
			return l.row(f, len(l.series)+k)
		}
	}
	return track{}
}

// layOut lists the unknowns that the transition needs.
func (tr *transition) layOut(targets []Target) {
	tr.series = []series{{role: capitalRole}, {role: labourRole}}
	if tr.hasEstates() {
		tr.series = append(tr.series, series{role: bequestRole})
	}
	if tr.rule() != Smooth {
		tr.series = append(tr.series, series{role: stateRole})
	} else {
		tr.series = append(tr.series, series{role: debtRole})
		tr.scalars = append(tr.scalars, scalar{role: permanentRole})
		if tr.first == 0 {
			tr.scalars = append(tr.scalars, scalar{role: baseLeverRole})
		}
	}
	for s, scheme := range tr.Schemes {
		if scheme.Financing == ByItself {
			tr.series = append(tr.series, series{schemeRole, s})
		}
		if scheme.Common().Braked && !tr.stationary() || scheme.Common().PaysBonus {
			tr.series = append(tr.series, series{brakeRole, s})
		}
	}
	for i := range tr.Firms.Technology.Unknowns() {
		tr.series = append(tr.series, series{technologyRole, i})
	}
	if tr.authority != nil {
		tr.series = append(tr.series, series{role: authorityRole})
		tr.scalars = append(tr.scalars, scalar{role: gainRole})
	}
	for _, target := range targets {
		if tr.stationary() || !target.Opening {
			tr.scalars = append(tr.scalars, scalar{parameterRole, target})
		}
	}
}

// guessFrom returns unknowns that continue a solved transition's.
func (tr *transition) guessFrom(other *transition) []float64 {
	x := make([]float64, tr.size())
	for v, s := range tr.series {
		from := other.track(other.x, s.role, s.index)
		to := tr.row(x, v)
		for t := tr.first; t < tr.end; t++ {
			switch s.role {
			case stateRole:
				to.set(t, other.steered(state, tr.Closure.Lever, t))
			case schemeRole:
				to.set(t, other.steered(s.index, tr.ownLever(s.index), t))
			case debtRole:
				b := &other.books[other.policy(t)]
				to.set(t, b.StateDebt/b.GDP/debtScale)
			default:
				to.set(t, from.at(t))
			}
		}
	}
	for k, s := range tr.scalars {
		value := &tr.scalarValues(x)[k]
		switch s.role {
		case baseLeverRole:
			*value = other.steered(state, tr.Closure.Lever, tr.first)
		case permanentRole:
			*value = other.steered(state, tr.Closure.Lever, tr.first+1)
		case gainRole:
			*value = other.value(other.x, gainRole)
		case parameterRole:
			*value = s.target.Parameter.unknown(&other.Parameters)
		}
	}
	return x
}
