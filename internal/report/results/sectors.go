package results

import (
	"cmp"
	"io"

	"github.com/overlap/overlap/calibration"
	"github.com/overlap/overlap/data/sam"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/study"
	"github.com/overlap/overlap/olg"
)

func writeMatrixSectors(csv *tabular.Stream, run *study.Run) error {
	err := run.Path.Outputs(func(b *olg.Books, o olg.Output) {
		csv.Int(b.Year).Text(o.Code).Num(o.Value, o.ValueAdded, o.Price, o.Labour, o.Capital, o.Imports, o.Exports).End()
	})
	return cmp.Or(err, csv.Flush())
}

// sectorFiles returns a baseline's matrices, and the rates of a run's supplementary schemes.
func sectorFiles(run *study.Run, file func(string, func(io.Writer, *study.Run) error) folder.File) (files []folder.File) {
	matrix := func(name string, of func(*calibration.Comparison) *sam.SAM) folder.File {
		return folder.File{Path: name, Write: func(w io.Writer) error {
			c, err := run.Matrix.Compare(run.Path)
			if err != nil {
				return err
			}
			return of(c).WriteCSV(w)
		}}
	}
	if run.Matrix != nil && run.Before == nil {
		files = append(files,
			matrix("sam-input.csv", func(c *calibration.Comparison) *sam.SAM { return c.Input }),
			matrix("sam-rebuilt.csv", func(c *calibration.Comparison) *sam.SAM { return c.Rebuilt }),
			matrix("sam-complete.csv", func(c *calibration.Comparison) *sam.SAM { return c.Complete }))
	}
	if len(run.Supplementary()) > 0 {
		files = append(files, file("second-pillar.csv", writeSavers))
	}
	return files
}

func writeSavers(w io.Writer, run *study.Run) error {
	csv := tabular.NewStream(w, "birth_year", "type", "scheme", "mandatory_rate", "total_rate", "first_pension", "second_pension", "shadow_price")
	for _, scheme := range run.Supplementary() {
		for _, s := range run.Path.Savers(scheme.Index) {
			csv.Int(s.BirthYear).Text(run.Model.Households.Types[s.Type].Name).Text(scheme.Name).Num(s.Mandatory, s.Total, s.First, s.Second, s.ShadowPrice).End()
		}
	}
	return csv.Flush()
}
