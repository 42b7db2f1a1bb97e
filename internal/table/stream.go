package table

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"iter"
	"os"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"github.com/overlap/overlap/internal/fault"
)

// MaxStreamedSize is the most text, in bytes, that is read a row at a time.
const MaxStreamedSize = 2 << 30

// headSize is how much of a long text is kept, to find its layout and its decimal mark by.
const headSize = 8 << 20

// opener returns a file's content from its start.
type opener func() (io.ReadCloser, error)

// Open is Read, except that of long delimited text it keeps only the first rows. Sheet.All then reads the rest as it goes.
func Open(name string, content []byte) (*File, error) {
	file, ok := openLong(name, func() (io.ReadCloser, error) { return io.NopCloser(bytes.NewReader(content)), nil })
	if ok {
		return file, nil
	}
	return Read(name, content)
}

// OpenPath is Open for a file on disk, which it does not hold in memory if it is long.
func OpenPath(path string) (*File, error) {
	info, err := os.Stat(path)
	if err == nil && info.Mode().IsRegular() {
		if info.Size() > MaxStreamedSize || unpacksPastLimit(path, info.Size()) {
			return nil, tooLongToStream(path)
		}
		file, ok := openLong(path, func() (io.ReadCloser, error) { return os.Open(path) })
		if ok {
			return file, nil
		}
	}
	content, err := ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Read(path, content)
}

func tooLongToStream(name string) error {
	return fault.At(fault.Place{File: name}, shrinkRemedy, "the file holds more than the limit of %d GB of text", MaxStreamedSize>>30)
}

// openLong reports false for whatever is not long delimited text, and leaves any fault for Read to report.
func openLong(name string, open opener) (*File, bool) {
	stored, err := open()
	if err != nil {
		return nil, false
	}
	defer func() { _ = stored.Close() }()
	text, err := plain(stored)
	if err != nil {
		return nil, false
	}
	var buffer bytes.Buffer
	if _, err := io.CopyN(&buffer, text, headSize); err != nil {
		return nil, false
	}
	head := buffer.Bytes()
	head = head[:bytes.LastIndexByte(head, '\n')+1]
	if bytes.IndexByte(head, 0) >= 0 || bytes.Count(head, []byte(`"`))%2 == 1 || !isDelimited(head) {
		return nil, false
	}
	sheets, err := readDelimited(name, head)
	if err != nil || len(sheets[0].Rows) == 0 || sheets[0].delimiter == aligned {
		return nil, false
	}
	sheets[0].rest = &rest{open, int64(len(head)), bytes.Count(head, []byte("\n")), encodingOf(head) == charmap.Windows1252}
	return &File{Name: name, Sheets: sheets}, true
}

// isDelimited tells delimited text from the other forms that are text.
func isDelimited(head []byte) bool {
	return len(head) > 0 && !isPCAxis(head) && !isJSON(head)
}

// plain unpacks content if it is a gzip file.
func plain(stored io.Reader) (io.Reader, error) {
	r := bufio.NewReaderSize(stored, 64<<10)
	magic, _ := r.Peek(2)
	if string(magic) == "\x1f\x8b" {
		return gzip.NewReader(r)
	}
	return r, nil
}

// rest is the part of a long text that a sheet does not hold.
type rest struct {
	open        opener
	offset      int64
	lines       int // before it
	windows1252 bool
}

// IsLong reports whether Rows holds only the first of the sheet's rows.
func (s *Sheet) IsLong() bool { return s.rest != nil }

// All yields every row, and then any error in reading the rest of a long sheet.
func (s *Sheet) All() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		for _, row := range s.Rows {
			if !yield(row, nil) {
				return
			}
		}
		if s.rest == nil {
			return
		}
		err := s.stream(func(row Row) bool { return yield(row, nil) })
		if err != nil {
			yield(Row{}, err)
		}
	}
}

func (s *Sheet) stream(yield func(Row) bool) error {
	stored, err := s.rest.open()
	if err != nil {
		return unreadable(s.file, err)
	}
	defer func() { _ = stored.Close() }()
	text, err := plain(stored)
	if err == nil {
		_, err = io.CopyN(io.Discard, text, s.rest.offset)
	}
	if err != nil {
		return damaged(s.file, err)
	}
	text = &bounded{r: text, name: s.file}
	if s.rest.windows1252 {
		text = transform.NewReader(text, charmap.Windows1252.NewDecoder())
	}
	r := s.csvReader(text)
	for {
		cells, err := r.Read()
		if input, ok := errors.AsType[*fault.Input](err); ok {
			return input
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return damaged(s.file, err)
		}
		line, _ := r.FieldPos(0)
		line += s.rest.lines
		for i, cell := range cells {
			if strings.Contains(cell, "\n") && strings.Count(cell, string(s.delimiter)) >= len(cells)-i {
				return unclosedQuote(s.file, line)
			}
		}
		row, filled := s.row(line, cells)
		if filled && !yield(row) {
			return nil
		}
	}
}

// bounded refuses text that is too long, or whose line is, before it fills the memory.
type bounded struct {
	r           io.Reader
	name        string
	read, since int64 // in all, and since the last end of a line
}

func (b *bounded) Read(p []byte) (int, error) {
	n, err := b.r.Read(p)
	b.read += int64(n)
	b.since += int64(n)
	if bytes.IndexByte(p[:n], '\n') >= 0 {
		b.since = 0
	}
	switch {
	case b.read > MaxStreamedSize:
		return 0, tooLongToStream(b.name)
	case b.since > headSize:
		return 0, damaged(b.name, errors.New("a line does not end"))
	}
	return n, err
}
