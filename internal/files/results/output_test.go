package results

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"crosscap/outcome"
)

// sample has a repeated name, and names that CSV, the journal and a spreadsheet
// each need escaped.
var sample = func() []Row {
	euler, slope, orientable := -1, -8, false
	return []Row{
		{Name: "3_1", Bounds: outcome.Bounds{Lower: 1, Upper: 1}, Status: outcome.Exact, Method: "states", Basis: "AK"},
		{Name: "4_1", Bounds: outcome.Bounds{Lower: 2, Upper: 2}, Status: outcome.Exact, Method: "primal", Basis: "BO", Tetrahedra: 10,
			Triangulation: "-ab+", Meridian: "0:01", Euler: &euler, Orientable: &orientable, Slope: &slope},
		{Name: "7_4", Bounds: outcome.Bounds{Lower: 2, Upper: 3}, Status: outcome.Pair},
		{Name: "=two\nlines \\n", Bounds: outcome.Unknown, Status: outcome.Error, Note: `not a "knot", at all`},
		{Name: "3_1", Bounds: outcome.Bounds{Lower: 1, Upper: 1}, Status: outcome.Exact, Method: "search"},
		{Name: "13n_1", Bounds: outcome.Bounds{Lower: 3, Upper: -1}, Status: outcome.Timeout},
	}
}()

func jobFor(rows []Row) Job {
	job := Job{Command: "run", Header: Header(Extras{}), Settings: map[string]string{"--method": "auto"}, Plan: &Plan{}, Limits: Limits{Timeout: time.Second}}
	for i, row := range rows {
		job.Plan.Add(int64(1+i%4), row.Name)
	}
	return job
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func content(t testing.TB, path string) string {
	t.Helper()
	b, err := os.ReadFile(path)
	check(t, err)
	return string(b)
}

func write(t testing.TB, path, text string) {
	t.Helper()
	check(t, os.WriteFile(path, []byte(text), 0o666))
}

// putRows puts up to limit of the rows that are needed, from the last one back.
func putRows(o *Output, rows []Row, limit int) error {
	for i, row := range slices.Backward(rows) {
		if !o.Needs(i) || limit == 0 {
			continue
		}
		limit--
		put := o.Put
		if row.Status == outcome.Timeout {
			put = o.PutCutShort
		}
		if err := put(i, row.Cells(Extras{})); err != nil {
			return err
		}
	}
	return nil
}

const all = -1

// run does up to limit rows of a job, and returns how many it reused.
func run(t testing.TB, path string, job Job, rows []Row, limit int) int {
	t.Helper()
	o, err := Open(path, nil, job)
	check(t, err)
	check(t, putRows(o, rows, limit))
	check(t, o.Close())
	return o.Reused()
}

func tempPath(t testing.TB) string { return filepath.Join(t.TempDir(), "out.csv") }

func TestVersion1(t *testing.T) {
	want := content(t, "testdata/v1.csv")
	path := tempPath(t)
	run(t, path, jobFor(sample), sample, all)
	if content(t, path) != want || content(t, path+JournalSuffix) != content(t, "testdata/v1.csv.journal") {
		t.Fatalf("the format has changed:\n%s\n%s", content(t, path), content(t, path+JournalSuffix))
	}
	if reused := run(t, path, jobFor(sample), nil, all); reused != len(sample) || content(t, path) != want {
		t.Errorf("reused %d rows, and wrote\n%s", reused, content(t, path))
	}
}

// A kill or a full disk leaves some prefix of the journal, and a power cut may
// leave zeros after it.
func TestResumeFromEveryPrefix(t *testing.T) {
	want, journal := content(t, "testdata/v1.csv"), content(t, "testdata/v1.csv.journal")
	path := tempPath(t)
	for size := range len(journal) {
		if size%13 != 0 && journal[size] != '\n' && journal[size-1] != '\n' {
			continue
		}
		whole := journal[:strings.LastIndex(journal[:size], "\n")+1]
		rows := strings.Count(whole, " R ") + strings.Count(whole, " C ")
		write(t, path+JournalSuffix, journal[:size]+strings.Repeat("\x00", min(rows, size%2)*9))
		check(t, os.RemoveAll(path))
		if reused := run(t, path, jobFor(sample), sample, 1); reused != rows {
			t.Fatalf("%d bytes: reused %d rows, want %d", size, reused, rows)
		}
		if reused := run(t, path, jobFor(sample), sample, all); reused != min(rows+1, len(sample)) || content(t, path) != want {
			t.Fatalf("%d bytes: then reused %d rows, and wrote\n%s", size, reused, content(t, path))
		}
	}
}

func TestADamagedRecordIsComputedAgain(t *testing.T) {
	path := tempPath(t)
	write(t, path+JournalSuffix, strings.Replace(content(t, "testdata/v1.csv.journal"), "4_1,2,2,2", "4_1,3,3,3", 1))
	write(t, path, content(t, "testdata/v1.csv")[:120])
	if reused := run(t, path, jobFor(sample), sample, all); reused != len(sample)-1 || content(t, path) != content(t, "testdata/v1.csv") {
		t.Errorf("reused %d rows, and wrote\n%s", reused, content(t, path))
	}
}

func TestOtherWorkIsKeptUnlessForced(t *testing.T) {
	for want, change := range map[string]func(path string, job *Job){
		"another input":               func(_ string, job *Job) { *job = jobFor(slices.Concat(sample[1:], sample[:1])) },
		`--method is "auto", not "x"`: func(_ string, job *Job) { job.Settings["--method"] = "x" },
		"other columns":               func(_ string, job *Job) { job.Header = Header(Extras{Timings: true}) },
		"it is shard 0/1":             func(_ string, job *Job) { job.Shard = Shard{0, 2} },
		"`crosscap run`":              func(_ string, job *Job) { job.Command = "census" },
		"no journal":                  func(path string, _ *Job) { check(t, os.Remove(path+JournalSuffix)) },
		"line 1 is not":               func(path string, _ *Job) { write(t, path, "my thesis") },
		"line 9 is not":               func(path string, _ *Job) { write(t, path, content(t, path)+"a remark\n") },
		"a later version":             func(path string, _ *Job) { write(t, path+JournalSuffix, "crosscap journal 2\n") },
		"not written by crosscap":     func(path string, _ *Job) { write(t, path+JournalSuffix, "Dear diary\n") },
	} {
		path, job := tempPath(t), jobFor(sample)
		run(t, path, job, sample, all)
		change(path, &job)
		before := content(t, path)
		if _, err := Open(path, nil, job); !errors.Is(err, ErrOtherWork) || !strings.Contains(err.Error(), want) || content(t, path) != before {
			t.Errorf("got %v, want %s", err, want)
		}
		job.Force = true
		if reused := run(t, path, job, sample, 0); reused != 0 || strings.Count(content(t, path), "\n") != 1 {
			t.Errorf("%s: forced, it reused %d rows and wrote\n%s", want, reused, content(t, path))
		}
	}
}

func TestRemovingAFinishedOutputStartsAfresh(t *testing.T) {
	path := tempPath(t)
	run(t, path, jobFor(sample), sample, 2)
	if finished, total := Progress(path); finished != 2 || total != len(sample) {
		t.Errorf("progress is %d of %d", finished, total)
	}
	check(t, os.Remove(path))
	if _, err := Open(path, nil, jobFor(sample[:2])); !errors.Is(err, ErrOtherWork) {
		t.Errorf("an unfinished journal was not kept: %v", err)
	}
	if reused := run(t, path, jobFor(sample), sample, all); reused != 2 {
		t.Errorf("unfinished: reused %d rows", reused)
	}
	check(t, os.Remove(path))
	if reused := run(t, path, jobFor(sample), sample, all); reused != 0 {
		t.Errorf("finished: reused %d rows", reused)
	}
}

func TestCutShortRowsWaitForHigherLimits(t *testing.T) {
	path, job := tempPath(t), jobFor(sample)
	run(t, path, job, sample, all)
	for timeout, retried := range map[time.Duration]int{time.Millisecond: 0, time.Second: 0, time.Hour: 1, 0: 1} {
		job.Limits.Timeout = timeout
		if reused := run(t, path, job, sample, 0); reused != len(sample)-retried || content(t, path) != content(t, "testdata/v1.csv") {
			t.Errorf("timeout %v: reused %d rows, and wrote\n%s", timeout, reused, content(t, path))
		}
	}
	settled := slices.Concat(sample[:5], []Row{{Name: "13n_1", Bounds: outcome.Bounds{Lower: 4, Upper: 4}, Status: outcome.Exact}})
	job.Limits.Timeout = time.Hour
	run(t, path, job, settled, all)
	if got := content(t, path); !strings.Contains(got, "13n_1,4,4,4,exact") || strings.Contains(got, "timeout") {
		t.Errorf("got\n%s", got)
	}
}

func TestASecondRunIsLockedOut(t *testing.T) {
	defer func(d time.Duration) { lockPatience = d }(lockPatience)
	lockPatience = 0
	path, job := tempPath(t), jobFor(sample)
	first, err := Open(path, nil, job)
	check(t, err)
	check(t, putRows(first, sample, 3))
	job.Force = true
	if _, err := Open(path, nil, job); !errors.Is(err, ErrLocked) {
		t.Errorf("got %v", err)
	}
	if link := path + ".link"; os.Symlink(filepath.Base(path), link) == nil {
		if _, err := Open(link, nil, job); !errors.Is(err, ErrLocked) {
			t.Errorf("through a link: got %v", err)
		}
	}
	check(t, putRows(first, sample, all))
	check(t, first.Close())
	if content(t, path) != content(t, "testdata/v1.csv") {
		t.Errorf("got\n%s", content(t, path))
	}
}

func TestACheckpointShowsTheFinishedRows(t *testing.T) {
	path := tempPath(t)
	o, err := Open(path, nil, jobFor(sample))
	check(t, err)
	check(t, putRows(o, sample, 2))
	o.checkpoint()
	if got := content(t, path); !strings.HasSuffix(content(t, "testdata/v1.csv"), strings.SplitN(got, "\n", 2)[1]) || strings.Count(got, "\n") != 3 {
		t.Errorf("got\n%s", got)
	}
	if err := o.Put(len(sample)-1, nil); err == nil {
		t.Error("a row was put twice")
	}
	check(t, o.Close())
}

func TestAStreamIsWrittenInOrderAsRowsFinish(t *testing.T) {
	var out bytes.Buffer
	o, err := Open("-", &out, jobFor(sample))
	check(t, err)
	for _, step := range []struct{ index, lines int }{{1, 1}, {0, 3}, {4, 3}, {2, 4}} {
		check(t, o.Put(step.index, sample[step.index].Cells(Extras{})))
		if got := strings.Count(out.String(), "\n"); got != step.lines {
			t.Errorf("after row %d there are %d lines", step.index, got)
		}
	}
	check(t, putRows(o, sample, all))
	i := 0
	check(t, o.Each(func(index int, cells []string) error {
		if index != i || !slices.Equal(cells, sample[i].Cells(Extras{})) {
			t.Errorf("row %d is row %d, %q", i, index, cells)
		}
		i++
		return nil
	}))
	check(t, o.Close())
	if out.String() != content(t, "testdata/v1.csv") || i != len(sample) {
		t.Errorf("got %d rows and\n%s", i, &out)
	}
}

func TestAScreenShowsEscapes(t *testing.T) {
	var shown strings.Builder
	s := &screen{w: &shown}
	for _, c := range []byte("é\x1b[2J\nend\a") {
		fmt.Fprintf(s, "%s", []byte{c})
	}
	if check(t, s.flush()); shown.String() != `é\x1b[2J`+"\n"+`end\a` {
		t.Errorf("got %q", shown.String())
	}
}

func numbered(n int) []Row {
	rows := make([]Row, n)
	for i := range rows {
		rows[i] = Row{Name: fmt.Sprint("13n_", i+1), Bounds: outcome.Bounds{Lower: 2 + i%4, Upper: 2 + i%4}, Status: outcome.Exact}
	}
	return rows
}

func TestConcurrentPuts(t *testing.T) {
	rows, want, got := numbered(2000), tempPath(t), tempPath(t)
	run(t, want, jobFor(rows), rows, all)
	o, err := Open(got, nil, jobFor(rows))
	check(t, err)
	var workers sync.WaitGroup
	for share := range slices.Chunk(rand.New(rand.NewPCG(1, 1)).Perm(len(rows)), 250) {
		workers.Go(func() {
			for _, i := range share {
				if err := o.Put(i, rows[i].Cells(Extras{})); err != nil {
					t.Error(err)
				}
			}
		})
	}
	workers.Wait()
	check(t, o.Close())
	if content(t, got) != content(t, want) {
		t.Error("the order of finishing shows in the output")
	}
}

func TestShardsAreEven(t *testing.T) {
	const shards, dearest = 7, 1 << 9
	var plan Plan
	random := rand.New(rand.NewPCG(2, 2))
	for range 500 {
		plan.Add(1 << random.IntN(10))
	}
	owners, costs := make([]int, plan.Len()), make([]int64, shards)
	for shard := range shards {
		for i, member := range plan.Members(Shard{shard, shards}) {
			if member {
				owners[i]++
				costs[shard] += plan.Cost(i)
			}
		}
	}
	if slices.Min(owners) != 1 || slices.Max(owners) != 1 || slices.Max(costs)-slices.Min(costs) > dearest/100 {
		t.Errorf("rows have %d to %d shards, which cost %v", slices.Min(owners), slices.Max(owners), costs)
	}
}

func BenchmarkMillionRows(b *testing.B) {
	const n = 1_000_000
	job := jobFor(nil)
	job.Force = true
	for i := range n {
		job.Plan.Add(1, fmt.Sprint(i))
	}
	cells, path := sample[1].Cells(Extras{}), tempPath(b)
	for b.Loop() {
		o, err := Open(path, nil, job)
		check(b, err)
		for i := range n {
			check(b, o.Put(i^63, cells))
		}
		check(b, o.Close())
	}
}

func FuzzJournal(f *testing.F) {
	f.Add([]byte(content(f, "testdata/v1.csv.journal")))
	f.Fuzz(func(t *testing.T, journal []byte) {
		// Mend the checksums, or nothing would get past them.
		var mended []byte
		for line := range bytes.Lines(journal) {
			if len(mended) > 0 && len(line) > 11 && line[len(line)-1] == '\n' {
				line = newRecord(line[9], line[11:len(line)-1])
			}
			mended = append(mended, line...)
		}
		j, err := readJournal(bytes.NewReader(mended))
		if err != nil {
			return
		}
		fetcher := rowFetcher{file: bytes.NewReader(mended)}
		_ = j.each(func(e entry) {
			if row, err := fetcher.fetch(e.index, e.span); err != nil || !bytes.Equal(row, e.row) || e.index >= j.work.Rows {
				t.Errorf("row %d, %q, was fetched as %q, %v", e.index, e.row, row, err)
			}
		})
	})
}
