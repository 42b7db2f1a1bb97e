package session

import (
	"fmt"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/serve/form"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/internal/trial"
)

// Opening is what the page needs of a scenario before anything is solved.
type Opening struct {
	Title    string          `json:"title"`
	Controls []*form.Control `json:"controls"`
	Starts   []form.Draft    `json:"starts"`
	Targets  []Target        `json:"targets"`
	State    State           `json:"state"`
	MostPins int             `json:"mostPins"`
}

// Target is a result that a slider may be solved for.
type Target struct {
	Name  string `json:"name"`
	Label string `json:"label"`
	Unit  string `json:"unit,omitempty"` // to write after a value
}

// Opening describes the scenario that is offered under a name.
func (s *Session) Opening(name string) (Opening, error) {
	src, err := s.source(name)
	if err != nil {
		return Opening{}, err
	}
	state := src.firstState()
	return Opening{src.stated.Title, src.form.Controls, src.starts, src.targets(state.Reform), state, MostPins}, nil
}

// Controls returns those of a state's baseline, under its assumptions. A reform's sliders start from there.
func (s *Session) Controls(state State) ([]*form.Control, error) {
	b, err := s.baseline(state)
	if err != nil {
		return nil, err
	}
	return b.form.Controls, nil
}

func (src *source) targets(d form.Draft) (targets []Target) {
	for _, h := range analysis.Headlines() {
		if !h.Compensation && !h.Year {
			targets = append(targets, Target{Name: h.Name, Label: h.Label})
		}
	}
	stated := study.Question{Scenario: src.stated, Reforms: []*scenario.Reform{{Announced: calendar.Year(d.Announced)}}}
	year := (&trial.Experiment{Subject: trial.Subject{Reform: d.Name}, Stated: stated}).LaterYear()
	for _, series := range []Target{
		{Name: "consumption_tax", Label: "Consumption tax in %d, %%"},
		{Name: "labour_tax", Label: "Tax on earnings in %d, %%"},
		{Name: "pensions/gdp", Label: "All pensions in %d, %% of GDP"},
	} {
		targets = append(targets, Target{fmt.Sprint(series.Name, "@", year), fmt.Sprintf(series.Label, year), "%"})
	}
	return targets
}
