package site

var Sitemaps = sitemaps
