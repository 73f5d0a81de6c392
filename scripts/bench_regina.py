#!/usr/bin/env regina-python
"""Time `crosscap surfaces` beside Regina, and check that the lists are equal.

    regina-python scripts/bench_regina.py [--suite NAME]... [--first N] [--cpu] [--crosscap BINARY]

Run it on a quiet machine, or else with --cpu. It takes a quarter of an hour, and exits 1
if two lists differ.

Regina's time is the wall time of the enumeration alone, on its one core. Ours is
the wall time of the whole process with --jobs 1, writing the vectors included, and
is the median of up to five runs. No case is chosen by how well we do on it:

fundamental  Each fundamental list of testdata/reference/surfaces.csv that is
             recorded there as taking 3 s. It counts if Regina's primal algorithm
             now takes 5 s.
long         Standard fundamental lists of the Hodgson-Weeks triangulations of 19
             tetrahedra, and of the knots of 18 in crosscap.csv, which are the least sizes
             at which surfaces.csv records 30 s. Each family is taken in the order of its
             file until Regina has spent 120 s on it. A list counts if it takes 30 s.
vertex       The first triangulation of each size from 21 to 25 in the Hodgson-Weeks
             census, and from 19 to 22 in testdata/reference/crosscap.csv; odd sizes
             in quad coordinates and even ones in standard. It counts if the faster
             of Regina's tree traversal and double description takes 1 s.
dual         The hyperbolic closed triangulations of surfaces.csv, and its knots, by
             size, in each coordinate system, until one takes Regina's dual algorithm
             4 s. It counts if that takes 1 to 60 s.
cores        Our time on one core over that on two, for the first triangulation of
             each size from 26 to 29, until one takes 5 s: vertex lists of the knots in
             crosscap.csv, and fundamental lists of the census.
             It counts if one core takes 1 s.
"""

import argparse
import collections
import hashlib
import itertools
import multiprocessing
import os
import statistics
import sys
import tempfile
import time

import regina

sys.path.insert(0, os.path.dirname(os.path.abspath(sys.argv[0])))
sys.dont_write_bytecode = True
from compare_regina import COORDS, vector_of  # noqa: E402
from harness import binary_to_test, measured, table  # noqa: E402

Case = collections.namedtuple("Case", "name tetrahedra signature coords kind algorithm")
Timing = collections.namedtuple("Timing", "seconds count digest")
BY_CPU = TINY = False


def case_of(row, coords, kind, algorithm="primal"):
    if TINY:
        row = {"name": "small", "tetrahedra": 5, "triangulation": "fvPQcdecedekrsnrs"}
    return Case(row["name"], int(row["tetrahedra"]), row["triangulation"], coords, kind, algorithm)


def first_of_each_size(path, sizes):
    rows = table(path)
    return [next(row for row in rows if int(row["tetrahedra"]) == size) for size in sizes]


def time_regina(case, algorithm, limit):
    """Return Regina's timing, or None if it passes the limit or crashes."""

    def child(pipe):
        tri = regina.Triangulation3.fromIsoSig(case.signature)
        which = regina.NS_VERTEX if case.kind == "vertex" else regina.NS_FUNDAMENTAL
        clock = time.process_time if BY_CPU else time.perf_counter
        start = clock()
        surfaces = regina.NormalSurfaces(tri, COORDS[case.coords], which, algorithm)
        pipe.send(max(clock() - start, 1e-6))  # the clock may not tick in a tiny case
        vectors = sorted(vector_of(s, case.coords) for s in surfaces)
        text = "".join(" ".join(map(str, vector)) + "\n" for vector in vectors)
        pipe.send((len(vectors), hashlib.sha256(text.encode()).hexdigest()))

    context = multiprocessing.get_context("fork")
    reader, writer = context.Pipe(duplex=False)
    process = context.Process(target=child, args=(writer,))
    process.start()
    writer.close()
    try:
        return Timing(reader.recv(), *reader.recv()) if reader.poll(limit) else None
    except EOFError:
        print(f"  (Regina crashed on {case.name})")
        return None
    finally:
        process.kill()
        process.join()


def time_ours(binary, case, jobs=1):
    command = [binary, "surfaces", case.signature, "--coords", case.coords, "--kind", case.kind,
               "--algorithm", case.algorithm, "--format", "vectors", "--jobs", str(jobs)]
    times = []
    while len(times) < (1 if TINY else 5) and sum(times) < 3:
        with tempfile.TemporaryFile() as out:
            usage = measured(command, stdout=out)
            times.append(usage.cpu if BY_CPU else usage.wall)
            out.seek(0)
            text = out.read()
    return Timing(statistics.median(times), text.count(b"\n"), hashlib.sha256(text).hexdigest())


# A suite yields each case, the timing to compare ours with, and whether it counts.


def fundamental_suite(_):
    for row in table("testdata/reference/surfaces.csv"):
        if row["surfaces"] == "fundamental" and float(row["regina_seconds"]) >= 3:
            case = case_of(row, row["coords"], "fundamental")
            peer = time_regina(case, regina.NS_HILBERT_PRIMAL, 600)
            yield case, peer, peer and peer.seconds >= 5


def long_suite(_):
    for path, size in (("data/hodgson-weeks.csv", 19), ("testdata/reference/crosscap.csv", 18)):
        spent = 0
        for row in table(path):
            if int(row["tetrahedra"]) == size and spent < 120:
                case = case_of(row, "standard", "fundamental")
                peer = time_regina(case, regina.NS_HILBERT_PRIMAL, 1200)
                spent += peer.seconds if peer else 1200
                yield case, peer, peer and peer.seconds >= 30


def vertex_suite(_):
    rows = first_of_each_size("data/hodgson-weeks.csv", range(21, 26))
    rows += first_of_each_size("testdata/reference/crosscap.csv", range(19, 23))
    for row in rows:
        case = case_of(row, "quad" if int(row["tetrahedra"]) % 2 else "standard", "vertex")
        peer = None
        for algorithm in (regina.NS_VERTEX_TREE, regina.NS_VERTEX_DD):
            limit = peer.seconds if peer else 60
            peer = time_regina(case, algorithm | regina.NS_VERTEX_VIA_REDUCED, limit) or peer
        yield case, peer, peer and peer.seconds >= 1


def dual_suite(_):
    rows = [row for row in table("testdata/reference/surfaces.csv")
            if row["surfaces"] == "fundamental" and (row["kind"] == "knot" or "(" in row["name"] and row["name"][0] in "msv")]
    for kind, coords in itertools.product(("closed", "knot"), COORDS):
        for row in sorted(rows, key=lambda row: int(row["tetrahedra"])):
            if (row["kind"], row["coords"]) == (kind, coords):
                case = case_of(row, coords, "fundamental", "dual")
                peer = time_regina(case, regina.NS_HILBERT_DUAL, 60)
                yield case, peer, peer and peer.seconds >= 1
                if not peer or peer.seconds >= 4:
                    break


def cores_suite(binary):
    for kind, path, sizes in (("vertex", "testdata/reference/crosscap.csv", range(26, 30)),
                              ("fundamental", "data/hodgson-weeks.csv", range(26, 30))):
        for row in first_of_each_size(path, sizes):
            case = case_of(row, "standard", kind)
            peer = time_ours(binary, case)
            yield case, peer, peer.seconds >= 1
            if peer.seconds >= 5:
                break


# The cases, what we are compared with, and the cores that we get.
SUITES = {
    "fundamental": (fundamental_suite, "Regina", 1),
    "long": (long_suite, "Regina", 1),
    "vertex": (vertex_suite, "Regina", 1),
    "dual": (dual_suite, "Regina", 1),
    "cores": (cores_suite, "one core", 2),
}


def run_suite(binary, name, first):
    """Print a suite's table, and return whether every two lists were equal."""
    cases, peer_name, jobs = SUITES[name]
    print(f"\n{name}\n  {'triangulation':14} {'size':>4} {'coords':8} {'kind':11} {'surfaces':>9} "
          f"{peer_name + ' s':>10} {'ours s':>8} {'ratio':>8}")
    ratios, equal = [], True
    for case, peer, counts in itertools.islice(cases(binary), first):
        label = f"  {case.name:14} {case.tetrahedra:4} {case.coords:8} {case.kind:11}"
        if not peer:
            print(f"{label} {peer_name} did not finish", flush=True)
            continue
        ours = time_ours(binary, case, jobs)
        ratio, note = peer.seconds / ours.seconds, "" if counts else "  not counted"
        if ours.digest != peer.digest:
            equal, note = False, f"  LISTS DIFFER: {peer_name} has {peer.count}"
        elif counts or TINY:
            ratios.append(ratio)
        print(f"{label} {ours.count:9} {peer.seconds:10.3f} {ours.seconds:8.4f} {ratio:8.2f}{note}", flush=True)
    if ratios:
        print(f"  {len(ratios)} counted: geometric mean {statistics.geometric_mean(ratios):.2f}, least {min(ratios):.2f}")
    return equal


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--suite", action="append", choices=SUITES, help="run only this one; may be repeated")
    parser.add_argument("--first", type=int, metavar="N", help="run only the first N cases of each suite")
    parser.add_argument("--crosscap", metavar="BINARY", help="the binary to time, instead of building one")
    parser.add_argument("--cpu", action="store_true", help="use processor time, not wall time; skips the suite cores")
    parser.add_argument("--tiny", action="store_true", help="run a few small cases, only to show that the script works")
    args = parser.parse_args()
    global BY_CPU, TINY
    BY_CPU, TINY = args.cpu, args.tiny
    suites = [name for name in args.suite or SUITES if not (BY_CPU and name == "cores")]
    with binary_to_test(args.crosscap) as binary:
        idle = time_ours(binary, Case("ball", 1, "baa", "quad", "vertex", "primal"))
        print(f"Regina {regina.versionString()}, {os.cpu_count()} cores. Each of our times includes "
              f"{idle.seconds:.4f} s for starting the process.")
        sys.exit(0 if all([run_suite(binary, name, 1 if TINY else args.first) for name in suites]) else 1)


if __name__ == "__main__":
    main()
