package session

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/report/chapter"
	"github.com/overlap/overlap/internal/report/chart"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tables"
	"github.com/overlap/overlap/internal/result"
	"github.com/overlap/overlap/internal/study"
)

// Wanted says what to download.
type Wanted struct {
	Kind  string `json:"kind"`  // reform, workbook, report, svg or pdf
	Chart string `json:"chart"` // the Name of a Chart, for the last two
}

// Download is a file for the browser to save.
type Download struct {
	Name    string `json:"name"`
	Content []byte `json:"content"`
}

// Download makes a file from a state. A chart may be one of the life of a person, if there is one.
func (s *Session) Download(ctx context.Context, state State, wanted Wanted, who *Person, progress Progress) (d Download, err error) {
	err = s.withStudy(ctx, state, progress, func(q question, solved *study.Study) error {
		file, err := s.file(q, solved, wanted, who, progress)
		if err != nil {
			return err
		}
		var content bytes.Buffer
		err = file.Write(&content)
		d = Download{path.Base(file.Path), content.Bytes()}
		return err
	})
	return d, err
}

func (s *Session) file(q question, solved *study.Study, wanted Wanted, who *Person, progress Progress) (folder.File, error) {
	switch {
	case wanted.Kind == "reform" && q.building:
		return q.reformFile(), nil
	case wanted.Kind == "workbook":
		progress("Writing the workbook")
		return s.reportFile(solved, "results.xlsx")
	case wanted.Kind == "report":
		progress("Writing the report")
		return s.reportFile(solved, "report.html")
	case wanted.Kind == "svg" || wanted.Kind == "pdf":
		return s.chartFile(solved, q.told(solved), wanted, who)
	}
	return folder.File{}, fault.At(fault.Place{}, "Build a reform, or download something else.", "there is no %.80q to download", wanted.Kind)
}

// reformFile returns the first reform, under a comment that says how to solve it again.
func (q question) reformFile() folder.File {
	file := q.reforms[0].file
	command := strings.Join(strings.Fields(q.source.command(q.sets, file.Name)), " ")
	return folder.File{Path: file.Name, Write: func(w io.Writer) error {
		_, err := fmt.Fprintf(w, "# %s\n%s", command, file.Text)
		return err
	}}
}

// reportFile returns one of the files that overlap run --out writes.
func (s *Session) reportFile(solved *study.Study, name string) (folder.File, error) {
	if err := solved.AddDetail(study.Options{Threads: s.options.Threads, Detail: result.Everything &^ result.WithInequality}); err != nil {
		return folder.File{}, err
	}
	set, err := tables.New(solved.Result(), nil)
	if err != nil {
		return folder.File{}, err
	}
	further, _ := chapter.Further(set.Study)
	files := chapter.Files(set, s.options.Version, further...)
	return files[slices.IndexFunc(files, func(f folder.File) bool { return f.Path == name })], nil
}

func (s *Session) chartFile(solved *study.Study, told *study.Run, wanted Wanted, who *Person) (folder.File, error) {
	o, err := chapter.NewOverview(solved.Result(), told.Result)
	if err != nil {
		return folder.File{}, err
	}
	charts := chartsOf(o)
	if who != nil {
		_, charts, err = s.life(told, *who)
		if err != nil {
			return folder.File{}, err
		}
	}
	i := slices.IndexFunc(charts, func(c *chart.Chart) bool { return c.Name == wanted.Chart })
	if i < 0 {
		return folder.File{}, fault.At(fault.Place{}, "Choose one on the page.", "there is no chart %.80q", wanted.Chart)
	}
	file := folder.File{Path: strings.ReplaceAll(wanted.Chart, " ", "-") + "." + wanted.Kind, Write: charts[i].WriteSVG}
	if wanted.Kind == "pdf" {
		file.Write = charts[i].WritePDF
	}
	return file, nil
}
