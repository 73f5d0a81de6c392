package tabular

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
)

func TestWorkbooks(t *testing.T) {
	want := []string{
		"3_1/4 6 2/4", "Möbius 結び目/[2,4]/-2.5", "7/8/1234567.89", "date/2026-02-04/",
		"long/é" + strings.Repeat("ab", 5000) + "/" + strings.Repeat("結び", 2500), "last/TRUE/0.1",
	}
	for _, name := range []string{"openpyxl.xlsx", "gnumeric.xlsx", "xlwt.xls.gz", "gnumeric.xls.gz"} {
		content := workbookSample(t, name)
		got, err := readAll(FromBytes(name, content), Knots, Name, DT, Meridian)
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s: got %.40q, %v", name, got, err)
		}
		if _, err := readAll(FromBytes(name, content[:len(content)/2]), Knots); err == nil {
			t.Errorf("%s: half of it was read", name)
		}
	}
}

// xlsx returns a workbook whose one sheet has the given rows.
func xlsx(t testing.TB, rows string) []byte {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	err := archive.AddFS(fstest.MapFS{
		"xl/_rels/workbook.xml.rels": {Data: []byte(`<R><R Id="a" Type="/worksheet" Target="s.xml"/><R Type="/sharedStrings" Target="/t.xml"/></R>`)},
		"xl/workbook.xml":            {Data: []byte(`<w><sheet name="old" state="hidden" id="a"/><sheet name="s" id="a"/></w>`)},
		"t.xml":                      {Data: []byte(`<sst><si><r><t>na</t></r><r><t>me</t></r><rPh><t>x</t></rPh></si></sst>`)},
		"xl/s.xml":                   {Data: []byte(`<w><row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>dt</t></is></c></row>` + rows + `</w>`)},
	})
	if err = errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	return b.Bytes()
}

func TestOddSheets(t *testing.T) {
	for rows, want := range map[string]string{
		`<row r="9"><c r="B9"><v>4.0</v></c><c r="AA9"><v>1</v></c></row>`: "[/4] <nil>",
		`<row><c t="str"><v>a_x000A_b</v></c><c><f>1+1</f></c></row>`:      "[a\nb/=formula with no saved result] <nil>",

		`<row><c><v>1</v></c></row><row><c>`:     "row 3: the workbook is damaged",
		`<row><c t="s"><v>1</v></c></row>`:       "no shared string",
		`<row><c r="ZZZZ1"><v>1</v></c></row>`:   "more cells than the limit",
		strings.Repeat("<a>", 2*maxDepth):        "nested too deeply",
		"<a>" + strings.Repeat(" ", MaxLine+1e4): "longer than the limit",
	} {
		if got := fmt.Sprint(readAll(FromBytes("f", xlsx(t, rows)), Knots, Name, DT)); !strings.Contains(got, want) {
			t.Errorf("%.60s: got %s", rows, got)
		}
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(`<row r="9"><c r="B9" s="1"><f>1</f><v>4.0</v></c><c t="s"><v>0</v></c></row>`)
	f.Fuzz(func(t *testing.T, rows string) { fuzzTable(t, xlsx(t, rows)) })
}

func workbookSample(t testing.TB, name string) []byte {
	content, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	if unzipped, err := gzip.NewReader(bytes.NewReader(content)); err == nil {
		if content, err = io.ReadAll(unzipped); err != nil {
			t.Fatal(err)
		}
	}
	return content
}

func FuzzWorkbook(f *testing.F) {
	f.Add(workbookSample(f, "gnumeric.xls.gz"))
	f.Add(workbookSample(f, "openpyxl.xlsx"))
	f.Fuzz(fuzzTable)
}

// FuzzXLSRecords reaches the records without going through the compound file.
func FuzzXLSRecords(f *testing.F) {
	f.Add("\x09\x08\x02\x00\x00\x06\xbd\x00\x12\x00\x00\x00\x00\x00\x00\x00\x12\x00\x00\x00\x00\x00\x16\x00\x00\x00\x01\x00" +
		"\x04\x02\x0a\x00\x01\x00\x00\x00\x00\x00\x02\x00\x00a\x3c\x00\x03\x00\x01b\x00\x0a\x00\x00\x00")
	f.Fuzz(func(t *testing.T, stream string) {
		book := &xlsBook{stream: stream}
		for r := (&biffReader{rest: stream}); r.err == nil; {
			book.readShared(r.next(), r)
		}
		last := 0
		_ = book.rows(0)(func(row record) bool {
			if row.line <= last {
				t.Fatalf("row %d after row %d", row.line, last)
			}
			last = row.line
			return true
		})
	})
}

func TestTheWorkbookPartMayHaveAnyName(t *testing.T) {
	var b bytes.Buffer
	archive := zip.NewWriter(&b)
	err := archive.AddFS(fstest.MapFS{
		"_rels/.rels":              {Data: []byte(`<R><R Type="/officeDocument" Target="book/main.xml"/></R>`)},
		"book/_rels/main.xml.rels": {Data: []byte(`<R><R Id="a" Type="/worksheet" Target="../s.xml"/></R>`)},
		"book/main.xml":            {Data: []byte(`<w><sheet name="s" id="a"/></w>`)},
		"s.xml":                    {Data: []byte(`<w><row><c t="str"><v>name</v></c></row><row><c t="str"><v>4_1</v></c></row></w>`)},
	})
	if err = errors.Join(err, archive.Close()); err != nil {
		t.Fatal(err)
	}
	if got, err := readAll(FromBytes("t.xlsx", b.Bytes()), Knots, Name); err != nil || !slices.Equal(got, []string{"4_1"}) {
		t.Errorf("got %q, %v", got, err)
	}
}

// The search for the header stops early, and the rows are then read from the start.
func TestASheetLongerThanTheSearchForItsHeader(t *testing.T) {
	const n = headerWindow + 2
	content := xlsx(t, strings.Repeat(`<row><c t="str"><v>3_1</v></c></row>`, n))
	if got, err := readAll(FromBytes("f", content), Knots, Name); err != nil || !slices.Equal(got, slices.Repeat([]string{"3_1"}, n)) {
		t.Errorf("got %d rows, %v", len(got), err)
	}
}
