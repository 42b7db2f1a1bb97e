package cli

import (
	"os"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/overlap/overlap/internal/fault"
	"github.com/overlap/overlap/internal/slurm"
	"github.com/overlap/overlap/internal/sweep"
)

// clusterFlags are the flags that send a sweep to Slurm.
type clusterFlags struct {
	wanted bool
	sbatch []string
	tasks  int
}

func (c *clusterFlags) add(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&c.wanted, "slurm", false, "solve the cases as a Slurm job array; needs --out on a disk that the nodes share")
	cmd.Flags().StringArrayVar(&c.sbatch, "sbatch", nil, "pass `OPTION` on to sbatch, as in --sbatch=--partition=short (repeatable)")
	cmd.Flags().IntVar(&c.tasks, "slurm-tasks", 0, "split the cases among `N` tasks (default one for every 20 cases, up to 200)")
}

// connect returns nil if the sweep is to be solved here.
func (c *clusterFlags) connect(cmd *cobra.Command, o *options) (*sweep.Remote, error) {
	place := fault.Place{File: "--slurm"}
	flags := cmd.Flags()
	switch {
	case !c.wanted && (flags.Changed("sbatch") || flags.Changed("slurm-tasks")):
		return nil, fault.At(fault.Place{}, "Add --slurm.", "--sbatch and --slurm-tasks have no effect on this machine")
	case !c.wanted:
		return nil, nil
	case o.out == "":
		return nil, fault.At(place, "Give --out a folder on a disk that the nodes share.", "the tasks need a folder for their results")
	case c.tasks < 1 && flags.Changed("slurm-tasks"):
		return nil, fault.At(fault.Place{File: "--slurm-tasks"}, "Give 1 or more.", "there cannot be %d tasks", c.tasks)
	}
	cluster, err := slurm.Connect(cmd.Context(), c.sbatch)
	remote := &sweep.Remote{Cluster: cluster, Tasks: c.tasks, CPUs: 1}
	if flags.Changed("threads") {
		remote.CPUs = o.threads
	}
	return remote, err
}

func sweepTaskCommand(*options) *cobra.Command {
	return &cobra.Command{
		Use:     sweep.TaskCommand + " BATCH TASK",
		Short:   "Solve one task's share of a sweep; sweep --slurm runs this on the nodes",
		Example: "  overlap " + sweep.TaskCommand + " results/.overlap-sweep/batch-1000-50.json 7",
		Hidden:  true,
		Args:    arguments("BATCH", "TASK"),
		RunE: func(cmd *cobra.Command, args []string) error {
			task, err := strconv.Atoi(args[1])
			if err != nil {
				return fault.At(fault.Place{}, "Give a whole number.", "%q is not a task", args[1])
			}
			cpus, _ := strconv.Atoi(os.Getenv("SLURM_CPUS_PER_TASK"))
			return sweep.Task(cmd.Context(), args[0], task, max(1, cpus))
		},
	}
}
