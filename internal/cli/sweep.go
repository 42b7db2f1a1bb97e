package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/replay"
	"github.com/overlap/overlap/internal/report/folder"
	"github.com/overlap/overlap/internal/sweep"
)

// sweeper holds the flags of overlap sweep.
type sweeper struct {
	*options
	request sweep.Request
	restart bool
	cluster clusterFlags
}

func sweepCommand(o *options) *cobra.Command {
	s := &sweeper{options: o}
	cmd := &cobra.Command{
		Use:   "sweep SCENARIO --vary KEY=VALUES...",
		Short: "Solve a grid of cases, or random draws, and show the spread of the results",
		Long: `Solve a grid of cases, or random draws, and show the spread of the results.

VALUES is FROM:TO:STEP or A,B,C. With --draws it may also be uniform(FROM,TO), normal(MEAN,SD),
lognormal(MEDIAN,SD) or triangular(FROM,MODE,TO); or walk(SD) or ar1(SD,PERSISTENCE), which
multiply a path such as mortality or fertility by a random one.

With --out each finished case is kept on disk, and the same command resumes an unfinished sweep.
SCENARIO may also be the folder of an earlier sweep, to solve it again.`,
		Example: `  overlap sweep sweden --reform retire-at-68 --vary pension.retirement_age=66:70:1
  overlap sweep sweden --reform retire-at-68 --draws 200 --out risks \
      --vary 'demography.mortality_factor=walk(0.015)' --vary 'demography.fertility=ar1(0.03,0.98)'
  overlap sweep sweden --vary 'tax.capital=0:0.3:0.001' --out taxes --slurm --sbatch=--time=30`,
		Args: arguments("SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error { return s.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringArrayVar(&s.request.Vary, "vary", nil, "vary `KEY=VALUES`: in the reform if a reform may set it, else in the baseline too (repeatable)")
	flags.StringArrayVar(&s.request.VaryBaseline, "vary-baseline", nil, "vary `KEY=VALUES` in baseline and reform alike (repeatable)")
	flags.IntVar(&s.request.Draws, "draws", 0, "solve `N` draws from a Latin hypercube instead of the whole grid")
	flags.Uint64Var(&s.request.Seed, "seed", 1, "start the random numbers from `N`")
	flags.StringArrayVar(&s.request.Results, "result", nil, "report `NAME`, a headline result or COLUMN@YEAR, first (repeatable)")
	flags.BoolVar(&s.request.Compensate, "compensate", false, "also solve each reform with lump-sum compensation")
	flags.BoolVar(&s.restart, "restart", false, "discard an unfinished sweep in the --out folder")
	s.cluster.add(cmd)
	return o.flags(cmd, reformFlag, setFlag, outFlag, formatFlag, threadsFlag, quietFlag)
}

func (s *sweeper) run(cmd *cobra.Command, name string) error {
	plan, err := s.plan(cmd, name)
	if err != nil {
		return err
	}
	remote, err := s.cluster.connect(cmd, s.options)
	if err != nil {
		return err
	}
	s.warn(plan.Warnings()...)
	var results *sweep.Results
	if s.out == "" {
		results, err = s.solve(cmd.Context(), plan, new(sweep.Memory), nil)
	} else {
		results, err = s.solveOnDisk(cmd.Context(), plan, remote)
	}
	if err != nil {
		return err
	}
	s.warn(results.Warnings()...)
	return cmp.Or(s.printWith(results.Figures(), results.Tables(s.format)...), results.Unsolved())
}

// plan reads the request from the flags, or from the folder of an earlier sweep.
func (s *sweeper) plan(cmd *cobra.Command, name string) (plan *sweep.Plan, err error) {
	if replays(name, sweep.Command) {
		if err := refuseOnReplay(cmd, "vary", "vary-baseline", "draws", "seed", "result", "compensate", "reform", "set"); err != nil {
			return nil, err
		}
		record, err := replay.Read[sweep.Request](name, sweep.Command)
		if err != nil {
			return nil, err
		}
		s.warn(record.Warnings(version())...)
		return sweep.New(record.Question, record.Archive, version())
	}
	request := s.request
	flags := cmd.Flags()
	switch {
	case request.Draws == 0 && flags.Changed("draws"):
		return nil, fault.At(fault.Place{File: "--draws"}, "For a grid, leave it out.", "there cannot be 0 draws")
	case request.Draws == 0 && flags.Changed("seed"):
		return nil, fault.At(fault.Place{File: "--seed"}, "Give a number of --draws.", "a grid has no random numbers")
	default:
		request.Subject, err = s.subject(name)
		if err != nil {
			return nil, err
		}
		request.Compensate = s.request.Compensate
		return sweep.New(request, new(scenario.Archive), version())
	}
}

// solveOnDisk keeps a journal until the folder of results is complete.
func (s *sweeper) solveOnDisk(ctx context.Context, plan *sweep.Plan, remote *sweep.Remote) (*sweep.Results, error) {
	if err := folder.Check(s.out, plan.Paths()...); err != nil {
		return nil, err
	}
	journal, err := plan.OpenJournal(ctx, s.out, s.restart)
	if err != nil {
		return nil, err
	}
	var elsewhere func(*progressBar) error
	if remote != nil {
		elsewhere = func(bar *progressBar) error {
			remote.Progress = bar.set
			remote.Tell = func(news string) { s.tell(bar, news) }
			return remote.Solve(ctx, plan, journal)
		}
	}
	results, err := s.solve(ctx, plan, journal, elsewhere)
	if err == nil {
		err = folder.Write(ctx, s.out, results.Files())
	}
	if errors.Is(err, context.Canceled) {
		s.tell(nil, "the finished cases are kept: run the same command to resume")
	}
	if err != nil {
		return nil, err
	}
	return results, journal.Remove()
}

// solve fills a store with the cases that it lacks, here unless elsewhere is given, and gathers them.
func (s *sweeper) solve(ctx context.Context, plan *sweep.Plan, store sweep.Store, elsewhere func(*progressBar) error) (*sweep.Results, error) {
	missing := plan.Missing(store)
	done := plan.Solves() - len(missing)
	if done > 0 {
		s.tell(nil, fmt.Sprintf("resuming: %d of %d cases are finished", done, plan.Solves()))
	}
	bar := newProgressBar(s.progress(), done, plan.Solves())
	var err error
	if elsewhere != nil {
		err = elsewhere(bar)
	} else {
		err = plan.Solve(ctx, missing, s.threads, store, bar.step)
	}
	bar.clear()
	if err != nil {
		return nil, err
	}
	return plan.Gather(store)
}

// tell writes news to standard error, in place of the bar if there is one.
func (s *sweeper) tell(bar *progressBar, news string) {
	if bar != nil {
		bar.clear()
	}
	if !s.quiet {
		fmt.Fprintln(s.stderr, news)
	}
}
