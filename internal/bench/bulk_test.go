//go:build unix

package bench

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// writeBulk writes a file in the layout of the UN's WPP2024_PopulationByAge5GroupSex_Medium.csv.gz, and of its
// size: 555 places, 151 years and 21 groups of ages make 1.76 million rows of 20 columns. Sweden comes last,
// and has 100 thousand men and as many women in every group.
func writeBulk(b *testing.B) string {
	b.Helper()
	const places = 555
	var packed bytes.Buffer
	zipped, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	w := bufio.NewWriter(zipped)
	fmt.Fprint(w, "\ufeffSortOrder,LocID,Notes,ISO3_code,ISO2_code,SDMX_code,LocTypeID,LocTypeName,ParentID,Location,VarID,Variant,",
		"Time,MidPeriod,AgeGrp,AgeGrpStart,AgeGrpSpan,PopMale,PopFemale,PopTotal\n")
	for place := 1; place <= places; place++ {
		labels := fmt.Sprintf(`%d,%d,,,,,12,Special other,900,"Less developed regions, part %d"`, place, 1000+place, place)
		if place == places {
			labels = "555,752,,SWE,SE,752,4,Country/Area,924,Sweden"
		}
		for year := 1950; year <= 2100; year++ {
			for age := 0; age <= 100; age += 5 {
				group := fmt.Sprintf("%d-%d,%[1]d,5", age, age+4)
				if age == 100 {
					group = "100+,100,-1"
				}
				men := 100 + float64((places-place)*year*(age+7)%99991)/7
				fmt.Fprintf(w, "%s,2,Medium,%d,%[2]d.5,%s,%.3f,%.3[4]f,%.3f\n", labels, year, group, men, 2*men)
			}
		}
	}
	file := filepath.Join(b.TempDir(), "population.csv.gz")
	for _, err := range []error{w.Flush(), zipped.Close(), os.WriteFile(file, packed.Bytes(), 0o600)} {
		if err != nil {
			b.Fatal(err)
		}
	}
	return file
}

func BenchmarkBulkFile(b *testing.B) {
	const mostSeconds, mostMegabytes = 20, 300
	program := build(b)
	file := writeBulk(b)
	for b.Loop() {
		c := once(b, exec.Command(program, "init", b.TempDir(), "--country", "SWE", "--year", "2025", "--population", file, "--format", "csv"))
		b.ReportMetric(0, "ns/op")
		b.ReportMetric(c.seconds, "s")
		b.ReportMetric(c.processor, "cpu-s")
		b.ReportMetric(c.megabytes, "MB")
		if !bytes.Contains(c.output, []byte("4.2 million people in 2025")) {
			b.Errorf("the draft has other people:\n%s", c.output)
		}
		if c.processor > mostSeconds || c.megabytes > mostMegabytes {
			b.Errorf("it took %.1f s of the processor and %.0f MB", c.processor, c.megabytes)
		}
	}
}
