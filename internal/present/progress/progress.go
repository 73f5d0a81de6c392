// Package progress shows on standard error how far a command has come.
package progress

import (
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"crosscap/internal/prose"

	"golang.org/x/term"
)

// How often progress is shown. Work that ends sooner shows none.
const (
	redrawInterval = 200 * time.Millisecond // the bar on a terminal
	logInterval    = 10 * time.Second       // a plain line anywhere else
)

const barWidth = 20

// A Display shows how far a command has come: a bar with the time left on a
// terminal, and plain lines otherwise. Its methods may be called concurrently,
// and Update only stores its arguments, so it may be called often.
type Display struct {
	out      io.Writer
	terminal bool
	interval time.Duration

	mu           sync.Mutex
	timer        *time.Timer // of the next drawing; nil once stopped
	stage        string
	done, total  int
	began        time.Time // when the stage began
	share        float64   // of the stage's work that is done
	shareAtStart float64   // that the stage began with, which took no time
	drawn        int       // the columns that the bar takes on the screen
}

// New starts a display on out. The caller must call Stop.
func New(out io.Writer) *Display {
	if f, ok := out.(*os.File); ok && term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" {
		return start(out, true, redrawInterval)
	}
	return start(out, false, logInterval)
}

func start(out io.Writer, terminal bool, interval time.Duration) *Display {
	p := &Display{out: out, terminal: terminal, interval: interval}
	p.mu.Lock()
	defer p.mu.Unlock()
	p.timer = time.AfterFunc(interval, p.draw)
	return p
}

// Stop ends the display and erases the bar. It may be called twice.
func (p *Display) Stop() {
	p.Above(func() { p.timer = nil })
}

// Update records that done of total units of a stage are finished. A total of
// zero means that it is not known. A new name begins a new stage.
func (p *Display) Update(stage string, done, total int) {
	p.UpdateUneven(stage, done, total, float64(done)/float64(max(total, 1)))
}

// UpdateUneven is Update for units of unequal cost. The finished ones make up
// the given share of the work.
func (p *Display) UpdateUneven(stage string, done, total int, share float64) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if stage != p.stage {
		p.stage, p.began, p.shareAtStart = stage, time.Now(), share
	}
	p.done, p.total, p.share = done, total, share
}

// Log writes a line of its own, above the bar.
func (p *Display) Log(line string) {
	p.Above(func() { fmt.Fprintln(p.out, prose.Printable(line)) })
}

// Above calls write with the bar out of the way.
func (p *Display) Above(write func()) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	write()
}

func (p *Display) draw() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.timer == nil {
		return
	}
	p.timer.Reset(p.interval)
	if p.stage == "" {
		return
	}
	if !p.terminal {
		fmt.Fprintln(p.out, p.describe())
		return
	}
	line := p.describe()
	if p.total > 0 {
		share := float64(min(max(p.done, 0), p.total)) / float64(p.total)
		line = fmt.Sprintf("%3d%% |%-*s| %s", int(100*share), barWidth, strings.Repeat("█", int(barWidth*share)), line)
	}
	line = p.fit(line)
	fmt.Fprintf(p.out, "\r%-*s", p.drawn, line)
	p.drawn = max(p.drawn, utf8.RuneCountInString(line))
}

// fit cuts a line to the terminal, since one that wraps cannot be redrawn.
func (p *Display) fit(line string) string {
	if f, ok := p.out.(*os.File); ok {
		if width, _, err := term.GetSize(int(f.Fd())); err == nil && width > 0 {
			runes := []rune(line)
			p.drawn = min(p.drawn, width-1)
			return string(runes[:min(len(runes), width-1)])
		}
	}
	return line
}

func (p *Display) erase() {
	if p.drawn > 0 {
		fmt.Fprintf(p.out, "\r%*s\r", p.drawn, "")
		p.drawn = 0
	}
}

// describe returns a line such as "knots: 120 of 2977, 3s, about 1m11s left".
func (p *Display) describe() string {
	elapsed := time.Since(p.began)
	line := p.stage + ":"
	switch {
	case p.total > 0:
		line += fmt.Sprintf(" %d of %d,", p.done, p.total)
	case p.done > 0:
		line += fmt.Sprintf(" %d,", p.done)
	}
	line += fmt.Sprintf(" %v", elapsed.Round(time.Second))
	if worked := p.share - p.shareAtStart; worked > 0 && p.total > p.done {
		const century = 100 * 365 * 24 * float64(time.Hour)
		left := time.Duration(min(float64(elapsed)*(1-p.share)/worked, century))
		line += fmt.Sprintf(", about %v left", left.Round(time.Second))
	}
	return line
}
