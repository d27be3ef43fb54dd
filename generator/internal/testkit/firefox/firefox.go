// Package firefox drives a headless Firefox over WebDriver BiDi. Its tests walk
// the site's main journeys there, as those of package browser do in Chromium.
package firefox

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

// Without DNS no request can leave the machine. The others are a reader's defaults, which automation would relax.
const preferences = `user_pref("network.dns.disabled", true);
user_pref("network.proxy.type", 0);
user_pref("security.fileuri.strict_origin_policy", true);
user_pref("network.cookie.cookieBehavior", 5);
`

// Path is "" if Firefox is not on the PATH.
func Path() string {
	for _, name := range []string{"firefox-esr", "firefox"} {
		if path, err := exec.LookPath(name); err == nil {
			return path
		}
	}
	return ""
}

// A Browser is a running Firefox with a session.
type Browser struct {
	*connection
	process *exec.Cmd
}

// Start runs Firefox with a new profile in dir. ctx bounds only the start.
func Start(ctx context.Context, dir string) (*Browser, error) {
	if err := os.WriteFile(filepath.Join(dir, "user.js"), []byte(preferences), 0o600); err != nil {
		return nil, err
	}
	b := &Browser{process: exec.Command(Path(), "--headless", "--no-remote", "--profile", dir, "--remote-debugging-port", "0")}
	b.process.Env = append(os.Environ(), "HOME="+dir, "MOZ_CRASHREPORTER_DISABLE=1")
	log, err := b.process.StderrPipe()
	if err != nil {
		return nil, err
	}
	if err := b.process.Start(); err != nil {
		return nil, err
	}
	spare := context.AfterFunc(ctx, func() { _ = b.process.Process.Kill() })
	defer spare()
	if err := b.connect(ctx, log); err != nil {
		_ = b.process.Process.Kill()
		return nil, errors.Join(err, b.process.Wait())
	}
	return b, nil
}

func (b *Browser) connect(ctx context.Context, log io.Reader) (err error) {
	var said strings.Builder
	for lines := bufio.NewScanner(log); lines.Scan(); said.WriteString(lines.Text() + "\n") {
		address, found := strings.CutPrefix(lines.Text(), "WebDriver BiDi listening on ")
		if !found {
			continue
		}
		go func() { _, _ = io.Copy(io.Discard, log) }() // or a full pipe would stop it
		if b.connection, err = dial(ctx, address+"/session"); err != nil {
			return err
		}
		if err := b.Call(ctx, "session.new", Params{"capabilities": Params{}}, nil); err != nil {
			return err
		}
		return b.Call(ctx, "session.subscribe", Params{"events": []string{"log.entryAdded", "browsingContext.userPromptOpened"}}, nil)
	}
	return fmt.Errorf("no WebDriver BiDi port was opened: %s", &said)
}

// Stop ends the browser.
func (b *Browser) Stop() {
	ctx, cancel := context.WithTimeout(context.Background(), 20*time.Second)
	defer cancel()
	context.AfterFunc(ctx, func() { _ = b.process.Process.Kill() })
	_ = b.Call(ctx, "browser.close", Params{}, nil)
	_ = b.process.Wait()
	_ = b.socket.CloseNow()
}
