"""Equipment lists: what the headers and cells mean, and a selection for each row. `api.equipment` has the files."""

from core.report import Language
from prompts import phrases


class ListError(Exception):
    """A list that cannot be read at all, worded by the phrase `http.list_<code>`."""

    def __init__(self, code: str, **values: object) -> None:
        super().__init__(code)
        self.code = f"list_{code}"
        self.values = values

    def message(self, language: Language) -> str:
        return phrases(language)[f"http.{self.code}"].format(**self.values)
