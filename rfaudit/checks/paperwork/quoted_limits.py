"""A reprinted table of limits that differs from the regulation."""

import math
from collections.abc import Iterator
from functools import lru_cache

from rfaudit import patterns
from rfaudit.checks.case import Case
from rfaudit.checks.claim import Check, Claim, as_one
from rfaudit.evidence import ASIDE, Evidence, Grounds
from rfaudit.extract.report import Place, QuotedLimits, QuotedRow
from rfaudit.physics.limits import describe
from rfaudit.rulebook.limits import LimitTable, PowerLaw, limit_tables
from rfaudit.rulebook.vocabulary import concepts_in

_NUMBER = r"\d{1,9}(?:\.\d{1,9})?"
_LAW = patterns.compile(
    rf"(?:(?P<c>{_NUMBER})(?:[x×*]10\^?(?P<ten>-\d))?[x×*·]?)?"
    rf"(?:(?P<over>/)?(?P<f>f)\^?(?P<x>1/2|{_NUMBER})?(?:/(?P<by>{_NUMBER}))?)?"
)
_HAS_THOUSANDS = patterns.compile(r"/\d,\d00(?!\d)|^1,842|\d\d,000")
_SAME_TABLE, _SURELY_THE_SAME = 0.6, 0.75
"""The share of cells that must agree before a reprint counts as one of a table that we know."""
_AVERAGING_MINUTES = ((6, 0), (30, 0))
_TIER_WORDS = {"general": "general-population", "occupational": "occupational"}
_LONGEST_TITLE = 110
_REPRINT = Grounds((Evidence("siblings", "the table's other cells are the regulation's"),))


def quoted_table(case: Case) -> Iterator[Claim]:
    for quoted, table in _known(case):
        rows = _in_range(table, quoted)
        claims = [claim for row in rows for claim in (*_band_edges(table, row), *_cells(case, quoted, table, row))]
        for claim in as_one(claims, lambda claim: claim.message):
            yield claim._replace(
                grounds=claim.grounds._replace(is_unconfirmed=bool(table.unconfirmed)), source=table.source
            )


def quoted_tier(case: Case) -> Iterator[Claim]:
    titled = set()
    for quoted, table in _known(case):
        title = quoted.title
        # A title above an earlier table is that table's.
        if title is None or id(title.text) in titled:
            continue
        titled.add(id(title.text))
        named, words = concepts_in(title.string) & set(_TIER_WORDS), title.string.strip()
        names_the_other = len(named) == 1 and table.tier not in named and len(words) < _LONGEST_TITLE
        if names_the_other and _share_agreeing(table, quoted) > _SURELY_THE_SAME:
            start, limits = title.start + title.string.index(words), f"{_TIER_WORDS[table.tier]} limits"
            place = title._replace(start=start, end=start + len(words))
            yield Claim(
                place,
                f"the table under this heading holds the {limits}",
                _REPRINT,
                expected=limits,
                source=table.source,
            )


def _band_edges(table: LimitTable, row: QuotedRow) -> Iterator[Claim]:
    band, edges = table.bands[_band_of(table, row)], {edge for each in table.bands for edge in each}
    for printed, right in zip((row.from_mhz, row.to_mhz), band, strict=True):
        has_a_footnote_mark = printed == row.from_mhz and str(printed).startswith(f"{right:g}")
        if printed not in edges and not has_a_footnote_mark:
            is_open_end = right == table.bands[-1][1] or printed == 0
            yield Claim(
                row.band,
                f"the table has a band edge at {printed:g} MHz, where the regulation has {right:g} MHz",
                ASIDE if is_open_end else _REPRINT,
                expected="{:g}–{:g}".format(*band),
            )
            return


def _cells(case: Case, quoted: QuotedLimits, table: LimitTable, row: QuotedRow) -> Iterator[Claim]:
    rights = _laws_of(table, _band_of(table, row))
    printed = [(cell, law) for cell in row.cells if (law := _law(cell.string))]
    missing = [right for right in rights if not any(_agrees(law, right) for _, law in printed)]
    scales = (1, 10) if table.density_unit != "W/m²" and "W/m" in quoted.header else (1,)
    for cell, law in printed if missing else ():
        if _is_no_limit(cell, law, rights) or any(
            _agrees((law[0] / by, law[1]), right) for right in rights for by in scales
        ):
            continue
        with_another_exponent = [right for right in missing if _agrees((law[0], right[1]), right)]
        right = min(
            with_another_exponent or missing, key=lambda r: (r[1] != law[1], abs(math.log(r[0] / (law[0] or 1e-9))))
        )
        # A converter moves a superscript to another line, and a footnote mark may stick to a number.
        may_be_noise = with_another_exponent and (case.report.format == "text" or cell.text.from_ocr)
        message = f"the table has {cell.string} for {row.band.string}, where the regulation has {describe(right)}"
        yield Claim(
            cell, message, ASIDE if may_be_noise else _REPRINT._replace(matters="warning"), expected=describe(right)
        )


def _is_no_limit(cell: Place, law: PowerLaw, rights: list[PowerLaw]) -> bool:
    """An averaging time, or a piece of a formula that was cut apart."""
    is_a_lone_f = cell.string.startswith("f") and "/" not in cell.string.replace("1/2", "")
    return (
        is_a_lone_f or law in _AVERAGING_MINUTES or law[0] > 1e5 or any(law == (abs(right[1]), 0) for right in rights)
    )


@lru_cache(maxsize=1024)
def _law(cell: str) -> PowerLaw | None:
    plain = patterns.sub(r"[\s()†#]|^\W{0,3}\*|\*\W{0,3}$", "", cell.lower()).replace("√f", "f0.5")
    match = _LAW.fullmatch(plain.replace(",", "" if _HAS_THOUSANDS.search(plain) else "."))
    if not match or not (match["c"] or match["f"]) or not float(match["by"] or 1):
        return None
    coefficient = float(match["c"] or 1) * 10 ** int(match["ten"] or 0) / float(match["by"] or 1)
    exponent = 0.0 if not match["f"] else 0.5 if match["x"] == "1/2" else float(match["x"] or 1)
    return coefficient, -exponent if match["over"] else exponent


def _agrees(law: PowerLaw, right: PowerLaw) -> bool:
    return math.isclose(law[0], right[0], rel_tol=0.004) and math.isclose(law[1], right[1], abs_tol=1e-4)


def _laws_of(table: LimitTable, band: int) -> list[PowerLaw]:
    return [law for level in ("e", "h", "b", "s") if (law := table.laws(level)[band])]


def _agreeing(table: LimitTable, band: int, row: QuotedRow) -> list[bool]:
    """For each of the row's limits, whether the band has it."""
    laws = [law for cell in row.cells if (law := _law(cell.string)) and law not in _AVERAGING_MINUTES]
    rights = _laws_of(table, band)
    return [any(_agrees(law, right) for right in rights) for law in laws]


def _band_of(table: LimitTable, row: QuotedRow) -> int:
    def likeness(band: int) -> tuple[int, int]:
        edges = sum(a == b for a, b in zip(table.bands[band], (row.from_mhz, row.to_mhz), strict=True))
        return edges + min(sum(_agreeing(table, band, row)), 2), edges

    same = [index for index, band in enumerate(table.bands) if tuple(band) == (row.from_mhz, row.to_mhz)]
    return same[0] if same and any(_agreeing(table, same[0], row)) else max(range(len(table.bands)), key=likeness)


def _in_range(table: LimitTable, quoted: QuotedLimits) -> list[QuotedRow]:
    return [row for row in quoted.rows if row.to_mhz > table.bands[0][0] and row.from_mhz >= 0]


def _share_agreeing(table: LimitTable, quoted: QuotedLimits) -> float:
    cells = [agrees for row in _in_range(table, quoted) for agrees in _agreeing(table, _band_of(table, row), row)]
    return sum(cells) / len(cells) if len(cells) >= 2 else 0.0


def _known(case: Case) -> Iterator[tuple[QuotedLimits, LimitTable]]:
    for quoted in case.report.quoted_limits:
        share, table = 0.0, limit_tables()[0]
        for other in limit_tables():
            if share < 1 and (others_share := _share_agreeing(other, quoted)) > share:
                share, table = others_share, other
        # With a column for each regulator, its bands are cut to suit both, and it reprints neither's table.
        if share >= _SAME_TABLE and len(concepts_in(quoted.header) & {"fcc", "ised", "eu"}) < 2:
            yield quoted, table


CHECKS: dict[str, Check] = {"quoted-table": quoted_table, "quoted-tier": quoted_tier}
