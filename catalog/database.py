"""Build the CSV files into SQLite: one table per file, under the file's name."""

import csv
import hashlib
from collections.abc import Mapping
from importlib.resources import files
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sqlite_utils import Database

_KEYS = {"sources": "id", "remarks": "id", "models": "code", "crane_models": "code", "machines": "key"}


def read_files() -> dict[str, list[str]]:
    """The lines of each data file, by table name."""
    folder = sorted((files("catalog") / "data").iterdir(), key=lambda entry: entry.name)
    return {
        file.name.removesuffix(".csv"): file.read_text(encoding="utf-8-sig").splitlines()
        for file in folder
        if file.name.endswith(".csv")
    }


def digest(tables: Mapping[str, list[str]]) -> str:
    """A short version that changes with any figure, and not with a checkout's line endings."""
    text = "\n".join(line for name, lines in tables.items() for line in (name, *lines))
    return hashlib.sha256(text.encode()).hexdigest()[:12]


def build(tables: Mapping[str, list[str]]) -> "Database":
    """An in-memory database. An empty cell is NULL, and a column of numbers is numeric."""
    # Imported here so that the record types cost nothing to import.
    from sqlite_utils import Database

    database = Database(memory=True, execute_plugins=False)
    for name, lines in tables.items():
        header, *rows = csv.reader(lines)
        columns = {column: _column_type(cells) for column, *cells in zip(header, *rows, strict=True)}
        database.create_table(name, columns, pk=_KEYS.get(name))
        # One statement per table: `insert_all` inspects every cell, which takes several times as long.
        statement = f"insert into {name} values ({', '.join('?' * len(header))})"
        database.conn.executemany(statement, ([cell or None for cell in row] for row in rows))
    database.conn.commit()
    return database


def _column_type(cells: list[str]) -> type:
    for kind in (int, float):
        try:
            for cell in filter(None, set(cells)):
                kind(cell)
        except ValueError:
            continue
        return kind
    return str
