package design

import (
	"flag"
	"fmt"
	"go/types"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

var update = flag.Bool("update", false, "rewrite api/overlap.txt")

const (
	module  = "github.com/overlap/overlap"
	root    = "../.." // the module's folder
	apiFile = root + "/api/overlap.txt"
)

func TestTheExportedNamesAreThoseListed(t *testing.T) {
	lines := exported(t).lines
	if *update {
		if err := os.WriteFile(apiFile, []byte(strings.Join(lines, "\n")+"\n"), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(apiFile)
	if err != nil {
		t.Fatal(err)
	}
	listed := strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
	for _, line := range listed {
		if !slices.Contains(lines, line) {
			t.Errorf("promised, but gone: %s", line)
		}
	}
	for _, line := range lines {
		if !slices.Contains(listed, line) {
			t.Errorf("exported, but not listed: %s", line)
		}
	}
	if t.Failed() {
		t.Log("A listed name is promised for good. To add names, run: go test ./internal/design -update")
	}
}

func TestNoInternalTypeCanBeReached(t *testing.T) {
	for _, line := range exported(t).leaks {
		t.Errorf("an internal type is handed out by %s", line)
	}
}

func TestEveryWayToHandOutAnInternalTypeIsFound(t *testing.T) {
	var a api
	a.add(load(t, "./internal/design/testdata/leaky")[0].Types)
	found := strings.Join(a.leaks, "\n")
	for _, name := range []string{"Result", "Variable", "Alias", "Field", "Nested", "Embedded", "Method", "Promoted", "Callback", "Generic", "List", "Hidden"} {
		if !strings.Contains(found, name) {
			t.Errorf("%s is not among\n%s", name, found)
		}
	}
	if strings.Contains(found, "Parameter") || strings.Contains(found, "private") {
		t.Errorf("parameters and unexported fields hand out nothing:\n%s", found)
	}
}

func load(t *testing.T, pattern string) []*packages.Package {
	t.Helper()
	all, err := packages.Load(&packages.Config{Dir: root, Mode: packages.NeedName | packages.NeedTypes}, pattern)
	if err != nil || packages.PrintErrors(all) > 0 || len(all) == 0 {
		t.Fatalf("cannot load %s: %v", pattern, err)
	}
	return all
}

// exported describes every package that another module can import, apart from those in some folders.
func exported(t *testing.T) *api {
	t.Helper()
	a := new(api)
	for _, p := range load(t, "./...") {
		if p.Name != "main" && !isInternal(p.Types) {
			a.add(p.Types)
		}
	}
	slices.Sort(a.lines)
	return a
}

func isInternal(p *types.Package) bool {
	return p != nil && slices.Contains(strings.Split(p.Path(), "/"), "internal")
}

// api is exported names, one a line, in the form of Go's own api folder.
type api struct {
	lines []string
	leaks []string // the lines through which a caller gets a value of an internal type

	current *types.Package
}

func (a *api) add(p *types.Package) {
	a.current = p
	for _, name := range p.Scope().Names() {
		object := p.Scope().Lookup(name)
		if !object.Exported() {
			continue
		}
		t := object.Type()
		switch o := object.(type) {
		case *types.Const:
			a.line(t, "const %s %s", name, a.text(t))
		case *types.Var:
			a.line(t, "var %s %s", name, a.text(t))
		case *types.Func:
			a.line(t, "func %s%s", name, a.signature(o))
		case *types.TypeName:
			a.addType(o)
		}
	}
}

func (a *api) addType(o *types.TypeName) {
	if o.IsAlias() {
		a.line(o.Type(), "type %s = %s", o.Name(), a.text(types.Unalias(o.Type())))
		return
	}
	name := a.text(o.Type())
	switch u := o.Type().Underlying().(type) {
	case *types.Struct:
		a.line(nil, "type %s struct", name)
		a.addFields(name, u)
	case *types.Interface:
		a.line(nil, "type %s interface", name)
	default:
		a.line(u, "type %s %s", name, a.text(u))
	}
	values := types.NewMethodSet(o.Type())
	for _, method := range methods(o.Type()) {
		receiver := o.Name()
		if values.Lookup(nil, method.Name()) == nil {
			receiver = "*" + receiver
		}
		a.line(method.Type(), "method (%s) %s%s", receiver, method.Name(), a.signature(method))
	}
}

// addFields lists a struct's exported fields, with those that an unexported one promotes.
func (a *api) addFields(name string, s *types.Struct) {
	for field := range s.Fields() {
		switch {
		case field.Exported() && field.Embedded():
			a.line(field.Type(), "type %s struct, embedded %s", name, a.text(field.Type()))
		case field.Exported():
			a.line(field.Type(), "type %s struct, %s %s", name, field.Name(), a.text(field.Type()))
		case field.Embedded():
			a.addFields(name, structOf(field.Type()))
		}
	}
}

// structOf returns the struct that a type is or points to, or else an empty one.
func structOf(t types.Type) *types.Struct {
	switch u := t.Underlying().(type) {
	case *types.Struct:
		return u
	case *types.Pointer:
		return structOf(u.Elem())
	}
	return types.NewStruct(nil, nil)
}

// methods returns the exported methods of a type and of a pointer to it, promoted ones included.
func methods(t types.Type) (all []*types.Func) {
	if !types.IsInterface(t) {
		t = types.NewPointer(t)
	}
	for selection := range types.NewMethodSet(t).Methods() {
		if method, ok := selection.Obj().(*types.Func); ok && method.Exported() {
			all = append(all, method)
		}
	}
	return all
}

// line lists a name that gives access to a type, which may be nil.
func (a *api) line(t types.Type, format string, args ...any) {
	line := "pkg " + strings.TrimPrefix(a.current.Path(), "github.com/overlap/") + ", " + fmt.Sprintf(format, args...)
	a.lines = append(a.lines, line)
	if (visited{}).leaks(t) {
		a.leaks = append(a.leaks, line)
	}
}

func (a *api) text(t types.Type) string {
	return types.TypeString(t, func(p *types.Package) string {
		if p == a.current {
			return ""
		}
		return p.Name()
	})
}

// signature leaves out the names of parameters and results, which are no part of the promise.
func (a *api) signature(f *types.Func) string {
	unnamed := func(tuple *types.Tuple) *types.Tuple {
		var all []*types.Var
		for v := range tuple.Variables() {
			all = append(all, types.NewParam(0, nil, "", v.Type()))
		}
		return types.NewTuple(all...)
	}
	s := f.Signature()
	return strings.TrimPrefix(a.text(types.NewSignatureType(nil, nil, nil, unnamed(s.Params()), unnamed(s.Results()), s.Variadic())), "func")
}

// visited holds the unexported types that a search has entered.
type visited map[*types.Named]bool

// leaks reports whether a value of a type gives its holder one of an internal type.
func (seen visited) leaks(t types.Type) bool {
	return slices.ContainsFunc(seen.parts(t), seen.leaks) || namesInternal(t)
}

func namesInternal(t types.Type) bool {
	named, ok := types.Unalias(t).(*types.Named)
	return ok && isInternal(named.Obj().Pkg())
}

// parts returns the types of the values that can be had from a value. An exported type has lines of its own.
func (seen visited) parts(t types.Type) (parts []types.Type) {
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		parts = slices.Collect(t.TypeArgs().Types())
		if !t.Obj().Exported() && !seen[t] {
			seen[t] = true
			parts = append(append(parts, t.Underlying()), methodTypes(t)...)
		}
	case *types.Interface:
		return methodTypes(t)
	case *types.Struct:
		for field := range t.Fields() {
			if field.Exported() || field.Embedded() {
				parts = append(parts, field.Type())
			}
		}
	case *types.Signature:
		return handedOut(t)
	case *types.Map:
		return []types.Type{t.Key(), t.Elem()}
	case interface{ Elem() types.Type }:
		return []types.Type{t.Elem()}
	}
	return parts
}

func methodTypes(t types.Type) (all []types.Type) {
	for _, method := range methods(t) {
		all = append(all, method.Type())
	}
	return all
}

// handedOut returns the types of a function's results, and of what it passes to a caller's function.
func handedOut(s *types.Signature) (all []types.Type) {
	for result := range s.Results().Variables() {
		all = append(all, result.Type())
	}
	for parameter := range s.Params().Variables() {
		if callback, ok := parameter.Type().(*types.Signature); ok {
			for passed := range callback.Params().Variables() {
				all = append(all, passed.Type())
			}
		}
	}
	return all
}
