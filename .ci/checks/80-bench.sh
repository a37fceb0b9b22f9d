#!/usr/bin/env bash
# The benchmarks still run, and their rivals still agree. Each runs as briefly as it can, and no time is judged.
. "$(dirname "$0")/../lib.sh"

run_project() {
  local project=$1
  shift
  in_checkout build "bench/$project" -c Release
  dotnet "$ROOT/bench/$project/bin/Release/net10.0/$project.dll" "$@"
}

micro_benchmarks() {
  run_project SocrFast.Benchmarks --job dry --inProcess
  for group in Calm Distance InsertionBounds LegScan Search Solve; do
    grep -q ' Ratio ' BenchmarkDotNet.Artifacts/results/*."$group"Benchmarks-report-github.md
  done
}
check "every micro-benchmark runs, and agrees with its baseline" micro_benchmarks

# Three stops at the corners of a 3 by 4 rectangle. The record takes each alone, for 24 km; the optimum is 6 + 12 = 18.
quality() {
  mkdir set
  printf '%s\n' 'NAME : corners' 'TYPE : CVRP' 'DIMENSION : 4' 'EDGE_WEIGHT_TYPE : EUC_2D' 'CAPACITY : 2' \
    NODE_COORD_SECTION '1 0 0' '2 3 0' '3 3 4' '4 0 4' DEMAND_SECTION '1 0' '2 1' '3 1' '4 1' DEPOT_SECTION 1 -1 EOF > set/corners.vrp
  printf 'Route #%s: %s\n' 1 1 2 2 3 3 > set/corners.sol
  cp "$ROOT"/instances/benchmarks/tiny/{tiny-01-n11-k2.json,best.csv} set
  run_project SocrFast.Quality set --seconds 0.3 --chart gap.svg | tee table
  for solver in tabu paper ortools; do
    grep -E "^\| corners +\| $solver .*−25\.000% \| +18\.000 \|" table
  done
  grep -E '^\| tiny-01-n11-k2 socr +\| tabu .* 85\.912 \| .* \|  \|$' table
  python3 -c 'import xml.etree.ElementTree as xml; assert len(xml.parse("gap.svg").findall(".//{*}polyline")) == 3'
}
check "the quality benchmark gives true gaps, and a chart" quality

# These exit with 1 when a target is missed, as it may be on a busy machine, so only what they print is checked.
prints() {
  local pattern=$1 script=$2
  shift 2
  python3 "$ROOT/bench/$script" "$SOCR" "$@" > printed || true
  cat printed
  grep -qE "$pattern" printed
}
check "threads.py compares one thread with two" prints '^\| all .* the same \|$' \
  threads.py "$ROOT/instances/medium-30.json" --runs 1 --iterations 5000

two_builds() {
  python3 "$ROOT/bench/work.py" "$SOCR" "$SOCR" "$ROOT/instances/medium-30.json" --iterations 5000 > printed || true
  grep -E '^\| medium-30 \| [0-9.]+ \| [0-9.]+ \| [0-9.]+ \|$' printed
  exits 1 python3 "$ROOT/bench/work.py" "$SOCR" false "$ROOT/instances/medium-30.json" --iterations 10
  grep 'failed with code 1' stderr
}
check "work.py compares two builds, and names one that fails" two_builds
check "city.py measures a full plan" prints '^a full plan: 12 stops' city.py "$ROOT/instances/small-12.json" --time-limit 0.5
check "race.py reaches its targets" prints '^\| all .* 0 of 3 \|$' race.py set --seeds 1

sets=$ROOT/instances/benchmarks
score() { python3 "$ROOT/bench/score.py" "$SOCR" "$@"; }

scores() {
  score set --method=exact | tee table
  grep -E '^\| corners nearest +\| +24\.000 \| -25\.000% \|' table
  grep -E '^\| tiny-01-n11-k2 socr +\| +85\.912 \| +0\.000% \| .* proven' table
  score "$sets"/ontime/ontime-04-*.json --iterations=20000 | grep -E '^all: .* of 4, faulty 0'
}
check "score.py gives true gaps, under every objective" scores

faults_count() {
  exits 1 score set/tiny-01-n11-k2.json --buffer=600
  grep '^all: mean gap 100.000%.* faulty 2' stdout
  sed -i 's/49.474397/40/' set/best.csv
  exits 1 score set/tiny-01-n11-k2.json --objective sor --method=exact
  grep 'is above a known plan' stdout
}
check "score.py counts a missing plan and a false bound as faults" faults_count

finds_roundings() {
  score "$SHARED"/vrplib-rules/{solomon/C104,hfvrp/X101-FSMFD}.vrp --iterations=2000 > table || true
  grep -E '^\| C104 dimacs +\| +822\.900 ' table
  grep -E '^\| X101-FSMFD none ' table
}
check_shared "score.py finds how a public set is rounded" finds_roundings
