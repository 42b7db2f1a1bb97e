package table

import (
	"bytes"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/overlap/overlap/internal/fault"
)

var (
	pxStart    = regexp.MustCompile(`^\s*(CHARSET|AXIS-VERSION|CODEPAGE|LANGUAGES?|CREATION-DATE|DECIMALS|MATRIX|SUBJECT-(AREA|CODE)|TITLE|CONTENTS|DESCRIPTION|STUB|HEADING)\s*=\s*["\d]`)
	pxCodePage = regexp.MustCompile(`(?m)^\s*CODEPAGE\s*=\s*"([^"]*)"`)
	pxCharset  = regexp.MustCompile(`(?m)^\s*CHARSET\s*=\s*"(?i:ANSI)"`)
)

// opening returns the first characters of a text in any encoding, if they are ASCII.
func opening(content []byte) []byte {
	head := bytes.TrimLeft(content[:min(len(content), 512)], "\ufeff\xff\xfe")
	return bytes.ReplaceAll(head, []byte{0}, nil)
}

func isPCAxis(content []byte) bool { return pxStart.Match(opening(content)) }

// pxText decodes a file by its CODEPAGE. Without that, it is in Windows's characters if CHARSET says so, and otherwise in DOS's.
// Valid UTF-8 is taken as such, since an editor that saves a file again leaves those keywords as they were.
func pxText(name string, content []byte) (string, error) {
	if utf8.Valid(content) || bytes.IndexByte(content, 0) >= 0 {
		return Text(name, content)
	}
	head := content[:min(len(content), 4096)]
	var e encoding.Encoding = charmap.CodePage850
	if pxCharset.Match(head) {
		e = charmap.Windows1252
	}
	stated := pxCodePage.FindSubmatch(head)
	if stated != nil {
		e = codePage(string(stated[1]))
	}
	if e == nil {
		return "", fault.At(fault.Place{File: name}, "Save the file as UTF-8.", "the code page %.40q is unknown", stated[1])
	}
	decoded, err := e.NewDecoder().Bytes(content)
	if err != nil {
		return "", damaged(name, err)
	}
	return Text(name, decoded)
}

// codePage returns nil for an unknown name.
func codePage(name string) encoding.Encoding {
	if strings.EqualFold(name, "utf-8") { // the content is not, so it was saved again
		return charmap.Windows1252
	}
	e, err := htmlindex.Get(name)
	if err != nil {
		e, _ = ianaindex.IANA.Encoding(name)
	}
	return e
}

// pxKey is the left side of a statement such as VALUES[en]("age")="0","1";
type pxKey struct{ keyword, language, subject string }

// pxScanner reads a PC-Axis file.
type pxScanner struct {
	file string
	text string
	at   int
}

func (s *pxScanner) fault(cause string, args ...any) error {
	line := 1 + strings.Count(strings.TrimRight(s.text[:s.at], " \n"), "\n")
	return fault.At(fault.Place{File: s.file, Line: line}, "Download the file again.", cause, args...)
}

// skip passes over any of some characters, and reports whether text is left.
func (s *pxScanner) skip(characters string) bool {
	for s.at < len(s.text) && strings.IndexByte(characters, s.text[s.at]) >= 0 {
		s.at++
	}
	return s.at < len(s.text)
}

// token reads a text in quotation marks, or else a word up to any of some characters.
func (s *pxScanner) token(ends string) (string, error) {
	rest := s.text[s.at:]
	if rest[0] == '"' {
		quoted, _, closed := strings.Cut(rest[1:], `"`)
		if !closed {
			return "", s.fault("a quotation mark is never closed")
		}
		s.at += len(quoted) + 2
		return quoted, nil
	}
	length := strings.IndexAny(rest[1:], ends) + 1
	if length == 0 {
		length = len(rest)
	}
	s.at += length
	return rest[:length], nil
}

// list reads items up to a closing character. Texts with no comma between them are one long text.
func (s *pxScanner) list(closing byte) ([]string, error) {
	var items []string
	var item strings.Builder
	ends := "\", \t\n" + string(closing)
	for s.skip(" \t\n") {
		next := s.text[s.at]
		if next == ',' || next == closing {
			s.at++
			items = append(items, item.String())
			item.Reset()
			if next == closing {
				return items, nil
			}
			continue
		}
		token, err := s.token(ends)
		if err != nil {
			return nil, err
		}
		item.WriteString(token)
	}
	return nil, s.fault("the file ends before its figures begin")
}

var pxKeyword = regexp.MustCompile(`^([A-Za-z][\w.-]*)\s*(?:\[\s*"?([\w-]*)"?\s*\])?\s*([(=])`)

// statements reads all that comes before the figures.
func (s *pxScanner) statements() (map[pxKey][]string, error) {
	statements := map[pxKey][]string{}
	for s.skip(" \t\n;") {
		head := s.text[s.at:min(s.at+100, len(s.text))]
		match := pxKeyword.FindStringSubmatch(head)
		if match == nil {
			s.at++
			return nil, s.fault("%.40q is no keyword of PC-Axis", head)
		}
		s.at += len(match[0])
		key := pxKey{keyword: strings.ToUpper(match[1]), language: match[2]}
		if key.keyword == "DATA" {
			return statements, nil
		}
		if match[3] == "(" {
			subjects, err := s.list(')')
			if err != nil {
				return nil, err
			}
			key.subject = strings.Join(subjects, ",")
			s.skip(" \t\n=")
		}
		items, err := s.list(';')
		if err != nil {
			return nil, err
		}
		statements[key] = items
	}
	return nil, s.fault("the file ends before its figures begin")
}
