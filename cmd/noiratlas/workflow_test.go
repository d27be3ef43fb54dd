package main

import (
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"go.yaml.in/yaml/v3"

	"github.com/noiratlas/noiratlas/generator"
)

const actionFolder = ".github/actions/build"

func readYAML[T any](t *testing.T, text string) (value T) {
	t.Helper()
	if err := yaml.Unmarshal([]byte(text), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

// Ours is the one that actionlint checks against the action.
func TestStartingWorkflowIsOurs(t *testing.T) {
	ours := readYAML[any](t, string(must(os.ReadFile("../../.github/workflows/pages.yml"))))
	for repository, action := range map[string]string{
		"":                                 "OWNER/REPO/" + actionFolder + "@main",
		"some-one/noir.atlas@v1.2.0":       "some-one/noir.atlas/" + actionFolder + "@v1.2.0",
		"https://github.com/someone/noir/": "someone/noir/" + actionFolder + "@main",
		"git@github.com:someone/noir.git":  "someone/noir/" + actionFolder + "@main",
	} {
		project := must(generator.InitProject(t.TempDir(), generator.InitOptions{Repository: repository}))
		text := strings.Replace(string(must(os.ReadFile(project.Workflow))), "uses: "+action+"\n", "uses: ./"+actionFolder+"\n", 1)
		if diff := cmp.Diff(ours, readYAML[any](t, text)); diff != "" || (project.BlankLine > 0) != (repository == "") {
			t.Errorf("%q: a blank on line %d\n%s", repository, project.BlankLine, diff)
		}
	}
}

// TestActionBuildsAFreshProject runs the action's commands as a runner does.
func TestActionBuildsAFreshProject(t *testing.T) {
	t.Parallel()
	for _, tool := range []string{"bash", "curl", "jq"} {
		if _, err := exec.LookPath(tool); err != nil || runtime.GOOS == "windows" {
			missing(t, "this test needs the tools of a Linux runner: %v", err)
		}
	}
	actionPath := must(filepath.Abs(filepath.Join("..", "..", actionFolder)))
	action := readYAML[struct {
		Outputs struct{ Path struct{ Value string } }
		Runs    struct{ Steps []struct{ Run string } }
	}](t, string(must(os.ReadFile(filepath.Join(actionPath, "action.yml")))))

	project, temp, live := t.TempDir(), t.TempDir(), t.TempDir()
	site := strings.ReplaceAll(action.Outputs.Path.Value, "${{ runner.temp }}", temp)
	mirror := httptest.NewServer(http.FileServer(http.Dir(smallSet(t))))
	t.Cleanup(mirror.Close)
	pages := httptest.NewServer(http.StripPrefix("/repo", http.FileServer(http.Dir(live))))
	t.Cleanup(pages.Close)
	must(generator.InitProject(project, generator.InitOptions{}))

	// Only curl and jq join the command, so that npm is not asked for ECharts.
	tools := t.TempDir()
	for _, tool := range []string{"curl", "jq"} {
		if err := os.Symlink(must(exec.LookPath(tool)), filepath.Join(tools, tool)); err != nil {
			t.Fatal(err)
		}
	}
	runner := []string{"GITHUB_ACTION_PATH=" + actionPath, "RUNNER_TEMP=" + temp, "BASE_URL=" + pages.URL + "/repo"}
	installed := false
	push := func(settings string) (log string, err error) {
		settings += "\nmin-users = 3\nmin-films = 3\ntheta = 'paper'\nmirror = '" + mirror.URL + "'\n"
		if err := os.WriteFile(filepath.Join(project, defaultSettingsFile), []byte(settings), 0o644); err != nil {
			t.Fatal(err)
		}
		for _, step := range action.Runs.Steps {
			installs := strings.HasPrefix(step.Run, "go ")
			if step.Run == "" || installs && installed {
				continue
			}
			cmd := command(t, project, "bash", "--noprofile", "--norc", "-eo", "pipefail", "-c", step.Run)
			cmd.Env = slices.Concat(cmd.Env, runner, []string{"PATH=" + tools, "http_proxy="})
			if installs {
				cmd.Env, installed = append(os.Environ(), runner...), true
			}
			out, err := cmd.CombinedOutput()
			if log += string(out); err != nil {
				return log, err
			}
		}
		return log, nil
	}

	if log, err := push("movielens = 'ml-20m'"); err == nil || !strings.Contains(log, "permission = true") {
		t.Fatalf("a restricted set gives %v:\n%s", err, log)
	}
	if log, err := push("movielens = 'ml-latest'\nimdb = 'none'"); err != nil || !strings.Contains(log, "is sound") || !strings.Contains(log, "no live atlas") {
		t.Fatalf("the first push gives %v:\n%s", err, log)
	}
	if err := os.CopyFS(live, os.DirFS(site)); err != nil {
		t.Fatal(err)
	}
	log, err := push("movielens = 'ml-latest'")
	if err != nil || !strings.Contains(log, "\n::warning::title.basics.tsv.gz is not") || strings.Count(log, "::warning::") != 1 {
		t.Fatalf("a push with one new input gives %v:\n%s", err, log)
	}
}
