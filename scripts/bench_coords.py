#!/usr/bin/env regina-python
"""Time the closed and almost normal lists beside Regina's, and check that they are equal.

    regina-python scripts/bench_coords.py [--coords NAME]... [--crosscap BINARY]

It takes about four minutes, and exits 1 if two lists differ. Times are CPU seconds:
Regina's for the enumeration alone, by the algorithm that it picks, and ours for the
whole process with --jobs 1, writing the vectors included, as the median of three runs.

No case is chosen by how well we do on it. For each system and kind of list, a series
takes the first triangulation of each size until Regina needs 4 s. One series is of the
ideal complements of a seeded sample of the knots in data/knots-3-13.csv. For the
systems that are not closed, another is of the Hodgson-Weeks census. A list counts if
it takes Regina 1 to 60 s. One more is a knot of 20 tetrahedra in quad-oct-closed.
"""

import argparse
import hashlib
import itertools
import multiprocessing
import os
import random
import signal
import statistics
import sys
import tempfile
import time
from multiprocessing.connection import Connection
from typing import Iterator, NamedTuple, Optional

import regina

sys.path.insert(0, os.path.dirname(os.path.abspath(sys.argv[0])))
sys.dont_write_bytecode = True
from compare_coords import KINDS, SYSTEMS, Oriented, ideal_complement  # noqa: E402
from harness import binary_to_test, measured, table  # noqa: E402

TWENTY_TETRAHEDRA = "uLvvwMwzLMQAQQcagikhlqpolnssrptpttrsngjekmawgcfaevkaotpom"
COUNTED, LAST, LIMIT = 1, 4, 60  # Regina's seconds


class Case(NamedTuple):
    series: str
    signature: str
    coords: str
    kind: str


class Timing(NamedTuple):
    seconds: float
    digest: bytes


def time_regina(case: Case, counted: float) -> Optional[Timing]:
    """Return None if Regina passes the limit or crashes. A list too quick to count has no digest."""
    def child(pipe: Connection) -> None:
        oriented = Oriented(regina.Triangulation3.fromIsoSig(case.signature))
        signal.setitimer(signal.ITIMER_PROF, LIMIT)  # which ends this process
        start = time.process_time()
        surfaces = regina.NormalSurfaces(oriented.tri, SYSTEMS[case.coords], KINDS[case.kind])
        seconds = max(time.process_time() - start, 1e-6)  # the clock may not tick in a tiny case
        signal.setitimer(signal.ITIMER_PROF, 0)
        pipe.send(seconds)
        vectors = sorted(oriented.vector(s, case.coords) for s in surfaces) if seconds >= counted else []
        pipe.send(hashlib.sha256("".join(" ".join(map(str, v)) + "\n" for v in vectors).encode()).digest())

    reader, writer = multiprocessing.Pipe(duplex=False)
    process = multiprocessing.get_context("fork").Process(target=child, args=(writer,))
    process.start()
    writer.close()
    try:
        return Timing(reader.recv(), reader.recv())
    except EOFError:
        return None
    finally:
        process.kill()
        process.join()


def time_ours(binary: str, case: Case) -> Timing:
    command = [binary, "surfaces", case.signature, "--coords", case.coords, "--kind", case.kind,
               "--format", "vectors", "--jobs", "1"]
    times = []
    for _ in range(3):
        with tempfile.TemporaryFile() as out:
            times.append(measured(command, stdout=out).cpu)
            out.seek(0)
            digest = hashlib.sha256(out.read()).digest()
    return Timing(statistics.median(times), digest)


def size_of(signature: str) -> int:
    return int(regina.Triangulation3.isoSigComponentSize(signature))


def first_of_each_size(signatures: list[str]) -> list[str]:
    return [next(group) for _, group in itertools.groupby(sorted(signatures, key=size_of), size_of)]


def tiny_cases(systems: list[str]) -> Iterator[tuple[Case, Optional[Timing]]]:
    for coords in systems:
        case = Case("tiny", ideal_complement("4 8 10 2 6").isoSig(), coords, "vertex")
        yield case, time_regina(case, 0)


def timed_cases(systems: list[str]) -> Iterator[tuple[Case, Optional[Timing]]]:
    knots = table("data/knots-3-13.csv")
    small, large = knots[:801], knots[801:]  # up to 11 crossings, and more
    knots = random.Random(1).sample(small, 60) + random.Random(1).sample(large, 60)
    series = {
        "knots": first_of_each_size([ideal_complement(row["dt"]).isoSig() for row in knots]),
        "census": first_of_each_size([row["triangulation"] for row in table("data/hodgson-weeks.csv")]),
    }
    for coords, kind, name in itertools.product(systems, KINDS, series):
        if name == "census" and coords.endswith("closed"):
            continue
        for signature in series[name]:
            case = Case(name, signature, coords, kind)
            peer = time_regina(case, COUNTED)
            yield case, peer
            if not peer or peer.seconds >= LAST:
                break
    if "quad-oct-closed" in systems:
        case = Case("twenty", TWENTY_TETRAHEDRA, "quad-oct-closed", "vertex")
        yield case, time_regina(case, COUNTED)


def bench(binary: str, systems: list[str], tiny: bool) -> bool:
    """Print a row for each list that counts, and return whether every two were equal."""
    print(f"{'series':6} {'size':>4} {'coords':15} {'kind':11} {'Regina s':>8} {'ours s':>8} {'ratio':>6}")
    ratios: dict[str, list[float]] = {}
    equal = True
    for case, peer in tiny_cases(systems) if tiny else timed_cases(systems):
        label = f"{case.series:6} {size_of(case.signature):4} {case.coords:15} {case.kind:11}"
        if not peer:
            print(f"{label} Regina did not finish", flush=True)
        elif peer.seconds >= COUNTED or tiny:
            ours = time_ours(binary, case)
            ratio, same = peer.seconds / ours.seconds, ours.digest == peer.digest
            for group in (case.coords, "all"):
                ratios.setdefault(group, []).append(ratio)
            equal = equal and same
            note = "" if same else "  LISTS DIFFER"
            print(f"{label} {peer.seconds:8.2f} {ours.seconds:8.4f} {ratio:6.0f}{note}", flush=True)
    for group, values in sorted(ratios.items()):
        mean = statistics.geometric_mean(values)
        print(f"{group}: {len(values)} lists, geometric mean {mean:.0f}, least {min(values):.0f}")
    return equal


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--coords", action="append", choices=SYSTEMS, help="time only this system; may be repeated")
    parser.add_argument("--crosscap", metavar="BINARY", help="the binary to time, instead of building one")
    parser.add_argument("--tiny", action="store_true", help="run a few small cases, only to show that the script works")
    args = parser.parse_args()
    with binary_to_test(args.crosscap) as binary:
        sys.exit(0 if bench(binary, args.coords or list(SYSTEMS), args.tiny) else 1)


if __name__ == "__main__":
    main()
