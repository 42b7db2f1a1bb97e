package table

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// packer returns a function that makes a workbook whose first sheet has some XML, repeated, for its rows.
func packer(t testing.TB) func(rows string, times int) []byte {
	content := workbook(t, []any{"value"})
	template, err := zip.NewReader(strings.NewReader(content), int64(len(content)))
	if err != nil {
		t.Fatal(err)
	}
	return func(rows string, times int) []byte {
		const sheet = "xl/worksheets/sheet1.xml"
		var b bytes.Buffer
		archive := zip.NewWriter(&b)
		w, err := archive.Create(sheet)
		if err == nil {
			_, err = io.WriteString(w, "<worksheet><sheetData>"+strings.Repeat(rows, times)+"</sheetData></worksheet>")
		}
		for _, part := range template.File {
			if part.Name != sheet {
				err = errors.Join(err, archive.Copy(part))
			}
		}
		if err := errors.Join(err, archive.Close()); err != nil {
			panic(err) // nothing can fail in memory
		}
		return b.Bytes()
	}
}

func declaredSize(t testing.TB, size uint64) []byte {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", UncompressedSize64: size})
	if err := errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

// oversized returns files that are each just past a limit, by the words that name it.
func oversized(t testing.TB) map[string][]byte {
	return map[string][]byte{
		"unpacks to more than the limit": []byte(strings.Repeat(gzipped(t, strings.Repeat("0", 1<<20)), MaxUnpackedSize>>20+1)),
		"unpacks to more":                declaredSize(t, MaxUnpackedSize+1),
		"30 million cells":               bytes.Repeat([]byte(","), MaxCells+1),
		"million cells":                  packer(t)(`<row><c r="XFD1"><v>1</v></c></row>`, MaxCells/16384+1),
	}
}

func TestFilesPastALimitAreRefusedWithoutTheMemory(t *testing.T) {
	for words, content := range oversized(t) {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Read("t", content)
		runtime.ReadMemStats(&after)
		refused(t, err, words)
		used := after.TotalAlloc - before.TotalAlloc
		if used > 8<<20 {
			t.Errorf("%s: used %d MB", words, used>>20)
		}
	}
}

func TestFormattedBlanksAreNotWidth(t *testing.T) {
	file, err := Read("t", packer(t)(`<row><c><v>1</v></c><c r="XFD1" s="0"/></row>`, MaxCells/16384+1))
	if err != nil || len(file.Sheets[0].Rows) != MaxCells/16384+1 {
		t.Fatal(err)
	}
}

func TestPathsThatAreNoTable(t *testing.T) {
	dir := t.TempDir()
	large := filepath.Join(dir, "large.csv")
	if err := errors.Join(os.WriteFile(large, nil, 0o600), os.Truncate(large, MaxFileSize+1)); err != nil {
		t.Fatal(err)
	}
	for path, words := range map[string]string{large: "limit of 256 MB", dir: "a folder", filepath.Join(dir, "absent"): "no such file"} {
		_, err := ReadFile(path)
		refused(t, err, path, words)
	}
}

func BenchmarkRefusal(b *testing.B) {
	files := oversized(b)
	files["a workbook of empty cells"] = packer(b)("<c/>", MaxCells+1)
	for name, content := range files {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Read("t", content); err == nil {
					b.Fatal("it was read")
				}
			}
		})
	}
}

func BenchmarkRefusalOfALongGzipFile(b *testing.B) {
	var packed bytes.Buffer
	w, _ := gzip.NewWriterLevel(&packed, gzip.BestSpeed)
	rows := bytes.Repeat([]byte("2020,15,1234.50\n"), 1<<16)
	for range MaxStreamedSize/len(rows) + 1 {
		_, _ = w.Write(rows) // Close reports any error
	}
	path := filepath.Join(b.TempDir(), "long.csv.gz")
	if err := errors.Join(w.Close(), os.WriteFile(path, packed.Bytes(), 0o600)); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		_, err := OpenPath(path)
		if err == nil || !strings.Contains(err.Error(), "limit of 2 GB") {
			b.Fatal(err)
		}
	}
}
