"""Decimals that nothing explains: most likely a table that could not be read, or a result with an unknown name."""

import math
from collections.abc import Iterator
from functools import cache

from rfaudit import patterns
from rfaudit.document import Text
from rfaudit.extract.numerals.numbers import Number
from rfaudit.extract.prose.connectives import is_citation
from rfaudit.extract.report import Place
from rfaudit.physics.exemptions import NUMERIC_THRESHOLD_10G
from rfaudit.physics.radiation import GSM_DUTY_CYCLES, REFLECTION_FACTORS
from rfaudit.rulebook.limits import exemptions_by_frequency, limit_tables

_NO_RESULT = patterns.compile(r"(?i)ver|rev|\bno\b|number|ware|model|ref|cert|code|π|\bpi\b")
_SECTION_TITLE = patterns.compile(r"\.? {1,6}[A-Z](?:[A-Za-z]{1,24} [A-Za-z]|[a-z]{4})")


def stray_runs(passage: Text, unclaimed: list[Number]) -> Iterator[Place]:
    runs: list[list[Number]] = []
    for number in unclaimed:
        if _may_be_a_result(passage.string, number) or _is_a_term(passage.string, number):
            between = passage.string[runs[-1][-1].end : number.start][:200] if runs else ""
            if not runs or len(patterns.findall(r"[A-Za-z]{2,}", between)) > 1:
                runs.append([])
            runs[-1].append(number)
    return (
        Place(passage, run[0].start, run[-1].end)
        for run in runs
        if len(run) > 1 or _is_a_labelled_result(passage.string, run[0])
    )


def _is_a_labelled_result(string: str, number: Number) -> bool:
    """A number with many decimals that ends a form's line, under a label that we don't know."""
    label = string[max(number.start - 120, 0) : number.start].rpartition("\n")[2]
    ends_line = not string[number.end : number.end + 20].partition("\n")[0].strip()
    is_assigned = patterns.search(r"[A-Za-z].*(?:[:=] *|  |\t)\Z", label) and not _NO_RESULT.search(label)
    return number.step <= 0.001 and ends_line and bool(is_assigned)


def _is_a_term(string: str, number: Number) -> bool:
    """Of a sum that could not be read, or is too long to be."""
    return not number.is_whole and bool(patterns.match(r" ?\+ ?\d+\.\d", string[number.end : number.end + 12]))


def _may_be_a_result(string: str, number: Number) -> bool:
    if number.is_whole or number.is_in_word or number.unit or abs(number.value) in numbers_of_the_rules():
        return False
    return not is_citation(number) and not _SECTION_TITLE.match(string, number.end)


@cache
def numbers_of_the_rules() -> set[float]:
    columns = [column for table in limit_tables() for column in (table.e, table.h, table.s, table.b, table.bands)]
    columns += [table.watts for table in exemptions_by_frequency().values()]
    return {
        NUMERIC_THRESHOLD_10G,
        *REFLECTION_FACTORS,
        *(round(-10 * math.log10(share), 2) for share in GSM_DUTY_CYCLES),
        *(abs(part) for column in columns for cell in column for part in cell),
    }
