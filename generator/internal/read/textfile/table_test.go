package textfile

import (
	"context"
	"encoding/csv"
	"errors"
	"io"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
)

var tags = Format{
	Kind:    "a file of tags",
	Columns: [][]string{{"userId", "user"}, {"movieId"}, {"tag"}},
	Needs:   [][]int{{0, 1, 2}},
	Dat:     []int{0, 1, 2, -1},
}

const (
	header     = "userId,movieId,tag,timestamp\n"
	cleanTable = header + `1,10,café,0
1,11,"dark, ""gritty""; wet",0
2,10,"two

lines",0
2,11,NA,0
3,10,null,0
3,11,007,0
`
)

var cleanRows = [][]string{
	{"1", "10", "café"}, {"1", "11", `dark, "gritty"; wet`}, {"2", "10", "two\n\nlines"},
	{"2", "11", "NA"}, {"3", "10", "null"}, {"3", "11", "007"},
}

func readAll(src Source, format Format) (rows [][]string, report Report, err error) {
	t, err := OpenTable(context.Background(), src, format)
	if err != nil {
		return nil, Report{}, err
	}
	defer t.Close()
	for t.Next() {
		var row []string
		for column := range format.Columns {
			row = append(row, string(t.Cell(column)))
		}
		rows = append(rows, row)
	}
	report, err = t.Finish()
	return rows, report, err
}

// wantRows checks the rows of a table, and returns its warnings.
func wantRows(t *testing.T, content string, format Format, want [][]string) string {
	t.Helper()
	got, report, err := readAll(source(content), format)
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Errorf("reading %.200q: error %v, rows (-want +got):\n%s", content, err, diff)
	}
	return strings.Join(report.Warnings, "\n")
}

func written(separator rune, names []string, arrange func(row []string) []string) string {
	var out strings.Builder
	w := csv.NewWriter(&out)
	w.Comma = separator
	_ = w.Write(names)
	for _, row := range cleanRows {
		_ = w.Write(arrange(row))
	}
	w.Flush()
	return out.String()
}

func layouts() map[string]string {
	names, same := []string{"userId", "movieId", "tag"}, func(row []string) []string { return row }
	first, rest, _ := strings.Cut(cleanTable, "2,11")
	return map[string]string{
		"clean":      cleanTable,
		"semicolons": written(';', names, same),
		"tabs":       written('\t', names, same),
		"bars":       written('|', names, same),
		"other case": written(',', []string{"USER", "Movie ID", " Tag "}, same),
		"other order and extra columns": written(',', []string{"", "tag", "note; tag", "movie_id", "user_id"},
			func(r []string) []string { return []string{"0", r[2], "a,b", r[1], r[0]} }),
		"empty columns":   written(';', append(names, "", ""), func(r []string) []string { return append(r[:3:3], "", "") }),
		"title above":     "Tags, as of 2020,,,\n,,,\n\n" + cleanTable,
		"sep line":        "sep=;\n" + written(';', names, same),
		"empty rows":      "\n\n" + first + "\n,,,\n  \n2,11" + rest + ",,,\n\x1a",
		"joined files":    first + header + "2,11" + rest,
		"no last newline": strings.TrimSuffix(cleanTable, "\n"),
		"padded":          strings.NewReplacer(",10,", " , 10 , ", ",0\n", " ,0\n").Replace(cleanTable),
	}
}

func TestSameRowsHoweverSaved(t *testing.T) {
	for layout, content := range layouts() {
		for saving, save := range savings {
			warnings := wantRows(t, save(content), tags, cleanRows)
			if (warnings != "") != (saving == "Windows-1252") {
				t.Errorf("%s, %s: got the warnings %q", layout, saving, warnings)
			}
		}
	}
}

func TestLegacyByteDeepInAFile(t *testing.T) {
	const filler = 100_000
	rows, report, err := readAll(source(header+strings.Repeat("1,1,naïve,0\n", filler)+"1,1,caf\xe9,0\n1,1,naïve,0\n"), tags)
	if err != nil || rows[0][2] != "naïve" || rows[filler][2] != "café" || rows[filler+1][2] != "naïve" {
		t.Fatalf("misread, with the error %v", err)
	}
	if len(report.Warnings) != 1 || !strings.Contains(report.Warnings[0], "line 100002") {
		t.Errorf("got the warnings %q", report.Warnings)
	}
}

func TestStrayQuotes(t *testing.T) {
	for cell, want := range map[string]string{
		`12" single`:      `12" single`,
		`"Duck" and run`:  `"Duck" and run`,
		`"say \"hi\", x"`: `say "hi", x`,
		`"back\"`:         `back\`,
		`""`:              ``,
		`""""`:            `"`,
	} {
		wantRows(t, header+"1,2,"+cell+",0\n", tags, [][]string{{"1", "2", want}})
	}
}

func TestOpenQuoteSwallowsNothing(t *testing.T) {
	for _, rest := range []string{
		"",
		"1,3,next,0\n",
		"1,3,closes it\",0\n",
		"1,3,next,0\n1,4,closes it\",0\n",
		"1,3,\"quoted\",0\n",
		"prose\" and more,0\n",
		strings.Repeat("prose\n", 2*maxRowLines) + "\",0\n",
	} {
		_, _, err := readAll(source(header+"1,1,fine,0\n1,2,\"open,0\n"+rest), tags)
		wantError(t, err, "f.csv, line 3: a quote opens")
	}
	_, _, err := readAll(source("tag,userId,movieId\n\"open,1,2\ncloses it\",1,3\n"), tags)
	wantError(t, err, "f.csv, line 2: a quote opens")
}

func TestUnquotedTabs(t *testing.T) {
	basics := Format{Columns: [][]string{{"tconst"}, {"title"}, {"genres"}}, Needs: [][]int{{0}}, Unquoted: true}
	wantRows(t, "tconst\ttitle\tgenres\ntt1\t\"Open\tDrama\ntt2\tClose\"\t\"Crime,Drama\"\n", basics,
		[][]string{{"tt1", `"Open`, "Drama"}, {"tt2", `Close"`, "Crime,Drama"}})
}

func TestDat(t *testing.T) {
	wantRows(t, "1::2:::-)::9\n1::2::a::b::9\n1::2::ends:::9\n1::2::\"open, x::9\n", tags,
		[][]string{{"1", "2", ":-)"}, {"1", "2", "a::b"}, {"1", "2", "ends:"}, {"1", "2", `"open, x`}})
}

func TestSkippedRowsAreNamed(t *testing.T) {
	got := wantRows(t, "9,9,sorted,0\n"+header+"1,1,\"a\nb\",0\n"+strings.Repeat("1,2,c,d,0\n", 5)+"7\n1,3,cu", tags, [][]string{{"1", "1", "a\nb"}})
	for _, want := range []string{
		`1 row above the header: line 1 "9,9,sorted,0"`,
		"5 rows with more cells",
		`line 5 "1,2,c,d,0", line 6 "1,2,c,d,0", line 7 "1,2,c,d,0" and more`,
		`1 row with too few cells: line 10 "7"`,
		`cut off: line 11 "1,3,cu"`,
	} {
		if !strings.Contains(got, want) {
			t.Errorf("the warnings lack %q:\n%s", want, got)
		}
	}
}

func TestTableRefuses(t *testing.T) {
	packed := gzipped(header + strings.Repeat("1,2,noir,0\n", 50_000))
	for _, c := range []struct{ content, want string }{
		{"\n,,\n", "is empty"},
		{"<!DOCTYPE html>\n<html>", "a web page"},
		{`[{"tag": "noir"}]`, "JSON"},
		{"movieId,title\n1,M\n", "names the columns userId, movieId, tag"},
		{"1,2,noir,0\n", "no header"},
		{"userId,movieId,tag,Tag\n", "two columns are named tag"},
		{header + "1;2;noir;0\n", "no row can be used"},
		{packed[:len(packed)-100], "cut off"},
	} {
		_, _, err := readAll(source(c.content), tags)
		wantError(t, err, "f.csv", c.want)
	}
}

// endless is a file that repeats a text for ever.
type endless struct {
	text string
	at   int
}

func (e *endless) Read(p []byte) (int, error) {
	n := copy(p, e.text[e.at:])
	e.at = (e.at + n) % len(e.text)
	return n, nil
}

func endlessSource(text string) Source {
	return Source{Name: "f.csv", Open: func() (io.ReadCloser, error) {
		return io.NopCloser(io.MultiReader(strings.NewReader(header), &endless{text: strings.Repeat(text, 1000)})), nil
	}}
}

func TestLimitsStopAnEndlessFile(t *testing.T) {
	_, _, err := readAll(endlessSource("x"), tags)
	wantError(t, err, "line 2: longer than the limit of 1.0 MiB")
	_, _, err = readAll(endlessSource("x\n"), tags)
	wantError(t, err, "too many rows cannot be used")

	table, err := OpenTable(t.Context(), endlessSource("\n"), tags)
	if err != nil {
		t.Fatal(err)
	}
	defer table.Close()
	table.lines.count = maxLines - 10
	table.Next()
	_, err = table.Finish()
	wantError(t, err, "limit of 100,000,000 lines")
}

func TestCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	table, err := OpenTable(ctx, endlessSource("1,2,noir,0\n"), tags)
	if err != nil {
		t.Fatal(err)
	}
	defer table.Close()
	for table.Next() {
		cancel()
	}
	if _, err := table.Finish(); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRowsAreNotAllocated(t *testing.T) {
	src := source(header + strings.Repeat("1,2,\"a \"\"b\"\", c\",0\r\n", 10_000))
	allocations := testing.AllocsPerRun(1, func() {
		table, _ := OpenTable(t.Context(), src, tags)
		defer table.Close()
		for table.Next() {
			table.Cell(2)
		}
	})
	if allocations > 1000 {
		t.Errorf("%v allocations for 10,000 rows", allocations)
	}
}

func FuzzTable(f *testing.F) {
	for _, content := range layouts() {
		f.Add(content)
	}
	f.Add("1::2:::-)::9\n1::2")
	f.Add(header + "1,2,\"a\\\"b\n\"x,\xe9\n")
	f.Fuzz(func(t *testing.T, content string) {
		for _, unquoted := range []bool{false, true} {
			format := tags
			format.Unquoted, format.Bare = unquoted, []int{0, 1}
			rows, _, err := readAll(source(content), format)
			if err != nil && !strings.Contains(err.Error(), "f.csv") {
				t.Errorf("the error %q does not name the file", err)
			}
			for _, row := range rows {
				if !utf8.ValidString(strings.Join(row, ",")) {
					t.Errorf("got the row %q", row)
				}
			}
		}
	})
}

// FuzzWrittenCell checks that what encoding/csv writes is read back. Only a
// cell with a line break, which may look like swallowed rows, can be refused.
func FuzzWrittenCell(f *testing.F) {
	for _, tag := range []string{"noir", `"`, `a\"b`, "a,\"\n\",b", "x\n1,2,y,0", " ;\t|"} {
		f.Add(tag)
	}
	f.Fuzz(func(t *testing.T, tag string) {
		if !utf8.ValidString(tag) || strings.ContainsAny(tag, "\r\ufeff") || strings.ContainsFunc(tag, func(r rune) bool { return r < 0x80 && isControl(byte(r)) }) {
			t.Skip()
		}
		var out strings.Builder
		_ = csv.NewWriter(&out).WriteAll([][]string{{"1", "2", tag, "0"}, {"3", "4", "next", "0"}})
		got, _, err := readAll(source(header+out.String()), tags)
		if err != nil && strings.Contains(tag, "\n") {
			return
		}
		if diff := cmp.Diff([][]string{{"1", "2", string(trim([]byte(tag)))}, {"3", "4", "next"}}, got); diff != "" {
			t.Errorf("error %v, rows (-want +got):\n%s", err, diff)
		}
	})
}

func BenchmarkTable(b *testing.B) {
	var content strings.Builder
	content.WriteString(header)
	for i := range 200_000 {
		content.WriteString(strconv.Itoa(i/70) + "," + strconv.Itoa(i%9000) + ",thought-provoking,1439472355\r\n")
	}
	b.SetBytes(int64(content.Len()))
	for b.Loop() {
		table, err := OpenTable(b.Context(), source(content.String()), tags)
		if err != nil {
			b.Fatal(err)
		}
		for table.Next() {
			table.Cell(2)
		}
		table.Close()
	}
}
