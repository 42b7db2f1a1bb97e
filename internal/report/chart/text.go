package chart

import (
	"cmp"
	"strings"
	"sync"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
)

// typeface is Liberation Sans, whose letters are as wide as Arial's and Helvetica's.
type typeface struct {
	size   float64
	colour colour
	bold   bool
}

func (t typeface) leading() float64 { return 1.25 * t.size }

func (t typeface) file() []byte {
	if t.bold {
		return liberationsansbold.TTF
	}
	return liberationsansregular.TTF
}

var fonts = sync.OnceValue(func() map[bool]*sfnt.Font {
	parsed := map[bool]*sfnt.Font{}
	for _, bold := range []bool{false, true} {
		f, err := sfnt.Parse(typeface{bold: bold}.file())
		if err != nil {
			panic(err) // the files are part of the program
		}
		parsed[bold] = f
	}
	return parsed
})

var buffers = sync.Pool{New: func() any { return new(sfnt.Buffer) }}

// advance returns the width of a letter, and whether the font has it. A missing letter is allowed
// the room that another font might take.
func (t typeface) advance(r rune) (float64, bool) {
	const em = 1 << 11
	f := fonts()[t.bold]
	buffer := buffers.Get().(*sfnt.Buffer)
	defer buffers.Put(buffer)
	if glyph, err := f.GlyphIndex(buffer, r); err == nil && glyph != 0 {
		if width, err := f.GlyphAdvance(buffer, glyph, em, font.HintingNone); err == nil {
			return t.size * float64(width) / em, true
		}
	}
	return 1.25 * t.size, false
}

func (t typeface) width(text string) (total float64) {
	for _, r := range text {
		width, _ := t.advance(r)
		total += width
	}
	return total
}

func (t typeface) widest(lines []string) (widest float64) {
	for _, line := range lines {
		widest = max(widest, t.width(line))
	}
	return widest
}

// wrap breaks text into lines no wider than limit: between words, or inside one that is too long.
func (t typeface) wrap(text string, limit float64) (lines []string) {
	line := ""
	for word := range strings.FieldsSeq(clean(text)) {
		if line != "" && t.width(line+" "+word) <= limit {
			line += " " + word
			continue
		}
		if line != "" {
			lines = append(lines, line)
		}
		for line = word; ; {
			n := t.fit(line, limit)
			if n == len(line) {
				break
			}
			lines = append(lines, line[:n])
			line = line[n:]
		}
	}
	if line != "" {
		lines = append(lines, line)
	}
	return lines
}

// fit returns how much of a word goes on a line: all, or up to its last punctuation that fits, or at least a letter.
func (t typeface) fit(word string, limit float64) int {
	used := 0.0
	for i, r := range word {
		width, _ := t.advance(r)
		used += width
		if used > limit && i > 0 {
			return cmp.Or(strings.LastIndexAny(word[:i], "._-/")+1, i)
		}
	}
	return len(word)
}

// clean makes text valid UTF-8 and turns what XML forbids, such as control characters, into spaces.
func clean(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, text)
}
