"""Run gearwise from a checkout, in an environment of its own.

python3 run.py ask "..."   any gearwise command
python3 run.py test        the tests; further arguments go to pytest
python3 run.py lint        ruff, mypy and the import rules
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")
LINTERS = (["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"], ["lint-imports"])


def install(name: str) -> None:
    """Install `requirements/<name>.txt`, unless these very pins are in place already."""
    pins = ROOT / "requirements" / f"{name}.txt"
    stamp = ENVIRONMENT / f"{name}.sha256"
    digest = hashlib.sha256(pins.read_bytes() + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing the pinned packages into {ENVIRONMENT.name} (once) ...", file=sys.stderr)
    if not any(SCRIPTS.glob("pip*")):
        venv.create(ENVIRONMENT, with_pip=True)
    pip = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "-r", str(pins), "-e", str(ROOT)]
    done = subprocess.run(pip, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{done.stderr}\nThe installation failed; pip's message is above.")
    stamp.write_text(digest)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an older Python meets first
        sys.exit("gearwise needs Python 3.11 or newer.")
    if arguments[:1] == ["test"]:
        install("dev")
        return subprocess.call([PYTHON, "-m", "pytest", *arguments[1:]], cwd=ROOT)
    if arguments[:1] == ["lint"]:
        install("dev")
        return max(subprocess.call([str(SCRIPTS / name), *options], cwd=ROOT) for name, *options in LINTERS)
    install("run")
    command = [str(SCRIPTS / "gearwise"), *arguments]
    if os.name != "nt":
        # Become the command, so that signals reach it.
        os.execv(command[0], command)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
