// Package browser holds the tests that walk a built site in headless Chromium.
//
// They need Chromium on the PATH and the result of "npm ci --prefix .ci", and are skipped
// without either. A journey runs twice: from file://, and from a loopback
// server below a sub-path. Any console error, exception, failed request, dialog
// or request to another host fails the test in which it happens.
package browser
