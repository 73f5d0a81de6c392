package tabular

import (
	"bytes"
	"compress/gzip"
	_ "embed"
	"encoding/csv"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"pgregory.net/rapid"
)

func TestMain(m *testing.M) {
	_ = flag.Set("rapid.seed", "1") // the command line may still override it
	m.Run()
}

// readAll returns each row as its cells under keys joined by "/", or its line
// and fault after a "!".
func readAll(source *Source, schema Schema, keys ...string) (rows []string, err error) {
	reader, err := source.Read(schema)
	if err != nil {
		return nil, err
	}
	for row, err := range reader.All() {
		if err != nil {
			return rows, err
		}
		if row.Fault != nil {
			rows = append(rows, fmt.Sprintf("!%d %v", row.Line, row.Fault))
			continue
		}
		var cells []string
		for _, key := range keys {
			cells = append(cells, row.Get(key))
		}
		rows = append(rows, strings.Join(cells, "/"))
	}
	return rows, nil
}

func text(content string) *Source { return FromBytes("t.csv", []byte(content)) }

//go:embed testdata/knots.csv.bz2
var bzipped string

func gzipped(content string) string {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	_, _ = io.WriteString(w, content)
	_ = w.Close()
	return b.String()
}

func TestSavedFormsGiveTheSameRows(t *testing.T) {
	const clean = "name,dt\nMöbius,4 6 2\n4_1,\"[4,6,8,2]\"\n"
	in := func(e encoding.Encoding) string {
		s, err := e.NewEncoder().String(clean)
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	for form, content := range map[string]string{
		"clean":           clean,
		"mark":            "\ufeff" + clean,
		"UTF-16":          in(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":        in(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16 unmarked": in(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-32":          in(utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)),
		"Windows-1252":    in(charmap.Windows1252),
		"gzip":            gzipped(clean),
		"bzip2":           bzipped,
		"CRLF":            strings.ReplaceAll(clean, "\n", "\r\n"),
		"CR":              strings.ReplaceAll(clean, "\n", "\r"),
		"no last newline": strings.TrimSpace(clean),
		"semicolons":      "sep=;\nName;DT Notation\nMöbius;4 6 2\n4_1;[4,6,8,2]\n",
		"tabs":            "DT\tNAME\t\n4 6 2\tMöbius\t\n[4,6,8,2]\t4_1\t\n\t\t\n",
		"database":        "name|name_anon|dt_notation\nName||DT Notation\nMöbius||4 6 2\n4_1||[4,6,8,2]\n",
		"display names":   "name|dt_notation\nName|Dowker-Thistlethwaite Code (1983)\nMöbius|4 6 2\n4_1|[4,6,8,2]\n",
		"a stray byte":    "name,dt,x\nMöbius,4 6 2,\xff\n4_1,[4,6,8,2],\n",
		"Markdown":        "```\n| name | dt |\n|---|:--|\n| Möbius | 4 6 2 |\n| 4_1 | [4,6,8,2] |\n```\n",
		"titles":          "Knot\nName,my export\n\n" + clean + "\n ,\n",
		"spaces":          "name , dt\u00a0\n  \nMöbius\u200b, 4 6 2\n \"4_1\" , \"[4,6,8,2]\" \n",
		"unquoted":        "name,dt,x\nMöbius,4 6 2\n4_1,[4,6,8,2],\n",
		"two files":       "name,dt\nMöbius,4 6 2\n\ufeffname,dt\n# more\n4_1,\"[4,6,8,2]\"\n",
		"line breaks":     "name,remark,dt\nMöbius,\"a\n\n\"\"b\"\",\nc\",4 6 2\n4_1,,\"[4,6,8,2]\"\n",
	} {
		got, err := readAll(text(content), Knots, Name, DT)
		if want := []string{"Möbius/4 6 2", "4_1/[4,6,8,2]"}; err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %q, %v", form, got, err)
		}
	}
}

func TestAFaultCostsOneRow(t *testing.T) {
	for _, c := range []struct{ content, want string }{
		{"name,dt\na,\"1\nb,2\nc,\"3\"\n", "!2 a quote is opened and never closed; b/2; c/3"},
		{"name,dt\n\"a,1\nb,2\nc\",3\n", "!2 a quote is opened and never closed; b/2; c\"/3"},
		{"name,dt\na,\"1\"2\nb,2\n", "!2 text follows a closing quote; b/2"},
		{"name,dt\n\na,4,6,2\nb,2\n", "!3 4 cells where the header has 2: a cell that contains the delimiter needs quotes; b/2"},
		{"name,dt\na,[4,6\nb\n", "!2 3 cells where the header has 2: a cell that contains the delimiter needs quotes; b/"},
		{"name,remark,dt\na,see 1,2,\nb,,2\n", "!2 4 cells where the header has 3: a cell that contains the delimiter needs quotes; b/2"},
		{"name,remark,dt\na,,1,\nb,,2,\n", "a/1; b/2"},
		{"name,dt\na,1,\nb,2\n", "a/1; b/2"},
		{"name,dt,dt\na,1,2\nb,2,2\n", "!2 columns 2 and 3 are both headed \"dt\", and differ; b/2"},
		{"name,dt\na," + strings.Repeat("2", MaxCell+1) + "\nb,2\n", "!2 the cell under \"dt\" is longer than the limit of 1 MiB; b/2"},
		{"name,dt\na" + strings.Repeat(",", maxColumns) + "\nb,2\n", "!2 more cells than the limit of 16384; b/2"},
		{"name,dt\nknot,1\n# 2,2\nsay \"b\",3\n", "knot/1; # 2/2; say \"b\"/3"},
		{"name\n3_1\nb\nknot,dt\nc\n", "3_1/; b/; knot,dt/; c/"},
	} {
		rows, err := readAll(text(c.content), Knots, Name, DT)
		if got := strings.Join(rows, "; "); err != nil || got != c.want {
			t.Errorf("%.40q: got %.200s, %v\nwant %s", c.content, got, err, c.want)
		}
	}
}

func TestBareLists(t *testing.T) {
	lines := []string{"[[1,5,2,4],[3,1,4,6],[5,3,6,2]]", "4 6 2", "gauss:1,-2,3,-1,2,-3", "T(3,5)", "3_1#m3_1", "bdeGaHJCKFLI", "[4; 6; 2]", "4\t6\t2"}
	for range lines {
		lines = append(lines[1:], lines[0])
		for _, content := range []string{
			strings.Join(lines, "\r\n"),
			"# my knots\n\n\"" + strings.Join(lines, "\",,\n\"") + "\"\n",
			"Code\n" + strings.Join(lines, "\n"),
		} {
			if got, err := readAll(text(content), Knots, Code); err != nil || !slices.Equal(got, lines) {
				t.Errorf("%q: got %q, %v", content, got, err)
			}
		}
	}
}

func TestLines(t *testing.T) {
	for content, want := range map[string]string{
		"\ufeffa\r\n\r\nb": "a||b|", gzipped("a\n\n"): "a||", "": "",
		"a\nPK\x03\x04\x00": "a|t.csv: binary data, not a text", "\x1f\x8bjunk": "t.csv: damaged gzip data: unexpected EOF",
	} {
		got := ""
		for line, err := range text(content).Lines() {
			if err != nil {
				got += err.Error()
			} else {
				got += line + "|"
			}
		}
		if got != want {
			t.Errorf("%q: got %q", content, got)
		}
	}
}

func TestUnusableFiles(t *testing.T) {
	long := gzipped("name\n" + strings.Repeat("3_1\n", 500))
	for content, want := range map[string]string{
		"":                                   "the file is empty",
		"\ufeff\n ,\n":                       "the file is empty",
		"id,volume\n1,2.02\n":                `the header seems to be "id, volume"`,
		"\x7fELF\x02\x01\x01\x00\n":          "binary data",
		"<!DOCTYPE html>\n<html>":            "a web page",
		"%PDF-1.4":                           "a PDF document",
		"PK\x03\x04junk":                     "not a readable .xlsx workbook",
		bzipped[:len(bzipped)-3]:             "cut short",
		bzipped[:10] + "junk" + bzipped[14:]: "bzip2 data invalid",
		"BZh9\x17rE8P\x90\x00\x00\x00\x00":   "the file is empty",
		"\x1f\x8bjunk":                       "damaged gzip data",
		long[:len(long)-6]:                   "cut short",
		strings.Repeat("2", MaxLine):         "longer than the limit of 16 MiB",

		"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1junk": "damaged or cut short",
	} {
		_, err := readAll(text(content), Knots)
		if err == nil || !strings.HasPrefix(err.Error(), "t.csv: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30q: got %v, want %s", content, err, want)
		}
	}
}

func TestACutStreamYieldsNoFragment(t *testing.T) {
	var content strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&content, "<%d>\n", i*i)
	}
	whole := gzipped(content.String())
	rows, err := readAll(text(whole[:len(whole)/2]), Knots, Code)
	if err == nil || len(rows) == 0 || !strings.HasSuffix(rows[len(rows)-1], ">") {
		t.Errorf("got %d rows, %v", len(rows), err)
	}
}

func TestRequiredColumns(t *testing.T) {
	schema := Schema{Columns: []Column{{Key: "a"}, {Key: "b", Required: true}}}
	if _, err := readAll(text("a,c\n1,2\n"), schema); !errors.As(err, new(*HeaderError)) {
		t.Errorf("a missing column: got %v", err)
	}
	rows, err := readAll(text("a,b\n1\n2,\n"), schema, "a", "b")
	if want := []string{`!2 the row stops after 1 of 2 cells, short of the column "b"`, "2/"}; err != nil || !slices.Equal(rows, want) {
		t.Errorf("got %q, %v", rows, err)
	}
}

func TestGuessesAreNoted(t *testing.T) {
	reader, err := text("Title\nname\nM\xf6bius\n").Read(Knots)
	if err != nil {
		t.Fatal(err)
	}
	if notes := reader.Notes(); len(notes) != 2 || !strings.Contains(notes[0], "row 3 is not UTF-8") || !strings.Contains(notes[1], "header is row 2") {
		t.Errorf("got %q", notes)
	}
}

func TestAPipeIsReadTwice(t *testing.T) {
	for _, padding := range []int{0, 2 * MaxLine >> 20} {
		source, err := Open("-", strings.NewReader("name,x\n"+strings.Repeat("a,"+strings.Repeat("x", 1<<20)+"\n", padding)+"b,\n"))
		if err != nil {
			t.Fatal(err)
		}
		for range 2 {
			if rows, err := readAll(source, Knots, Name); err != nil || len(rows) != padding+1 {
				t.Errorf("got %d rows, %v", len(rows), err)
			}
		}
		if err := source.close(); err != nil {
			t.Error(err)
		}
	}
	if _, err := Open("-", iotest.ErrReader(io.ErrClosedPipe)); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("a broken pipe: got %v", err)
	}
	if _, err := io.ReadAll(&bounded{strings.NewReader("four"), 3, errTooLarge}); !errors.Is(err, errTooLarge) {
		t.Errorf("beyond the limit: got %v", err)
	}
}

// What encoding/csv writes is read back, or else is reported: never changed.
func TestAgainstEncodingCSV(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cell := rapid.StringMatching(`(x|x[a,;|"\t \n\[\]é]{0,6}")`)
		rows := rapid.SliceOfN(rapid.SliceOfN(cell, 3, 3), 1, 5).Draw(t, "rows")
		var b bytes.Buffer
		w := csv.NewWriter(&b)
		w.Comma = rapid.SampledFrom([]rune(delimiters)).Draw(t, "delimiter")
		if err := w.WriteAll(append([][]string{{Name, DT, PD}}, rows...)); err != nil {
			t.Fatal(err)
		}
		got, err := readAll(text(b.String()), Knots, Name, DT, PD)
		if err != nil {
			t.Fatal(err)
		}
		for i, row := range rows {
			if strings.HasPrefix(got[i], "!") && strings.Contains(strings.Join(row, ""), "\n") {
				return // its lines each look like a row, so the quote was taken for a stray
			}
			if got[i] != strings.Join(row, "/") {
				t.Fatalf("row %d of %q: got %q", i, b.String(), got[i])
			}
		}
	})
}

func TestSharedTables(t *testing.T) {
	paths, _ := filepath.Glob("../../../../shared/*/*.csv")
	if len(paths) == 0 {
		t.Skip("no shared files")
	}
	for _, path := range append(paths, "../../../../shared/inputs/12N.dts") {
		content, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		rows, err := readAll(FromBytes(path, content), Knots, Name, Code, Triangulation)
		lines := len(strings.Split(strings.TrimSpace(string(content)), "\n"))
		headers := map[string]int{"12N.dts": -1, "crosscap-complete.csv": 1}[filepath.Base(path)] + 1
		if bad := slices.IndexFunc(rows, func(row string) bool { return row[0] == '!' || row == "//" }); err != nil || bad >= 0 || len(rows) != lines-headers {
			t.Errorf("%s: %d rows of %d lines, the first bad one at %d, %v", path, len(rows), lines, bad, err)
		}
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{"name,dt\n\"a\nb\",[4,6]\n", "Title\r\nName;PD Notation\r3_1;\"[1;2]\"", "\xff\xfe3\x00_\x001\x00", gzipped("name\n3_1")} {
		f.Add([]byte(seed))
	}
	f.Fuzz(fuzzTable)
}

func fuzzTable(t *testing.T, content []byte) {
	reader, err := FromBytes("f", content).Read(Knots)
	if err != nil {
		return
	}
	last := 0
	for row, err := range reader.All() {
		if err == nil && (row.Line <= last || filled(row.Cells) == 0) {
			t.Errorf("row %d, after row %d, is %q", row.Line, last, row.Cells)
		}
		last = row.Line
	}
}
