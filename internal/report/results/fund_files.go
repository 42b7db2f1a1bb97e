package results

import (
	"io"
	"path"

	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/study"
)

// FundFiles returns the files about each run's pension funds.
func FundFiles(s *study.Study) (files []folder.File) {
	for _, run := range s.Runs() {
		files = append(files, fundFiles(run, func(name string, write func(io.Writer, *study.Run) error) folder.File {
			return folder.File{Path: path.Join(run.Name, name), Write: func(w io.Writer) error { return write(w, run) }}
		})...)
	}
	return files
}
