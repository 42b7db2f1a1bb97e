package keytest

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/overlap/overlap/data/calendar"
	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/report/actuarial"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/results"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/sharedtest"
	"github.com/overlap/overlap/internal/study"
)

const emptyReform = "testdata/reforms/empty.toml"

// lookAhead are the files whose rows are about later years too: a premium is set for a whole period.
var lookAhead = []string{"premiums.csv"}

func TestNoYearBeforeTheAnnouncementChanges(t *testing.T) {
	for _, preset := range scenario.Presets() {
		t.Run(preset.Name, func(t *testing.T) {
			sharedtest.SlowUnless(t, preset.Name, "sweden", "slovenia", "denmark", "retirement-60")
			t.Parallel()
			s, _ := smallPreset(t, preset.Name)
			h := history{t: t, scenario: s, baseline: solver(t.Context(), study.Question{Scenario: s})}
			all, random := shuffledKeys(t, s, true)
			values := resolve(t, s)
			tried := 0
			for _, d := range all {
				h.announced = s.Time.BaseYear + calendar.Year(2+random.IntN(6))
				if d.Type == "path" && d.Default == "" && values.at(d.name) != nil {
					h.compare(d.name + "=false") // each one, since nothing is left of such a path
				}
				if tried >= *draws {
					continue
				}
				choices := slices.Clone(d.values[:min(2, len(d.values))])
				if values.at(d.name) != nil && (d.Type == "path" || d.Type == "profile" || d.Type == "file") {
					choices = append(choices, "false")
				}
				if d.Dated {
					choices = append(choices, fmt.Sprintf("{%d=%s}", h.announced+5, choices[0]))
				}
				if h.compare(d.name + "=" + choices[random.IntN(len(choices))]) {
					tried++
				}
			}
			if tried == 0 && *keys == "" {
				t.Error("no reform was accepted")
			}
		})
	}
}

// history compares reforms with their baseline, in the years before they are announced.
type history struct {
	t         *testing.T
	scenario  *scenario.Scenario
	baseline  func() (*study.Run, error)
	announced calendar.Year
}

// compare reports whether run or project accepted the reform.
func (h history) compare(set string) (accepted bool) {
	r, err := h.scenario.Reform(emptyReform, []string{set, fmt.Sprint("announced=", h.announced)})
	if err != nil {
		return false
	}
	r.Name = reformName
	q := study.Question{Scenario: h.scenario, Reforms: []*scenario.Reform{r}}
	if all, err := q.Project(h.t.Context(), oneThread); err == nil {
		h.compareFiles("project with "+set, actuarial.Files(all, ""))
		accepted = true
	}
	base, err := h.baseline()
	if err != nil {
		return accepted
	}
	run, err := base.Reform(h.t.Context(), r, study.Options{Threads: 1, Detail: result.Everything &^ result.WithStages})
	if err != nil {
		return accepted
	}
	both := study.Study{Baseline: base, Reforms: []*study.Run{run}}
	h.compareFiles("run with "+set, results.Files(both.Result(), ""))
	return true
}

func (h history) compareFiles(what string, files []folder.File) {
	rows := map[string][]string{}
	for _, f := range files {
		if path.Ext(f.Path) == ".csv" && !slices.Contains(lookAhead, path.Base(f.Path)) {
			rows[f.Path] = h.earlyRows(f)
		}
	}
	compared := 0
	for name, before := range rows {
		file, ok := strings.CutPrefix(name, "baseline/")
		if !ok {
			continue
		}
		compared += len(before)
		after := rows[reformName+"/"+file]
		for i, row := range before {
			if i >= len(after) || after[i] != row {
				h.t.Errorf("%.200s, announced in %d, changes %s:\n%s\n%s", what, h.announced, file, row, after[min(i, len(after)):min(i+1, len(after))])
				break
			}
		}
	}
	if compared == 0 {
		h.t.Errorf("%s has no rows before %d", what, h.announced)
	}
}

// earlyRows returns the rows of a file by year that lie before the announcement.
func (h history) earlyRows(f folder.File) (rows []string) {
	var text bytes.Buffer
	if err := f.Write(&text); err != nil {
		h.t.Fatal(err)
	}
	records, err := csv.NewReader(&text).ReadAll()
	if err != nil || len(records) == 0 || records[0][0] != "year" {
		return nil
	}
	for _, record := range records[1:] {
		year, _ := strconv.Atoi(record[0])
		if calendar.Year(year) < h.announced {
			rows = append(rows, strings.Join(record, ","))
		}
	}
	return rows
}
