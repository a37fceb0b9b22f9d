#!/usr/bin/env bash
# The C library, from C and from Python.
. "$(dirname "$0")/../lib.sh"

export PYTHONDONTWRITEBYTECODE=1 PYTHONWARNINGS=error

c_example() {
  cc -std=c99 -Wall -Wextra -pedantic -Werror "$ROOT/examples/c/solve.c" -Iout -Lout -lsocr -Wl,-rpath,'$ORIGIN' -o out/solve
  out/solve | grep -F '"status": "feasible", "distance": 10,'
}

python_example() {
  python3 "$ROOT/examples/python/socr.py" out/libsocr.so "$ROOT"/instances/{small-12,medium-30}.json > stdout
  [ "$(grep -c ': feasible, ' stdout)" -eq 2 ]
}

check "publish libsocr" dotnet publish "$ROOT/src/SocrFast.Native" -c Release --use-current-runtime -o "$PWD/out"
check "the C example" c_example
check "the Python example" python_example
for name in answers_as_the_command_does finds_highs_beside_itself bad_arguments threads flat_memory; do
  check "libsocr: ${name//_/ }" python3 "$ROOT/tests/native/test_libsocr.py" out "$SOCR" "Library.test_$name"
done
