#!/usr/bin/env python3
"""How far an exact method's plans are above its own lower bounds.

    bounds.py SOCR INSTANCE.json... [-- OPTIONS FOR socr solve]
    bounds.py out/socr ../shared/benchmarks/large/*.json -- --method exact --time-limit 30

The tasks, and the checks on each plan and bound, are those of the reference data's score.py.
"""
import sys
from pathlib import Path
from statistics import fmean

sys.path.insert(0, str(Path(__file__).resolve().parents[2] / "shared" / "tools"))
from score import attempt, tasks

words = sys.argv[1:]
cut = words.index("--") if "--" in words else len(words)
if cut < 2:
    sys.exit(__doc__)

gaps, results = {}, []
for task in tasks(words[1:cut]):
    result = attempt(words[0], task, words[cut + 1:])
    value = task.best * (1 + result.gap / 100)
    gap = 100 if result.fault else 100 * max(0, 1 - result.plan.get("lowerBound", 0) / value)
    gaps.setdefault(task.objective, []).append(gap)
    results.append(result)
    print(f"{task} to bound {gap:6.2f}%  to best known {result.gap:6.3f}% {result.seconds:6.2f} s  {result.plan.get('status', '')} {result.fault}", flush=True)

print(", ".join(f"{objective} mean gap to bound {fmean(found):.2f}%" for objective, found in gaps.items()))
print(f"proven {sum(r.plan.get('status') == 'optimal' for r in results)}/{len(results)}, "
      f"mean {fmean(r.seconds for r in results):.2f} s, longest {max(r.seconds for r in results):.2f} s")
sys.exit(any(r.fault for r in results))
