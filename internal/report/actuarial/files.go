package actuarial

import (
	"encoding/json"
	"io"
	"path"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

// Files returns all that a projection's folder holds.
func Files(all []*result.Projection, version string) []folder.File {
	var files []folder.File
	sheets := Tables(all)
	for _, v := range all {
		if v.Members != nil && len(v.Members.Insured) > 0 {
			files = append(files, folder.File{Path: path.Join(v.Name, "ages.csv"), Write: func(w io.Writer) error { return writeAges(w, v) }})
		}
		for _, table := range dataTables(v) {
			files = append(files, csvFile(path.Join(v.Name, table.Name+".csv"), table))
			table.Name += "-" + v.Name
			sheets = append(sheets, table)
		}
	}
	return append([]folder.File{
		{Path: "results.xlsx", Write: func(w io.Writer) error { return tabular.WriteWorkbook(w, sheets...) }},
		{Path: "run.json", Write: func(w io.Writer) error { return writeRecord(w, all, version) }},
	}, append(files, report(all, version).Files()...)...)
}

func csvFile(name string, table *tabular.Table) folder.File {
	return folder.File{Path: name, Write: func(w io.Writer) error { return tabular.Write(w, tabular.CSV, table) }}
}

// record is run.json: what a projection was made from.
type record struct {
	Version  string           `json:"version"`
	Format   int              `json:"format"`
	Scenario json.RawMessage  `json:"scenario"`
	Inputs   []scenario.Input `json:"inputs"`
	Runs     []runRecord      `json:"runs"`
}

type runRecord struct {
	Name      string           `json:"name"`
	Title     string           `json:"title"`
	Warnings  []string         `json:"warnings"`
	Announced calendar.Year    `json:"announced,omitempty"`
	Scenario  json.RawMessage  `json:"scenario,omitempty"`
	Inputs    []scenario.Input `json:"inputs,omitempty"`
}

func writeRecord(w io.Writer, all []*result.Projection, version string) error {
	r := record{Version: version, Format: 1, Scenario: all[0].Scenario.Resolved(), Inputs: all[0].Scenario.Inputs()}
	for i, v := range all {
		run := runRecord{Name: v.Name, Title: v.Title, Warnings: append([]string{}, v.Warnings...), Announced: v.Announced}
		if i > 0 {
			run.Scenario = v.Scenario.Resolved()
			run.Inputs = v.Scenario.Inputs()
		}
		r.Runs = append(r.Runs, run)
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(r)
}
