"""Pairs a list of values with a list of names, as in "LTE B2 / B4: 6.5 / 4.5 dBi" or with "respectively"."""

from collections.abc import Callable

from rfaudit import patterns
from rfaudit.device.subjects import Subject, with_each_band
from rfaudit.extract.prose.label_search import sentence_span
from rfaudit.extract.report import Place

_NO_VALUE = r"(?:-|N/A)(?= ?/)|(?<=/ ?)(?:-|N/A)(?!\d)"
_VALUE = (
    rf"{_NO_VALUE}|(?<![\w.]|[Bb]ands? )[-+]?\d++(?:[.,]\d++)?+(?: ?(?:dB[mid]?|m?W)\b)?(?![\w.]*[A-Za-z]| ?[GM]Hz)"
)
_BETWEEN = r"\s?(?:[,/&]|,? and)\s?"
_VALUES = patterns.compile(rf"(?P<value>{_VALUE})(?:{_BETWEEN}(?P<value>{_VALUE}))+")
_A_VALUE = patterns.compile(r";|\d ?(?:dB[mid]?|m?W)\b(?:\s?\([^()]*\))?")
_FOR_THEM_ALL = patterns.compile(r"\s?\([^()/,&]+\)")
_BETWEEN_NAMES = patterns.compile(r"[,/&(:]|\band\b")


def paired_subject(place: Place, about: Callable[[str], Subject], *elsewhere: str) -> Subject | None:
    """The names stand before the values, after them, or in one of the other texts: their heading or their row."""
    string = place.text.string
    start, end = sentence_span(string, place.start, place.end)
    values = next((run for run in _VALUES.finditer(string, start, end) if run.start() <= place.start < run.end()), None)
    if values is None:
        return None
    starts = values.starts("value")
    position = sum(first <= place.start for first in starts) - 1
    before, after = (
        _A_VALUE.split(string[start : values.start()])[-1],
        _A_VALUE.split(string[values.end() : end + 1])[0],
    )
    shared = about(match[0]) if (match := _FOR_THEM_ALL.match(string, values.end())) else Subject()
    if not shared.is_open and "/" in values[0]:
        return shared
    for words in (before, after, *elsewhere):
        named = [
            subject for piece in _BETWEEN_NAMES.split(with_each_band(words)) if not (subject := about(piece)).is_open
        ]
        # "Wi-Fi (2.4 GHz / 5 GHz)" names its radio once for all.
        if len(named) == len(starts) + 1 and not named[0].spans:
            return named[position + 1].completed_by(named[0])
        if len(named) == len(starts):
            return named[position]
        if len(named) > 1 and "/" in words and "/" in values[0]:
            return Subject()  # The lists don't match, so it may be any of them.
    return None
