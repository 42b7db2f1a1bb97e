package scenario

import "reflect"

// DefaultType returns the type "all", which is everyone in a scenario that states no types.
func DefaultType() Type {
	kind, _ := reflect.TypeAssert[Type](schema().child("households").child("types").blank)
	kind.Name = "all"
	return kind
}
