// Package leaky hands out an internal type in every way that the check must find.
package leaky

import (
	"iter"

	"github.com/overlap/overlap/internal/fault"
)

var Variable fault.Place

type Alias = fault.Place

type List []fault.Place

type Embedded struct{ fault.Place }

type Holder struct {
	Field   *fault.Place
	Nested  map[string][]struct{ Place fault.Place }
	private fault.Place
	inner
}

type inner struct{ Promoted fault.Place }

func (Holder) Method() (p fault.Place) { return p }

func Result() (p fault.Place) { return p }

func Hidden() (i inner) { return i }

func Generic() iter.Seq[fault.Place] { return nil }

func Callback(func(fault.Place)) {}

func Parameter(*fault.Place) {}
