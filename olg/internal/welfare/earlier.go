package welfare

import (
	"slices"
	"sync/atomic"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/olg/internal/economy"
	"github.com/overlap/overlap/olg/internal/household"
)

// earlier is a household's life on the path that a reform departs from, from the announcement.
type earlier struct {
	before    func() []household.Moments
	reference household.Reference
}

// readEarlier returns a reformed cohort's earlier lives, by type. Their moments are valid until the reader's next call.
func readEarlier(then household.Reader, c household.Cohort) (all []earlier) {
	was := then.Read(c.Entry())
	lived := int(c.Start - was.Start)
	for _, life := range was.Lives {
		all = append(all, earlier{func() []household.Moments { return life.Moments()[lived:] }, life.Reference(lived)})
	}
	return all
}

// Cache keeps the earlier lives, so that reforms with one standard and one announcement read them
// only once. Goroutines may share it. A nil Cache keeps nothing.
type Cache struct {
	standard *economy.Economy
	first    calendar.Period
	cohorts  []atomic.Pointer[[]earlier] // from the oldest
}

// For returns the cache if it serves a reform and its standard, and otherwise a new one.
// Lives under earnings risk are too large to keep.
func (c *Cache) For(reform, standard *economy.Economy) *Cache {
	switch {
	case reform.Model.Households.Risk != nil:
		return nil
	case c != nil && c.standard == standard && c.first == reform.Time.First:
		return c
	}
	return &Cache{standard, reform.Time.First, make([]atomic.Pointer[[]earlier], len(allEntries(reform)))}
}

// read is readEarlier, done once for each cohort.
func (c *Cache) read(then household.Reader, cohort household.Cohort) []earlier {
	if c == nil {
		return readEarlier(then, cohort)
	}
	kept := &c.cohorts[cohort.Entry()-c.standard.Time.OldestEntry(c.first)]
	known := kept.Load()
	if known != nil {
		return *known
	}
	all := readEarlier(then, cohort)
	for k := range all {
		moments := slices.Clone(all[k].before())
		all[k].before = func() []household.Moments { return moments }
	}
	kept.Store(&all)
	return all
}
