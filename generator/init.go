package generator

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"

	"github.com/noiratlas/noiratlas/content"
)

//go:embed starter
var starter embed.FS

const (
	workflowFile = ".github/workflows/pages.yml"
	actionFolder = "/.github/actions/build@"
	blankAction  = "OWNER/REPO" + actionFolder + "main" // as the starter has it
)

// InitOptions are the choices of [InitProject].
type InitOptions struct {
	// Repository is where Noir Atlas is on GitHub, as OWNER/REPO or its address, with
	// "@" and a tag or commit for other than the branch main. The workflow builds
	// with the action that is kept there.
	Repository string
}

// A Project tells what [InitProject] did.
type Project struct {
	Wrote, Kept []string // files; those in Kept were there already

	Workflow  string // the path of the workflow that publishes the site
	BlankLine int    // where it still has OWNER/REPO for the address of Noir Atlas; else 0
}

// Init is [InitProject] without options. It returns the files that it wrote and
// those that were there already.
func Init(dir string) (wrote, kept []string, err error) {
	project, err := InitProject(dir, InitOptions{})
	return project.Wrote, project.Kept, err
}

// InitProject starts a project in dir: a commented atlas.toml, content to edit, empty
// folders for templates and assets, and a workflow for GitHub Pages. It overwrites nothing.
func InitProject(dir string, opts InitOptions) (Project, error) {
	p := Project{Workflow: filepath.Join(dir, workflowFile)}
	action, err := actionIn(opts.Repository)
	if err != nil {
		return p, err
	}
	for _, name := range []string{"content/films", "content/clusters", "templates", "assets", filepath.Dir(workflowFile)} {
		if err := os.MkdirAll(filepath.Join(dir, name), 0o755); err != nil {
			return p, err
		}
	}
	for _, file := range []struct {
		fsys     fs.FS
		from, to string
	}{
		{starter, "starter/atlas.toml", "atlas.toml"},
		{content.FS, "about.md", "content/about.md"},
		{starter, "starter/note.md", "content/films/tt0022100.md"},
		{starter, "starter/gitignore", ".gitignore"},
		{starter, "starter/pages.yml", workflowFile},
	} {
		data, err := fs.ReadFile(file.fsys, file.from)
		if err != nil {
			return p, err
		}
		path := filepath.Join(dir, file.to)
		switch err := writeNew(path, bytes.ReplaceAll(data, []byte(blankAction), []byte(action))); {
		case errors.Is(err, fs.ErrExist):
			p.Kept = append(p.Kept, path)
		case err != nil:
			return p, err
		default:
			p.Wrote = append(p.Wrote, path)
		}
	}
	workflow, err := os.ReadFile(p.Workflow)
	if before, _, blank := bytes.Cut(workflow, []byte("OWNER/REPO"+actionFolder)); blank {
		p.BlankLine = 1 + bytes.Count(before, []byte("\n"))
	}
	return p, err
}

var repositoryAddress = regexp.MustCompile(
	`^(?:(?:https://)?github\.com/|git@github\.com:)?(\w[\w-]*/[\w.-]+?)(?:\.git)?/?(?:@(\w[\w./+-]*))?$`)

// actionIn returns what a workflow calls our action in a repository.
func actionIn(repository string) (string, error) {
	if repository == "" {
		return blankAction, nil
	}
	m := repositoryAddress.FindStringSubmatch(repository)
	if m == nil {
		return "", badSetting("repository", "%q is no repository on GitHub; give OWNER/REPO, or OWNER/REPO@TAG", repository)
	}
	return m[1] + actionFolder + cmp.Or(m[2], "main"), nil
}

// writeNew fails if path exists. It leaves no part of a file, which a second try would keep.
func writeNew(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o644)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	if err = errors.Join(err, file.Close()); err != nil {
		os.Remove(path)
	}
	return err
}
