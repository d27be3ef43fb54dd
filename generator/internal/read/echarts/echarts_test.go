package echarts

import (
	"archive/tar"
	"bytes"
	"context"
	"errors"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/gzip"

	"github.com/noiratlas/noiratlas/generator/internal/testkit/testenv"
)

const script = "var echarts = {};"

var testFinder = finder{hash: integrity([]byte(script)), npmTimeout: time.Minute, cdnTimeout: time.Minute}

// TestMain lets the test binary stand in for npm.
func TestMain(m *testing.M) {
	switch content := os.Getenv("FAKE_NPM"); {
	case content == "":
		os.Exit(m.Run())
	case content == "hang":
		time.Sleep(time.Minute)
	case len(os.Args) < 3 || os.Args[1] != "pack" || os.Args[2] != "echarts@6.1.0" || pack(content) != nil:
		os.Exit(1)
	}
}

func pack(content string) error {
	var b bytes.Buffer
	zw := gzip.NewWriter(&b)
	tw := tar.NewWriter(zw)
	for _, name := range []string{"package/dist/echarts.js", "package/dist/echarts.min.js"} {
		_ = tw.WriteHeader(&tar.Header{Name: name, Size: int64(len(content))})
		_, _ = tw.Write([]byte(content))
	}
	return errors.Join(tw.Close(), zw.Close(), os.WriteFile("echarts-6.1.0.tgz", b.Bytes(), 0o666))
}

// fakeNPM leaves on the PATH only an npm that packs content, or none for "".
func fakeNPM(t *testing.T, content string) {
	bin := t.TempDir()
	t.Setenv("PATH", bin)
	t.Setenv("FAKE_NPM", content)
	if content == "" {
		return
	}
	self, err := os.Executable()
	if err != nil {
		t.Fatal(err)
	}
	name := "npm"
	if runtime.GOOS == "windows" {
		name += ".exe"
	}
	if err := os.Symlink(self, filepath.Join(bin, name)); err != nil {
		t.Skip(err)
	}
}

func fakeCDN(t *testing.T, content string) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		switch content {
		case "":
			t.Error("the CDN was asked")
		case "hang":
			<-r.Context().Done()
		case "404":
			http.NotFound(w, r)
		default:
			_, _ = w.Write([]byte(content))
		}
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func wantScript(t *testing.T, opts Options) {
	t.Helper()
	lib, err := testFinder.find(t.Context(), opts)
	if err != nil || string(lib.Script) != script || lib.Warning != "" {
		t.Fatalf("got script %q, warning %q, error %v", lib.Script, lib.Warning, err)
	}
	if !bytes.Contains(lib.Notices["echarts-LICENSE.txt"], []byte("Apache License")) {
		t.Error("the script comes without its licence")
	}
}

func TestNoticesAreThoseOfThePinnedRelease(t *testing.T) {
	modules := filepath.Join(testenv.Root(t), ".ci", "node_modules")
	if _, err := os.Stat(modules); err != nil {
		testenv.Missing(t, "this test needs `npm ci --prefix .ci`: %v", err)
	}
	got := notices()
	for name, original := range map[string]string{
		"echarts-LICENSE.txt": "echarts/LICENSE", "echarts-NOTICE.txt": "echarts/NOTICE",
		"echarts-LICENSE-d3.txt": "echarts/licenses/LICENSE-d3", "echarts-LICENSE-zrender.txt": "zrender/LICENSE",
	} {
		if want, err := os.ReadFile(filepath.Join(modules, original)); err != nil || !bytes.Equal(got[name], want) {
			t.Errorf("%s is not %s: %v", name, original, err)
		}
	}
}

func TestFile(t *testing.T) {
	fakeNPM(t, script) // which must not cover for a wrong file
	opts := Options{File: filepath.Join(t.TempDir(), "echarts.js"), CDN: fakeCDN(t, "")}
	if _, err := testFinder.find(t.Context(), opts); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("missing file: got %v", err)
	}
	if err := os.WriteFile(opts.File, []byte(script), 0o666); err != nil {
		t.Fatal(err)
	}
	wantScript(t, opts)
	if _, err := Find(t.Context(), opts); !errors.Is(err, errWrongScript) || !strings.Contains(err.Error(), "npm pack echarts@6.1.0") {
		t.Errorf("wrong hash: got %v", err)
	}
}

func TestNPMFillsAndRepairsTheCache(t *testing.T) {
	fakeNPM(t, script)
	t.Chdir(t.TempDir())
	online := Options{CacheDir: t.TempDir(), CDN: fakeCDN(t, "")}
	offline := online
	offline.Offline = true
	for range 2 {
		if lib, err := testFinder.find(t.Context(), offline); err != nil || lib.Script != nil {
			t.Fatalf("offline without a good cache: got %q, %v", lib.Script, err)
		}
		wantScript(t, online)
		wantScript(t, offline)
		if err := os.Truncate(filepath.Join(online.CacheDir, "echarts", "6.1.0", "echarts.min.js"), 5); err != nil {
			t.Fatal(err)
		}
	}
	if left, _ := os.ReadDir("."); len(left) > 0 {
		t.Errorf("npm left %v in the working directory", left)
	}
}

func TestCDNComesAfterNPM(t *testing.T) {
	for _, npm := range []string{"", "another script"} {
		fakeNPM(t, npm)
		wantScript(t, Options{CDN: fakeCDN(t, script)})
	}
}

func TestNothingAnswers(t *testing.T) {
	impatient := testFinder
	impatient.npmTimeout, impatient.cdnTimeout = 100*time.Millisecond, 100*time.Millisecond
	for _, c := range []struct {
		finder           finder
		npm, cdn, reason string
	}{
		{testFinder, "", "off", "npm: exec"},
		{testFinder, "", fakeCDN(t, "404"), "404"},
		{testFinder, "", fakeCDN(t, "<html>"), "CDN: not dist/echarts.min.js"},
		{impatient, "hang", fakeCDN(t, "hang"), "no answer"},
	} {
		fakeNPM(t, c.npm)
		lib, err := c.finder.find(t.Context(), Options{CDN: c.cdn})
		if err != nil || lib.Script != nil || lib.URL != pinnedURL || lib.Integrity != testFinder.hash || !strings.Contains(lib.Warning, c.reason) {
			t.Errorf("%s: got %+v, %v", c.reason, lib, err)
		}
		if c.cdn == "off" && strings.Contains(lib.Warning, "CDN:") {
			t.Errorf("the CDN was tried: %s", lib.Warning)
		}
	}
}

func TestCancel(t *testing.T) {
	fakeNPM(t, "hang")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := testFinder.find(ctx, Options{CDN: "off"}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
