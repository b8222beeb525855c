"""Finds the results that a declared fact bears on, and what else is declared for them."""

from collections.abc import Iterable
from typing import NamedTuple

from rfaudit.checks.case import Case
from rfaudit.device.facts import Fact
from rfaudit.device.model import Count
from rfaudit.device.results import Worked
from rfaudit.device.subjects import Subject
from rfaudit.evidence import Grounds, two_statements, unproven
from rfaudit.extract.report import Quantity
from rfaudit.extract.roles import Role
from rfaudit.recompute.rounding import are_alike

NOTICEABLE = 1.02
"""About 0.1 dB."""
TUNE_UP = frozenset({"tuneup", "target", "tolerance"})
_LONGEST_LIST = 160
MOST_COMPARED = 200
"""Results that are held against each other. It keeps the work from growing with the square of the report."""


class Match(NamedTuple):
    results: list[Worked]
    is_stand_in: bool = False
    """They are of another sub-band or radio, which the report takes as the worst case of the band."""


def results_for(case: Case, subject: Subject) -> Match:
    if own := case.about(subject):
        return Match(own)
    others = case.about(subject.broadly)
    if not others and case.device.shows_only_the_worst:
        others = (
            case.about(Subject(spans=subject.broadly.spans)) if subject.spans else case.about(Subject(subject.radios))
        )
    return Match(others, is_stand_in=True)


def unaccounted(case: Case, words: str) -> Grounds:
    """For a fact that no result covers, which holds only if all results were read."""
    return unproven("some results could not be read") if case.has_unread_rows else two_statements(words)


def may_be_misplaced(case: Case, fact: Fact, part: Subject, used: Quantity | None) -> bool:
    """Another result takes its very value, and its list leaves room to doubt which value goes with which band."""
    quantity = fact.quantity
    takers = [
        r
        for r in case.worked[:MOST_COMPARED]
        if any(q.role is quantity.role and are_alike(q, quantity) for q in r.inputs)
    ]
    kin = case.device.gains if quantity.role is Role.GAIN else case.device.powers
    beside = [
        other for other in kin if other.quantity is not quantity and _are_listed_together(other.quantity, quantity)
    ]
    if not takers or not beside:
        return False
    is_shared = len(fact.subject.parts) > 1 and any(taker.subject.may_be(fact.subject) for taker in takers)
    return is_shared or any(used and are_alike(other.quantity, used) and other.subject.may_be(part) for other in beside)


def _are_listed_together(one: Quantity, other: Quantity) -> bool:
    if one.place.text is not other.place.text:
        return False
    between = one.place.text.string[min(one.place.end, other.place.end) : max(one.place.start, other.place.start)]
    return bool(one.rows) or (len(between) < _LONGEST_LIST and between.count("\n") < 2 and ". " not in between)


MISPLACED = unproven("another result takes that value, and its list may be read otherwise")


def highest(case: Case, facts: Iterable[Fact], subject: Subject) -> Fact | None:
    """Of those that may be about it; one that names it counts before one that names nothing."""
    found = [fact for fact in facts if fact.subject.may_be(subject) and case.is_sound(fact.quantity)]
    return max([fact for fact in found if not fact.subject.is_open] or found, key=lambda fact: fact.value, default=None)


def gain_for(case: Case, result: Worked) -> Fact | None:
    """The one in its row, or else the highest that is declared for its radio."""
    if result.row and (own := result.row.with_role(Role.GAIN)):
        return Fact(max(own, key=lambda gain: gain.base_value), result.subject, "")
    return highest(case, case.declared_gains, result.subject)


def conducted_for(case: Case, subject: Subject) -> Fact | None:
    powers = (f for f in case.declared_powers if f.quantity.role is Role.POWER and "peak" not in f.quantity.concepts)
    return highest(case, powers, subject)


def chains_of(case: Case, subject: Subject) -> Count | None:
    """The least that is said of its radio. A count that names no radio is not Bluetooth's."""
    counts = [count for count in case.device.chains if count.subject.may_be(subject)]
    counts = [c for c in counts if not (c.subject.modes and subject.modes) or c.subject.modes & subject.modes]
    named = [
        count for count in counts if not count.subject.is_open and count.subject.radios >= subject.radios - {"Wi-Fi"}
    ]
    return min(
        named or (counts if subject.radios <= {"Wi-Fi", "cellular"} else []), key=lambda c: c.number, default=None
    )


def is_about(one: float, other: float) -> bool:
    return other / NOTICEABLE <= one <= other * NOTICEABLE


def of_whom(subject: Subject) -> str:
    return "" if subject.is_open else f" for {subject}"
