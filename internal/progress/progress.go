// Package progress lets long work say how far it has come, through its context, to whoever shows that.
package progress

import "context"

// Watcher is told the name of what is being done, and the share of all the work that is done. It may be told less than before.
type Watcher func(doing string, done float64)

// span is the part of all the work that a context stands for.
type span struct {
	watcher  Watcher
	doing    string
	from, to float64
}

type key struct{}

// Watch returns a context whose work reports to a watcher.
func Watch(ctx context.Context, w Watcher) context.Context {
	return context.WithValue(ctx, key{}, span{watcher: w, to: 1})
}

// Part returns the context for a part of the work, between two shares of it. An empty name keeps that of the whole.
func Part(ctx context.Context, doing string, from, to float64) context.Context {
	whole, watched := ctx.Value(key{}).(span)
	if !watched {
		return ctx
	}
	part := span{whole.watcher, whole.doing, whole.at(from), whole.at(to)}
	if doing != "" {
		part.doing = doing
	}
	return context.WithValue(ctx, key{}, part)
}

func (s span) at(share float64) float64 { return s.from + share*(s.to-s.from) }

// Watched reports whether anyone is told.
func Watched(ctx context.Context) bool { return ctx.Value(key{}) != nil }

// Report says what share of a context's work is done.
func Report(ctx context.Context, done float64) {
	s, watched := ctx.Value(key{}).(span)
	if watched {
		s.watcher(s.doing, s.at(min(max(done, 0), 1)))
	}
}
