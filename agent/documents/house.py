"""The company's name and its own templates."""

import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path

from core.report import Language

# Control characters are illegal in a DOCX, and the drafts use noncharacters as marks of their own.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufdd0-\ufdef\ufffe\uffff]")


class TemplateError(Exception):
    """A template that cannot be read or used. The message names the file."""


def printable(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text.replace("\r\n", "\n").replace("\r", "\n"))


def one_line(text: str) -> str:
    return " ".join(printable(text).split())


@dataclass(frozen=True)
class House:
    """Who issues a document, in one language."""

    company: str = ""
    contact: str = ""
    templates: Path | None = None

    @classmethod
    def from_env(cls, language: Language, environment: Mapping[str, str] = os.environ) -> "House":
        def setting(name: str) -> str:
            return one_line(environment.get(f"{name}_{language.upper()}") or environment.get(name, ""))

        folder = environment.get("GEARWISE_TEMPLATES", "").strip()
        return cls(setting("GEARWISE_COMPANY"), setting("GEARWISE_COMPANY_CONTACT"), Path(folder) if folder else None)

    def own_file(self, name: str) -> Path | None:
        if self.templates is None:
            return None
        if not self.templates.is_dir():
            raise TemplateError("GEARWISE_TEMPLATES is not a folder")
        return path if (path := self.templates / name).is_file() else None

    def template(self, name: str) -> str:
        """The company's own file of that name, or else ours."""
        try:
            return (self.own_file(name) or files("prompts") / "templates" / name).read_text(encoding="utf-8-sig")
        except UnicodeDecodeError:
            raise TemplateError(f"{name}: it must be saved as UTF-8") from None
        except OSError as error:
            raise TemplateError(f"{name}: {error.strerror}") from None
