package design

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"path/filepath"
	"testing"
)

func TestOneStatementALine(t *testing.T) {
	files := token.NewFileSet()
	checked := 0
	err := filepath.WalkDir(root, func(name string, _ fs.DirEntry, err error) error {
		if err != nil || filepath.Ext(name) != ".go" {
			return err
		}
		file, err := parser.ParseFile(files, name, nil, parser.SkipObjectResolution)
		if err != nil {
			return err
		}
		checked++
		for _, b := range breaches(file) {
			t.Errorf("%s: %s", files.Position(b.at), b.remedy)
		}
		return nil
	})
	if err != nil || checked == 0 {
		t.Fatalf("checked %d files: %v", checked, err)
	}
}

func TestTheRuleTellsPackedStatementsFromPlainOnes(t *testing.T) {
	for statement, want := range map[string]int{
		"a, b = b, a":                           0,
		"x[i], x[j] = x[j], x[i]":               0,
		"s.now, s.next = s.next, s.now+s.next":  0,
		"a, b := f()":                           0,
		"if err := f(); err != nil {}":          0,
		"if _, err := f(); err == nil {}":       0,
		"if v, ok := m[k]; !ok || v > 0 {}":     0,
		"switch v := x.(type) {}":               0,
		"a, b = 1, 2":                           1,
		"a, b := c, d":                          1,
		"var a, b = c, d":                       1,
		"a, b = a+1, b+1":                       1,
		"s.a, s.b = t.b, t.a":                   1,
		"a, b = t.b, t.a":                       1,
		"for i, n := 0, len(x); i < n; i++ {}":  1,
		"if n := len(x); n > 0 {}":              1,
		"if v, err := f(); v > 0 {}":            1,
		"if f(); ok {}":                         1,
		"if a {} else if b, c = 1, 2; b > c {}": 2,
		"switch v, ok := m[k]; {}":              1,
		"switch y := f(); v := y.(type) {}":     1,
	} {
		file, err := parser.ParseFile(token.NewFileSet(), "", "package p\nfunc _() {\n"+statement+"\n}", 0)
		if err != nil {
			t.Fatal(err)
		}
		got := len(breaches(file))
		if got != want {
			t.Errorf("%s: %d breaches, want %d", statement, got, want)
		}
	}
}

type breach struct {
	at     token.Pos
	remedy string
}

func breaches(file *ast.File) (found []breach) {
	const unpack = "give each assignment its own line"
	header := func(statement ast.Stmt) {
		if statement != nil {
			found = append(found, breach{statement.Pos(), "move the statement out of the header"})
		}
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.AssignStmt:
			if len(n.Rhs) > 1 && !simultaneous(n) {
				found = append(found, breach{n.Pos(), unpack})
			}
		case *ast.GenDecl:
			for _, spec := range n.Specs {
				if v, ok := spec.(*ast.ValueSpec); ok && n.Tok == token.VAR && len(v.Values) > 1 {
					found = append(found, breach{v.Pos(), unpack})
				}
			}
		case *ast.IfStmt:
			if !testsErrOrOK(n) {
				header(n.Init)
			}
		case *ast.SwitchStmt:
			header(n.Init)
		case *ast.TypeSwitchStmt:
			header(n.Init)
		}
		return true
	})
	return found
}

// simultaneous reports whether a value on the right reads what another one is assigned to, as in a swap.
func simultaneous(a *ast.AssignStmt) bool {
	for i, target := range a.Lhs {
		for j, value := range a.Rhs {
			if i != j && reads(value, types.ExprString(target)) {
				return true
			}
		}
	}
	return false
}

// reads reports whether an expression contains another, given as text.
func reads(in ast.Expr, text string) (found bool) {
	ast.Inspect(in, func(node ast.Node) bool {
		if e, ok := node.(ast.Expr); ok && types.ExprString(e) == text {
			found = true
		}
		if selector, ok := node.(*ast.SelectorExpr); ok { // a field's name is no variable
			found = found || reads(selector.X, text)
			return false
		}
		return !found
	})
	return found
}

// testsErrOrOK reports whether a header assigns err or ok last, and its condition reads that.
func testsErrOrOK(s *ast.IfStmt) bool {
	a, ok := s.Init.(*ast.AssignStmt)
	if !ok {
		return false
	}
	last := types.ExprString(a.Lhs[len(a.Lhs)-1])
	return (last == "err" || last == "ok") && reads(s.Cond, last)
}
