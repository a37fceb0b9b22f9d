#!/usr/bin/env bash
# The generators, the two studies and CALM for any p.
. "$(dirname "$0")/../lib.sh"

samples_match() {
  mkdir made
  cp "$ROOT/instances/README.md" made
  (cd made && grep '^socr generate ' README.md | bash -e)
  diff -rq made "$ROOT/instances"
}
check "instances/ is what its README's commands make" samples_match
