"""CPU time to read the catalog in a fresh process: `python -m tests.benchmarks.catalog_load`."""

import statistics
import subprocess
import sys

RUNS = 15
_PROBE = """
from time import process_time as now
start = now()
import sqlite_utils
imported = now()
import catalog
catalog.load()
print(imported - start, now() - imported)
"""


def main():
    runs = [subprocess.check_output([sys.executable, "-c", _PROBE], text=True).split() for _ in range(RUNS)]
    for name, seconds in zip(
        ("import sqlite_utils", "import and load the catalog"), zip(*runs, strict=True), strict=True
    ):
        print(f"{name}: {1000 * statistics.median(map(float, seconds)):.0f} ms, median of {RUNS}")


if __name__ == "__main__":
    main()
