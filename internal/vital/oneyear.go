package vital

import "github.com/overlap/overlap/internal/layout"

// The functions here read one year of a demographic table as a Profile, for a scenario's keys.

// PopulationProfile reads one sex's persons by single age. A model life table spreads the open group.
func PopulationProfile(source Source, sex Sex) (Profile, error) {
	return countsProfile(ReadPopulation, source, sex)
}

// MigrationProfile reads one sex's net migrants by single age.
func MigrationProfile(source Source, sex Sex) (Profile, error) {
	return countsProfile(ReadMigration, source, sex)
}

func countsProfile(read func(...Source) (*Counts, error), source Source, sex Sex) (Profile, error) {
	const typicalExpectancy, lastAge = 78, 100
	counts, err := read(source)
	if err != nil {
		return Profile{}, err
	}
	period, err := counts.onlyPeriod()
	if err != nil {
		return Profile{}, err
	}
	groups, err := counts.Of(period, sex)
	if err != nil {
		return Profile{}, err
	}
	last := min(max(lastAge, groups.Last().To), oldestAge)
	return Profile{Values: groups.Singles(ModelLifeTable(typicalExpectancy).Survivors(last)), Warnings: counts.Warnings}, nil
}

// MortalityProfile reads one sex's probability of dying by single age.
func MortalityProfile(source Source, sex Sex) (Profile, error) {
	m, err := ReadMortality(source)
	if err != nil {
		return Profile{}, err
	}
	period, err := m.onlyPeriod()
	if err != nil {
		return Profile{}, err
	}
	t, err := m.Table(period, m.Sexes()[sex%2])
	p := Profile{Warnings: m.Warnings}
	for age := range t {
		p.Values = append(p.Values, t.Dying(age))
	}
	return p, err
}

// FertilityProfile reads each single age's share of total fertility.
func FertilityProfile(source Source, _ Sex) (Profile, error) {
	f, err := ReadFertility(source)
	if err != nil {
		return Profile{}, err
	}
	period, err := f.onlyPeriod()
	if err != nil {
		return Profile{}, err
	}
	shares, err := f.Shares(period)
	return Profile{Values: shares, Warnings: f.Warnings}, err
}

func (d *Data) onlyPeriod() (Period, error) {
	years := d.yearNames()
	if len(years) > 1 {
		return Period{}, d.source.fault(layout.Advise("year="+years[len(years)-1]), "the table has several years: %s", layout.Some(years))
	}
	return d.Cells[0].Period, nil
}
