// Package results writes what a run's folder holds for scripts: run.json and the CSV files.
// docs/results.md describes their columns.
package results

import (
	"io"
	"path"

	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/result"
)

// Files returns run.json, and a folder of CSV files for each run. The runs must have every result.Detail.
func Files(s *result.Study, version string) []folder.File {
	var slow, quick []folder.File
	for _, run := range s.Runs() {
		file := func(name string, write func(io.Writer, *result.Run) error) folder.File {
			return folder.File{Path: path.Join(run.Name, name), Write: func(w io.Writer) error { return write(w, run) }}
		}
		slow = append(slow, file("lifecycle.csv", writeLifeCycles))
		quick = append(quick, file("macro.csv", writeMacro), file("pensions.csv", writePensions), file("sectors.csv", writeSectors), file("retirement.csv", writeRetirement))
		quick = append(quick, file("public-budget.csv", writeBudget))
		if run.Before != nil {
			quick = append(quick, file("welfare.csv", writeWelfare))
		}
		quick = append(quick, fundFiles(run, file)...)
		quick = append(quick, samFiles(run)...)
		if run.Distributions != nil {
			slow = append(slow, file("distribution.csv", writeDistribution))
		}
		if hasSavers(run) {
			quick = append(quick, file("second-pillar.csv", writeSavers))
		}
		if hasDivisors(run) {
			quick = append(quick, file("divisors.csv", writeDivisors))
		}
	}
	return append(append(slow, quick...), folder.File{Path: "run.json", Write: func(w io.Writer) error { return writeRecord(w, s, version) }})
}
