package results

import (
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/report/tabular"
	"github.com/overlap/overlap/internal/result"
)

func writeEachSector(csv *tabular.Stream, run *result.Run) error {
	for _, o := range run.Sectors {
		csv.Int(int(o.Year)).Text(o.Code).Num(o.Value, o.ValueAdded, o.Price, o.Labour, o.Capital, o.Imports, o.Exports).End()
	}
	return csv.Flush()
}

// samFiles returns the SAM of a baseline that has one, as it was read and as the base year rebuilds it.
func samFiles(run *result.Run) []folder.File {
	if run.SAM == nil {
		return nil
	}
	return []folder.File{
		{Path: "sam-input.csv", Write: run.SAM.Input.WriteCSV},
		{Path: "sam-rebuilt.csv", Write: run.SAM.Rebuilt.WriteCSV},
		{Path: "sam-complete.csv", Write: run.SAM.Complete.WriteCSV},
	}
}
