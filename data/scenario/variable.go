package scenario

import (
	"reflect"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// Variable is a key of one scenario, for those who vary it.
type Variable struct {
	Key
	// Number is its value, if it has one that is a number. For a path it is the last value, and
	// for a key by sex that of men unless the key names women.
	Number Optional[float64]
	// Paths holds a path's values under the keys that set them: one for each sex, if it is by sex.
	Paths []NamedPath
}

// NamedPath is a path with its dotted key.
type NamedPath struct {
	Key string
	Path
}

// Variable looks up a dotted key, which may end in a sex. Errors are reported at the given place.
func (s *Scenario) Variable(key string, place fault.Place) (Variable, error) {
	at := s.root()
	names := strings.Split(key, ".")
	for ; len(names) > 0 && !at.isLeaf(); names = names[1:] {
		written := &node{name: names[0], place: place}
		child := at.child(written.name)
		switch {
		case at.isList():
			i := slices.Index(at.names(), written.name)
			if i < 0 {
				return Variable{}, fault.At(place, oneOf(written.name, at.names()), "there is no %s", join(at.key, shorten(written.name)))
			}
			at = at.element(i)
		case child == nil:
			return Variable{}, unknownKey(at, written)
		default:
			at = at.member(child)
		}
	}
	sex := strings.Join(names, ".")
	switch {
	case !at.isLeaf():
		return Variable{}, fault.At(place, "Name one of its keys.", "%s is a section", key)
	case len(names) > 0 && (!at.bySex || !slices.Contains(sexes, sex)):
		return Variable{}, fault.At(place, "Name "+at.key+" itself.", "unknown key %s", shorten(key))
	}
	return at.variable(sex), nil
}

func (s slot) variable(sex string) Variable {
	v := Variable{Key: s.describe()}
	for i, part := range s.parts(s.value) {
		key := s.key
		if s.bySex {
			key = join(key, sexes[i])
			if sex != "" && sex != sexes[i] {
				continue
			}
		}
		if !v.Number.Given {
			v.Number = s.numberIn(part)
		}
		if path, ok := reflect.TypeAssert[Path](part); ok {
			v.Paths = append(v.Paths, NamedPath{key, path})
		}
	}
	return v
}

func (f *field) numberIn(part reflect.Value) Optional[float64] {
	given := true
	if f.optional {
		part, given = part.Field(0), part.Field(1).Bool()
	}
	switch f.shape {
	case numberShape:
		return Optional[float64]{part.Float(), given}
	case integerShape:
		return Optional[float64]{float64(part.Int()), given}
	case pathShape, profileShape:
		values, _ := seriesOf(part)
		return Optional[float64]{values.at(values.last()), len(values.values) > 0}
	}
	return Optional[float64]{}
}
