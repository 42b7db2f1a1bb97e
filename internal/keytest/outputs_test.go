package keytest

import (
	"bytes"
	"context"
	"errors"
	"math"
	"path"
	"slices"
	"strconv"
	"strings"
	"sync"

	"gonum.org/v1/gonum/floats"

	"github.com/overlap/overlap/internal/report/actuarial"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// output is a file or a table, whose numbers are read when they are first needed.
type output struct {
	name string
	rows func() [][]float64
}

// command gives the outputs of one way to run a question.
type command func() ([]output, error)

var oneThread = study.Options{Threads: 1}

// commands lists the ways to run a question, the cheapest first.
func commands(ctx context.Context, q study.Question, baseline func() (*study.Run, error)) []command {
	run := func(reformed bool) command {
		return func() ([]output, error) {
			base, err := baseline()
			if err != nil {
				return nil, err
			}
			s := &study.Study{Baseline: base}
			if reformed {
				r, err := base.Reform(ctx, q.Reforms[0], oneThread)
				if err != nil {
					return nil, err
				}
				s.Reforms = append(s.Reforms, r)
			}
			return runOutputs(s)
		}
	}
	project := func() ([]output, error) {
		all, err := q.Project(ctx, oneThread)
		if err != nil {
			return nil, err
		}
		return append(fileOutputs("project ", actuarial.Files(all, "")), tableOutput("project", func() []*tabular.Table { return actuarial.Tables(all) })), nil
	}
	switch {
	case q.OnlyProjects():
		return []command{project}
	case len(q.Scenario.Projection.Groups) > 0:
		return []command{project, run(false), run(true)}
	case len(q.Scenario.Pension.Schemes)+len(q.Reforms[0].Scenario.Pension.Schemes) > 0:
		return []command{run(false), run(true), project}
	}
	return []command{run(false), run(true)}
}

// echoes are the tables that repeat the inputs or describe the solver.
var echoes = []string{"assumptions", "changes", "calibration", "checks"}

func runOutputs(s *study.Study) ([]output, error) {
	if err := s.AddDetail(study.Options{Threads: 1, Detail: result.Everything}); err != nil {
		return nil, err
	}
	set, err := tables.New(s.Result(), nil)
	if err != nil {
		return nil, err
	}
	all := fileOutputs("run ", results.Files(set.Study, ""))
	for _, name := range tables.Names() {
		if !slices.Contains(echoes, name) {
			all = append(all, tableOutput("run --table "+name, func() []*tabular.Table { return set.Tables(name) }))
		}
	}
	return all, nil
}

// fileOutputs returns the CSV files in the runs' folders, the largest last.
func fileOutputs(prefix string, files []folder.File) []output {
	var small, large []output
	for _, f := range files {
		run, name := path.Split(f.Path)
		if path.Ext(name) != ".csv" || run != "baseline/" && run != reformName+"/" {
			continue
		}
		o := newOutput(prefix+f.Path, func(b *bytes.Buffer) error { return f.Write(b) })
		if name == "lifecycle.csv" || name == "ages.csv" {
			large = append(large, o)
		} else {
			small = append(small, o)
		}
	}
	return append(small, large...)
}

func tableOutput(name string, all func() []*tabular.Table) output {
	return newOutput(name, func(b *bytes.Buffer) (err error) {
		for _, table := range all() {
			err = errors.Join(err, tabular.Write(b, tabular.CSV, table))
		}
		return err
	})
}

func newOutput(name string, write func(*bytes.Buffer) error) output {
	return output{name, sync.OnceValue(func() (rows [][]float64) {
		var b bytes.Buffer
		if err := write(&b); err != nil {
			panic(err)
		}
		for line := range strings.Lines(b.String()) {
			var row []float64
			for cell := range strings.SplitSeq(strings.TrimSpace(line), ",") {
				if x, err := strconv.ParseFloat(cell, 64); err == nil {
					row = append(row, x)
				}
			}
			rows = append(rows, row)
		}
		return rows
	})}
}

// firstDifference names the first output that differs by more than the solver's noise, if any.
func firstDifference(a, b []output) string {
	if len(a) != len(b) {
		return "the list of files"
	}
	for i := range a {
		if !sameNumbers(a[i].rows(), b[i].rows()) {
			return a[i].name
		}
	}
	return ""
}

// sameNumbers allows for figures that are zero but for rounding in the larger ones of their row or column.
func sameNumbers(a, b [][]float64) bool {
	inColumn := map[int]float64{}
	for _, row := range a {
		for j, x := range row {
			inColumn[j] = max(inColumn[j], math.Abs(x))
		}
	}
	return slices.EqualFunc(a, b, func(x, y []float64) bool {
		if len(x) != len(y) {
			return false
		}
		inRow := floats.Norm(x, math.Inf(1))
		for j := range x {
			if math.Abs(x[j]-y[j]) > 1e-6*(math.Abs(x[j])+1)+1e-9*max(inRow, inColumn[j]) {
				return false
			}
		}
		return true
	})
}
