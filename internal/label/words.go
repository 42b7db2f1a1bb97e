package label

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var plainLetters = strings.NewReplacer("ß", "ss", "ø", "o", "æ", "ae", "ł", "l", "đ", "d", "ς", "σ")

// Fold returns a text's letters, digits and per cent signs, in lower case and without accents.
func Fold(text string) string {
	text = strings.ToLower(text)
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		text = plainLetters.Replace(norm.NFD.String(text))
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) && r != 'º' || isDigit(r) || r == '%' || r == '‰' {
			return r
		}
		return -1
	}, text)
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

var (
	bracketed    = regexp.MustCompile(`\s*[(\[].*`)
	codeThenName = regexp.MustCompile(`^(?:([\w.+-]+) ?: *|([A-Z_][\w.-]*) [-–] |(\d+|[A-Z]{2,3}\d*) +)(\S.*)$`)
	nameThenCode = regexp.MustCompile(`^(.+) \[([\w.+-]+)\]$`)
)

// bare returns a label without what it adds in brackets, unless that is all of it.
func bare(text string) string {
	if !strings.ContainsAny(text, "([") || text[0] == '(' || text[0] == '[' {
		return text
	}
	return bracketed.ReplaceAllString(text, "")
}

// Parts returns a label and, if it is a code and a name in one as "SE: Sweden" is, the name and the code.
func Parts(text string) []string {
	if !strings.ContainsAny(text, ": ") {
		return []string{text}
	}
	m := codeThenName.FindStringSubmatch(text)
	if m != nil && (m[3] == "" || strings.ContainsFunc(m[4], unicode.IsLetter)) { // "60 000" is one number
		return []string{text, m[4], m[1] + m[2] + m[3]}
	}
	m = nameThenCode.FindStringSubmatch(text)
	if m != nil {
		return m
	}
	return []string{text}
}

// word is a run of letters, a run of digits, or one sign.
type word struct {
	text, folded string
	aside        bool // it stands in brackets
	inCode       bool // it is digits that follow letters, as in "ALT000"
	hyphen       bool // it is a dash that joins on the next word, as in "5-year-olds"
}

func (w word) isNumber() bool { return isDigit(rune(w.text[0])) }
func (w word) isLetter() bool { return len(w.folded) == 1 && w.folded != "%" && !w.isNumber() }
func (w word) isDash() bool   { return strings.Trim(w.text, "-–—−‐‑") == "" }

// longestLabel bounds the work on a cell of prose.
const longestLabel = 1000

// split divides a text into words, also where a capital follows a small letter. It keeps the signs that matter in an age or a unit.
func split(text string) (words []word) {
	runes := []rune(text[:min(len(text), longestLabel)])
	depth := 0
	for start := 0; start < len(runes); {
		r := runes[start]
		end := start + 1
		for end < len(runes) && continues(runes[end-1], runes[end]) {
			end++
		}
		switch {
		case r == '(' || r == '[':
			depth++
		case r == ')' || r == ']':
			depth = max(0, depth-1)
		case unicode.IsLetter(r) || isDigit(r) || strings.ContainsRune("-–—−‐‑+<>=≤≥%‰", r):
			w := string(runes[start:end])
			words = append(words, word{w, Fold(w), depth > 0, isDigit(r) && start > 1 && unicode.IsLetter(runes[start-1]) && unicode.IsLetter(runes[start-2]), r == '-' && start > 0 && end < len(runes) && unicode.IsLetter(runes[end])})
		}
		start = end
	}
	return words
}

func continues(before, r rune) bool {
	if isDigit(before) {
		return isDigit(r)
	}
	inWord := func(r rune) bool { return unicode.IsLetter(r) || unicode.IsMark(r) }
	return inWord(before) && inWord(r) && (!unicode.IsLower(before) || !unicode.IsUpper(r))
}
