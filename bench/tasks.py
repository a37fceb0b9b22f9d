"""What the scripts share: tasks with a best-known value, and one recomputed attempt at a task."""
import argparse
import csv
import json
import math
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Plan = dict[str, Any]

LATE_COST = 20
ROUNDINGS = ("nearest", "dimacs", "none")
VRPLIB_SUFFIXES = (".vrp", ".vrptw", ".txt")

# The gap of a plan that is missing, faulty or late.
FAILED = 1.0

# The share by which two values may differ through rounding alone.
ROUNDING_ERROR = 1e-6


def cost_of(plan: Plan) -> float:
    return float(plan["cost" if "cost" in plan else "distance"])


VALUE_OF: dict[str, Callable[[Plan], float]] = {
    "sor": cost_of,
    "socr": lambda plan: float(plan["calm"]),
    "ontime": lambda plan: cost_of(plan) + LATE_COST * float(plan["expectedLate"]),
    "balanced": lambda plan: float(max(route["hours"] for route in plan["routes"])),
}


@dataclass(frozen=True)
class Task:
    """One objective of one instance."""

    path: Path
    objective: str
    best: float
    stops: int
    rounding: str | None = None
    reference: float | None = None
    alpha: float = 0

    @property
    def name(self) -> str:
        return f"{self.path.stem} {self.rounding or self.objective}"

    @property
    def reading(self) -> list[str]:
        return [f"--rounding={self.rounding}"] if self.rounding else []

    @property
    def goal(self) -> list[str]:
        budget = [f"--reference-distance={self.reference}", f"--alpha={self.alpha}"] if self.reference else []
        return [f"--objective={self.objective}", *budget]


@dataclass(frozen=True)
class Attempt:
    """Gaps are shares: of the value over the best known, and of the lower bound under the value."""

    seconds: float
    gap: float = FAILED
    gap_to_bound: float | None = None
    is_proven: bool = False
    fault: str = ""


def command_line(description: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        description=description,
        epilog="Other options, such as --method=exact, go to socr solve. Put them last.",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("socr", help="the published binary")
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a folder of instances, or one instance")
    parser.add_argument("--objective", help="only these, with commas between")
    parser.add_argument("--rounding", choices=ROUNDINGS, help="of VRPLIB files; default: that which gives the cost in the .sol")
    return parser


def find_tasks(arguments: argparse.Namespace) -> list[Task]:
    tasks: list[Task] = []
    for path in instance_files(arguments.paths):
        tasks += recorded_tasks(path) if path.suffix == ".json" else [vrplib_task(arguments.socr, path, arguments.rounding)]
    if arguments.objective:
        tasks = [task for task in tasks if task.objective in arguments.objective.split(",")]
    if not tasks:
        sys.exit("There is no task here. A .json needs a row in best.csv beside it, and a VRPLIB file needs its .sol.")
    return tasks


def instance_files(paths: list[Path]) -> Iterator[Path]:
    for path in paths:
        if path.is_dir():
            yield from (file for file in sorted(path.iterdir()) if file.suffix == ".json" or has_solution(file))
        elif path.is_file():
            yield path
        else:
            sys.exit(f"{path}: there is no such file or folder.")


def has_solution(path: Path) -> bool:
    return path.suffix in VRPLIB_SUFFIXES and path.with_suffix(".sol").exists()


def recorded_tasks(path: Path) -> list[Task]:
    record = path.with_name("best.csv")
    rows = csv.DictReader(record.read_text().splitlines() if record.exists() else [])
    row = next((row for row in rows if row["instance"] == path.stem), None)
    if row is None:
        print(f"{path} is passed over: it has no row in {record}.", file=sys.stderr)
        return []

    stops = len(json.loads(path.read_bytes())["stops"])
    return [
        Task(path, name, float(row[name]), stops, None, None if name == "sor" else float(row["reference"]), float(row["alpha"]))
        for name in VALUE_OF
        if row.get(name)
    ]


def vrplib_task(socr: str, path: Path, rounding: str | None) -> Task:
    """The best-known value is that of the routes in the .sol, as socr recomputes them."""
    solution = path.with_suffix(".sol")
    tasks = []
    for way in [rounding] if rounding else ROUNDINGS:
        plan, fault = recompute(socr, path, solution, [f"--rounding={way}"])
        if not fault:
            stops = sum(len(route["stops"]) for route in plan["routes"])
            tasks.append(Task(path, "sor", cost_of(plan), stops, way))
    if not tasks:
        sys.exit(f"{solution} is not a sound plan. {fault}")

    stated = re.search(r"^Cost\W*([1-9]\d*\.?\d*)", solution.read_text(errors="replace"), re.MULTILINE | re.IGNORECASE)
    if stated is None:
        return tasks[0]
    cost = float(stated[1])
    return min(tasks, key=lambda task: mismatch(task.best, cost))


def mismatch(cost: float, stated: float) -> float:
    """Some sets state their costs in tenths or thousandths, so a power of ten does not count."""
    digits = math.log10(cost / stated)
    return abs(digits - round(digits))


def recompute(socr: str, instance: Path, plan: Path, reading: list[str]) -> tuple[Plan, str]:
    """The plan's true figures, or what is wrong with it."""
    done = subprocess.run([socr, "check", str(instance), str(plan), *reading, "--out=-"], capture_output=True, text=True)
    return ({}, last_line(done)) if done.returncode else (json.loads(done.stdout), "")


def last_line(done: subprocess.CompletedProcess[str]) -> str:
    return done.stderr.strip().rpartition("\n")[2] or f"socr exited with {done.returncode}."


def attempt(socr: str, task: Task, time_limit: float | None, options: list[str]) -> Attempt:
    """Times the whole process."""
    limit = [] if time_limit is None else [f"--time-limit={time_limit}"]
    with tempfile.TemporaryDirectory() as folder:
        output = Path(folder, "plan.json")
        command = [socr, "solve", str(task.path), *task.reading, *task.goal, *limit, *options, f"--out={output}"]
        started = time.perf_counter()
        done = subprocess.run(command, capture_output=True, text=True)
        seconds = time.perf_counter() - started
        if done.returncode:
            return Attempt(seconds, fault=last_line(done))
        claimed = json.loads(output.read_bytes())
        plan, fault = recompute(socr, task.path, output, task.reading)

    # socr promises a tenth more and 0.1 s. The rest allows for a noisy machine.
    if time_limit is not None and seconds > 1.1 * time_limit + 0.3:
        fault = fault or "It passed the time limit."
    return Attempt(seconds, fault=fault) if fault else judge(task, plan, claimed, seconds)


def judge(task: Task, plan: Plan, claimed: Plan, seconds: float) -> Attempt:
    value = VALUE_OF[task.objective](plan)
    bound = claimed.get("lowerBound")
    is_proven = claimed["status"] == "optimal"
    slack = 1 + 10 * ROUNDING_ERROR
    if task.reference and cost_of(plan) > task.reference * (1 + task.alpha) * slack:
        return Attempt(seconds, fault="It passed the budget.")
    if bound is not None and bound > min(value, task.best) * slack:
        return Attempt(seconds, fault=f"Its lower bound, {bound}, is above a known plan.")
    if is_proven and (bound or 0) * slack < value:
        return Attempt(seconds, fault=f"It is called optimal, with a lower bound of {bound}.")

    gap_to_bound = None if bound is None else max(0, 1 - bound / value)
    return Attempt(seconds, value / task.best - 1, gap_to_bound, is_proven)
