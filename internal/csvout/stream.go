// Package csvout writes CSV that reads back exactly, and is safe to open in a spreadsheet.
package csvout

import (
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Stream writes plain CSV at full precision, cell by cell, without allocating.
// Call End after each row and Flush after the last; Flush reports the first error.
//
// Text that a spreadsheet would run as a formula gets a leading apostrophe.
type Stream struct {
	w       io.Writer
	buffer  []byte
	columns int
	filled  int // cells in the current row
	rows    int
	err     error
}

const streamBuffer = 64 << 10

// New starts a CSV file with its header row.
func New(w io.Writer, header ...string) *Stream {
	s := &Stream{w: w, columns: len(header), buffer: make([]byte, 0, streamBuffer+4096)}
	for _, key := range header {
		s.Text(key)
	}
	s.End()
	return s
}

func (s *Stream) next() {
	if s.filled > 0 {
		s.buffer = append(s.buffer, ',')
	}
	s.filled++
}

// Text appends a cell of text.
func (s *Stream) Text(text string) *Stream {
	s.next()
	s.buffer = AppendText(s.buffer, text)
	return s
}

// Int appends a whole number.
func (s *Stream) Int(n int) *Stream {
	s.next()
	s.buffer = strconv.AppendInt(s.buffer, int64(n), 10)
	return s
}

// Num appends a cell for each number; it is empty if the number is not finite.
func (s *Stream) Num(numbers ...float64) *Stream {
	for _, x := range numbers {
		s.next()
		if !math.IsNaN(x) && !math.IsInf(x, 0) {
			s.buffer = AppendExact(s.buffer, x)
		}
	}
	return s
}

// Blank appends an empty cell.
func (s *Stream) Blank() *Stream { return s.Text("") }

// End ends a row, which must have as many cells as the header.
func (s *Stream) End() {
	s.rows++
	if s.filled != s.columns && s.err == nil {
		s.err = fmt.Errorf("CSV row %d has %d cells under %d headings", s.rows, s.filled, s.columns)
	}
	if s.columns == 1 && (len(s.buffer) == 0 || s.buffer[len(s.buffer)-1] == '\n') {
		s.buffer = append(s.buffer, `""`...) // readers skip an empty line
	}
	s.filled = 0
	s.buffer = append(s.buffer, '\n')
	if len(s.buffer) >= streamBuffer {
		s.drain()
	}
}

func (s *Stream) drain() {
	if s.err == nil {
		_, s.err = s.w.Write(s.buffer)
	}
	s.buffer = s.buffer[:0]
}

// Flush ends any open row and writes what is buffered.
func (s *Stream) Flush() error {
	if s.filled > 0 {
		s.End()
	}
	s.drain()
	return s.err
}

// AppendText appends a cell of text, in quotation marks where it needs them.
func AppendText(b []byte, text string) []byte {
	if !utf8.ValidString(text) {
		text = strings.ToValidUTF8(text, "\uFFFD")
	}
	quoted := needsQuotes(text)
	if quoted {
		b = append(b, '"')
	}
	if looksLikeFormula(text) {
		b = append(b, '\'')
	}
	if !quoted {
		return append(b, text...)
	}
	for i := range len(text) {
		if text[i] == '"' {
			b = append(b, '"')
		}
		b = append(b, text[i])
	}
	return append(b, '"')
}

// needsQuotes includes the semicolon and the tab, at which some spreadsheets also split cells.
func needsQuotes(text string) bool {
	for i := range len(text) {
		switch text[i] {
		case ',', '"', '\n', '\r', ';', '\t':
			return true
		}
	}
	return false
}

func looksLikeFormula(text string) bool {
	for i := range len(text) {
		switch text[i] {
		case ' ', '\t', '\r', '\n':
		case '=', '@':
			return true
		case '+', '-': // unless only a number follows
			return strings.Trim(text[i+1:], "0123456789.") != ""
		default:
			return false
		}
	}
	return false
}

// AppendExact appends the shortest decimal that reads back as the finite number x.
func AppendExact(b []byte, x float64) []byte {
	size := math.Abs(x)
	switch {
	case size < 1e15 && x == math.Trunc(x):
		return strconv.AppendInt(b, int64(x), 10)
	case size < 1e-5 || size >= 1e21:
		return strconv.AppendFloat(b, x, 'e', -1, 64)
	}
	return strconv.AppendFloat(b, x, 'f', -1, 64)
}
