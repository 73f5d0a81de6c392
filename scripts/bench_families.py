#!/usr/bin/env python3
"""Times the large knots of testdata/reference/families.csv, and prints a table in Markdown.

    scripts/bench_families.py [--row NAME]... [--knots FILE] [--verify] [--tables DIR] [--crosscap BINARY]

Each knot is one `crosscap knot` process on all cores, and its time is elapsed time. It exits 1
if a knot ends in an error, or if its bounds contradict the file's. Run it on a quiet machine:
all the rows take about 7 minutes on two cores.

The row 16n is the mean processor time of 1,000 seeded knots, on one core, with --verify. It
needs SnapPy's tables of knots, and is left out without --tables.
"""

import argparse
import dataclasses
import json
import os
import pathlib
import random
import statistics
import subprocess
import sys
import tempfile

sys.path.insert(0, os.path.dirname(os.path.abspath(sys.argv[0])))
sys.dont_write_bytecode = True
from harness import binary_to_test, measured, table  # noqa: E402

NON_ALTERNATING_16 = 1_008_906


@dataclasses.dataclass(frozen=True)
class Row:
    """One row of the table: some families, and how they are run."""

    title: str
    families: tuple[str, ...]
    limit: int  # seconds for each knot
    flags: tuple[str, ...] = ()


ROWS = {
    "40": Row("Random, 40 crossings", ("random40",), 30),
    "50": Row("Random, 50 crossings", ("random50",), 30),
    "60": Row("Random, 60 crossings", ("random60",), 60),
    "80": Row("Random, 80 crossings", ("random80",), 60),
    "100": Row("Random, 100 crossings", ("random100",), 60),
    "kinds": Row("Torus, twisted torus, cable, pretzel, Montesinos, positive",
                 ("torus", "twisted", "cable", "pretzel", "montesinos", "positive"), 30),
    "sums": Row("Sums", ("sum",), 30),
    "sum-slopes": Row("Sums, with `--slopes`", ("sum",), 30, ("--slopes",)),
    "long": Row("T(3,200)", ("long",), 30),
}


@dataclasses.dataclass(frozen=True)
class Run:
    seconds: float
    mib: float
    gap: int  # between the bounds


def run_knot(binary: str, knot: dict[str, str], flags: list[str]) -> Run:
    with tempfile.TemporaryFile("w+") as output:
        usage = measured([binary, "knot", knot["code"], "--json", *flags], stdout=output)
        output.seek(0)
        result = json.load(output)
    lower, upper = result["lower"], result["upper"]
    print(f"{knot['name']}: <{lower},{upper}> in {usage.wall:.2f} s, {usage.mib:.0f} MiB", file=sys.stderr)
    if result["status"] not in ("exact", "timeout"):
        sys.exit(f"{knot['name']}: {result['note']}")
    if upper < int(knot["lower"] or 0) or knot["upper"] and lower > int(knot["upper"]):
        sys.exit(f"{knot['name']}: the file has <{knot['lower']},{knot['upper']}>")
    return Run(usage.wall, usage.mib, upper - lower)


def summary(row: Row, runs: list[Run]) -> str:
    seconds = [run.seconds for run in runs]
    cells = [
        row.title,
        f"{row.limit} s",
        f"{sum(run.gap == 0 for run in runs)} of {len(runs)}",
        f"{statistics.mean(run.gap for run in runs):.1f}",
        f"{statistics.median(seconds):.2f}",
        f"{max(seconds):.2f}",
        f"{max(run.mib for run in runs):.0f}",
    ]
    return "| " + " | ".join(cells) + " |"


def sixteen_crossings(binary: str, tables: str, count: int) -> str:
    indices = random.Random(16).sample(range(1, NON_ALTERNATING_16 + 1), count)
    with tempfile.TemporaryDirectory() as folder:
        names = pathlib.Path(folder, "names.txt")
        names.write_text("".join(f"16n_{index}\n" for index in indices))
        command = [binary, "run", "--knots", names, "--tables", tables, "--verify", "--jobs", "1", "--out", "-"]
        usage = measured(command, stdout=subprocess.DEVNULL)
    return f"16n with --verify: {1000 * usage.cpu / count:.2f} ms for each of {count}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--row", action="append", choices=[*ROWS, "16n"], help="only this row; may be repeated")
    parser.add_argument("--knots", default="testdata/reference/families.csv", help="another file with its columns")
    parser.add_argument("--verify", action="store_true", help="build and check a proof of each knot too")
    parser.add_argument("--tables", help="the folder of SnapPy's alternating.gz and nonalternating.gz")
    parser.add_argument("--crosscap", help="the program to time; by default it is built")
    parser.add_argument("--tiny", action="store_true", help="one knot a row, stopped early: only to try the script")
    args = parser.parse_args()
    wanted = args.row or [*ROWS, "16n"]
    knots = table(args.knots)

    with binary_to_test(args.crosscap) as binary:
        print("| Knots | Limit | Exact | Mean gap | Median, s | Worst, s | Peak MiB |\n|---|--:|--:|--:|--:|--:|--:|")
        for row in (ROWS[name] for name in wanted if name in ROWS):
            flags = [*row.flags, "--timeout", "300ms" if args.tiny else f"{row.limit}s"]
            if args.verify:
                flags.append("--verify")
            chosen = [knot for knot in knots if knot["family"] in row.families]
            runs = [run_knot(binary, knot, flags) for knot in (chosen[:1] if args.tiny else chosen)]
            if runs:
                print(summary(row, runs), flush=True)
        if args.tables and "16n" in wanted:
            print(sixteen_crossings(binary, args.tables, 10 if args.tiny else 1000))


if __name__ == "__main__":
    main()
