package main

import (
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/noiratlas/noiratlas/generator"
)

// A setting is a field, a flag, a line of the starting atlas.toml and a row of the manual.
func TestEverySettingIsEverywhere(t *testing.T) {
	dir := t.TempDir()
	if _, _, err := generator.Init(dir); err != nil {
		t.Fatal(err)
	}
	file := filepath.Join(dir, defaultSettingsFile)
	starter := string(must(os.ReadFile(file)))
	manual := string(must(os.ReadFile(filepath.Join("..", "..", "docs", "settings.md"))))

	var cfg generator.Config
	flags := flagsOf(&cfg)
	for field, value := range reflect.ValueOf(&cfg).Elem().Fields() {
		name := field.Tag.Get("toml")
		if name == "-" {
			continue
		}
		if err := flags.Set(name, "1"); err != nil || value.IsZero() {
			t.Errorf("--%s does not set %s: %v", name, field.Name, err)
		}
		if !strings.Contains(starter, "\n# "+name+" = ") {
			t.Errorf("atlas.toml lacks %s", name)
		}
		if !strings.Contains(manual, "| `--"+name) {
			t.Errorf("the manual lacks --%s", name)
		}
	}
	flags.VisitAll(func(flag *pflag.Flag) {
		if !flag.Changed {
			t.Errorf("--%s is no key of atlas.toml", flag.Name)
		}
	})

	uncommented := regexp.MustCompile(`(?m)^# ([a-z-]+ = )`).ReplaceAllString(starter, "$1")
	if err := os.WriteFile(file, []byte(uncommented), 0o644); err != nil {
		t.Fatal(err)
	}
	if cfg, err := generator.ReadConfig(file); err != nil || cfg.MovieLens != "ml-32m" {
		t.Errorf("with its examples in force, atlas.toml gives %+v, %v", cfg, err)
	}
}

func TestEveryPathIsGuardedFromEscapes(t *testing.T) {
	file := filepath.Join(t.TempDir(), defaultSettingsFile)
	flagsOf(new(generator.Config)).VisitAll(func(flag *pflag.Flag) {
		if placeholder, _ := pflag.UnquoteUsage(flag); !regexp.MustCompile("FILE|DIR|PATH").MatchString(placeholder) {
			return
		}
		if err := os.WriteFile(file, []byte(flag.Name+` = "D:\temp\noir"`), 0o644); err != nil {
			t.Fatal(err)
		}
		if _, err := generator.ReadConfig(file); err == nil || !strings.Contains(err.Error(), "single quotes") {
			t.Errorf("%s: got %v", flag.Name, err)
		}
	})
}
