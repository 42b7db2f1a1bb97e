package session

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/overlap/overlap/data/scenario"
	"github.com/overlap/overlap/internal/serve/form"
	"github.com/overlap/overlap/internal/study"
)

const (
	keptBaselines = 2
	// grace is how long a calibration goes on with nobody waiting for it. A move ends one request
	// and starts the next, which must not begin the calibration again.
	grace = 2 * time.Second
)

// baseline is a scenario under some assumptions.
type baseline struct {
	source   *source
	sets     []string
	scenario *scenario.Scenario
	form     *form.Form

	reading sync.Mutex        // guards files
	files   map[string][]byte // all that the scenario's archive holds

	calibration *calibrating // guarded by the session's mutex; nil until it is needed
	solved      []solved     // guarded by the turn; the latest last
}

// calibrating is the solving of a baseline, which outlives the request that began it.
type calibrating struct {
	done    chan struct{}
	run     *study.Run
	err     error
	cancel  context.CancelFunc
	meter   meter
	waiting int
	left    time.Time // when the last request stopped waiting
}

// baseline reads the baseline of a state, unless it is kept.
func (s *Session) baseline(state State) (*baseline, error) {
	src, err := s.source(state.Scenario)
	if err != nil {
		return nil, err
	}
	sets, err := src.form.Sets(state.Assumptions)
	if err != nil {
		return nil, err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	b := &baseline{source: src, sets: sets}
	i := slices.IndexFunc(s.baselines, func(kept *baseline) bool { return kept.source == src && slices.Equal(kept.sets, sets) })
	if i >= 0 {
		b = s.baselines[i]
		s.baselines = slices.Delete(s.baselines, i, i+1)
	} else if err := b.read(); err != nil {
		return nil, form.BlameAssumption(err, state.Assumptions)
	}
	// A slider passes through many values, and these must not push out a baseline that has been solved.
	s.baselines = slices.DeleteFunc(s.baselines, func(other *baseline) bool {
		other.abandon(0)
		return other.calibration == nil
	})
	for len(s.baselines) >= keptBaselines {
		unsolved := slices.IndexFunc(s.baselines, func(other *baseline) bool { return !other.calibration.ended() })
		s.baselines = slices.Delete(s.baselines, max(0, unsolved), max(0, unsolved)+1)
	}
	s.baselines = append(s.baselines, b)
	return b, nil
}

func (b *baseline) read() (err error) {
	request := b.source.stated.Request()
	b.files = maps.Clone(b.source.files)
	b.scenario, err = scenario.Sealed(b.files).Load(scenario.Request{Name: request.Name, Sets: slices.Concat(request.Sets, b.sets)})
	if err == nil {
		b.form = form.New(b.scenario)
	}
	return err
}

// drafted is a draft that has been read as a reform.
type drafted struct {
	*scenario.Reform
	file form.File
	path string
}

// readDraft reads a draft's TOML as overlap run would read the downloaded file.
func (b *baseline) readDraft(d form.Draft) (drafted, error) {
	file, err := b.form.File(d)
	if err != nil {
		return drafted{}, err
	}
	path := filepath.Join(b.source.folder(d), file.Name)
	name := filepath.ToSlash(path)
	b.reading.Lock()
	defer b.reading.Unlock()
	b.files[name] = []byte(file.Text)
	reform, err := b.scenario.Reform(path, nil)
	delete(b.files, name)
	if original, ok := b.source.files[name]; ok {
		b.files[name] = original
	}
	return drafted{reform, file, path}, file.Blame(err, path)
}

// calibrated returns a baseline's run, and begins to solve it unless that has been done.
func (s *Session) calibrated(ctx context.Context, b *baseline, progress Progress) (*study.Run, error) {
	s.mutex.Lock()
	if b.calibration == nil {
		b.calibration = s.calibrate(b)
	}
	c := b.calibration
	c.waiting++
	s.mutex.Unlock()
	defer s.leave(b, c)
	if !c.ended() {
		defer c.meter.show("Calibrating the baseline", progress)()
	}
	select {
	case <-c.done:
		return c.run, c.err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (s *Session) calibrate(b *baseline) *calibrating {
	ctx, cancel := context.WithCancel(context.Background())
	c := &calibrating{done: make(chan struct{}), cancel: cancel}
	go func() {
		defer close(c.done)
		defer cancel()
		defer func() { // as the server does for a request, so that the user's other work is not lost
			failure := recover()
			if failure != nil {
				c.err = fmt.Errorf("the solver failed: %v", failure)
			}
		}()
		var release func()
		release, c.err = s.takeTurn(ctx)
		if c.err == nil {
			defer release()
			c.run, c.err = study.Question{Scenario: b.scenario}.SolveBaseline(c.meter.watch(ctx), study.Options{Threads: s.options.Threads})
		}
	}()
	return c
}

func (c *calibrating) ended() bool {
	select {
	case <-c.done:
		return true
	default:
		return false
	}
}

// leave notes that a request has stopped waiting for a calibration.
func (s *Session) leave(b *baseline, c *calibrating) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	c.waiting--
	c.left = time.Now()
	if b != s.baselines[len(s.baselines)-1] {
		b.abandon(0)
	} else if !c.ended() {
		time.AfterFunc(grace, func() {
			s.mutex.Lock()
			defer s.mutex.Unlock()
			b.abandon(grace)
		})
	}
}

// abandon cancels a calibration for which nobody has waited for some time.
func (b *baseline) abandon(idle time.Duration) {
	c := b.calibration
	if c != nil && !c.ended() && c.waiting == 0 && time.Since(c.left) >= idle {
		c.cancel()
		b.calibration = nil
	}
}
