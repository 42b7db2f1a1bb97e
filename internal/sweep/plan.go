package sweep

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/analysis"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/replay"
	"github.com/overlap/overlap/internal/trial"
)

// Command names a sweep's record in a folder of results.
const Command = "sweep"

const mostCases = 100_000

// Request is a sweep as the user stated it.
type Request struct {
	trial.Subject
	Vary         []string `json:"vary,omitempty"`          // each KEY=VALUES
	VaryBaseline []string `json:"vary_baseline,omitempty"` // the same, for baseline and reform alike
	Draws        int      `json:"draws,omitempty"`         // 0 for a grid
	Seed         uint64   `json:"seed,omitempty"`
	Results      []string `json:"results,omitempty"` // further columns
}

// Plan is a request that has been checked, with a copy of its input files.
type Plan struct {
	record     replay.Record[Request]
	experiment *trial.Experiment
	factors    []factor
	measures   []trial.Measure
	featured   []int // the measures to show a reader first
	design
}

// New checks a request. It reads the files through an archive, and never again after that.
func New(request Request, archive *scenario.Archive, version string) (*Plan, error) {
	draft, err := build(request, archive)
	if err != nil {
		return nil, err
	}
	draft.readListedFiles()
	archive = scenario.Sealed(archive.Files())
	p, err := build(request, archive)
	if err != nil {
		return nil, err
	}
	p.record = replay.Record[Request]{Command: Command, Version: version, Question: request, Archive: archive}
	return p, p.checkSomeCase()
}

func build(request Request, archive *scenario.Archive) (*Plan, error) {
	experiment, err := trial.Open(archive, request.Subject)
	if err != nil {
		return nil, err
	}
	p := &Plan{experiment: experiment}
	for i, written := range slices.Concat(request.Vary, request.VaryBaseline) {
		f, err := newFactor(experiment, written, i >= len(request.Vary))
		if err != nil {
			return nil, err
		}
		if err := p.add(f, request.Draws > 0); err != nil {
			return nil, err
		}
	}
	p.design, err = newDesign(p.factors, request.Draws, request.Seed)
	if err != nil {
		return nil, err
	}
	return p, p.chooseMeasures(request.Results)
}

func (p *Plan) add(f factor, drawn bool) error {
	within := func(a, b string) bool { return strings.HasPrefix(a+".", b+".") }
	switch {
	case slices.ContainsFunc(p.factors, func(other factor) bool { return within(other.Name, f.Name) || within(f.Name, other.Name) }):
		return fault.At(trial.Place, "Give each key once.", "%s is varied twice", f.Name)
	case f.levels == nil && !drawn:
		return fault.At(trial.Place, "Give a number of --draws or, for a grid, write FROM:TO:STEP.", "%s=%s is a distribution", f.Name, f.Values)
	}
	p.factors = append(p.factors, f)
	return nil
}

func tooMany() error {
	return fault.At(trial.Place, "Take longer steps, or sample the grid with --draws.", "the sweep has more than the limit of %d cases", mostCases)
}

// chooseMeasures lists the results asked for, every headline result, and the main figures of a later year.
func (p *Plan) chooseMeasures(asked []string) error {
	names := slices.Clone(asked)
	for _, h := range analysis.Headlines() {
		if (!h.Reform || p.experiment.Reform != "") && (!h.Compensation || p.experiment.Compensate) {
			names = append(names, h.Name)
		}
	}
	dated := func(series string) string { return fmt.Sprintf("%s@%d", series, p.experiment.LaterYear()) }
	for _, series := range []string{"gdp", "pensions/gdp", "public_net_debt/gdp", "consumption_tax", "labour_tax", "capital_tax", "contribution_rate"} {
		names = append(names, dated(series))
	}
	featured := asked
	if len(asked) == 0 {
		featured = []string{"ev_compensated_percent", "ev_adults_percent", "ev_long_run_percent", "s2", dated("consumption_tax")}
	}
	for _, name := range names {
		m, err := p.experiment.Measure(name, "--result")
		if err != nil {
			return err
		}
		if p.measure(m.Name) < 0 {
			p.measures = append(p.measures, m)
		}
		if m.Compensation && !p.experiment.Compensate {
			return fault.At(fault.Place{File: "--result"}, "Add --compensate.", "%s needs the compensated path", name)
		}
	}
	for _, name := range featured {
		i := p.measure(strings.TrimSpace(name))
		if i >= 0 && !slices.Contains(p.featured, i) {
			p.featured = append(p.featured, i)
		}
	}
	return nil
}

func (p *Plan) measure(name string) int {
	return slices.IndexFunc(p.measures, func(m trial.Measure) bool { return m.Name == name })
}

// readListedFiles reads each listed value that may name a file, so that the archive has it.
func (p *Plan) readListedFiles() {
	for _, f := range p.factors {
		for _, level := range f.levels {
			_, numeric := trial.Number(level)
			if !numeric || f.Written("") != "" && level == f.levels[0] {
				var c trial.Case
				f.Set(&c, level)
				_ = p.experiment.Check(c) // a case that has this value fails with the same error
			}
		}
	}
}

// checkSomeCase refuses a sweep in which no case, of some from end to end, is even valid input.
func (p *Plan) checkSomeCase() error {
	const most = 200
	var first error
	for k := range min(most, p.cases) {
		err := p.experiment.Check(p.sets(k * (p.cases - 1) / max(1, min(most, p.cases)-1)))
		if err == nil {
			return nil
		}
		first = cmp.Or(first, err)
	}
	return first
}

// sets returns what a case changes.
func (p *Plan) sets(i int) trial.Case {
	c := p.pathSets(i)
	for k, u := range p.point(i) {
		f := p.factors[k]
		if f.noise == nil {
			f.Set(&c, f.value(u))
		}
	}
	return c
}

// pathSets returns a case's random paths.
func (p *Plan) pathSets(i int) (c trial.Case) {
	for k, u := range p.point(i) {
		f := p.factors[k]
		if f.noise != nil {
			f.noise.turn(&c, f.noise.factors(u, p.source(f, i)))
		}
	}
	return c
}

// Warnings lists what the user should know about how the files were read.
func (p *Plan) Warnings() []string { return p.experiment.Stated.Warnings() }
