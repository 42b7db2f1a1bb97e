// Package jsonout writes JSON objects whose members keep their order.
package jsonout

import "encoding/json"

// Object is a JSON object that keeps its members in order.
type Object []Member

// Member is one name of an object, with whatever encoding/json can write.
type Member struct {
	Name  string
	Value any
}

// Add appends a member.
func (o *Object) Add(name string, value any) { *o = append(*o, Member{name, value}) }

// MarshalJSON implements json.Marshaler.
func (o Object) MarshalJSON() ([]byte, error) {
	text := []byte{'{'}
	for i, m := range o {
		name, _ := json.Marshal(m.Name) // a string always marshals
		value, err := json.Marshal(m.Value)
		if err != nil {
			return nil, err
		}
		if i > 0 {
			text = append(text, ',')
		}
		text = append(text, name...)
		text = append(text, ':')
		text = append(text, value...)
	}
	return append(text, '}'), nil
}
