"""Calls libsocr through ctypes. As a script, it plans several files side by side:

    python3 examples/python/socr.py out/libsocr.so instances/*.json
"""
import ctypes
import json
import os
import sys
from concurrent.futures import ThreadPoolExecutor


class Socr:
    def __init__(self, library_path):
        self.library = ctypes.CDLL(os.path.abspath(library_path))
        # The result is a void pointer, because ctypes would copy a char pointer and lose the address to free.
        self.library.socr_solve.argtypes = [ctypes.c_char_p, ctypes.c_char_p, ctypes.POINTER(ctypes.c_void_p)]
        self.library.socr_free.argtypes = [ctypes.c_void_p]
        self.library.socr_free.restype = None

    def call(self, instance, options):
        """Takes JSON as bytes, and returns the code and the parsed result. Other threads run meanwhile."""
        result = ctypes.c_void_p()
        code = self.library.socr_solve(instance, options, ctypes.byref(result))
        if not result:
            raise MemoryError
        try:
            return code, json.loads(ctypes.string_at(result))
        finally:
            self.library.socr_free(result)

    def solve(self, instance, **options):
        """Returns the plan, whose "status" says whether it is full."""
        code, result = self.call(json.dumps(instance).encode(), json.dumps(options).encode())
        if code in (1, 2):
            raise (ValueError if code == 2 else RuntimeError)(result["error"])
        return result


def main(library_path, *paths):
    socr = Socr(library_path)

    def plan_file(path):
        with open(path, encoding="utf-8") as file:
            return socr.solve(json.load(file), alpha=0.1, timeLimit=0.5, threads=1)

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for path, plan in zip(paths, pool.map(plan_file, paths)):
            print(f"{path}: {plan['status']}, {plan['distance']:.1f} km, CALM {plan['calm']:.1f}")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
