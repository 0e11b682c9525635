import re
from pathlib import Path

from core.tool import all_tools

DOCS = Path(__file__).parents[2] / "docs"


def test_the_coverage_page_names_every_tool_and_no_other():
    named = set(re.findall(r"`([a-z]+_[a-z_]+)`", (DOCS / "coverage.md").read_text(encoding="utf-8")))
    assert named - {"not_checked"} == set(all_tools())


def test_the_catalog_pages_example_runs():
    [example] = re.findall(r"```python\n(.*?)```", (DOCS / "catalog.md").read_text(encoding="utf-8"), re.DOTALL)
    names = {}
    exec(example, names)
    assert names["torque"].value == 5560
