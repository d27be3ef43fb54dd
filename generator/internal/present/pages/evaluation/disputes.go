package evaluation

import (
	"github.com/noiratlas/noiratlas/generator/internal/present/address"
	"github.com/noiratlas/noiratlas/generator/internal/present/page"
	"github.com/noiratlas/noiratlas/generator/internal/support/phrase"
	"github.com/noiratlas/noiratlas/generator/internal/support/ranking"
)

type dispute struct {
	Title, About string
	Entries      []page.Entry
}

// disputeLists show the first films of each kind of agreement or dispute that has any.
type disputeLists struct {
	kit    *page.Kit
	most   int
	first  string // which films come first, after "These are the 40"
	filled []dispute
}

func (s *disputeLists) add(title, about string, films []int32) {
	if len(films) == 0 {
		return
	}
	about = phrase.Count(len(films), "film") + " " + about + "."
	if len(films) > s.most {
		about += " These are the " + phrase.Number(s.most) + " " + s.first + "."
	}
	s.filled = append(s.filled, dispute{title, about, s.kit.Entries(address.Top, ranking.First(films, s.most))})
}
