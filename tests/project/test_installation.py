"""The installed application, outside the checkout. Only gearwise itself is installed: its dependencies are borrowed."""

import json
import os
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
OPENING = "belt conveyor, 800 kg, 12 m/min, 12 h/day"
PACKAGES = ("agent", "api", "catalog", "core", "prompts")


def run(*command, **options):
    done = subprocess.run([str(part) for part in command], capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    run(sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder, cwd=ROOT)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_every_data_file(wheel):
    files = (path for package in PACKAGES for path in (ROOT / package).rglob("*") if path.is_file())
    wanted = {path.relative_to(ROOT).as_posix() for path in files if "__pycache__" not in path.parts}
    assert wanted - set(zipfile.ZipFile(wheel).namelist()) == set()


def test_the_wheel_answers_the_opening_sentence(wheel, tmp_path):
    venv.create(tmp_path / "env", with_pip=True)
    scripts = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    run(scripts / "python", "-m", "pip", "install", "--no-index", "--no-deps", "--disable-pip-version-check", wheel)
    site = run(scripts / "python", "-c", "import sysconfig; print(sysconfig.get_path('purelib'))").strip()
    (Path(site) / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    assert run(scripts / "python", "-c", "import core; print(core.__file__)", cwd=tmp_path).startswith(site)
    answer = json.loads(run(scripts / "gearwise", "ask", OPENING, "--json", cwd=tmp_path))
    assert answer["result"]["pick"]["model"] == "GP38-075-100"


def test_ask_starts_without_the_heavy_libraries():
    script = f"import sys; from api.cli import main; main(['ask', {OPENING!r}]); print(*sys.modules)"
    loaded = {name.partition(".")[0] for name in run(sys.executable, "-c", script, cwd=ROOT).splitlines()[-1].split()}
    assert "core" in loaded
    assert loaded & {"langchain", "langchain_core", "openai", "fastapi", "mcp", "openpyxl"} == set()


def test_pins_hold_no_addresses_and_agree():
    pins = {name: (ROOT / "requirements" / f"{name}.txt").read_text() for name in ("run", "dev")}
    assert all("==" in line and "://" not in line for text in pins.values() for line in text.splitlines())
    versions = {name: {line.split()[0] for line in text.splitlines()} for name, text in pins.items()}
    assert versions["run"] <= versions["dev"]
