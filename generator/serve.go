package generator

import (
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/noiratlas/noiratlas/generator/internal/publish/preview"
	"github.com/noiratlas/noiratlas/generator/internal/support/parallel"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// ServeOptions are the choices that only [Serve] has.
type ServeOptions struct {
	Port int // on loopback; 0 for any that is free
	// Reload, if not nil, is asked several times a second for the current settings.
	Reload func() (Config, error)
	// Ready, if not nil, receives the address once the first build is served.
	Ready func(url string)
}

// Serve builds the site and serves it on loopback until ctx ends. When the settings
// or a file that they name change, the MovieLens set excepted, it shows the new site
// at once, by making each page as it is asked for, and then brings cfg.Out up to date.
// Only the first build must succeed: a later error is a warning, and the last
// good site stays up.
func Serve(ctx context.Context, cfg Config, opts ServeOptions) error {
	if opts.Port < 0 || opts.Port > 65535 {
		return badSetting("port", "%d is no port; give one from 1 to 65535, or 0 for any that is free", opts.Port)
	}
	listener, err := net.Listen("tcp", net.JoinHostPort("127.0.0.1", strconv.Itoa(opts.Port)))
	if err != nil {
		return fmt.Errorf("%w; choose another --port, or 0 for any that is free", err)
	}
	defer listener.Close()

	s := &server{reporter: reporter{report: cfg.Report}, reload: opts.Reload}
	if s.reload == nil {
		s.reload = func() (Config, error) { return cfg, nil }
	}
	changes := preview.NewWatcher()
	defer changes.Close()
	built := stateOf(changes, cfg, nil)
	if err := s.start(ctx, cfg); err != nil {
		return err
	}
	if opts.Ready != nil {
		opts.Ready("http://" + listener.Addr().String() + "/")
	}

	web := &http.Server{Handler: &s.preview, ReadHeaderTimeout: 10 * time.Second}
	return together(ctx,
		func(context.Context) error {
			if err := web.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
				return err
			}
			return nil
		},
		func(ctx context.Context) error {
			s.follow(ctx, changes, built)
			return web.Close()
		},
	)
}

// A server keeps a previewed site up to date.
type server struct {
	reporter
	reload  func() (Config, error)
	preview preview.Handler

	latest  *draft          // the last that could be made
	written preview.Version // the last that reached the disk
	// stopWriting cancels the writing of the latest draft, and writing is closed once that has ended.
	stopWriting context.CancelFunc
	writing     chan struct{}
}

func (s *server) newJob(cfg Config) (*job, error) {
	cfg.Report = s.send
	return newJob(cfg)
}

// start is a whole build.
func (s *server) start(ctx context.Context, cfg Config) error {
	j, err := s.newJob(cfg)
	if err != nil {
		return err
	}
	defer j.close()
	if s.latest, _, err = j.build(ctx); err != nil {
		return err
	}
	s.written, s.stopWriting, s.writing = preview.NewVersion(j.cfg.Out, j.cfg.BaseURL), func() {}, make(chan struct{})
	close(s.writing)
	s.preview.Show(s.written)
	return nil
}

// follow updates the site whenever the state differs from the built one and has
// held for a moment, so that it does not read a file that an editor is still saving.
func (s *server) follow(ctx context.Context, changes *preview.Watcher, built string) {
	defer func() { <-s.writing }()
	for last := built; changes.Wait(ctx, last != built); {
		cfg, err := s.reload()
		state := stateOf(changes, cfg, err)
		if state != built && state == last {
			if built = state; err == nil {
				err = parallel.Guard("the preview", func() error { return s.update(ctx, cfg) })
			}
			s.complain(ctx, err)
		}
		last = state
	}
}

func (s *server) complain(ctx context.Context, err error) {
	if err != nil && ctx.Err() == nil {
		s.say(Warning, "%v\nThe last good site is still being served.", err)
	}
}

// update shows a new draft, and has it written in the background.
func (s *server) update(ctx context.Context, cfg Config) error {
	j, err := s.newJob(cfg)
	if err != nil {
		return err
	}
	d, err := j.draft(ctx, s.latest)
	if err != nil {
		j.close()
		return err
	}
	s.stopWriting()
	version := preview.NewVersion(j.cfg.Out, j.cfg.BaseURL)
	s.preview.Show(version.Drafted(d.site.File))

	before, done := s.writing, make(chan struct{})
	ctx, s.stopWriting = context.WithCancel(ctx)
	s.latest, s.writing = d, done
	go func() {
		defer close(done)
		<-before
		s.write(ctx, j, d, version)
	}()
	return nil
}

// readersTurn is how long the cores are left to the browser after a change.
const readersTurn = 300 * time.Millisecond

// write puts a draft on the disk or, if that fails, goes back to showing what is there.
func (s *server) write(ctx context.Context, j *job, d *draft, version preview.Version) {
	select {
	case <-ctx.Done():
		return
	case <-time.After(readersTurn):
	}
	var result *Result
	err := parallel.Guard("the preview", func() error {
		out, err := j.begin("")
		if err != nil {
			return err
		}
		defer out.Abort()
		result, err = j.publish(ctx, d, out)
		return err
	})
	if err == nil {
		s.written = version
	}
	if ctx.Err() == nil {
		s.preview.Replace(version, s.written)
	}
	if s.complain(ctx, err); err == nil {
		s.say(Note, "Rebuilt: %s changed", phrase.Count(result.Written, "file"))
	}
}

// stateOf changes whenever a build could turn out otherwise.
func stateOf(changes *preview.Watcher, cfg Config, err error) string {
	if err != nil {
		return err.Error()
	}
	cfg.setDefaults()
	var paths []string
	for _, in := range cfg.inputs() {
		paths = append(paths, *in.path)
	}
	return cfg.state() + changes.Fingerprint(paths, cfg.Out)
}
