#!/usr/bin/env python3
"""One build against another on the same iterations: the processor time of `socr solve` on one thread.

Both builds take turns on one core at once, so that the machine's drift slows them alike. That needs Linux.
Exits with 1 if the build is more than 3% slower on any instance.
"""
import argparse
import os
import statistics
import subprocess
import sys
from pathlib import Path

from tasks import instance_files

TARGET = 1.03


def processor_seconds(builds: list[str], options: list[str]) -> list[float]:
    quiet = subprocess.DEVNULL
    runs = [subprocess.Popen([build, "solve", *options], stdout=quiet, stderr=quiet) for build in builds]
    seconds = []
    for run in runs:
        _, status, usage = os.wait4(run.pid, 0)
        run.returncode = os.waitstatus_to_exitcode(status)
        seconds.append(usage.ru_utime + usage.ru_stime)
    for build, run in zip(builds, runs):
        if run.returncode not in (0, 3):
            sys.exit(f"This failed with code {run.returncode}; run it to see why: {build} solve {' '.join(options)}")
    return seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Other options go to socr solve.", allow_abbrev=False)
    parser.add_argument("socr", help="the published binary")
    parser.add_argument("other", help="the build to compare it with")
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a folder of instances, or one instance")
    parser.add_argument("--iterations", type=int, default=150_000)
    parser.add_argument("--seeds", type=int, default=2)
    arguments, options = parser.parse_known_args()
    paths = list(instance_files(arguments.paths))
    if not paths:
        sys.exit("There is no instance here. A VRPLIB file needs its .sol beside it.")
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])

    print("| Instance | This build, s | The other, s | Ratio |\n| --- | ---: | ---: | ---: |")
    ratios = []
    for path in paths:
        work = [str(path), "--threads=1", f"--iterations={arguments.iterations}", *options]
        runs = [processor_seconds([arguments.socr, arguments.other], [*work, f"--seed={1 + seed}"]) for seed in range(arguments.seeds)]
        ours, theirs = map(statistics.fmean, zip(*runs))
        ratios.append(ours / theirs)
        print(f"| {path.stem} | {ours:.2f} | {theirs:.2f} | {ratios[-1]:.2f} |", flush=True)

    print(f"Geometric mean {statistics.geometric_mean(ratios):.2f}, worst {max(ratios):.2f}.")
    return 0 if max(ratios) <= TARGET else 1


if __name__ == "__main__":
    sys.exit(main())
