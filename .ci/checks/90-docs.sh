#!/usr/bin/env bash
# Runs each ```sh block of the README and the manual. A page's blocks run in order, in a fresh copy of the repository.
. "$(dirname "$0")/../lib.sh"

[ ! -d "$SHARED" ] || ln -s "$SHARED" shared
here=$PWD

fresh_copy() {
  rm -rf "$here/copy"
  mkdir -p "$here/copy/out"
  tar -C "$ROOT" --exclude=.git --exclude=bin --exclude=obj --exclude=./out --exclude=./artifacts -cf - . | tar -C "$here/copy" -xf -
  find "$(dirname "$SOCR")" -maxdepth 1 -type f ! -name '*.dbg' -exec cp -p -t "$here/copy/out" {} +
}

run_block() { cd "$here/copy"; timeout 900 bash -e -x "$1"; }

for page in "$ROOT"/README.md "$ROOT"/docs/*.md; do
  [ -n "$(blocks_of sh "$page")" ] || continue
  fresh_copy
  for block in "$here"/blocks/*; do
    check "${page#"$ROOT"/}, line $((10#${block##*/}))" run_block "$block"
  done
done
