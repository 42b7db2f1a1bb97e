package scenario

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pelletier/go-toml/v2/unstable"

	"github.com/overlap/overlap/internal/fault"
)

// leaf is one value that is being read.
type leaf struct {
	*field
	key   string
	sex   string // for one half of a BySex
	added bool   // it belongs to an entry that the reform being read adds
}

// decode returns n as the Go type of the leaf's shape.
func (l *layer) decode(at leaf, n *node) (any, error) {
	switch at.shape {
	case numberShape:
		return at.number(n)
	case integerShape:
		return at.integer(n)
	case booleanShape:
		return at.boolean(n)
	case textShape:
		return at.text(n)
	case pathShape:
		return l.path(at, n)
	case profileShape:
		values, err := l.series(at, n, ages)
		return Profile{series: values, given: true}, err
	case fileShape:
		return l.attachment(at, n)
	case numbersShape:
		return list(n, at.number)
	default:
		return list(n, at.text)
	}
}

// list reads an array. A single value stands for an array of one.
func list[T any](n *node, read func(*node) (T, error)) ([]T, error) {
	items := n.children
	if n.kind != unstable.Array {
		items = []*node{n}
	}
	values := make([]T, len(items))
	for i, item := range items {
		var err error
		values[i], err = read(item)
		if err != nil {
			return nil, err
		}
	}
	return values, nil
}

// asNumber reads a TOML number, or a string that holds a number or a percentage.
func (n *node) asNumber() (float64, bool) {
	text := strings.TrimSpace(n.text)
	switch n.kind {
	case unstable.Integer, unstable.Float:
		text = strings.ReplaceAll(text, "_", "")
		if whole, err := strconv.ParseInt(text, 0, 64); err == nil && strings.ContainsAny(text, "xob") {
			return float64(whole), true
		}
		if strings.HasSuffix(text, "nan") {
			return math.NaN(), true
		}
	case unstable.String:
		if percent, ok := strings.CutSuffix(text, "%"); ok {
			text = strings.TrimSpace(percent) + "e-2" // exact, where dividing by 100 is not
		}
	default:
		return 0, false
	}
	value, err := strconv.ParseFloat(text, 64)
	return value, err == nil
}

func (at leaf) number(n *node) (float64, error) {
	value, ok := at.asNumber(n)
	if !ok {
		remedy := "Write one number, with a decimal point and no thousands separator." + at.monthsRemedy()
		if n.isTable() && !at.isSeries() {
			remedy = "Write one number: this key cannot vary by year, age or sex."
		}
		return 0, fault.At(n.place, remedy, "%s must be a number, not %s", at.key, n)
	}
	return value, at.check(value, n.place)
}

// check refuses a value outside the leaf's range.
func (at leaf) check(value float64, place fault.Place) error {
	const largestFraction = 5 // a range that ends above this is not one of rates or shares
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fault.At(place, "Write a finite number.", "%s is %v", at.key, value)
	case value >= at.low && value <= at.high:
		return nil
	}
	remedy := fmt.Sprintf("Give a value from %s.", at.bounds())
	meant := value / 100
	if at.high <= largestFraction && at.shape != integerShape && meant >= at.low && meant <= at.high {
		remedy = fmt.Sprintf("Did you mean %.12g? Rates and shares are fractions, so %.12g%% is %.12g.", meant, value, meant)
	}
	return fault.At(place, remedy, "%s is %.12g, outside its range of %s", at.key, value, at.bounds())
}

// bounds gives the range in words, or nothing if there is none.
func (f *field) bounds() string {
	if math.IsInf(f.high, 1) {
		return ""
	}
	return fmt.Sprintf("%g to %g", f.low, f.high)
}

func (at leaf) integer(n *node) (int, error) {
	value, err := at.number(n)
	if err == nil && (value != math.Trunc(value) || math.Abs(value) > math.MaxInt32) {
		err = fault.At(n.place, "Write a whole number of at most nine digits.", "%s must be a whole number, not %s", at.key, n)
	}
	return int(value), err
}

func (at leaf) boolean(n *node) (bool, error) {
	if n.kind != unstable.Bool {
		return false, fault.At(n.place, "Write true or false, in lower case and without quotes.", "%s must be true or false, not %s", at.key, n)
	}
	return n.text == "true", nil
}

func (at leaf) text(n *node) (string, error) {
	bare := n.place.File == setFlag && n.text != "" && n.kind != unstable.Bool
	isText := n.kind == unstable.String || bare
	switch {
	case at.choices != nil && (!isText || !slices.Contains(at.choices, n.text)):
		return "", fault.At(n.place, oneOf(n.text, at.choices), "%s cannot be %s", at.key, n)
	case !isText:
		return "", fault.At(n.place, "Write it as text, in quotes.", "%s must be text, not %s", at.key, n)
	}
	return n.text, nil
}

func (l *layer) attachment(at leaf, n *node) (File, error) {
	if _, err := at.text(n); err != nil {
		return File{}, err
	}
	file, choices, err := l.choices(n)
	if err != nil {
		return File{}, err
	}
	content, err := l.read(file, n.place, maxDataBytes)
	if choices != "" {
		return File{file.String() + "#" + choices, content}, err
	}
	return File{file.String(), content}, err
}
