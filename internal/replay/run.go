package replay

import (
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// RunCommand names the record of a baseline and its reforms.
const RunCommand = "run"

// Run is the question that overlap run, or overlap project, answers.
type Run struct {
	Scenario   scenario.Request   `json:"scenario"`
	Reforms    []scenario.Request `json:"reforms,omitempty"`
	Compensate bool               `json:"compensate,omitempty"`
}

// Of returns the record of a solved study.
func Of(s *result.Study, version string) Record[Run] {
	question := Run{Scenario: s.Baseline.Scenario.Request()}
	for _, r := range s.Reforms {
		question.Reforms = append(question.Reforms, r.Scenario.Request())
		question.Compensate = r.Compensated != nil
	}
	return Record[Run]{RunCommand, version, question, s.Baseline.Scenario.Archive()}
}

// OfQuestion returns the record of a scenario and its reforms, without compensation.
func OfQuestion(q study.Question, version string) Record[Run] {
	question := Run{Scenario: q.Scenario.Request()}
	for _, r := range q.Reforms {
		question.Reforms = append(question.Reforms, r.Scenario.Request())
	}
	return Record[Run]{RunCommand, version, question, q.Scenario.Archive()}
}

// Ask reads the scenario and its reforms from an archive.
func (r Run) Ask(archive *scenario.Archive) (q study.Question, err error) {
	q.Scenario, err = archive.Load(r.Scenario)
	if err != nil {
		return q, err
	}
	for _, request := range r.Reforms {
		reform, err := q.Scenario.Reform(request.Name, request.Sets)
		if err != nil {
			return q, err
		}
		q.Reforms = append(q.Reforms, reform)
	}
	return q, nil
}
