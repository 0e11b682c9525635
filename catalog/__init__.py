"""The manufacturers' figures: CSV in `data/`, built into SQLite, read once into typed records."""

from functools import cache

from catalog.lookup import Catalog

__all__ = ["Catalog", "load"]


@cache
def load() -> Catalog:
    """The catalog. The first call reads it; nothing is read afterwards."""
    return Catalog()
