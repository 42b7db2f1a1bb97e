package formula

import (
	"errors"
	"fmt"
	"go/token"
	"strings"
	"unicode"
)

// longest is the most characters in a formula.
const longest = 2000

// IsName reports whether a formula can refer to something by this word.
func IsName(word string) bool {
	source, err := asGo(word)
	return err == nil && source == escape+word && token.IsIdentifier(source)
}

// escape starts every name, so that none is taken for a keyword of Go.
const escape = "_"

// asGo rewrites a formula as a Go expression.
func asGo(text string) (string, error) {
	if len(text) > longest {
		return "", fmt.Errorf("it is longer than %d characters", longest)
	}
	var source strings.Builder
	for text = strings.Join(strings.Fields(text), " "); text != ""; {
		word := nextWord(text)
		text = text[min(len(word), len(text)):]
		first := word[0]
		switch {
		case word == "and":
			word = "&&"
		case word == "or":
			word = "||"
		case word == "not":
			word = "!"
		case word == "=":
			word = "=="
		case word == "<>":
			word = "!="
		case word == "%":
			return "", errors.New("it has a per cent sign: write 2% as 0.02")
		case word == "^":
			return "", errors.New("it has ^: write x^y as pow(x, y)")
		case word == "/" && text != "" && strings.ContainsAny(text[:1], "/*"):
			return "", errors.New("it has two operators in a row")
		case first == '_' || first < unicode.MaxASCII && unicode.IsLetter(rune(first)):
			word = escape + word
		case !strings.ContainsAny(word[:1], "0123456789.+-*/(),<>=! "):
			return "", fmt.Errorf("it has the character %q", []rune(word + text)[0])
		}
		source.WriteString(word + " ") // Go would read <- and -- as one operator
	}
	return strings.TrimSpace(source.String()), nil
}

func isDigit(r rune) bool { return r == '.' || r >= '0' && r <= '9' }

// nextWord returns the name, number or operator that text starts with.
func nextWord(text string) string {
	for _, pair := range []string{"<=", ">=", "==", "!=", "<>"} {
		if strings.HasPrefix(text, pair) {
			return pair
		}
	}
	end := strings.IndexFunc(text+" ", func(r rune) bool {
		return r > unicode.MaxASCII || r != '_' && !isDigit(r) && !unicode.IsLetter(r)
	})
	if end > 1 && isDigit(rune(text[0])) && strings.ContainsAny(text[end-1:end], "eE") && strings.IndexAny(text[end:], "+-") == 0 {
		return text[:end+1] + nextWord(text[end+1:]+" ") // the sign is an exponent's
	}
	return text[:max(1, end)]
}
