#!/usr/bin/env bash
# The benchmarks still run, and their rivals still agree. Each runs as briefly as it can, and no time is judged.
. "$(dirname "$0")/../lib.sh"

run_project() {
  local project=$1
  shift
  dotnet run -c Release --project "$ROOT/bench/$project" -- "$@"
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
  cp "$ROOT/instances/small-12.json" set
  run_project SocrFast.Quality set --seconds 0.3 --chart gap.svg | tee table
  for solver in tabu paper ortools; do
    grep -E "^\| corners +\| $solver .*−25\.000% \| +18\.000 \|" table
  done
  grep -E '^\| small-12 socr +\| tabu ' table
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
check "threads.py compares one thread with two" prints '^\| all .* the same \|$' threads.py "$ROOT/instances/medium-30.json" --runs 1 --iterations 5000
check "city.py measures a full plan" prints '^a full plan: 12 stops' city.py "$ROOT/instances/small-12.json" --time-limit 0.5
