package generator

import "github.com/noiratlas/noiratlas/generator/internal/present/export"

// export passes each file of the folder "data" to write.
func (j *job) export(found *findings, write func(name string, data []byte) error) error {
	return export.Write(found.atlas, write)
}

func (j *job) warnOfTerms(found *findings) {
	if found.set.Restricted {
		j.say(Warning, "the terms of %s forbid redistribution without GroupLens's permission. "+
			"For a site to publish, build from --movielens ml-32m", found.set.Name)
	}
}
