package site_test

import (
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/site"
	"github.com/noiratlas/noiratlas/generator/internal/testkit/sitetest"
)

func TestAMissingTemplateIsAnErrorBeforeAnyJob(t *testing.T) {
	site.AddKind(t, "absent.html")
	if b, err := sitetest.TryRender(sitetest.Tiny(), sitetest.Options{}); b != nil || err == nil || !strings.Contains(err.Error(), "no template absent.html") {
		t.Errorf("got the error %v", err)
	}
}

func TestAPanicNamesItsJob(t *testing.T) {
	site.AddKind(t, "", page.Job{Path: "faulty.js", Run: func(*page.Writer) error { panic("oops") }})
	if _, err := sitetest.TryRender(sitetest.Tiny(), sitetest.Options{}); err == nil || !strings.HasPrefix(err.Error(), "faulty.js: ") || !strings.Contains(err.Error(), "oops") {
		t.Errorf("got the error %v", err)
	}
}
