"""The device: one small model of all that the report declares, whatever its results make of it."""

from collections.abc import Iterator
from typing import NamedTuple

from rfaudit.device import facts
from rfaudit.device.conclusion import Conclusion, conclusion_of
from rfaudit.device.context import Context, context_of, in_prose, sentence_of, subject_in
from rfaudit.device.distances import distances_in
from rfaudit.device.factors import duties_in, losses_in
from rfaudit.device.facts import Fact
from rfaudit.device.radios import Named, radios_in
from rfaudit.device.statements import Statement, statements
from rfaudit.device.subjects import Subject
from rfaudit.device.together import Together, together_in
from rfaudit.device.use import Use
from rfaudit.extract.report import Place, Report
from rfaudit.extract.roles import Role
from rfaudit.rulebook.vocabulary import pattern

_SEVERAL = frozenset("2345678")
_SLOTS_OF_A_CLASS = {8: 1, 10: 2, 11: 3, 12: 4, 33: 4}
"""GPRS multislot classes, and their most uplink slots (3GPP TS 45.002)."""


class Count(NamedTuple):
    number: int
    place: Place
    subject: Subject

    @property
    def words(self) -> str:
        """Of its row or sentence."""
        row = self.place.row
        return " ".join(cell.string for cell in row.cells) if row else sentence_of(self.place)


class DeviceModel(NamedTuple):
    bands: list[Fact]
    powers: list[Fact]
    field_strengths: list[Fact]
    tolerances: list[Fact]
    gains: list[Fact]
    duties: list[Fact]
    losses: list[Fact]
    distances: list[Fact]
    radios: list[Named]
    antennas: list[Count]
    """How many there are, whether or not they transmit at once."""
    chains: list[Count]
    """How many antennas transmit at once."""
    slots: list[Count]
    """How many of a GSM frame's slots it may fill."""
    use: Use
    together: list[Together]
    shows_only_the_worst: bool
    """One result may stand for other radios too."""
    beamforms: bool
    conclusion: Conclusion


def device_in(report: Report, use: Use) -> DeviceModel:
    worst_only = statements(report, "only_the_worst")
    bands = facts.bands_in(report)
    return DeviceModel(
        bands=bands,
        powers=facts.powers_in(report),
        field_strengths=facts.facts_in(report, Role.EMISSION),
        tolerances=facts.facts_in(report, Role.TOLERANCE),
        gains=[*facts.facts_in(report, Role.GAIN), *facts.facts_in(report, Role.LARGEST_GAIN)],
        duties=duties_in(report),
        losses=losses_in(report),
        distances=distances_in(report),
        radios=radios_in(report),
        antennas=_counts(report, "antennas"),
        chains=[*_by_column(_counts(report, "chains"), bands), *_chains_in_columns(report)],
        slots=_counts(report, "slots"),
        use=use,
        together=together_in(report),
        shows_only_the_worst=any(not pattern("of_each_radio").search(each.sentence) for each in worst_only),
        beamforms=_beamforms(report),
        conclusion=conclusion_of(report),
    )


def _beamforms(report: Report) -> bool:
    """A form's ticks count before a note that only says how it would be worked."""
    said = list(statements(report, "beamforming"))
    ticked = [each for each in said if "☒" in each.before]
    return any(not each.is_denied for each in ticked or said)


def _counts(report: Report, name: str) -> list[Count]:
    found = []
    for statement in statements(report, name):
        groups = statement.groups
        slot_class = groups.get("class")
        number = _SLOTS_OF_A_CLASS.get(int(slot_class), 0) if slot_class else _as_number(groups["count"] or "two")
        if number > 1 and not statement.is_denied:
            found.append((number, statement.place, _context_of_a_count(statement)))
    # As for facts, titles tell counts apart only where they come in blocks.
    has_blocks = len({context.title for _, _, context in found} - {Subject()}) > 1
    has_blocks = has_blocks and len({number for number, _, _ in found}) > 1
    has_blocks = has_blocks and all(context.subject.is_open for _, _, context in found)
    return [
        Count(number, place, context.subject.completed_by(context.title) if has_blocks else context.subject)
        for number, place, context in found
    ]


def _context_of_a_count(statement: Statement) -> Context:
    """By its own words, or else by its sentence if that is about one radio."""
    context, whole = in_prose(statement.place, "none"), subject_in(statement.sentence)
    return context._replace(subject=whole) if context.subject.is_open and len(whole.parts) == 1 else context


def _chains_in_columns(report: Report) -> Iterator[Count]:
    for row in (row for table in report.tables for row in table.rows if row.quantities):
        for title, cell in zip(row.table.column_titles, row.cells, strict=True):
            if cell.string.strip() in _SEVERAL and pattern("chains_heading").search(title):
                subject = context_of(row.quantities[-1], row).subject
                yield Count(int(cell.string), Place.whole(cell, row), subject)


def _by_column(counts: list[Count], bands: list[Fact]) -> list[Count]:
    """A specification with a column for each band gives its counts on one line, in the bands' order."""
    ranges = list(dict.fromkeys(fact.subject for fact in bands if fact.quantity.number.upper))
    is_one_line = len({count.words for count in counts}) == 1 and all(count.subject.is_open for count in counts)
    if not is_one_line or len(counts) != len(ranges) or len(counts) < 2:
        return counts
    return [count._replace(subject=subject) for count, subject in zip(counts, ranges, strict=True)]


def _as_number(word: str) -> int:
    return int(word) if word.isdigit() else ("two", "three", "four").index(word.lower()) + 2
