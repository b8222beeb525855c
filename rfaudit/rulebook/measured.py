"""The words of measured SAR reports, dish studies and charger reports, from `rules/measured.toml`."""

from functools import cache, lru_cache

from rfaudit import patterns
from rfaudit.rulebook.files import load


@cache
def words(table: str, key: str) -> patterns.Pattern:
    return patterns.compile("|".join(f"(?:{each})" for each in load("measured")[table][key]), patterns.IGNORECASE)


def keys_of(table: str) -> list[str]:
    return list(load("measured")[table])


@lru_cache(maxsize=4096)
def all_named(table: str, label: str) -> tuple[str, ...]:
    return tuple(key for key in keys_of(table) if words(table, key).search(label))


@lru_cache(maxsize=4096)
def first_named(table: str, label: str) -> str:
    """The first entry of the table that the label matches, or ""."""
    return next((key for key in load("measured")[table] if words(table, key).search(label)), "")
