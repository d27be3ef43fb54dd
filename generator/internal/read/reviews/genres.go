package reviews

// A usage tells how reviewers name a genre. Each field lists phrases between
// commas, in which a space also stands for a hyphen.
type usage struct {
	names     string // name the genre wherever they stand: "noir", "westerns"
	nouns     string // only as in "a fine western" or "western movie", not "western culture"
	modifiers string // only before a word for a film: "war movie", not "the war"

	notAfter, notBefore string // words beside which none of them names the genre
}

// usages has an entry for each genre that can be sought.
var usages = map[string]usage{
	"Film-Noir": {
		names: "noir, noirs, noirish, noirishly, noirishness, noirism, noiresque, noirean, noiry, noirest, neonoir, neonoirs, filmnoir, technoir, " +
			"film noire, film noires, films noires, filme noire, neo noire, tough guy noir",
		notAfter:  "pinot, pinots, bête, bete, bêtes, betes, café, cafe, chat, chocolat, guy, drakkar, le, du, au, en, et, des, les",
		notBefore: "et, désir",
	},
	"Action":     {names: "actioner, actioners", modifiers: "action", notAfter: "live"},
	"Adult":      {names: "porn, porno, pornos, pornographic, softcore", modifiers: "adult, erotic, sex", notAfter: "torture, young, food"},
	"Adventure":  {names: "swashbuckler, swashbucklers", nouns: "adventure"},
	"Animation":  {names: "animation, anime, animes, claymation", nouns: "cartoon, cartoons", modifiers: "animated", notAfter: "suspended"},
	"Biography":  {names: "biopic, biopics, bio pic, bio pics", nouns: "biography", modifiers: "biographical"},
	"Comedy":     {names: "comedies, romcom, romcoms, rom com, rom coms", nouns: "comedy", notBefore: "central"},
	"Crime":      {modifiers: "crime, gangster, heist"},
	"Drama":      {names: "dramas, melodramas", nouns: "drama, melodrama"},
	"Family":     {names: "family friendly, for the whole family", modifiers: "family, children, childrens, kids, kid", notBefore: "drama, dramas, saga, story, stories"},
	"Fantasy":    {nouns: "fantasy", notAfter: "sexual, male, final"},
	"Game-Show":  {names: "game show, game shows, gameshow, gameshows, quiz show, quiz shows"},
	"History":    {names: "period piece, period pieces", modifiers: "historical, history, period, costume"},
	"Horror":     {nouns: "horror", notAfter: "in, with, my, his, her, their, our, rocky"},
	"Music":      {names: "rockumentary", modifiers: "music, concert"},
	"Musical":    {names: "musicals", nouns: "musical"},
	"Mystery":    {names: "whodunit, whodunits, whodunnit, whodunnits, murder mystery, murder mysteries", nouns: "mystery", notAfter: "remains a, complete, total", notBefore: "to, why, how, science"},
	"News":       {names: "newsreel, newsreels, news program, news programme, news show"},
	"Reality-TV": {names: "reality tv, reality television, reality show, reality shows, reality series"},
	"Romance":    {names: "love story, love stories, romcom, romcoms, rom com, rom coms", nouns: "romance", modifiers: "romantic", notBefore: "with, between"},
	"Sci-Fi":     {names: "sci fi, scifi, science fiction, sciencefiction", notBefore: "channel, network"},
	"Short":      {names: "short subject, short subjects", nouns: "short", notBefore: "story, stories, of"},
	"Sport":      {modifiers: "sport, sports, boxing, baseball, football, basketball, hockey, soccer"},
	"Talk-Show":  {names: "talk show, talk shows, talkshow, talkshows, chat show, chat shows"},
	"Thriller":   {names: "thriller, thrillers", notAfter: "jackson"},
	"War":        {modifiers: "war, antiwar, wwii, wwi, war ii", notAfter: "post, pre, cold"},
	"Western":    {names: "westerns, spaghetti western, horse opera, horse operas, oater, oaters", nouns: "western"},
}

// The words that the rules of testimony look for, whatever the genre.
const (
	// filmWords may follow the name of a genre.
	filmWords = "film, films, movie, movies, flick, flicks, picture, pictures, pic, feature, genre, classic, classics, epic, epics, " +
		"masterpiece, yarn, tale, story, saga, spoof, parody, drama, dramas, melodrama, comedy, comedies, thriller, thrillers, " +
		"adventure, romance, fantasy, horror, mystery, musical, western"

	// determiners open a phrase whose noun may be a film.
	determiners = "a, an, this, another, best, greatest, finest, worst, favorite, favourite, first, great, classic, typical, pure"

	// linkWords follow a noun, and not an adjective that goes with another noun.
	linkWords = "a, an, the, this, that, which, who, where, when, with, without, about, from, by, in, on, of, for, to, at, as, than, like, " +
		"and, but, or, so, if, is, was, isn't, has, had, will, would, can, should, i, i've, you, it, he, she, we, they, " +
		"ever, made, set, starring, directed, featuring, based, since, because, though"

	// negators deny what follows them, as does every word that ends in n't.
	negators = "not, no, non, never, nor, neither, hardly, barely, scarcely, nothing, cannot, isnt, wasnt, aint, dont, wouldnt, " +
		"far from, anything but, rather than, instead of, mistaken for"

	// hedges may stand between a negator and what it denies. "Only", "just", "great"
	// and "typical" are none: what is not a typical noir is still a noir.
	hedges = "a, an, the, any, really, truly, exactly, quite, even, actually, strictly, speaking, technically, necessarily, entirely, " +
		"at, all, much, very, of, way, means, sense, true, real, proper, genuine, pure, actual, film, films, neo, science, " +
		"is, was, be, it, this, that, one, movie, as, what, i, i'd, you, you'd, would, to, do, with, " +
		"call, called, consider, considered, classify, classified, describe, qualify, qualifies, count, think, say, sure"
)
