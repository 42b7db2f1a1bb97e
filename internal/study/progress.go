package study

import (
	"context"

	"github.com/overlap/overlap/internal/progress"
)

// solvingShare is about the share of a reform's time that it takes to solve. Its welfare and its tables take the rest.
const solvingShare = 0.8

// reformWork returns about how many times as long as a baseline each reform takes.
func (o Options) reformWork() float64 {
	if o.Compensate {
		return 4
	}
	return 1
}

// part returns the context in which to solve one of the question's reforms or, for −1, its baseline.
func (q Question) part(ctx context.Context, o Options, reform int) context.Context {
	whole := 1 + o.reformWork()*float64(len(q.Reforms))
	if reform < 0 {
		return progress.Part(ctx, "baseline", 0, 1/whole)
	}
	from := 1 + o.reformWork()*float64(reform)
	return progress.Part(ctx, q.Reforms[reform].Name, from/whole, (from+o.reformWork())/whole)
}
