package table

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/overlap/overlap/internal/fault"
)

// Text decodes UTF-8, UTF-16 or Windows-1252. The result is UTF-8 with no byte-order mark,
// and its lines end in "\n".
func Text(name string, content []byte) (string, error) {
	place := fault.Place{File: name}
	if len(content) > MaxFileSize {
		return "", tooLarge(name)
	}
	if bytes.HasPrefix(content, []byte("\xd0\xcf\x11\xe0")) {
		return "", fault.At(place, "Save it as .xlsx with no password, or as CSV.", "this is an old .xls workbook, or one with a password")
	}
	e := encodingOf(content)
	if e != nil {
		var err error
		content, err = e.NewDecoder().Bytes(content)
		if err != nil {
			return "", damaged(name, err)
		}
	}
	if bytes.IndexByte(content, 0) >= 0 || bytes.HasPrefix(content, []byte("%PDF-")) {
		return "", fault.At(place, "Save a table as CSV or .xlsx, and a scenario as plain text.", "the file is not text")
	}
	text := strings.TrimRight(strings.TrimLeft(string(content), "\ufeff"), "\x1a")
	if strings.Contains(text, "\r") {
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return text, nil
}

// encodingOf returns nil for UTF-8. UTF-16 without a mark shows in the zero bytes of its Latin letters.
func encodingOf(content []byte) encoding.Encoding {
	head := content[:min(len(content), 512)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case bytes.HasPrefix(head, []byte("\xff\xfe")), zeros[1] > len(head)/4 && zeros[0] <= zeros[1]/8:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case bytes.HasPrefix(head, []byte("\xfe\xff")), zeros[0] > len(head)/4 && zeros[1] <= zeros[0]/8:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case utf8.Valid(content):
		return nil
	case bytes.HasPrefix(head, []byte("\xef\xbb\xbf")):
		return unicode.UTF8
	}
	return charmap.Windows1252
}
