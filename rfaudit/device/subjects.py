"""What a fact or a result is about: which radios, in which bands and modes."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from rfaudit import patterns
from rfaudit.rulebook.bands import Span, band_name, bands_named, radios_named, whole_band

_LISTED_MODES = patterns.compile(r"(?i)802\.11 ?([a-z]{1,2}(?: ?/ ?[a-z]{1,2}\b)+)")
_LISTED_BANDS = patterns.compile(
    r"(?i)\b(?:bands?:?\s?|b|(?<=LTE ))(\d{1,2}(?: ?(?:[/,&]|,? ?and) ?b?\d{1,2}(?![\d.]| ?[GMd]))+)"
)
_LISTED_SUB_BAND = patterns.compile(
    r"(?=(?:2[AC]|[1-8])\b(?![.,]\d| ?[dG]))(?<=NII-?\d[AC]?(?: ?[/&] ?\d[AC]?)* ?[/&] ?)"
)
_BARE_5G = patterns.compile(r"(?i)(?<![\d.])5 ?G\b(?!\W{0,2}NR)")
_MODEL = patterns.compile(r"\b[A-Z]{2}-\d{3}\w*|\b802\.3[a-z]+")
_INDUCTIVE, _LOWEST_RADIO_MHZ = ("NFC", "RFID"), 130
_EDGE_MHZ = 0.95
"""Neighbouring cellular bands are 1 MHz apart."""


class Subject(NamedTuple):
    """What is left empty is left open."""

    radios: frozenset[str] = frozenset()
    spans: tuple[Span, ...] = ()
    modes: frozenset[str] = frozenset()

    @property
    def is_open(self) -> bool:
        return not self.radios and not self.spans

    def completed_by(self, wider: "Subject") -> "Subject":
        """A row's own words count before its caption's, which may be of another radio altogether."""
        if not self.may_be(wider):
            return self
        return Subject(self.radios or wider.radios, self.spans or wider.spans, self.modes or wider.modes)

    def may_be(self, other: "Subject") -> bool:
        is_same_radio = not self.radios or not other.radios or not self.radios.isdisjoint(other.radios)
        return is_same_radio and self.shares_a_band(other)

    def can_work_in(self, spans: Iterable[Span]) -> bool:
        """Bluetooth has no band but its own."""
        return all(Subject(spans=(span,))._spans_of(radio) for radio in self.radios for span in spans)

    def shares_a_band(self, other: "Subject") -> bool:
        pairs = ((one, two) for one in self.spans for two in other.spans)
        return not (self.spans and other.spans) or any(overlap(*pair) for pair in pairs)

    @property
    def broadly(self) -> "Subject":
        """With its whole band in place of a channel or a sub-band."""
        return Subject(self.radios, tuple(dict.fromkeys(map(whole_band, self.spans))))

    @property
    def parts(self) -> list["Subject"]:
        """One for each radio or band that it names."""
        if len(self.radios) > 1:
            return [Subject(frozenset({radio}), self._spans_of(radio)) for radio in sorted(self.radios)]
        return [self._replace(spans=(span,)) for span in self.spans] or [self]

    def _spans_of(self, radio: str) -> tuple[Span, ...]:
        """Of "Bluetooth and 5 GHz Wi-Fi", the band is not Bluetooth's."""
        own = [band.mhz for band in bands_named(radio)]
        return tuple(span for span in self.spans if not own or any(overlap(span, each) for each in own))

    @property
    def name(self) -> str:
        """The same for all channels and modes of one radio in one band, as "2.4 GHz Wi-Fi"."""
        bands = [
            band_name(whole_band(span)) or f"{round(sum(span) / 2, 2 * (span[0] < 100)):g} MHz"
            for span in self.spans[:1]
        ]
        return " ".join([*bands, " and ".join(sorted(self.radios))]).strip() or "the transmitter"

    def __str__(self) -> str:
        spans = [f"{low:g} MHz" if low == high else f"{low:g}–{high:g} MHz" for low, high in self.spans]
        return " ".join(filter(None, (" and ".join(sorted(self.radios)), ", ".join(spans[:3])))) or "the transmitter"


def overlap(one: Span, other: Span) -> bool:
    margin = min(_EDGE_MHZ, one[0] / 100)
    return one[0] - margin <= other[1] and other[0] - margin <= one[1]


@lru_cache(maxsize=2048)
def named_in(words: str) -> Subject:
    words = patterns.sub(r"(?i)(?<=\dG)(?=WIFI|WLAN)", " ", _MODEL.sub("", words.replace("ANT+", "antplus")))
    words = _LISTED_MODES.sub(lambda m: " ".join(f"802.11{mode.strip()}" for mode in m[1].split("/")), words)
    words = with_each_band(patterns.sub(r"(?<=\b[25]),(?=\d ?G)", ".", words))
    radios, modes = radios_named(words)
    if "cellular" not in radios:
        words = _BARE_5G.sub("5 GHz", words)
    spans = {span for band in bands_named(words) for span in band.spans}
    # "5 GHz U-NII-3" is the narrower of the two.
    narrowest = [s for s in spans if not any(o != s and s[0] <= o[0] and o[1] <= s[1] for o in spans)]
    is_wi_fi_too = len(radios) > 1 and "Wi-Fi" in radios and not patterns.search(r"(?i)\d ?G|11[abg]\b|NII", words)
    return Subject(radios, () if is_wi_fi_too else tuple(sorted(narrowest)), modes)


def with_each_band(words: str) -> str:
    """Of "bands 2 and 4", "band 2, band 4"."""
    words = _LISTED_SUB_BAND.sub("U-NII-", words)
    return _LISTED_BANDS.sub(lambda m: ", ".join(f"Band {number}" for number in patterns.findall(r"\d+", m[1])), words)


def with_frequencies(subject: Subject, spans: Iterable[Span]) -> Subject:
    """A printed frequency says more than a band's name. One that its radio can't work at is a channel's width."""
    lowest_mhz = _LOWEST_RADIO_MHZ if subject.radios and subject.radios.isdisjoint(_INDUCTIVE) else 0
    return subject._replace(spans=tuple(span for span in spans if span[1] >= lowest_mhz) or subject.spans)


def numbered_radio(words: str) -> Subject | None:
    """An access point has several radios of one kind, which it tells apart as "Radio 1" and "Radio 2"."""
    named = patterns.search(r"(?i)\bradio ?#?(\d)(?![\d.])", words)
    return Subject(frozenset({f"Radio {named[1]}"})) if named else None
