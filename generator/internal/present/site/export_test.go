package site

var AddSitemaps = addSitemaps
