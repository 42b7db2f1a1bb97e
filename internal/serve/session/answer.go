package session

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/overlap/overlap/internal/keylist"
	"github.com/overlap/overlap/internal/report/chapter"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/page"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// Answer is what the page shows of a state.
type Answer struct {
	Reform   string         `json:"reform"`  // the one that it tells of; empty for the baseline
	Assumed  string         `json:"assumed"` // how the user has changed the baseline
	Tiles    []chapter.Tile `json:"tiles"`
	Opening  string         `json:"opening"`
	Words    []string       `json:"words"`
	Caveats  []string       `json:"caveats"`
	Warnings []string       `json:"warnings"`
	WhoGains Section        `json:"whoGains"`
	Compared Section        `json:"compared"`
	Titles   []Title        `json:"titles"` // of the reforms compared
	Others   []Section      `json:"others"`
	Accuracy string         `json:"accuracy"`
	Seconds  float64        `json:"seconds"` // that the solves and their welfare took
	Command  string         `json:"command"`
	TOML     string         `json:"toml"`
	// Cohorts and Groups are those whose lives may be asked for.
	Cohorts []int    `json:"cohorts"`
	Groups  []string `json:"groups"`
	// Idle lists the keys of the closure that have no effect under the reform's rule.
	Idle []string `json:"idle"`
}

// Title says what a reform's name stands for.
type Title struct {
	Name  string `json:"name"`
	Title string `json:"title"`
}

// Section is some of the report's charts and tables.
type Section struct {
	Title  string  `json:"title"`
	Charts []Chart `json:"charts"`
	Tables string  `json:"tables"` // HTML, in which all text is escaped
}

// Chart is a chart of the report, drawn.
type Chart struct {
	Name    string        `json:"name"`
	Title   string        `json:"title"`
	SVG     string        `json:"svg"` // in which all text is escaped
	Figures chart.Figures `json:"figures"`
}

// Answer solves a state.
func (s *Session) Answer(ctx context.Context, state State, progress Progress) (a *Answer, err error) {
	err = s.withStudy(ctx, state, progress, func(q question, solved *study.Study) error {
		seconds := time.Since(q.read).Seconds()
		a, err = q.answer(solved)
		if err == nil {
			a.Seconds = seconds
		}
		return err
	})
	return a, err
}

// told returns the run of the reform that is being built or, while that is empty, the baseline's.
func (q question) told(s *study.Study) *study.Run {
	if q.building {
		return s.Reforms[0]
	}
	return s.Baseline
}

func (q question) answer(s *study.Study) (*Answer, error) {
	told := q.told(s).Result
	o, err := chapter.NewOverview(s.Result(), told)
	if err != nil {
		return nil, err
	}
	a := &Answer{
		Tiles: chapter.Tiles(told), Opening: o.Answer, Words: o.Words, Caveats: o.Caveats, Warnings: o.Warnings, Accuracy: o.Accuracy,
		Command: q.source.command(q.sets, ""), Idle: q.idle(), Assumed: q.source.form.Words(q.state.Assumptions),
	}
	if q.building {
		a.tellOf(q, told)
	}
	for _, r := range q.reforms {
		a.Titles = append(a.Titles, Title{r.Name, r.Title})
	}
	sections := make([]Section, 2+len(o.Others))
	for i, section := range append([]page.Section{o.WhoGains, o.Compared}, o.Others...) {
		sections[i], err = drawn(section)
		if err != nil {
			return nil, err
		}
	}
	a.WhoGains = sections[0]
	a.Compared = sections[1]
	a.Others = sections[2:]
	return a, nil
}

func (a *Answer) tellOf(q question, run *result.Run) {
	a.Reform = run.Name
	a.Command = q.source.command(q.sets, q.reforms[0].file.Name)
	a.TOML = q.reforms[0].file.Text
	for _, entry := range chapter.LifeEntries(run) {
		a.Cohorts = append(a.Cohorts, int(run.BirthYear(entry)))
	}
	for _, g := range chapter.LifeGroups(run) {
		a.Groups = append(a.Groups, g.Name)
	}
}

func (q question) idle() (keys []string) {
	inForce := q.scenario
	if q.building {
		inForce = q.reforms[0].Scenario
	}
	var list keylist.Scenario
	inForce.ListKeys(&list)
	for _, key := range list.Keys {
		if key.Idle && strings.HasPrefix(key.Name, "closure.") {
			keys = append(keys, key.Name)
		}
	}
	return keys
}

func drawn(section page.Section) (Section, error) {
	out := Section{Title: section.Title}
	var html strings.Builder
	for _, block := range section.Blocks {
		charts, _ := block.(page.Charts)
		for _, c := range charts {
			svg, figures, err := c.Drawn()
			if err != nil {
				return out, err
			}
			out.Charts = append(out.Charts, Chart{c.Name, c.Title, svg, figures})
		}
		if shown, ok := block.(page.Tables); ok {
			if err := tabular.Write(&html, tabular.HTML, shown...); err != nil {
				return out, err
			}
		}
	}
	out.Tables = html.String()
	return out, nil
}

// chartsOf returns every chart of an overview.
func chartsOf(o *chapter.Overview) []*chart.Chart {
	return (&page.Page{Sections: slices.Concat([]page.Section{o.WhoGains, o.Compared}, o.Others)}).Charts()
}
