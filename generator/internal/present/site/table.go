package site

import (
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/catalogue"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/cluster"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/compare"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/discoveries"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/document"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/downloads"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/era"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/evaluation"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/film"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/home"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/lab"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/list"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/listing"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/maps"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/mine"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/notfound"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/paper"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/searchbox"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/share"
	"github.com/noiratlas/noiratlas/generator/internal/present/pages/style"
	"github.com/noiratlas/noiratlas/generator/internal/present/wording"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
)

// A kind is one row of the table of pages.
type kind struct {
	template string // "" if its jobs write no page
	jobs     func(*page.Kit) []page.Job
	also     string // how the names start of the files that a job writes beside its own
	unlisted bool   // it stays out of the sitemap
}

// ownPageTemplate shows the pages that a user adds.
const ownPageTemplate = "document.html"

// table lists all that a site has of an atlas. The few long jobs come first, so
// that the many short ones fill the time beside them.
var table = []kind{
	{template: "map.html", jobs: maps.Jobs, also: "map/"},
	{jobs: searchbox.Jobs, also: "search/"},
	{jobs: catalogue.Jobs, also: "compare/"},
	{template: "lab.html", jobs: lab.Jobs, also: "lab/judged"},
	{jobs: lab.Data, also: "lab/films-"},
	{jobs: downloads.Jobs},
	{template: "list.html", jobs: list.Jobs},
	{template: "noirs.html", jobs: list.Noirs},
	{template: "mine.html", jobs: mine.Jobs, also: "mine/"},
	{template: "compare.html", jobs: compare.Jobs},
	{template: "styles.html", jobs: style.Index},
	{template: "style.html", jobs: style.Jobs},
	{template: "home.html", jobs: home.Jobs},
	{template: "discoveries.html", jobs: discoveries.Jobs},
	{template: "paper.html", jobs: paper.Jobs},
	{template: "evaluation.html", jobs: evaluation.Jobs},
	{template: "about.html", jobs: document.About},
	{template: ownPageTemplate, jobs: document.Method},
	{template: "era.html", jobs: era.Jobs},
	{template: "clusters.html", jobs: cluster.Index},
	{jobs: cluster.Graphs},
	{template: "cluster.html", jobs: cluster.Jobs},
	{template: "redirect.html", jobs: cluster.Aliases, unlisted: true},
	{jobs: share.Jobs},
	{template: "films.html", jobs: listing.Index},
	{template: "listing.html", jobs: listing.Jobs},
	{template: "film.html", jobs: film.Jobs},
	{template: "404.html", jobs: notfound.Jobs, unlisted: true},
}

// navigation is followed by the user's own pages.
func navigation(words wording.Words) []page.Link {
	return []page.Link{
		{Href: address.Noirs, Text: phrase.Capital(words.Many)},
		{Href: address.Map, Text: "Map"},
		{Href: address.StyleIndex, Text: "Styles"},
		{Href: address.EraIndex, Text: "Eras"},
		{Href: address.Mine, Text: "Your films"},
		{Href: address.Paper, Text: "The paper"},
	}
}
