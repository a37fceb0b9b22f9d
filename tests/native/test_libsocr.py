"""Tests the published C library: python3 tests/native/test_libsocr.py FOLDER SOCR [unittest's arguments]"""
import json
import os
import subprocess
import sys
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "examples/python"))
from socr import Socr

LIBRARY = Socr(Path(sys.argv.pop(1)) / "libsocr.so")
COMMAND = sys.argv.pop(1)
SMALL = (ROOT / "instances/small-12.json").read_bytes()


def resident_megabytes():
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


class Library(unittest.TestCase):
    def test_answers_as_the_command_does(self):
        for options, code in [({"objective": "robust", "norm": "l2", "seed": 7, "depart": "08:30"}, 0), ({"buffer": 600}, 3)]:
            arguments = [f"--{key}={value}" for key, value in options.items()]
            command = subprocess.run([COMMAND, "solve", "-", "--out", "-", *arguments], input=SMALL, capture_output=True)
            self.assertEqual(code, command.returncode)
            self.assertEqual((code, json.loads(command.stdout)), LIBRARY.call(SMALL, json.dumps(options).encode()))

    def test_finds_highs_beside_itself(self):
        self.assertEqual("optimal", LIBRARY.solve(json.loads(SMALL), objective="sor", method="exact")["status"])

    def test_bad_arguments(self):
        for instance, options, words in [
            (None, b"{}", "null pointer"), (SMALL, None, "null pointer"), (b"", b"{}", "empty"), (SMALL[:200], b"{}", "JSON"),
            (b'{"name": "\xff"}', b"{}", "UTF-8"), (b"[" * 100_000, b"{}", "object"), (SMALL, b"[]", "object"),
            (SMALL, b'{"timelimit": 1}', "timeLimit"), (SMALL, b'{"threads": 0}', "threads"),
        ]:
            code, result = LIBRARY.call(instance, options)
            self.assertEqual(2, code)
            self.assertIn(words, result["error"])
        self.assertEqual(2, LIBRARY.library.socr_solve(SMALL, b"{}", None))
        LIBRARY.library.socr_free(None)

    def test_threads(self):
        instance = json.loads((ROOT / "instances/medium-30.json").read_bytes())

        def solve(seed):
            return LIBRARY.solve(instance, seed=seed, alpha=seed / 100, iterations=200, threads=1 + seed % 2)

        with ThreadPoolExecutor(8) as pool:
            self.assertEqual(list(map(solve, range(32))), list(pool.map(solve, range(32))))

    def test_flat_memory(self):
        # The plan repeats the name, so a result that leaked on each call would come to 200 MB.
        instance = json.dumps({**json.loads(SMALL), "name": "é" * 10_000}, ensure_ascii=False).encode()

        def after(calls):
            for call in range(calls):
                self.assertEqual(0 if call % 10 else 2, LIBRARY.call(instance, b'{"iterations": 1, "threads": 1}' if call % 10 else b"{")[0])
            return resident_megabytes()

        warm, end = after(2_000), after(10_000)
        print(f"resident memory: {warm:.1f} MB after 2,000 calls, and {end:.1f} MB after 10,000 more")
        self.assertLess(end - warm, 20)


unittest.main()
