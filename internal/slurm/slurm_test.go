package slurm

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func TestAbbreviationsAndBundlesOfReservedOptionsAreRefused(t *testing.T) {
	for _, option := range []string{"--array=0-9", "--arr=0-9", "--test", "--wai", "--wr=x", "--cluster=b", "--vers", "-vW", "-HvQ", "-sa0-9", "-Mb", "-vvh", "--", "30"} {
		if checkOption(option) == nil {
			t.Errorf("%s is passed on", option)
		}
	}
	for _, option := range []string{"--wait-all-nodes=1", "--cluster-constraint=x", "--account=a", "--time=30", "--qos=Q", "--verbose", "-vv", "-JWave", "-pmain", "-vAhM", "-t30"} {
		if err := checkOption(option); err != nil {
			t.Error(err)
		}
	}
}

// standIns act as Slurm's commands do on a site with a second cluster, north: only sbatch reads SBATCH_CLUSTERS.
var standIns = map[string]string{
	"scontrol": `case "$*" in *--clusters=north*) echo "MaxArraySize = 40";; *) echo "MaxArraySize = 5000";; esac`,
	"sbatch":   `: > "$JOBS/queued"; echo "17;$SBATCH_CLUSTERS"`,
	"squeue": `case "$*" in
*--clusters=north*) echo "CLUSTER: north"; if [ -e "$JOBS/queued" ]; then echo "PENDING|Priority|$JOBS/job.sh"; fi;;
*) echo "slurm_load_jobs error: Invalid job id specified" >&2; exit 1;;
esac`,
	"scancel": `if [ "$*" = "--clusters=north 17" ]; then rm "$JOBS/queued"; fi`,
}

func TestAJobIsFollowedAndCancelledOnItsCluster(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins are shell scripts")
	}
	dir := t.TempDir()
	for name, text := range standIns {
		if err := os.WriteFile(filepath.Join(dir, name), []byte("#!/bin/sh\n"+text+"\n"), 0o700); err != nil {
			t.Fatal(err)
		}
	}
	t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
	t.Setenv("JOBS", dir)
	t.Setenv("SBATCH_CLUSTERS", "north")
	cluster, err := Connect(t.Context(), nil)
	if err != nil || cluster.ArrayLimit != 40 {
		t.Fatalf("got %+v and the error %v, want north's limit", cluster, err)
	}
	submitted, err := cluster.Submit(t.Context(), dir, 3, 1, "true")
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("SBATCH_CLUSTERS", "") // as in a later process, which has only the reference
	job := JobIn(dir, submitted.Reference())
	var reasons []string
	err = job.Wait(t.Context(), func(reason string) {
		reasons = append(reasons, reason)
		if err := job.Cancel(t.Context()); err != nil || len(reasons) > 1 {
			t.Fatalf("the job is not cancelled: %v", err)
		}
	})
	if err != nil || len(reasons) != 1 || reasons[0] != "Priority" {
		t.Errorf("the job waited for %q, with the error %v", reasons, err)
	}
}
