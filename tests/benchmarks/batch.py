"""An equipment list of 1,000 rows against one of 10,000: read, select and write, in processor time."""

import io
import random
import time

import openpyxl

from api.equipment import Batch, Options
from tests.benchmarks.workload import row

HEADER = ["Name", "Application", "Mass (kg)", "Speed (m/min)", "Drum (mm)", "Friction", "Efficiency", "Load class"]
HEADER += ["Hours per day", "Starts per hour", "Frequency (Hz)", "Coupling", "Sprocket (mm)"]


def rows(count):
    """Conveyors that all differ, with every decisive field given."""
    pick = random.Random(count)
    yield HEADER
    for number in range(count):
        load = [pick.randrange(1000, 15000) / 10, pick.randrange(800, 3000) / 100]
        yield [f"CV-{number}", "conveyor", *load, 200, 0.2, 0.75, "M", 12, 5, 60, "chain", 150]


def as_xlsx(count):
    book, out = openpyxl.Workbook(write_only=True), io.BytesIO()
    sheet = book.create_sheet()
    for cells in rows(count):
        sheet.append(cells)
    book.save(out)
    return out.getvalue()


def seconds(data):
    started = time.process_time()
    batch = Batch(data, Options(max_rows=10_000, max_unpacked_bytes=10**8))
    assert all(result.status != "error" for result in batch.run())
    batch.write()
    return time.process_time() - started


def main():
    row("", "1,000 rows", "10,000 rows", "ratio")
    seconds(as_xlsx(100))
    small, large = seconds(as_xlsx(1000)), seconds(as_xlsx(10_000))
    row("equipment list, xlsx", f"{small:.2f} s", f"{large:.2f} s", f"{large / small:.1f}")
