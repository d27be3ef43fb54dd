// Package letterboxd makes exports as Letterboxd does, for the tests of mine.html.
package letterboxd

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
)

// CSV is a table with the columns of watched.csv, and any more. Each row is a title, a year, and a cell for each of more.
func CSV(more []string, rows ...[]string) string {
	var text strings.Builder
	table := csv.NewWriter(&text)
	table.UseCRLF = true
	records := [][]string{append([]string{"Date", "Name", "Year", "Letterboxd URI"}, more...)}
	for _, row := range rows {
		records = append(records, append([]string{"2024-01-31", row[0], row[1], "https://boxd.it/x"}, row[2:]...))
	}
	_ = table.WriteAll(records) // a Builder takes everything
	return text.String()
}

// Zip packs files by a method of archive/zip.
func Zip(tb testing.TB, method uint16, files map[string]string) string {
	tb.Helper()
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, name := range slices.Sorted(maps.Keys(files)) {
		file, err := archive.CreateHeader(&zip.FileHeader{Name: name, Method: method})
		if err == nil {
			_, err = io.WriteString(file, files[name])
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return packed.String()
}
