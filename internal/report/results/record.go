package results

import (
	"encoding/json"
	"io"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/result"
)

// record is run.json.
type record struct {
	Version     string           `json:"version"`
	Format      int              `json:"format"`
	Scenario    json.RawMessage  `json:"scenario"`
	Inputs      []scenario.Input `json:"inputs"`
	Calibration []fit            `json:"calibration"`
	Runs        []runRecord      `json:"runs"`
}

type fit struct {
	Target    string  `json:"target"`
	Wanted    float64 `json:"wanted"`
	Model     float64 `json:"model"`
	Parameter string  `json:"parameter"`
	Value     float64 `json:"value"`
}

type runRecord struct {
	Name        string           `json:"name"`
	Title       string           `json:"title"`
	Converged   bool             `json:"converged"`
	Residual    float64          `json:"residual"`
	Walras      float64          `json:"walras"`
	Evaluations int              `json:"evaluations"`
	Seconds     float64          `json:"seconds"`
	Warnings    []string         `json:"warnings"`
	Grid        *gridRecord      `json:"grid,omitempty"`
	Announced   *calendar.Year   `json:"announced,omitempty"`
	Against     string           `json:"against,omitempty"`
	Scenario    json.RawMessage  `json:"scenario,omitempty"`
	Inputs      []scenario.Input `json:"inputs,omitempty"`
}

type gridRecord struct {
	Shocks       int     `json:"shocks"`
	AssetNodes   int     `json:"asset_nodes"`
	RightsNodes  int     `json:"rights_nodes"`
	AssetsError  float64 `json:"assets_error"`
	WelfareError float64 `json:"welfare_error_points"`
}

func writeRecord(w io.Writer, s *result.Study, version string) error {
	base := s.Baseline.Scenario
	r := record{Version: version, Format: 1, Scenario: base.Resolved(), Inputs: base.Inputs(), Calibration: []fit{}}
	for _, f := range s.Baseline.Fits {
		r.Calibration = append(r.Calibration, fit(f))
	}
	for _, run := range s.Runs() {
		entry := runRecord{
			Name: run.Name, Title: run.Title, Converged: true, Residual: run.Checks.Residual, Walras: run.Checks.Walras,
			Evaluations: run.Checks.Evaluations, Seconds: run.Checks.Seconds, Warnings: append([]string{}, run.Warnings...),
		}
		if run.Risky() {
			g := &run.Grid
			entry.Grid = &gridRecord{g.Shocks, g.AssetNodes, g.RightsNodes, g.AssetsError, 100 * g.WelfareError}
		}
		if run.Before != nil {
			entry.Announced = new(run.Announced())
			entry.Against = run.Before.Name
			entry.Scenario = run.Scenario.Resolved()
			entry.Inputs = run.Scenario.Inputs()
		}
		r.Runs = append(r.Runs, entry)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}
