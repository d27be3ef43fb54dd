package render

import "html/template"

func (s *site) figures() map[string]template.HTML { return nil }
