package label

import "strings"

// Sex is whose figure a cell holds.
type Sex int

// The sexes. A file that names none is taken to hold both together.
const (
	Male Sex = iota
	Female
	Both
)

func (s Sex) String() string { return [...]string{"men", "women", "both sexes"}[s] }

var sexClasses = [...]Class{Male: "male", Female: "female", Both: "both"}

// ParseSex reads a label that is known to be of a sex, so that "Total" means both.
func ParseSex(text string) (Sex, bool) {
	for _, part := range Parts(text) {
		folded := Fold(bare(part))
		for sex, class := range sexClasses {
			if class.has(folded) {
				return Sex(sex), true
			}
		}
		if Total.has(folded) {
			return Both, true
		}
	}
	return Both, false
}

// sexAt returns the sex that the first words name, and how many they are. Of single letters it takes only M and F, outside brackets.
func sexAt(words []word) (Sex, int) {
	w := words[0]
	for _, sex := range []Sex{Both, Male, Female} {
		n := sexClasses[sex].startOf(words)
		unsure := n == 1 && Class("unsure").has(strings.ToLower(w.text))
		if n > 0 && !unsure && (n > 1 || !w.isLetter() || !w.aside && (w.folded == "m" || w.folded == "f")) {
			return sex, n
		}
	}
	return Both, 0
}

// cutSex returns the one sex that words name, and the other words.
func cutSex(words []word) (sex Sex, ok bool, rest []word) {
	for i := 0; i < len(words); {
		found, n := sexAt(words[i:])
		switch {
		case n == 0:
			rest = append(rest, words[i])
		case ok && found != sex:
			return Both, false, words
		default:
			sex = found
			ok = true
		}
		i += max(n, 1)
	}
	return sex, ok, rest
}
