package main

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"crosscap/internal/files/results"
	"crosscap/internal/work/guard"
)

// maxJobs bounds --jobs, far above any one machine's cores.
const maxJobs = 4096

// jobsFlag adds --jobs, which defaults to the cores that this process may use.
func jobsFlag(cmd *cobra.Command, jobs *int) {
	*jobs = runtime.GOMAXPROCS(0)
	cmd.Flags().VarP(&boundedInt{jobs, 1, maxJobs}, "jobs", "j", "use `N` cores")
	cmd.Flags().Lookup("jobs").DefValue = "all"
	completeWith(cmd, "jobs")
}

// valueFlag adds a flag for which the shell offers the given words, and no files.
func valueFlag(cmd *cobra.Command, value pflag.Value, name, usage string, words ...string) {
	cmd.Flags().Var(value, name, usage)
	completeWith(cmd, name, words...)
}

// limitFlags adds --timeout and --max-memory, given what each does.
func limitFlags(cmd *cobra.Command, timeout *time.Duration, memory *int64, atTimeout, atMemory string) {
	*memory = guard.DefaultLimit()
	valueFlag(cmd, (*timeLimit)(timeout), "timeout", atTimeout+", such as 30s or 5m")
	valueFlag(cmd, (*byteSize)(memory), "max-memory", atMemory+", such as 4GiB")
	cmd.Flags().Lookup("max-memory").DefValue = "half of the machine's"
}

// countFlag adds a flag that takes a whole number of at least zero. Its default
// is the value that n holds.
func countFlag(cmd *cobra.Command, n *int, name, usage string) {
	valueFlag(cmd, &boundedInt{n, 0, math.MaxInt32}, name, usage)
}

type boundedInt struct {
	value       *int
	least, most int
}

func (b *boundedInt) Type() string   { return "N" }
func (b *boundedInt) String() string { return strconv.Itoa(*b.value) }

func (b *boundedInt) Set(text string) error {
	n, err := strconv.Atoi(text)
	if err != nil || n < b.least || n > b.most {
		return fmt.Errorf("want a whole number from %d to %d", b.least, b.most)
	}
	*b.value = n
	return nil
}

// choiceFlag adds a flag that takes one of the given words. The first is its
// default.
func choiceFlag[T ~string](cmd *cobra.Command, value *T, name, usage string, choices ...T) {
	*value = choices[0]
	c := &choice[T]{value: value}
	for _, word := range choices {
		c.words = append(c.words, string(word))
	}
	valueFlag(cmd, c, name, usage+": "+strings.Join(c.words, ", "), c.words...)
}

type choice[T ~string] struct {
	value *T
	words []string
}

func (c *choice[T]) Type() string   { return "WORD" }
func (c *choice[T]) String() string { return string(*c.value) }

func (c *choice[T]) Set(text string) error {
	word := strings.ToLower(text)
	if !slices.Contains(c.words, word) {
		return fmt.Errorf("want one of %s", strings.Join(c.words, ", "))
	}
	*c.value = T(word)
	return nil
}

// completeWith makes the shell offer the given words for a flag, and no files.
func completeWith(cmd *cobra.Command, flag string, words ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag,
		cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// A shard is the value of --shard. The whole is 0/1.
type shard results.Shard

// shardFlag adds --shard, which defaults to the whole.
func shardFlag(cmd *cobra.Command, s *shard) {
	*s = shard{Count: 1}
	valueFlag(cmd, s, "shard", "do only part I of N, from 0; the parts have about the same cost")
}

func (s *shard) Type() string   { return "I/N" }
func (s *shard) String() string { return results.Shard(*s).String() }

func (s *shard) Set(text string) error {
	i, n, _ := strings.Cut(text, "/")
	index, errIndex := strconv.Atoi(i)
	count, errCount := strconv.Atoi(n)
	switch {
	case errIndex != nil || errCount != nil || count < 1 || count > results.MaxShards:
		return errors.New("want I/N, such as 0/8")
	case index < 0 || index >= count:
		return fmt.Errorf("the %d shards are numbered from 0 to %d", count, count-1)
	}
	*s = shard{Index: index, Count: count}
	return nil
}

// A byteSize is a flag value such as 512MiB or 4G. Every unit is a power of
// 1024, as in Slurm.
type byteSize int64

func (b *byteSize) Type() string { return "SIZE" }

func (b *byteSize) String() string { return guard.FormatSize(int64(*b)) }

func (b *byteSize) Set(text string) error {
	size, err := guard.ParseSize(text)
	if err != nil {
		return err
	}
	*b = byteSize(size)
	return nil
}

// A timeLimit is a flag value such as 30s or 1h30m. A bare number is seconds,
// and 0 is no limit.
type timeLimit time.Duration

func (t *timeLimit) Type() string { return "TIME" }

func (t *timeLimit) String() string {
	if *t == 0 {
		return "0"
	}
	return time.Duration(*t).String()
}

func (t *timeLimit) Set(text string) error {
	if _, err := strconv.ParseFloat(text, 64); err == nil {
		text += "s"
	}
	d, err := time.ParseDuration(text)
	if err != nil || d < 0 {
		return errors.New("want a time such as 30s, 5m or 1h30m")
	}
	*t = timeLimit(d)
	return nil
}
