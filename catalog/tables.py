"""The database's rows, and the step from a cell to a citable figure."""

from collections.abc import Mapping
from typing import Any

from catalog import database
from catalog.records import Datum, Remark

Row = Mapping[str, Any]


class Tables:
    """Every table, read out in full so that no connection outlives the load."""

    def __init__(self) -> None:
        files = database.read_files()
        self.version = database.digest(files)
        built = database.build(files)
        try:
            self._rows: dict[str, list[Row]] = {
                name: list(built.query(f"select * from {name} order by rowid")) for name in files
            }
        finally:
            built.close()
        self.citations: dict[str, str] = {row["id"]: row["citation"] for row in self["sources"]}
        self.remarks = {
            row["id"]: Remark(row["id"], row["kind"], row["printed"], row["why"]) for row in self["remarks"]
        }

    def __getitem__(self, name: str) -> list[Row]:
        return self._rows[name]

    def index(self, name: str, *columns: str) -> dict[tuple[Any, ...], Row]:
        return {tuple(row[column] for column in columns): row for row in self[name]}

    def source(self, row: Row) -> str:
        return self.citations[row["source"]]

    def remark(self, row: Row, column: str = "remark") -> Remark | None:
        return self.remarks[row[column]] if row.get(column) else None

    def datum(self, row: Row, column: str, unit: str, remark: str = "", source: str = "") -> Datum:
        """The cell in `column`. `remark` names the column of its remark; `source` overrides the row's own."""
        return Datum(float(row[column]), unit, self.citations[source or row["source"]], self.remark(row, remark))
