package table

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/memory"
)

// aligned stands for the delimiter of text whose columns are set apart by runs of spaces.
const aligned = ' '

func readDelimited(name string, content []byte) ([]*Sheet, error) {
	if countCells(content) > MaxCells {
		return nil, tooManyCells(name)
	}
	text, err := Text(name, content)
	if err != nil {
		return nil, err
	}
	head := strings.ToLower(strings.TrimSpace(text[:min(len(text), 64)]))
	if markup.MatchString(head) {
		return nil, fault.At(fault.Place{File: name}, "Download the table as CSV or .xlsx.", "this is a web page or XML, not a table")
	}
	s := &Sheet{file: name}
	hint := separatorHint.FindStringSubmatch(text)
	if hint != nil {
		s.delimiter = hint[1][0]
		text = text[len(hint[0])-1:]
	} else {
		s.delimiter = delimiterOf(text)
	}
	if err := s.makeRoom(text); err != nil {
		return nil, err
	}
	if s.delimiter == aligned {
		s.splitAligned(text)
		return []*Sheet{s}, nil
	}
	return []*Sheet{s}, s.splitDelimited(text)
}

var (
	markup        = regexp.MustCompile(`^<(!doctype|html|\?xml)`)
	separatorHint = regexp.MustCompile(`^"?sep ?=([,;|\t])"?\n`) // a first line that Excel obeys
)

// countCells counts the cells that the commonest delimiter would make, without making them.
func countCells(content []byte) int {
	if len(content) <= MaxCells {
		return 0
	}
	var n [256]int
	words := 0
	previous := byte(0)
	for _, b := range content {
		n[b]++
		if b == ' ' && previous > ' ' {
			words++
		}
		previous = b
	}
	return max(n['\n'], n['\r']) + max(n[','], n[';'], n['\t'], n['|'], words)
}

// makeRoom allocates the rows of a text at once. It refuses a text whose cells would not fit in memory.
func (s *Sheet) makeRoom(text string) error {
	const (
		bytesARow  = 80 // with a copy, where notes are left out
		bytesACell = 18
		copies     = 3 // of the text: as stored, as decoded, and in the cells
		headroom   = 1.4
	)
	var rows, cells int
	for line := range strings.Lines(text) {
		if len(line) > 1 {
			rows++
			cells += 1 + strings.Count(line, string(s.delimiter))
		}
	}
	if s.delimiter == aligned {
		cells = min(cells, countWords(text))
	}
	needed := memory.Bytes(headroom * (bytesARow*float64(rows) + bytesACell*float64(cells) + copies*float64(len(text))))
	if needed > memory.Allowed().Bytes {
		return fault.At(fault.Place{File: s.file}, shrinkRemedy, "its %d rows need about %v of memory, more than %v", rows, needed, memory.Allowed())
	}
	s.Rows = make([]Row, 0, rows)
	return nil
}

func countWords(text string) (words int) {
	for range strings.FieldsSeq(text) {
		words++
	}
	return words
}

func (s *Sheet) splitAligned(text string) {
	number := 0
	for line := range strings.Lines(text) {
		number++
		cells := strings.FieldsFunc(line, func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' })
		for i, cell := range cells {
			cells[i] = strings.Trim(cell, `"`)
		}
		s.add(number, cells)
	}
}

func (s *Sheet) csvReader(text io.Reader) *csv.Reader {
	r := csv.NewReader(text)
	r.Comma = rune(s.delimiter)
	r.FieldsPerRecord = -1
	r.LazyQuotes = true
	r.TrimLeadingSpace = s.delimiter != '\t'
	return r
}

func unclosedQuote(name string, line int) error {
	return fault.At(fault.Place{File: name, Line: line}, "Close it or remove it.", "a quotation mark is never closed, so the lines below would be lost")
}

func (s *Sheet) splitDelimited(text string) error {
	r := s.csvReader(strings.NewReader(text))
	for start := int64(0); ; start = r.InputOffset() {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return damaged(s.file, err)
		}
		line, _ := r.FieldPos(0)
		record := strings.TrimSpace(text[start:r.InputOffset()])
		if strings.Count(record, `"`)%2 == 1 && strings.Contains(record, "\n") {
			return unclosedQuote(s.file, line)
		}
		s.add(line, cells)
	}
}

// delimiterOf picks the delimiter that divides most lines most evenly. A tab or a semicolon goes
// before a comma, which beside them is a decimal mark or part of a label.
func delimiterOf(text string) byte {
	lines := sample(text)
	const candidates = "\t;|,"
	var scores [len(candidates)]int
	best := 0
	for i := range candidates {
		scores[i] = evenness(lines, func(line string) int { return strings.Count(line, candidates[i:i+1]) })
		best = max(best, scores[i])
	}
	spaces := evenness(lines, func(line string) int { return len(strings.Fields(line)) - 1 })
	if spaces > 3*best {
		return aligned
	}
	for i := range len(candidates) - 1 {
		if scores[i] > 0 && 10*scores[i] >= 6*best {
			return candidates[i]
		}
	}
	if spaces > best && evenness(lines, decimalCommasBetweenSpaces) > best/2 && !slices.ContainsFunc(lines, commaAfterWord.MatchString) {
		return aligned
	}
	return ','
}

var commaAfterWord = regexp.MustCompile(`\pL,\S|^,`)

var spacedDecimalComma = regexp.MustCompile(`\s-?[\d.]+,\d+(\s|$)`)

func decimalCommasBetweenSpaces(line string) int {
	if strings.Contains(line, ", ") || !spacedDecimalComma.MatchString(line) {
		return 0
	}
	return 1
}

// sample returns the first lines that are neither empty nor comments, each quoted part cut to one letter.
func sample(text string) []string {
	var lines []string
	for line := range strings.Lines(text) {
		line = strings.Trim(line[:min(len(line), 1<<16)], " \n")
		if line == "" || line[0] == '#' {
			continue
		}
		if strings.Contains(line, `"`) {
			parts := strings.Split(line, `"`)
			for i := 1; i < len(parts)-1; i += 2 {
				parts[i] = "q"
			}
			line = strings.Join(parts, "")
		}
		lines = append(lines, line)
		if len(lines) == 100 {
			break
		}
	}
	return lines
}

// evenness scores one for each line with a delimiter, and one more if it has the usual number of them.
func evenness(lines []string, count func(string) int) int {
	frequency := map[int]int{}
	divided := 0
	usual := 0
	for _, line := range lines {
		n := count(line)
		if n > 0 {
			frequency[n]++
			divided++
			usual = max(usual, frequency[n])
		}
	}
	return divided + usual
}
