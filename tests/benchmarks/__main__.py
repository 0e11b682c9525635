"""`python -m tests.benchmarks [NAME ...]`: run every module here that has a `main()`, or the named ones."""

import argparse
import os
import platform
import re
import subprocess
import sys
import time
from pathlib import Path

from tests.servers import ROOT, clean_environment


def available():
    files = sorted(Path(__file__).parent.glob("[!_]*.py"))
    return [file.stem for file in files if re.search(r"^def main\(", file.read_text(encoding="utf-8"), re.MULTILINE)]


def machine():
    details = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.+)", details.read_text()) if details.exists() else None
    load = f", load {os.getloadavg()[0]:.1f} at the start" if hasattr(os, "getloadavg") else ""
    return (
        f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}{load}"
    )


def run_all():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(available()))
    names = parser.parse_args().names or available()
    if unknown := set(names) - set(available()):
        parser.error(f"no benchmark named {', '.join(sorted(unknown))}")
    print(machine())
    failed = []
    for name in names:
        print(f"\n## {name}", flush=True)
        started = time.monotonic()
        # A process each, so that one's imports and garbage are not on another's bill.
        command = [sys.executable, "-u", "-c", f"from tests.benchmarks.{name} import main; main()"]
        if subprocess.call(command, cwd=ROOT, env=clean_environment(db=":memory:")):
            failed.append(name)
        print(f"({time.monotonic() - started:.0f} s)")
    return f"failed: {', '.join(failed)}" if failed else 0


if __name__ == "__main__":
    sys.exit(run_all())
