package generator

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"strconv"
	"time"

	"github.com/noiratlas/noiratlas/generator/internal/publish/preview"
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

const pollInterval = 200 * time.Millisecond

// Serve builds the site and serves it on loopback until ctx ends. It builds again
// when the settings or a file that they name change, the MovieLens set excepted.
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

	w := &watcher{reload: opts.Reload, reporter: reporter{report: cfg.Report}}
	if w.reload == nil {
		w.reload = func() (Config, error) { return cfg, nil }
	}
	built := stateOf(cfg, nil)
	if _, err := w.build(ctx, cfg); err != nil {
		return err
	}
	if opts.Ready != nil {
		opts.Ready("http://" + listener.Addr().String() + "/")
	}

	server := &http.Server{Handler: &w.site, ReadHeaderTimeout: 10 * time.Second}
	return together(ctx,
		func(context.Context) error {
			if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
				return err
			}
			return nil
		},
		func(ctx context.Context) error {
			w.watch(ctx, built)
			return server.Close()
		},
	)
}

// A watcher keeps a previewed site up to date.
type watcher struct {
	reporter
	reload func() (Config, error)
	site   preview.Site
}

// watch builds once the state differs from the built one and has held for two
// polls, so that it does not read a file that an editor is still saving.
func (w *watcher) watch(ctx context.Context, built string) {
	for last := built; ; {
		select {
		case <-ctx.Done():
			return
		case <-time.After(pollInterval):
		}
		cfg, err := w.reload()
		state := stateOf(cfg, err)
		if state != built && state == last {
			built = state
			w.rebuild(ctx, cfg, err)
		}
		last = state
	}
}

// rebuild reports how a build went or, if err is not nil, why there are no settings to build with.
func (w *watcher) rebuild(ctx context.Context, cfg Config, err error) {
	var result *Result
	if err == nil {
		result, err = w.build(ctx, cfg)
	}
	switch {
	case ctx.Err() != nil:
	case err != nil:
		w.say(Warning, "%v\nThe last good site is still being served.", err)
	default:
		w.say(Note, "Rebuilt: %s changed", phrase.Count(result.Written, "file"))
	}
}

func (w *watcher) build(ctx context.Context, cfg Config) (*Result, error) {
	cfg.Report = w.send
	result, err := Build(ctx, cfg)
	if err == nil {
		baseURL, _ := parseAddress(cfg.BaseURL) // Build has seen that it parses
		w.site.Show(cmp.Or(cfg.Out, defaultOut), baseURL)
	}
	return result, err
}

// stateOf changes whenever a build could turn out otherwise.
func stateOf(cfg Config, err error) string {
	if err != nil {
		return err.Error()
	}
	cfg.setDefaults()
	seed := *cfg.Seed
	cfg.Report, cfg.Seed = nil, nil // a pointer would print as its address, which is new each time
	var paths []string
	for _, in := range cfg.inputs() {
		paths = append(paths, *in.path)
	}
	return fmt.Sprintf("%#v %d %s", cfg, seed, preview.Fingerprint(paths))
}
