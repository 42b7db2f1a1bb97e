package trial

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// Subject is what the cases are variations of.
type Subject struct {
	Scenario   scenario.Request `json:"scenario"`
	Reform     string           `json:"reform,omitempty"` // empty if only the baseline is studied
	Compensate bool             `json:"compensate,omitempty"`
}

// Case is the KEY=VALUE pairs that one variation lays over the baseline and over the reform.
// The reform inherits the baseline's.
type Case struct{ Baseline, Reform []string }

// Experiment is a subject that has been read without error. Goroutines may share it.
type Experiment struct {
	Subject
	// Stated is the scenario and its one reform, if any, with nothing varied.
	Stated study.Question

	archive *scenario.Archive
}

// Open reads a subject, and later its cases, through an archive.
func Open(archive *scenario.Archive, subject Subject) (*Experiment, error) {
	if subject.Compensate && subject.Reform == "" {
		return nil, fault.At(fault.Place{File: "--compensate"}, "Give a --reform.", "there is no reform to compensate for")
	}
	e := &Experiment{Subject: subject, archive: archive}
	var err error
	e.Stated, err = e.read(Case{})
	return e, err
}

func (e *Experiment) read(c Case) (q study.Question, err error) {
	q.Scenario, err = e.load(c)
	if err != nil || e.Reform == "" {
		return q, err
	}
	reform, err := q.Scenario.Reform(e.Reform, c.Reform)
	q.Reforms = []*scenario.Reform{reform}
	return q, err
}

func (e *Experiment) load(c Case) (*scenario.Scenario, error) {
	return e.archive.Load(scenario.Request{Name: e.Scenario.Name, Sets: slices.Concat(e.Scenario.Sets, c.Baseline)})
}

// Check reads a case and builds its models without solving them.
func (e *Experiment) Check(c Case) error {
	q, err := e.read(c)
	if err == nil {
		_, err = calibration.Check(q.Scenario, q.Reforms...)
	}
	return blameVary(err)
}

// Baseline calibrates and solves a case's baseline. Cases with equal c.Baseline may share it.
func (e *Experiment) Baseline(ctx context.Context, c Case, threads int) (*study.Run, error) {
	s, err := e.load(c)
	if err != nil {
		return nil, blameVary(err)
	}
	run, err := study.Baseline(ctx, s, study.Options{Threads: threads})
	return run, blameVary(err)
}

// Finish solves a case's reform from its baseline. Without a reform it returns the baseline.
// Whether to compensate is the subject's to say, and not the options'.
func (e *Experiment) Finish(ctx context.Context, baseline *study.Run, c Case, o study.Options) (*study.Run, error) {
	if e.Reform == "" {
		return baseline, nil
	}
	reform, err := baseline.Result.Scenario.Reform(e.Reform, c.Reform)
	if err != nil {
		return nil, blameVary(err)
	}
	o.Compensate = e.Compensate
	run, err := baseline.Reform(ctx, reform, o)
	return run, blameVary(err)
}

// Announced returns the year of the reform's announcement or, without one, of the second period.
func (e *Experiment) Announced() int {
	if e.Reform == "" {
		return int(e.Stated.Scenario.Time.BaseYear) + e.Stated.Scenario.Time.Period
	}
	return int(e.Stated.Reforms[0].Announced)
}

// final returns the stated scenario with the reform laid over it.
func (e *Experiment) final() *scenario.Scenario {
	if e.Reform == "" {
		return e.Stated.Scenario
	}
	return e.Stated.Reforms[0].Scenario
}

// Place is where errors in what is varied are reported.
var Place = fault.Place{File: "--vary"}

// blameVary moves an error from --set to --vary, since the user's own --set flags have been read already.
func blameVary(err error) error {
	if input, ok := errors.AsType[*fault.Input](err); ok && input.Place.File == "--set" {
		input.Place = Place
	}
	return err
}

// Reason returns why a case failed, in one line and without the remedy.
func Reason(err error) string {
	reason, _, _ := strings.Cut(err.Error(), "\n")
	return reason
}

// Warnings lists, without repeats, what the user should know about a solved case.
func Warnings(run *result.Run) []string {
	all := run.Scenario.Warnings()
	for _, r := range run.Study().Runs() {
		for _, warning := range r.Warnings {
			if !slices.Contains(all, warning) {
				all = append(all, warning)
			}
		}
	}
	return all
}
