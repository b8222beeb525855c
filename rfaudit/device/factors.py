"""The duty cycles and the cable losses that a report declares, as numbers or in words."""

from collections.abc import Iterator, Mapping

from rfaudit import patterns
from rfaudit.device.context import sentence_of
from rfaudit.device.facts import Fact, facts_in, put_in_words
from rfaudit.device.statements import affirmed, statements
from rfaudit.extract.report import Place, Report
from rfaudit.extract.roles import Role, Sense
from rfaudit.physics.units import UNITS
from rfaudit.rulebook.vocabulary import pattern

_PERCENT = Sense(Role.DUTY, UNITS["%"])
_TIME = patterns.compile(r"(?i)[^\d\n]{0,16}?(?P<time>\d+(?:\.\d+)?) ?(?P<unit>[mµu]?)s(?:ec\w*)?\b")
_SECONDS = {"min": 60.0, "hour": 3600.0, "": 1.0, "m": 1e-3, "µ": 1e-6, "u": 1e-6}
_PARTS = {"half": 2, "third": 3, "quarter": 4, "fifth": 5, "eighth": 8, "tenth": 10}
_REACH = 120
"""Characters from a burst's length to its period."""


def duties_in(report: Report) -> list[Fact]:
    """Without those of a test mode."""
    fractions = statements(report, "duty_fraction")
    shares = [(each.place, int(each.groups["on"] or 0) / int(each.groups["all"] or 1)) for each in fractions]
    shares += [(each.place, _in_words(each.groups)) for each in statements(report, "duty_in_words")]
    shares += [(each.place, _of_a_period(each.groups)) for each in statements(report, "time_in_a_period")]
    shares += [found for each in statements(report, "on_time") for found in _of_times(each.place)]
    in_words = [put_in_words(place, 100 * share, _PERCENT) for place, share in shares if 0 < share <= 1]
    always = [put_in_words(each.place, 100, _PERCENT, is_sure=False) for each in affirmed(report, "continuous")]
    whole = [fact for fact in facts_in(report, Role.DUTY) if not _is_a_numerator(fact.quantity.place)]
    found = (*whole, *in_words, *always)
    return [
        f
        for f in found
        if not pattern("test_mode").search(f.words if f.quantity.rows else sentence_of(f.quantity.place))
    ]


def _is_a_numerator(place: Place) -> bool:
    return bool(patterns.match(r" ?[/:] ?\d", place.text.string[place.end : place.end + 4]))


def _in_words(groups: Mapping[str, str | None]) -> float:
    percent = groups["percent"]
    return float(percent) / 100 if percent else 1 / _PARTS[(groups["part"] or "").lower()]


def _seconds(time: patterns.Match) -> float:
    return float(time["time"]) * _SECONDS[time["unit"].lower()]


def _of_a_period(groups: Mapping[str, str | None]) -> float:
    on, period = (float(groups[end] or 1) * _SECONDS[(groups[f"{end}_unit"] or "").lower()] for end in ("on", "all"))
    return on / (period or 1)


def _of_times(label: Place) -> Iterator[tuple[Place, float]]:
    string = label.text.string
    on = _TIME.match(string, label.end)
    for name in ("period", "off_time") if on else ():
        assert on
        named = pattern(name).search(string, on.end(), on.end() + _REACH)
        if named and (other := _TIME.match(string, named.end())):
            period = _seconds(other) + _seconds(on) * (name == "off_time")
            yield Place(label.text, label.start, other.end()), _seconds(on) / (period or 1)
            return


def losses_in(report: Report) -> list[Fact]:
    """A loss for each metre says nothing without the length."""
    stated = [fact for fact in facts_in(report, Role.LOSS) if not _is_by_length(fact)]
    none = [put_in_words(each.place, 0, Sense(Role.LOSS, UNITS["dB"])) for each in statements(report, "no_cable")]
    return [*stated, *none]


def _is_by_length(loss: Fact) -> bool:
    place = loss.quantity.place_with_unit
    words = f"{place.text.string[place.start : place.end + 12]} {loss.quantity.heading.words}"
    return bool(patterns.search(r"dB ?(?:/|per) ?(?:100 ?)?(?:m|met\w+|ft|f[eo]+t)\b", words))
