package report

import (
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"crosscap/data"
	"crosscap/internal/files/results"
	"crosscap/knotinfo"
	"crosscap/outcome"
)

var hostileNames = []string{
	`</script><img src=x onerror="document.title='taken'">`, `\input{x} $&#%_^~{`, "[a|b]", "*star*", "=1+1", "a\nb\x1b[2J", "Möbius 結び",
	strings.Repeat("[1,5,2,4],", 40),
}

func exact(name string, value int) results.Row {
	return results.Row{Name: name, Bounds: outcome.Bounds{Lower: value, Upper: value}, Status: outcome.Exact}
}

// madeUp returns a table of the first n knots, whose values mean nothing. Of
// these 3_1 is in conflict, 4_1 is not exact, and every thousandth from 5_1 is new.
func madeUp(n int, extraNames ...string) Table {
	var rows []results.Row
	var against []knotinfo.Entry
	for i, knot := range data.Knots()[:n] {
		rows = append(rows, exact(knot.Name, knot.Crossings/2-i%2))
		against = append(against, knotinfo.Entry{Name: knot.Name, Bounds: rows[i].Bounds})
		if i%1000 == 2 {
			against[i].Bounds.Lower--
		}
	}
	against[0].Bounds = outcome.Bounds{Lower: 9, Upper: 9}
	rows[1].Upper, rows[1].Status = 2, outcome.Pair
	for _, name := range extraNames {
		rows = append(rows, exact(name, 10))
	}
	var t Table
	for _, row := range rows {
		t.Add(row)
	}
	t.Compare(against)
	return t
}

func render(t *testing.T, write func(io.Writer) error) string {
	t.Helper()
	var b strings.Builder
	if err := write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func wantAll(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("want %s in\n%.3000s", want, got)
		}
	}
}

func TestMarkdown(t *testing.T) {
	wantAll(t, render(t, madeUp(3, hostileNames...).Markdown),
		"| 3_1 | **1** | exact |  | 9 | **conflict** |", "| 4_1 | <1,2> | pair |  | 1 | weaker |",
		"| &lt;/script&gt;&lt;img", `| \\input{x} \$&amp;#%\_^\~{ |`, `| \[a\|b\] |`, `| \*star\* |`, `| a\\nb\\x1b\[2J |`)
}

func TestKnotInfoLayoutReadsBack(t *testing.T) {
	table := madeUp(40, append(hostileNames, "K12n242")...)
	wantAll(t, render(t, table.KnotInfo), "Name,Crossing Number,Alternating,Crosscap Number,Previous Value,Comparison\n3_1,3,Y,1,9,conflict\n")
	table.compared = false
	text := render(t, table.KnotInfo)
	wantAll(t, text, "Name,Crossing Number,Alternating,Crosscap Number\n3_1,3,Y,1\n4_1,4,Y,[1;2]\n", "\n'=1+1,,,10\n", "\n12n_242,12,N,10\n")
	back, err := knotinfo.Read("-", strings.NewReader(text))
	same := func(a entry, b knotinfo.Entry) bool {
		return a.Bounds == b.Bounds && (a.Name == b.Name || a.Name == "K12n242")
	}
	if err != nil || !slices.EqualFunc(table.entries, back.Entries, same) {
		t.Errorf("got %v, %v", back, err)
	}
}

func TestLaTeX(t *testing.T) {
	latex := func(table Table, opts LaTeXOptions) string {
		return render(t, func(w io.Writer) error { return table.LaTeX(w, opts) })
	}
	fragment := latex(madeUp(900), LaTeXOptions{})
	wantAll(t, fragment, `$3_{1}$ & $\underline{1}^{\dagger}$`, `$5_{1}$ & $\mathbf{2}^{*}$`, `\langle1,2\rangle`, "11 crossings, non-alternating")
	wantAll(t, latex(madeUp(9), LaTeXOptions{Columns: 2}), "{longtable}{lr|lr}")
	hostile := latex(madeUp(3, hostileNames...), LaTeXOptions{Standalone: true})
	wantAll(t, hostile, `{\textbackslash{}input\{x\} \$\&\#\%\_\^{}\~{}\{}`, `M\"{o}bius [U+7D50]`)

	if _, err := exec.LookPath("pdflatex"); err != nil {
		t.Skip("no pdflatex")
	}
	for _, document := range []string{hostile, `\documentclass{article}\usepackage{longtable}\begin{document}` + fragment + `\end{document}`} {
		dir := t.TempDir()
		if err := os.WriteFile(filepath.Join(dir, "t.tex"), []byte(document), 0o666); err != nil {
			t.Fatal(err)
		}
		cmd := exec.Command("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "t.tex")
		cmd.Dir = dir
		if log, err := cmd.CombinedOutput(); err != nil || strings.Contains(string(log), `Overfull \hbox`) {
			t.Errorf("%v\n%s", err, log)
		}
	}
}

func TestKnotInfoLayoutSpellsEveryNameItsWay(t *testing.T) {
	wantAll(t, render(t, madeUp(3, "Knot[8,19]", "K16n1234", "14a_19537").KnotInfo), "\n8_19,8,N,10", "\n16n_1234,16,N,10", "\n14a_19537,14,,10")
}

func TestALongDiffIsWhole(t *testing.T) {
	for _, n := range []int{0, 9000} {
		var table Table
		for i := range n {
			table.Add(exact(fmt.Sprint("14a_", i+1), 5))
		}
		diff := table.Diff(nil)
		var got struct{ Knots []diffRow }
		if err := json.Unmarshal([]byte(render(t, diff.JSON)), &got); err != nil || len(got.Knots) != n {
			t.Errorf("%d of %d knots in JSON, %v", len(got.Knots), n, err)
		}
		if lines := strings.Count(render(t, diff.CSV), "\n"); lines != n+1 {
			t.Errorf("%d lines of CSV for %d knots", lines, n)
		}
	}
}

func TestALongDiffIsAlignedThroughout(t *testing.T) {
	const n = 8193
	var table Table
	var theirs []knotinfo.Entry
	for i := range n {
		name := fmt.Sprint("é", i)
		table.Add(exact(name, 5))
		theirs = append(theirs, knotinfo.Entry{Name: name, Bounds: outcome.Unknown})
	}
	text := render(t, table.Diff(theirs).Text)
	for _, want := range []string{"new                      8193\n", "  knot   ours  KnotInfo\n  é0     5     -\n", "  é8192  5     -\n"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in %.300q", want, text)
		}
	}
	if rows := strings.Count(text, "é"); rows != n {
		t.Errorf("%d rows for %d knots", rows, n)
	}
}
