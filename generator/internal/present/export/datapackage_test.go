package export

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"encoding/json"
	"os"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/noiratlas/noiratlas/generator/internal/read/dataset"
)

// fits checks a cell as Table Schema says.
func (f field) fits(cell string) bool {
	c := f.Constraints
	if cell == "" {
		return !c.Required
	}
	if c.Pattern != "" && !regexp.MustCompile("^"+c.Pattern+"$").MatchString(cell) || c.Enum != nil && !slices.Contains(c.Enum, cell) {
		return false
	}
	switch f.Type {
	case "boolean":
		return cell == "0" || cell == "1"
	case "integer", "number":
		value, err := strconv.ParseFloat(cell, 64)
		return err == nil && (f.Type == "number" || !strings.Contains(cell, ".")) &&
			(c.Minimum == nil || value >= float64(*c.Minimum)) && (c.Maximum == nil || value <= float64(*c.Maximum))
	}
	return f.Type == "string"
}

func TestDataPackageAgreesWithTheFiles(t *testing.T) {
	a := atlasOf(t, 600)
	a.Source.Unknown, a.Films[0].Year = []dataset.ID{7, 12345678}, 0
	files := exports(t, a)
	var p dataPackage
	if err := json.Unmarshal(files["data/datapackage.json"], &p); err != nil {
		t.Fatal(err)
	}
	for name := range files {
		if path.Ext(name) == ".csv" && !slices.ContainsFunc(p.Resources, func(r resource) bool { return "data/"+r.Path == name }) {
			t.Errorf("%s is not described", name)
		}
	}

	columns := map[string]map[string][]string{} // by resource and name
	for _, r := range p.Resources {
		columns[r.Name] = map[string][]string{}
		rows, err := csv.NewReader(bytes.NewReader(files["data/"+r.Path])).ReadAll()
		if err != nil || len(rows) < 2 || len(rows[0]) != len(r.Schema.Fields) {
			t.Fatalf("%s has %d lines, and %v", r.Path, len(rows), err)
		}
		for i, f := range r.Schema.Fields {
			if rows[0][i] != f.Name || f.Description == "" {
				t.Errorf("%s: the column %s is described as %+v", r.Path, rows[0][i], f)
			}
			for _, row := range rows[1:] {
				if columns[r.Name][f.Name] = append(columns[r.Name][f.Name], row[i]); !f.fits(row[i]) {
					t.Fatalf("%s: %q does not fit %+v", r.Path, row[i], f)
				}
			}
		}
		if keys := slices.Compact(slices.Sorted(slices.Values(columns[r.Name][r.Schema.PrimaryKey]))); len(keys) != len(rows)-1 {
			t.Errorf("%s has %d keys for %d rows", r.Path, len(keys), len(rows)-1)
		}
	}
	for _, r := range p.Resources {
		for _, key := range r.Schema.ForeignKeys {
			target := columns[cmp.Or(key.Reference.Resource, r.Name)][key.Reference.Fields]
			if cells := columns[r.Name][key.Fields]; cells == nil || slices.ContainsFunc(cells, func(id string) bool { return !slices.Contains(target, id) }) {
				t.Errorf("%s breaks %+v", r.Path, key)
			}
		}
	}
}

func TestManualHasEveryFileAndColumn(t *testing.T) {
	manual, err := os.ReadFile("../../../../docs/exports.md")
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range Files {
		names := []string{file.Name}
		if file.schema != nil {
			names = append(names, strings.Split(file.schema.header(), ",")...)
		}
		for _, name := range names {
			if !bytes.Contains(manual, []byte("`"+name+"`")) {
				t.Errorf("docs/exports.md lacks %s", name)
			}
		}
	}
}
