package results

import (
	"bytes"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"crosscap/internal/files/tabular"
	"crosscap/internal/prose"
)

// A table is all that reading a file gives.
type table struct {
	Rows []Row
	tabular.Remarks
}

func scan(text []byte) (t table, err error) {
	t.Remarks, err = Scan(tabular.FromBytes("r.csv", text), func(row Row) { t.Rows = append(t.Rows, row) })
	return t, err
}

func read(t *testing.T, text string) table {
	t.Helper()
	got, err := scan([]byte(text))
	check(t, err)
	return got
}

func TestReadVersion1(t *testing.T) {
	clean := content(t, "testdata/v1.csv")
	resaved := strings.NewReplacer("false", "FALSE", ",2,2,2,", ",2.0,2.0,2.0,", "name,crosscap", "Name,Crosscap").Replace(clean)
	for _, text := range []string{clean, resaved} {
		if got := read(t, text); !reflect.DeepEqual(got, table{Rows: sample}) {
			t.Errorf("got %+v", got)
		}
	}
}

func TestRowsThatContradictThemselves(t *testing.T) {
	for row, want := range map[string]string{
		"k,4,3,4,exact":       "column lower: 3 does not match",
		`k,"<3,4>",3,5,pair`:  "column upper: 5 does not match",
		`k,"<3,4>",3,4,exact`: "column status: exact does not match",
		"k,4,4,4,error":       "column status: error does not match",
		"k,4,4,4,sure":        `"sure" is not exact`,
		"k,3-Apr,3,4,pair":    "looks like a date",
		"k":                   "short of the column",
		"k,4,4,4,exact,maybe": "neither true nor false",
	} {
		table := read(t, "name,crosscap,lower,upper,status,orientable\n"+row+"\nnext,1\n")
		if got := fmt.Sprint(table.Faults); len(table.Rows) != 1 || !strings.Contains(got, "r.csv: row 2: ") || !strings.Contains(got, want) {
			t.Errorf("%s: got %s", row, got)
		}
	}
}

func TestTableNames(t *testing.T) {
	for want, spellings := range map[string][]string{
		"12n_242": {"12n_242", "12n242", "K12n242", "12n_0242", "12N_{242}", "m12n_242", "12_n_242"},
		"10_1":    {"10_01", "10_1*"},
		"L8n6":    {"L8n6", "l8n6", "L8n6{0,1}", "L8n6{0;1}"},
		"14nh_1":  {"14nh_00001"},
		"":        {"K3_1", "L8_6", "L8n6{2}", "31", "3_1#3_1", "T(3,5)", "m003", ""},
	} {
		for _, spelling := range spellings {
			if name, ok := ParseTableName(spelling); ok != (want != "") || ok && name.String() != want {
				t.Errorf("%q: got %v, %v", spelling, name, ok)
			}
		}
	}
}

var awkwardNames = []string{
	"", "12n_242", "12N_242", "K12n242", "k12n242", "L8n6", "l8n6", "a", "A", "../a", ".._a", "a/b", "a\\b", "con", "CON", "nul.txt", ".", "-a", "a+2", "a~0",
	"=1+1", "'=1+1", "''@x", "'x", " =x", "\tx", "＝x", "\x1b[2J", "\u202eabc", "\xff", "é", "e\u0301", strings.Repeat("x", 300), strings.Repeat("x", 301),
}

func TestFileNamesDiffer(t *testing.T) {
	seen := map[string]string{"con": "Windows", "nul": "Windows"}
	for _, name := range awkwardNames {
		for repeat := range 2 {
			file := strings.ToLower(FileName(name, repeat))
			if other, ok := seen[file]; ok {
				t.Errorf("%q and %q share %s", name, other, file)
			}
			seen[file] = name
		}
	}
	for _, name := range []string{"12n_242", "L8n6"} {
		if got := FileName(name, 0); got != name {
			t.Errorf("got %s", got)
		}
	}
}

func FuzzNames(f *testing.F) {
	for _, name := range awkwardNames {
		f.Add(name)
	}
	safeFile := regexp.MustCompile(`^[\w~][\w~-]{0,70}$`)
	f.Fuzz(func(t *testing.T, name string) {
		if cell := tabular.ProtectCell(name); tabular.RestoreCell(cell) != name || strings.IndexAny(cell, "=+-@\t\r") == 0 {
			t.Errorf("%q is the cell %q", name, cell)
		}
		if file := FileName(name, 0); !safeFile.MatchString(file) {
			t.Errorf("%q is the file %q", name, file)
		}
		if shown := prose.Printable(name); strings.ContainsFunc(shown, func(r rune) bool { return r < ' ' || 0x7f <= r && r < 0xa0 || r == 0x202e }) {
			t.Errorf("%q is shown as %q", name, shown)
		}
	})
}

// Whatever is read, once written, is read again with the same values.
func FuzzRead(f *testing.F) {
	f.Add([]byte(content(f, "testdata/v1.csv")))
	f.Fuzz(func(t *testing.T, text []byte) {
		table, _ := scan(text)
		var encoder rowEncoder
		for _, row := range table.Rows {
			again := read(t, string(append(bytes.Clone(encoder.encode(Header(Extras{}))), encoder.encode(row.Cells(Extras{}))...)))
			if len(again.Faults) > 0 && !strings.Contains(strings.Join(row.Cells(Extras{}), ""), "\n") ||
				len(again.Rows) == 1 && (again.Rows[0].Bounds != row.Bounds || again.Rows[0].Status != row.Status) {
				t.Errorf("%+v came back as %+v", row, again)
			}
		}
	})
}
