package certificate

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"go/build"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// samples are certificates of each version, with their crosscap numbers, unoriented genera and
// components. They must always verify.
var samples = map[string][3]int{
	"v1/0_1.json":                   {0, 0, 1},
	"v1/3_1.json":                   {1, 1, 1},
	"v1/7_4.json":                   {3, 2, 1},
	"v1/8_15-states.json":           {4, 4, 1},
	"v1/8_20-triangulation.json.gz": {2, 2, 1},
	"v2/0_1-slopes.json":            {0, 0, 1},
	"v2/7_4.json":                   {3, 2, 1},
	"v2/8_21-slopes.json":           {3, 3, 1},
	"v2/7_7-slopes-states.json":     {3, 3, 1},
	"v2/10_153.json":                {3, 3, 1},
	"v2/12n_838.json":               {4, 4, 1},
	"v3/5_2-followed.json":          {2, 2, 1},
	"v3/hopf.json":                  {2, 1, 2},
	"v3/whitehead.json":             {2, 2, 2},
	"v3/unlink.json":                {2, 1, 2},
	"v3/hopf-and-loop.json.gz":      {3, 2, 3},
	"v3/disconnected.json.gz":       {3, 3, 3},
	"v3/split-states.json":          {4, 4, 4},
	"v3/sum-slopes.json":            {5, 5, 1},
	"v3/split-sum.json":             {5, 5, 4},
	"v3/hidden-split.json":          {4, 3, 4},
}

// sample returns a fresh copy of one of the samples.
func sample(tb testing.TB, name string) *Certificate {
	tb.Helper()
	c, err := Read(bytes.NewReader(readSample(tb, name)))
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func readSample(tb testing.TB, name string) []byte {
	tb.Helper()
	text, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		tb.Fatal(err)
	}
	return text
}

func TestReleasedCertificatesVerify(t *testing.T) {
	for name, want := range samples {
		claim, err := readAndVerify(readSample(t, name))
		if got := [3]int{claim.Crosscap, claim.Genus, claim.Components}; err != nil || got != want {
			t.Errorf("%s: %d, %v; want %d", name, got, err, want)
		}
	}
}

func TestAClaimNamesAllThatItAssumes(t *testing.T) {
	for name, want := range map[string][]Theorem{
		"v1/0_1.json":                   {Perelman, CaslerMatveev, GordonLuecke},
		"v1/8_20-triangulation.json.gz": {Perelman, BurtonOzlen},
		"v2/7_4.json":                   {Perelman, CaslerMatveev, GordonLuecke, BurtonOzlen, JRST},
		"v2/8_21-slopes.json":           {Perelman, CaslerMatveev, GordonLuecke, BurtonOzlen, SlopeNorm, Whitney},
		"v2/7_7-slopes-states.json":     {AdamsKindred, StateSlopes},
		"v3/hopf.json":                  {CaslerMatveev, LinkRule},
		"v3/unlink.json":                {CaslerMatveev, LinkRule},
		"v3/split-states.json":          {AdamsKindred, SumRule},
		"v3/split-sum.json":             {AdamsKindred, CaslerMatveev, LinkRule, SumRule},
	} {
		claim, err := Verify(sample(t, name))
		if err != nil || !slices.Equal(claim.Theorems, want) {
			t.Errorf("%s rests on %q, %v", name, claim.Theorems, err)
		}
		for _, theorem := range claim.Theorems {
			if theorem.IsPublished() == strings.Contains(string(theorem), "unrefereed") {
				t.Errorf("published is %t for %q", theorem.IsPublished(), theorem)
			}
		}
	}
}

func TestOnlyASurfaceOfLowerGenusThatIsCutOffNeedsTheTheoremOnTies(t *testing.T) {
	p := &searchProof{Certificate: sample(t, "v1/3_1.json")}
	if err := errors.Join(p.checkManifold(), p.checkUpperBound()); err != nil {
		t.Fatal(err)
	}
	wantRefusal(t, "a cut with no trees", "ends before", p.checkClass(0, cutOf(p.Surface)))
	if slices.Contains(p.claim.Theorems, JRST) {
		t.Error("a Möbius band was taken for a tie")
	}
}

func TestAFileIsWrittenInTheLowestVersionThatHoldsIt(t *testing.T) {
	for name := range samples {
		if c := sample(t, name); stamp(c).Version != max(2, c.Version) {
			t.Errorf("%s is written as version %d", name, stamp(c).Version)
		}
	}
	for _, name := range []string{"v2/7_7-slopes-states.json", "v3/5_2-followed.json", "v3/hopf.json", "v3/sum-slopes.json"} {
		c := sample(t, name)
		c.Version--
		wantRefusal(t, name+" in an earlier version", "and the keys of version", verdictOn(c))
	}
	c := sample(t, "v2/7_4.json")
	c.ClassTrees, c.SphereTree, c.SpanningTree = [][]byte{c.SpanningTree}, nil, nil
	wantRefusal(t, "a class tree in version 2", "and the keys of version 3", verdictOn(c))
	if _, err := readAndVerify(encode(t, c)); err != nil {
		t.Errorf("a knot with its one class tree: %v", err)
	}
}

func TestEveryCutOffFileIsRefused(t *testing.T) {
	for _, name := range []string{"v1/3_1.json", "v1/8_20-triangulation.json.gz"} {
		text := bytes.TrimSuffix(readSample(t, name), []byte("\n"))
		for n := range len(text) {
			if _, err := Read(bytes.NewReader(text[:n])); err == nil || (n > 1 && !strings.Contains(err.Error(), "cut off")) {
				t.Fatalf("%s cut to %d bytes: %v", name, n, err)
			}
		}
	}
}

func TestANameMayLookLikeKeys(t *testing.T) {
	const name = `}"lower":{\`
	if c, err := Read(bytes.NewReader(encode(t, &Certificate{Name: name}))); err != nil || c.Name != name {
		t.Errorf("read %+v, %v", c, err)
	}
}

type spaces struct{}

func (spaces) Read(p []byte) (int, error) {
	for n := copy(p, " "); n < len(p); n *= 2 {
		copy(p[n:], p[:n])
	}
	return len(p), nil
}

func TestUnusableFilesAreRefused(t *testing.T) {
	const limit = 4 << 20
	var member bytes.Buffer
	w := gzip.NewWriter(&member)
	if _, err := io.CopyN(w, spaces{}, 1<<20); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	good, text := string(readSample(t, "v1/3_1.json")), strings.NewReader
	for _, c := range []struct {
		file   io.Reader
		reason string
	}{
		{spaces{}, "larger than"},
		{bytes.NewReader(bytes.Repeat(member.Bytes(), limit>>20+1)), "larger than"},
		{text(strings.Repeat("[", 1<<20)), "depth"},
		{text(`{"surface":[` + strings.Repeat("0,", maxCommas+1) + `0]}`), "too many"},
		{text(""), "cut off"},
		{io.MultiReader(bytes.NewReader(member.Bytes()), spaces{}), "larger than"},
		{text(`{"format":"other","version":4,"lower":"two"}`), "not a readable certificate"},
		{text(`{}`), "not a certificate"},
		{text(strings.Replace(good, Format, "other", 1)), "not a certificate"},
		{text(strings.Replace(good, `"version":1`, `"version":0`, 1)), "not a certificate"},
		{text(`{"format":"crosscap-certificate","version":4,"lower":"two"}`), "format version 4"},
		{text("\x1f\x8bnot a gzip header"), "gzip"},
		{text(`name,crosscap`), "not a readable certificate"},
		{text(good + good), "more text"},
		{text(strings.Replace(good, `"version":1`, `"version":4,"new":0`, 1)), "format version 4"},
		{text(strings.Replace(good, `"lower"`, `"lowest"`, 1)), "lowest"},
		{text(strings.Replace(good, `"lower":1`, `"lower":5,"Lower":1`, 1)), `the key "Lower"`},
		{text(strings.Replace(good, `"lower":1`, `"lower":5,"lower" : 1`, 1)), `the key "lower"`},
		{text(strings.Replace(good, `"lower":1`, `"lower":5,"\u006cower":1`, 1)), "u006cower"},
		{text(strings.Replace(good, `"pd":`, `"pd":[],"pd":`, 1)), `the key "pd"`},
		{text(strings.Replace(good, `"lower":1`, `"lower":1.5`, 1)), "1.5"},
	} {
		if _, err := read(c.file, limit); err == nil || !strings.Contains(err.Error(), c.reason) {
			t.Errorf("got %v, want a refusal that says %q", err, c.reason)
		}
	}
}

// foreignImports returns what a package uses beyond the standard library and the checker.
func foreignImports(t *testing.T, dir string) (foreign []string) {
	t.Helper()
	p, err := build.ImportDir(dir, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range p.Imports {
		first, _, _ := strings.Cut(path, "/")
		if below, ok := strings.CutPrefix(path, "crosscap/internal/certificate/"); ok {
			foreign = append(foreign, foreignImports(t, below)...)
		} else if first == "crosscap" || first == "unsafe" || strings.Contains(first, ".") {
			foreign = append(foreign, path)
		}
	}
	return foreign
}

func TestTheCheckerSharesNoCode(t *testing.T) {
	if foreign := foreignImports(t, "."); foreign != nil {
		t.Errorf("the checker imports %v", foreign)
	}
	if foreignImports(t, "../search") == nil {
		t.Error("the search's imports went unnoticed")
	}
}

// FuzzRead looks for a panic, or a false value proved of a sample's knot.
func FuzzRead(f *testing.F) {
	known := map[string]int{}
	for name, value := range samples {
		text := readSample(f, name)
		f.Add(text)
		if c, _ := Read(bytes.NewReader(text)); c.Method == MethodSearch {
			known[c.Triangulation+c.Meridian] = value[0]
		}
	}
	f.Fuzz(func(t *testing.T, text []byte) {
		c, err := Read(bytes.NewReader(text))
		if err != nil {
			return
		}
		claim, err := Verify(c)
		if want, ok := known[c.Triangulation+c.Meridian]; err == nil && ok && claim.Crosscap != want {
			t.Errorf("proved %d for a knot with %d", claim.Crosscap, want)
		}
	})
}

// FuzzTree looks for a tree that rules out a surface which exists.
func FuzzTree(f *testing.F) {
	c := sample(f, "v1/7_4.json")
	p := &searchProof{Certificate: c}
	if err := errors.Join(p.checkManifold(), p.checkUpperBound()); err != nil {
		f.Fatal(err)
	}
	c.Version, c.Lower = Version, c.Lower+1
	f.Add(c.SpanningTree)
	f.Add(cutOf(c.Surface))
	f.Add([]byte{opParity, 2, 4, 0, opRefute})
	f.Fuzz(func(t *testing.T, tree []byte) {
		p.shapes.budget = 1 << 16
		if p.checkClass(0, tree) == nil {
			t.Error("the tree shows that the witness does not exist")
		}
	})
}

func Example() {
	file, _ := os.Open("testdata/v1/7_4.json")
	defer func() { _ = file.Close() }()
	c, _ := Read(file)
	claim, err := Verify(c)
	fmt.Println(claim.Crosscap, claim.Orientable, err)
	// Output: 3 true <nil>
}
