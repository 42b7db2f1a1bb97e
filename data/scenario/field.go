package scenario

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
	"sync"

	"github.com/overlap/overlap/data/calendar"
)

// shape is the sort of value that a field holds, apart from Optional and BySex.
type shape int

const (
	numberShape shape = iota
	integerShape
	booleanShape
	textShape
	pathShape
	profileShape
	fileShape
	numbersShape
	textsShape
	groupShape   // a struct of fields
	entriesShape // a slice of named structs
)

var leafShapes = map[reflect.Type]shape{
	reflect.TypeFor[float64]():       numberShape,
	reflect.TypeFor[int]():           integerShape,
	reflect.TypeFor[calendar.Year](): integerShape,
	reflect.TypeFor[calendar.Age]():  integerShape,
	reflect.TypeFor[bool]():          booleanShape,
	reflect.TypeFor[string]():        textShape,
	reflect.TypeFor[Path]():          pathShape,
	reflect.TypeFor[Profile]():       profileShape,
	reflect.TypeFor[File]():          fileShape,
	reflect.TypeFor[[]float64]():     numbersShape,
	reflect.TypeFor[[]string]():      textsShape,
}

// sexes are the keys of a BySex, in the order of its fields.
var sexes = []string{"male", "female"}

// defaultEntryLimit bounds a slice of named structs that has no limit tag.
const defaultEntryLimit = 1000

// field is a struct field of the schema with its tags parsed.
type field struct {
	name, pattern string // pattern is the dotted key, with * for the name of an entry
	index         int
	shape         shape
	optional      bool
	bySex         bool
	children      []*field

	doc, fallback, fits string // fallback is the default tag
	low, high           float64
	choices             []string
	needs               []condition // its own and those of the structs around it
	limit               int
	required, reform    bool
	dated               bool
	born                bool
	months              bool
	instead             string
	keep, geometric     bool
	zeroOutside         bool

	blank reflect.Value // its value, or one sex's or one new entry's, before any layer
}

// schema is the root of the tree of fields.
var schema = sync.OnceValue(func() *field { return compile(reflect.TypeFor[Scenario]()) })

// compile reads the tags of a struct type. It panics on a mistake in them, which no input can cause.
func compile(t reflect.Type) *field {
	root := &field{shape: groupShape}
	root.adopt(t)
	return root
}

// adopt makes the tagged fields of a struct the children of f.
func (f *field) adopt(t reflect.Type) {
	f.blank = reflect.New(t).Elem()
	for i := range t.NumField() {
		if t.Field(i).Tag.Get("key") == "" {
			continue
		}
		child := f.newChild(t.Field(i))
		f.children = append(f.children, child)
		if child.shape != entriesShape {
			for _, part := range child.parts(f.blank.Field(i)) {
				part.Set(child.blank)
			}
		}
	}
}

func (f *field) newChild(member reflect.StructField) *field {
	rules, doc, documented := strings.Cut(string(member.Tag), " doc:") // Get is slow to pass over it
	if documented {
		doc = must(strconv.Unquote(doc)) // fails unless it is the last tag
	}
	tag := reflect.StructTag(rules).Get
	child := &field{
		name: tag("key"), pattern: join(f.childPrefix(), tag("key")), index: member.Index[0],
		doc: doc, fallback: tag("default"), fits: tag("fits"),
		low: math.Inf(-1), high: math.Inf(1), limit: defaultEntryLimit,
		required: tag("required") == "yes", keep: f.keep || tag("keep") == "yes", geometric: tag("between") == "geometric",
		zeroOutside: tag("outside") == "zero",
		needs:       f.needs[:len(f.needs):len(f.needs)],
	}
	text := tag("range")
	if text != "" {
		low, high, _ := strings.Cut(text, ",")
		child.low = must(strconv.ParseFloat(low, 64))
		child.high = must(strconv.ParseFloat(high, 64))
	}
	text = tag("limit")
	if text != "" {
		child.limit = must(strconv.Atoi(text))
	}
	text = tag("choices")
	if text != "" {
		child.choices = strings.Split(text, ",")
	}
	text = tag("needs")
	if text != "" {
		child.needs = append(child.needs, parseCondition(text))
	}
	child.setType(member.Type)
	child.dated = tag("reform") == "dated"
	child.born = tag("born") == "yes"
	child.months = tag("months") == "yes"
	child.instead = tag("instead")
	child.reform = tag("reform") == "yes" || child.dated || child.shape == pathShape && tag("reform") != "no"
	return child
}

func (f *field) setType(t reflect.Type) {
	f.bySex = strings.HasPrefix(t.Name(), "BySex[")
	if f.bySex {
		t = t.Field(0).Type
	}
	f.blank = reflect.New(t).Elem()
	f.optional = strings.HasPrefix(t.Name(), "Optional[")
	if f.optional {
		t = t.Field(0).Type
	}
	shape, leaf := leafShapes[t]
	switch {
	case leaf:
		f.shape = shape
		f.setDefault()
	case t.Kind() == reflect.Struct:
		f.shape = groupShape
		f.adopt(t)
	case t.Kind() == reflect.Slice && t.Elem().Kind() == reflect.Struct:
		f.shape = entriesShape
		f.adopt(t.Elem())
	default:
		panic(fmt.Sprintf("scenario: key %s has the unsupported type %s", f.pattern, t))
	}
}

func (f *field) setDefault() {
	if f.fallback == "" {
		return
	}
	if f.shape == textShape && !f.optional {
		f.blank.SetString(f.fallback)
		return
	}
	written := must(parseSet("default=" + f.fallback)).children[0]
	value := must((&layer{}).decode(leaf{field: f, key: f.pattern}, written))
	switch v := value.(type) {
	case Path:
		value = Path{series: v.series}
	case Profile:
		value = Profile{series: v.series}
	}
	if f.optional {
		f.blank.Field(0).Set(reflect.ValueOf(value).Convert(f.blank.Field(0).Type()))
		return
	}
	f.blank.Set(reflect.ValueOf(value).Convert(f.blank.Type()))
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("scenario: a tag in the schema is wrong: %v", err))
	}
	return value
}

func (f *field) childPrefix() string {
	if f.shape == entriesShape {
		return f.pattern + ".*"
	}
	return f.pattern
}

func (f *field) child(name string) *field {
	for _, child := range f.children {
		if child.name == name {
			return child
		}
	}
	return nil
}

// descendants lists every field below f, each before its own children.
func (f *field) descendants() []*field {
	var all []*field
	for _, child := range f.children {
		all = append(append(all, child), child.descendants()...)
	}
	return all
}

// parts returns the two halves of a BySex, or else the value itself.
func (f *field) parts(value reflect.Value) []reflect.Value {
	if f.bySex {
		return []reflect.Value{value.Field(0), value.Field(1)}
	}
	return []reflect.Value{value}
}

func (f *field) isLeaf() bool { return f.shape < groupShape }

func (f *field) isSeries() bool { return f.shape == pathShape || f.shape == profileShape }

// droppable reports whether false takes back what an earlier layer gave.
func (f *field) droppable() bool {
	return f.optional && f.shape != booleanShape || f.shape >= pathShape && f.isLeaf()
}

// mayBeAbsent reports whether the field has no value at all unless it is given.
func (f *field) mayBeAbsent() bool {
	return f.optional || f.shape == fileShape || f.isSeries() && f.fallback == ""
}

func join(prefix, name string) string {
	if prefix == "" {
		return name
	}
	return prefix + "." + name
}
