package scenario

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/overlap/overlap/internal/fault"
)

// review judges a scenario once all its layers are laid.
type review struct {
	*Scenario
	leaves   []slot
	slots    map[string]slot
	visiting map[string]bool // guards against conditions that name each other

	judged    int // the first layer in which a key without effect is refused
	lastFile  int // the last layer in which a keep key may wait
	reforming bool
	baseYears baseYears // of a baseline
}

// indexed returns the review with its scenario's slots.
func (r review) indexed() review {
	r.slots = make(map[string]slot, 1024)
	r.visiting = map[string]bool{}
	r.root().walk(func(at slot) {
		r.slots[at.key] = at
		if at.isLeaf() {
			r.leaves = append(r.leaves, at)
		}
	})
	return r
}

// settle checks the keys against each other and returns the scenario as the model is to see it.
func (r review) settle() (*Scenario, error) {
	r = r.indexed()
	for _, check := range []func(slot) error{r.checkComplete, r.checkTarget, r.checkEffect, r.warnOfLostYears} {
		for _, at := range r.leaves {
			if err := check(at); err != nil {
				return nil, err
			}
		}
	}
	if !r.reforming {
		r.relabelled(r.baseYears)
		r.switchedOff()
	}
	settled := r.clone()
	settled.stated = r.Scenario
	settled.root().walk(func(at slot) {
		if at.mayBeAbsent() && !r.active(r.slots[at.key]) {
			at.reset()
		}
	})
	if err := settled.checkAges(); err != nil {
		return nil, err
	}
	return settled, settled.checkOfficial()
}

func (r review) isSet(key string) bool {
	set, ok := r.settings[key]
	return ok && !set.dropped
}

// checkComplete refuses a required key that is missing, and one sex where both are needed.
func (r review) checkComplete(at slot) error {
	if at.required && !r.isSet(at.key) && r.active(at) {
		return r.Fault(at.key, r.requiredRemedy(at), "%s is missing", at.key)
	}
	if at.bySex && at.mayBeAbsent() && r.isSet(at.key+".male") != r.isSet(at.key+".female") {
		return r.Fault(at.key, "Give both male and female; either may be 0.", "%s is given for one sex only, and has no default for the other", at.key)
	}
	return nil
}

func (r review) requiredRemedy(at slot) string {
	remedy := "Add it."
	if at.choices != nil {
		remedy = fmt.Sprintf("Add it, as one of: %s.", strings.Join(at.choices, ", "))
	}
	dot := strings.LastIndexByte(at.entry, '.')
	if dot >= 0 {
		list := r.slots[at.entry[:dot]]
		name := at.entry[dot+1:]
		others := slices.DeleteFunc(list.names(), func(n string) bool { return n == name })
		if len(others) > 0 {
			remedy += fmt.Sprintf(" If you meant one that exists: %s", oneOf(name, others))
		}
	}
	return remedy
}

// checkTarget decides between a calibration target and the parameter that it fits.
func (r review) checkTarget(target slot) error {
	fitted := resolve(target.fits, target.entry)
	if r.reforming || !r.isSet(fitted) || !r.inUse(target) {
		return nil
	}
	aim := r.settings[target.key]
	parameter := r.settings[fitted]
	switch {
	case parameter.layer > aim.layer:
		target.reset()
		r.settings[target.key] = setting{place: parameter.place, layer: parameter.layer, dropped: true}
		r.warnings = append(r.warnings, fmt.Sprintf("%s: %s is set, so it is no longer fitted and the target %s (%s) is dropped",
			parameter.place, fitted, target.key, aim.place))
	case parameter.layer == aim.layer && aim.layer >= r.lastSwitch(target):
		return fault.At(parameter.place, fmt.Sprintf("Leave out one of the two, or set %s = false.", target.key),
			"%s has no effect, because it is fitted to the target %s (%s)", fitted, target.key, aim.place)
	}
	return nil
}

// checkEffect refuses a key that the user set although nothing can come of it.
func (r review) checkEffect(at slot) error {
	set := r.settings[at.key]
	if set.layer < r.judged || set.dropped || at.keep && set.layer <= r.lastFile {
		return nil
	}
	failed := r.failing(at)
	if failed == nil || set.layer < r.lastSwitch(at) {
		return nil
	}
	return fault.At(set.place, fmt.Sprintf("Leave it out. It counts only where %s.", failed.describe(at.entry)),
		"%s has no effect, because %s", at.key, r.explain(failed, at.entry))
}

// switchedOff warns of the keys in the user's own files that checkEffect lets pass although they have no effect.
func (r review) switchedOff() {
	var causes []string
	idle := map[string][]string{}
	for _, at := range r.leaves {
		if !r.isSet(at.key) || at.keep || !r.own(r.settings[at.key].layer) || r.active(at) {
			continue
		}
		cause := r.explain(r.failing(at), at.entry)
		if idle[cause] == nil {
			causes = append(causes, cause)
		}
		idle[cause] = append(idle[cause], at.key)
	}
	for _, cause := range causes {
		keys := idle[cause]
		r.warnings = append(r.warnings, fmt.Sprintf("%s: there is no effect of %s, because %s.", r.placeOf(keys[0]), strings.Join(keys, ", "), cause))
	}
}

// failing returns the first of a key's conditions that does not hold, or nil.
func (r review) failing(at slot) condition {
	if len(at.needs) == 0 || r.visiting[at.key] {
		return nil
	}
	r.visiting[at.key] = true
	defer delete(r.visiting, at.key)
	for _, c := range at.needs {
		if !c.holds(func(t term) bool { return r.holds(t, at.entry) }) {
			return c
		}
	}
	return nil
}

func (r review) active(at slot) bool { return r.failing(at) == nil }

// holds tests one term. A key that itself has no effect has no value to meet a condition with.
func (r review) holds(t term, entry string) bool {
	named, ok := r.slots[t.keyIn(entry)]
	switch {
	case !ok:
		return t.negated
	case t.values == nil:
		return r.inUse(named) != t.negated
	}
	return (r.active(named) && slices.Contains(t.values, word(named))) != t.negated
}

// word is a scalar's value as a condition writes it.
func word(at slot) string {
	if at.optional {
		return fmt.Sprint(at.value.Field(0))
	}
	return fmt.Sprint(at.value)
}

// inUse reports whether a key is given, is not zero everywhere, and has an effect.
func (r review) inUse(at slot) bool {
	switch {
	case at.isList():
		return at.value.Len() > 0
	case !at.isLeaf():
		return slices.ContainsFunc(at.inner(), r.inUse)
	}
	return slices.ContainsFunc(at.parts(at.value), func(part reflect.Value) bool {
		switch {
		case at.optional:
			return part.Field(1).Bool()
		case at.isSeries():
			values, given := seriesOf(part)
			path, isPath := reflect.TypeAssert[*Path](part.Addr())
			return given && (!values.zero() || isPath && path.cohorts != nil && !path.cohorts.zero())
		case part.Kind() == reflect.Slice:
			return r.isSet(at.key) && part.Len() > 0
		}
		return r.isSet(at.key) && !part.IsZero()
	}) && r.active(at)
}

// lastSwitch returns the last layer that set any key on which this one's conditions depend.
func (r review) lastSwitch(at slot) int {
	if r.visiting[at.key] {
		return 0
	}
	r.visiting[at.key] = true
	defer delete(r.visiting, at.key)
	last := 0
	for _, t := range slices.Concat(slices.Concat(at.needs...)...) {
		last = max(last, r.settings[t.keyIn(at.entry)].layer)
		if named, ok := r.slots[t.keyIn(at.entry)]; ok {
			last = max(last, r.lastSwitch(named))
		}
	}
	return last
}

// explain says what makes a condition fail.
func (r review) explain(c condition, entry string) string {
	var reasons []string
	for _, t := range slices.Concat(c...) {
		if r.holds(t, entry) {
			continue
		}
		key := t.keyIn(entry)
		named, ok := r.slots[key]
		reason := key + " is zero or not given"
		switch {
		case ok && !r.active(named):
			reason = key + " has none"
		case ok && t.values != nil:
			reason = key + " is " + word(named)
		case t.negated:
			reason = key + " is given"
		}
		if !slices.Contains(reasons, reason) {
			reasons = append(reasons, reason)
		}
	}
	return strings.Join(reasons, " and ")
}
