package actuarial_test

import (
	"path/filepath"
	"testing"

	"github.com/overlap/overlap/internal/report/actuarial"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/pagetest"
	"github.com/overlap/overlap/internal/study"
)

func TestTheReportOpensWithEveryChart(t *testing.T) {
	for preset, reform := range map[string]string{"ilo": "retire-at-65", "lithuania": "retire-at-65", "sweden": "retire-at-68"} {
		t.Run(preset, func(t *testing.T) {
			q, err := study.Ask(preset, nil, []string{reform})
			if err != nil {
				t.Fatal(err)
			}
			all, err := q.Project(t.Context(), study.Options{Threads: 1})
			if err != nil {
				t.Fatal(err)
			}
			dir := t.TempDir()
			if err := folder.Write(t.Context(), dir, actuarial.Files(all, "test")); err != nil {
				t.Fatal(err)
			}
			files, _ := filepath.Glob(filepath.Join(dir, "charts", "*.pdf"))
			seen := pagetest.Open(t, filepath.Join(dir, "report.html"))
			if len(files) == 0 || len(seen.Charts) != len(files) || len(seen.Empty) > 0 {
				t.Errorf("the page shows %q, of which %q are empty, and %d are written as PDF", seen.Charts, seen.Empty, len(files))
			}
		})
	}
}
