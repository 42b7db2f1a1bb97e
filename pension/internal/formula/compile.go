package formula

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"math"
	"slices"
	"strconv"
	"strings"
)

// Formula is a compiled formula: a program for a stack of columns.
type Formula struct {
	// Key says where the formula was written, for messages.
	Key  string
	code []instruction
}

type operation int

const (
	constant operation = iota
	variable
	add
	subtract
	multiply
	divide
	less
	atMost
	greater
	atLeast
	equal
	unequal
	both
	either
	least
	most
	power
	floor
	choose
)

type instruction struct {
	operation
	value float64 // of a constant
	name  int     // of a variable
}

// UnknownName is a name that the formula may not use.
type UnknownName struct{ Name string }

func (e *UnknownName) Error() string { return fmt.Sprintf("it uses the unknown name %q", e.Name) }

// Compile reads a formula whose variables are numbered as in names. An empty name is not available.
func Compile(key, text string, names []string) (*Formula, error) {
	source, err := asGo(text)
	if err != nil {
		return nil, err
	}
	tree, err := parser.ParseExpr(source)
	if err != nil {
		return nil, errors.New("a bracket, an operator or a value is missing or out of place")
	}
	c := compiler{names: names}
	if err := c.expression(tree); err != nil {
		return nil, err
	}
	return &Formula{key, c.code}, nil
}

// Uses reports whether the formula reads a variable. A nil formula reads none.
func (f *Formula) Uses(name int) bool {
	return f != nil && slices.ContainsFunc(f.code, func(i instruction) bool { return i.operation == variable && i.name == name })
}

// Variables yields each variable that the formula reads, perhaps more than once.
func (f *Formula) Variables(yield func(name int) bool) {
	for _, i := range f.code {
		if i.operation == variable && !yield(i.name) {
			return
		}
	}
}

type compiler struct {
	names []string
	code  []instruction
}

var operators = [...]operation{
	token.ADD: add, token.SUB: subtract, token.MUL: multiply, token.QUO: divide,
	token.LSS: less, token.LEQ: atMost, token.GTR: greater, token.GEQ: atLeast, token.EQL: equal, token.NEQ: unequal,
	token.LAND: both, token.LOR: either,
}

var errMisplaced = errors.New("an operator is out of place")

func (c *compiler) expression(tree ast.Expr) error {
	switch e := tree.(type) {
	case *ast.ParenExpr:
		return c.expression(e.X)
	case *ast.BasicLit:
		value, err := strconv.ParseFloat(e.Value, 64)
		if err != nil || math.IsInf(value, 0) {
			return fmt.Errorf("%s is not a number", e.Value)
		}
		c.code = append(c.code, instruction{value: value})
		return nil
	case *ast.Ident:
		name := strings.TrimPrefix(e.Name, escape)
		index := slices.Index(c.names, name)
		if index < 0 {
			return &UnknownName{name}
		}
		c.code = append(c.code, instruction{operation: variable, name: index})
		return nil
	case *ast.UnaryExpr:
		return c.unary(e)
	case *ast.BinaryExpr:
		return c.binary(e)
	case *ast.CallExpr:
		return c.call(e)
	}
	return errMisplaced
}

// apply compiles the operands, and then the operation on them.
func (c *compiler) apply(o operation, operands ...ast.Expr) error {
	for _, operand := range operands {
		if err := c.expression(operand); err != nil {
			return err
		}
	}
	c.code = append(c.code, instruction{operation: o})
	return nil
}

func (c *compiler) unary(e *ast.UnaryExpr) error {
	zero := &ast.BasicLit{Value: "0"}
	switch e.Op {
	case token.ADD, token.SUB:
		return c.apply(operators[e.Op], zero, e.X)
	case token.NOT:
		return c.apply(equal, zero, e.X)
	}
	return errMisplaced
}

func (c *compiler) binary(e *ast.BinaryExpr) error {
	if int(e.Op) >= len(operators) || operators[e.Op] == constant {
		return errMisplaced
	}
	if left, ok := e.X.(*ast.BinaryExpr); ok && compares(e.Op) && compares(left.Op) {
		return errors.New("it chains comparisons: write a < b < c as a < b and b < c")
	}
	if left, ok := e.X.(*ast.UnaryExpr); ok && left.Op == token.NOT && e.Op.Precedence() >= token.EQL.Precedence() {
		return errors.New("what follows not needs brackets, as in not (service < 10)")
	}
	return c.apply(operators[e.Op], e.X, e.Y)
}

func compares(operator token.Token) bool { return operator.Precedence() == token.EQL.Precedence() }

func (c *compiler) call(e *ast.CallExpr) error {
	function, ok := e.Fun.(*ast.Ident)
	if !ok || e.Ellipsis.IsValid() {
		return errors.New("an operator is missing before a bracket")
	}
	if slices.Contains(c.names, strings.TrimPrefix(function.Name, escape)+"(-1)") {
		return c.lagged(function.Name, e.Args)
	}
	name := strings.ToLower(strings.TrimPrefix(function.Name, escape))
	n := len(e.Args)
	switch {
	case name == "min" && n >= 2:
		return c.fold(least, e.Args)
	case name == "max" && n >= 2:
		return c.fold(most, e.Args)
	case name == "if" && n == 3:
		return c.apply(choose, e.Args...)
	case name == "pow" && n == 2:
		return c.apply(power, e.Args...)
	case name == "floor" && n == 1:
		return c.apply(floor, e.Args...)
	}
	return fmt.Errorf("%s with %d values is none of min(a, b, …), max(a, b, …), if(condition, then, else), pow(a, b) and floor(a)", name, len(e.Args))
}

// lagged compiles a variable of an earlier year, such as wages(-1), which has a name of its own.
func (c *compiler) lagged(name string, arguments []ast.Expr) error {
	if len(arguments) == 1 {
		if sign, ok := arguments[0].(*ast.UnaryExpr); ok && sign.Op == token.SUB {
			if years, ok := sign.X.(*ast.BasicLit); ok {
				return c.expression(&ast.Ident{Name: name + "(-" + years.Value + ")"})
			}
		}
	}
	name = strings.TrimPrefix(name, escape)
	return fmt.Errorf("the brackets after %s hold no lag, as those in %s(-1) do", name, name)
}

func (c *compiler) fold(o operation, operands []ast.Expr) error {
	err := c.expression(operands[0])
	for _, operand := range operands[1:] {
		if err == nil {
			err = c.apply(o, operand)
		}
	}
	return err
}
