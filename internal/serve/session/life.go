package session

import (
	"context"
	"slices"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/chapter"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// Person is one of an Answer's groups in one of its cohorts.
type Person struct {
	Born  int    `json:"born"`
	Group string `json:"group"`
}

// Life is a person's life with and without the reform that an Answer tells of.
type Life struct {
	Words  string  `json:"words"`
	Charts []Chart `json:"charts"`
}

// Life solves a state, and follows one person through it.
func (s *Session) Life(ctx context.Context, state State, who Person, progress Progress) (life Life, err error) {
	err = s.withStudy(ctx, state, progress, func(q question, solved *study.Study) error {
		words, charts, err := s.life(q.told(solved), who)
		if err != nil {
			return err
		}
		section, err := drawn(page.Section{Blocks: []page.Block{page.Charts(charts)}})
		life = Life{words, section.Charts}
		return err
	})
	return life, err
}

func (s *Session) life(run *study.Run, who Person) (string, []*chart.Chart, error) {
	if run.Before == nil {
		return "", nil, fault.At(fault.Place{}, "Move a slider first.", "there is no reform to compare a life under")
	}
	entries := chapter.LifeEntries(run.Result)
	groups := chapter.LifeGroups(run.Result)
	entry := slices.IndexFunc(entries, func(entry calendar.Period) bool { return int(run.Result.BirthYear(entry)) == who.Born })
	group := slices.IndexFunc(groups, func(g analysis.IncomeGroup) bool { return g.Name == who.Group })
	if entry < 0 || group < 0 {
		return "", nil, fault.At(fault.Place{}, "Choose another year of birth or group.", "the reform has no group %.80q born in %d", who.Group, who.Born)
	}
	if err := run.AddDetail(study.Options{Threads: s.options.Threads, Detail: result.WithLives}); err != nil {
		return "", nil, err
	}
	set, err := tables.New(run.Result.Study(), nil)
	if err != nil {
		return "", nil, err
	}
	words, charts := chapter.OneLife(set, entries[entry], groups[group])
	return words, charts, nil
}
