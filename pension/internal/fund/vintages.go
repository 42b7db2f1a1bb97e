package fund

// Vintage is the pensioners of one type and cohort whose pension began at the same age.
type Vintage struct {
	Kind  Kind
	Began int // age in years, or Earlier
	Group

	people, continuing float64 // as in State
}

// Earlier is the age at which pensions began that were already in payment when first seen.
const Earlier = -1

// Vintages splits the groups of one type and cohort by the age at which their pension began.
// The aggregates do not need the split, since every rule is linear in it (section 6.6).
type Vintages []Vintage

// Follow takes the vintages through a cell's period. It must see every later period too.
func (vintages Vintages) Follow(c *Cell) Vintages {
	u := &c.life.turn
	p := &c.life.period
	for i := range vintages {
		v := &vintages[i]
		remain := 1.0
		if v.Kind >= SpouseOfActive {
			remain = u.widowed
		}
		v.Group = Group{People: u.resident * remain * v.people, Required: u.deflator * remain * v.continuing}
	}
	unseen := len(vintages) == 0
	for k := Retired; k < Kinds; k++ {
		g := &c.Groups[k]
		if unseen && g.People > g.New {
			vintages = append(vintages, Vintage{Kind: k, Began: Earlier, Group: Group{People: g.People - g.New, Required: g.Required - g.NewRequired}})
		}
		if g.New > 0 {
			first := Group{People: g.New, New: g.New, Required: g.NewRequired, NewRequired: g.NewRequired, LumpSums: g.LumpSums}
			vintages = append(vintages, Vintage{Kind: k, Began: c.Age, Group: first})
		}
	}
	for i := range vintages {
		v := &vintages[i]
		p.pay(v.Kind, &v.Group)
		v.people = v.People
		v.continuing = p.survivorGain * v.Assets
	}
	return vintages
}
