"""The distance that a report says is kept from people."""

from collections.abc import Iterator, Sequence

from rfaudit import patterns
from rfaudit.device.facts import Fact, facts_in, put_in_words
from rfaudit.device.results import Worked
from rfaudit.device.statements import affirmed
from rfaudit.extract.prose.label_search import sentence_span
from rfaudit.extract.report import Quantity, Report
from rfaudit.extract.roles import Role, Sense
from rfaudit.physics.exemptions import MOBILE_DISTANCE_CM
from rfaudit.physics.units import UNITS
from rfaudit.recompute.assess import Assessment, as_printed
from rfaudit.recompute.interpret.obligation import is_assigned
from rfaudit.recompute.rounding import are_alike
from rfaudit.recompute.search.index import Index
from rfaudit.rulebook.vocabulary import pattern

_A_LENGTH = patterns.compile(r"\d ?(?:[cm]?m|inch(?:es)?|f(?:ee)?t)\b(?!\W{0,2}\d[\d.]* ?(?:[cm]?m|in|ft)\w*\))")
_FROM_WHAT = patterns.compile(
    r"(?i)\)?(?: \(.{1,16}\))?(?:\s+(?:or more|away|far|clear|minimum|space|gap))*"
    r"\s+(?:from|to|off|above|between)\s([^,;.]{1,60})"
)
_IN_OTHER_UNITS = patterns.compile(r" \([\d.,]+ ?(?:[cm]?m|in|f)\w*\)")
_A_SIZE = patterns.compile(r"(?i) ?(?:[x×] ?\d|(?:thick|long|wide|high|tall|deep|in diameter)\b)")


def distances_in(report: Report) -> list[Fact]:
    """Each with its sentence for its words."""
    facts = [fact for role in (Role.DISTANCE, Role.SAFE_DISTANCE) for fact in facts_in(report, role)]
    found = [each for fact in facts for each in (_in_a_row(fact) if fact.quantity.rows else _in_prose(fact))]
    touching = (
        put_in_words(each.place, 0, Sense(Role.DISTANCE, UNITS["mm"])) for each in affirmed(report, "in_contact")
    )
    return [*found, *touching]


def _tiers_in(words: str) -> list[str]:
    named = [
        (m.start(), tier) for tier in ("general", "occupational") for m in pattern(f"{tier}_people").finditer(words)
    ]
    tiers = [tier for _, tier in sorted(named)]
    return [tier for index, tier in enumerate(tiers) if tiers[index - 1 : index] != [tier]]


def _in_a_row(fact: Fact) -> Iterator[Fact]:
    heading, tiers = fact.quantity.heading, _tiers_in(fact.words)
    is_named = heading.concepts & {"distance", "safe"} or pattern("from_people").search(heading.words)
    if is_named and not pattern("between_parts").search(fact.words):
        yield fact._replace(tier=tiers[0] if len(tiers) == 1 else "")


def _in_prose(fact: Fact) -> Iterator[Fact]:
    place = fact.quantity.place_with_unit
    start, end = sentence_span(place.text.string, place.start, place.end)
    sentence = place.text.string[start:end].replace("\n", " ")
    earlier = _A_LENGTH.split(sentence[: place.start - start])
    after, *later = _A_LENGTH.split(_IN_OTHER_UNITS.sub("", sentence[place.end - start :]))
    if _is_from_people(fact.quantity, earlier[-1], after, sentence):
        # As many tiers as distances go together in their order.
        tiers, count = _tiers_in(sentence), len(earlier) + len(later)
        tier = tiers[len(earlier) - 1] if len(tiers) == count else tiers[0] if len(tiers) == 1 else ""
        yield fact._replace(words=sentence, tier=tier)


def _is_from_people(distance: Quantity, before: str, after: str, sentence: str) -> bool:
    """By what it is measured from; or else by the words that lead up to it, unless it is the size of a thing."""
    whom = patterns.split(r" and (?=\d|$)", match[1])[0] if (match := _FROM_WHAT.match(after)) else ""
    if patterns.search(r"(?i)(?:instead of|rather than) $", before):
        return False
    if pattern("people").search(whom):
        return True
    if pattern("between_parts").search(f"{before}\n{whom}") or (whom and not pattern("the_source").search(whom)):
        return False
    if _A_SIZE.match(after) or patterns.search(r"(?i)(?:\ban?|[x×]) $", before):
        return bool(patterns.match(r" (?:\w+ )?(?:separation|distance|exclusion|gap|clearance)", after))
    # Where the sentence gives the distance from people, its other lengths are parts of that.
    others = (_FROM_WHAT.match(rest) for rest in _A_LENGTH.split(sentence)[1:])
    is_a_part = not whom and any(other and pattern("people").search(other[1]) for other in others)
    is_labelled = distance.role is Role.SAFE_DISTANCE or pattern("distance_label").search(before)
    return not is_a_part and bool(is_labelled or pattern("from_people").search(sentence))


def kept_for(result: Worked, distances: Sequence[Fact], index: Index) -> Fact | None:
    """What the conclusion prescribes, or else what the description declares. Of several, one may be another case's."""
    stated = [fact for fact in distances if fact.subject.may_be(result.subject) and _is_prescribed(fact, index)]
    stated = [fact for fact in stated if fact.tier in ("", result.tier)] or stated
    later = [fact for fact in stated if fact.quantity.order > result.quantity.order]
    declared = [
        fact for fact in stated if fact.quantity not in index.judgements and pattern("keeps").search(fact.words)
    ]
    return max(later or declared, key=lambda fact: fact.value, default=None)


def _is_prescribed(fact: Fact, index: Index) -> bool:
    """It is no range, and no step of a calculation, though it may repeat a result."""
    quantity, judgement = fact.quantity, index.judgements.get(fact.quantity)
    if quantity.number.upper is not None:
        return False
    if quantity.row and any(other in index.judgements and other is not quantity for other in quantity.row.quantities):
        return False
    is_a_sentence = not quantity.result_of and not is_assigned(quantity) and pattern("keeps").search(fact.words)
    is_a_repeat = (
        judgement and judgement.reading and not judgement.reading.relation and pattern("keeps").search(fact.words)
    )
    return (
        not judgement or judgement.status == "unchecked" or bool(judgement.follows and (is_a_sentence or is_a_repeat))
    )


def with_kept_distance(assessments: list[Assessment], distances: Sequence[Fact], index: Index) -> list[Assessment]:
    """A safe distance is held against the one that is kept."""

    def held(assessment: Assessment) -> Assessment:
        is_open = assessment.value.role is Role.SAFE_DISTANCE and assessment.printed_limit is assessment.quantity
        kept = kept_for(Worked(assessment), distances, index) if is_open else None
        needed = assessment.quantity
        # Working out that more is needed than the usual distance, and ending there, is to prescribe that much.
        if (
            kept is None
            or (index.is_verified(kept.quantity) and are_alike(kept.quantity, needed))
            or (kept.quantity.order < needed.order and kept.value == MOBILE_DISTANCE_CM and ":" not in kept.words)
        ):
            return assessment
        return assessment._replace(limit=as_printed(kept.quantity), printed_limit=kept.quantity)

    return [held(assessment) for assessment in assessments]
