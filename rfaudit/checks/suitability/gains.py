"""Whether each radio is assessed with its highest antenna gain."""

from collections.abc import Iterator

from rfaudit import patterns
from rfaudit.checks.case import Case
from rfaudit.checks.claim import Check, Claim, as_one
from rfaudit.checks.effects import amending
from rfaudit.checks.suitability.allowed_gains import beyond_the_allowed
from rfaudit.checks.suitability.field_strengths import too_much_gain_taken_off
from rfaudit.checks.suitability.matching import (
    MISPLACED,
    Match,
    conducted_for,
    may_be_misplaced,
    of_whom,
    results_for,
    unaccounted,
)
from rfaudit.checks.suitability.row_gains import MISCOPIED, odd_gains
from rfaudit.device.amending import scaled
from rfaudit.device.context import context_of
from rfaudit.device.facts import Fact
from rfaudit.device.results import Worked
from rfaudit.device.statements import statement_at
from rfaudit.device.subjects import Subject
from rfaudit.evidence import Grounds, unproven
from rfaudit.extract.roles import Role
from rfaudit.extract.tables.cells import CHAIN
from rfaudit.recompute.relations.common import reduced
from rfaudit.recompute.rounding import printed_value
from rfaudit.recompute.working import in_unit


def gain_differs(case: Case) -> Iterator[Claim]:
    unused = [fact for fact in case.declared_gains if not case.is_accounted_for(fact)]
    claims = [c for fact in unused for part in fact.subject.parts for c in _uncovered(case, fact, part)]
    # The highest gain that a result lacks speaks for the lower ones.
    yield from as_one(claims, lambda claim: claim.also[0])
    yield from () if claims else odd_gains(case)
    yield from as_one(too_much_gain_taken_off(case))
    yield from () if claims else as_one(beyond_the_allowed(case))


def _uncovered(case: Case, fact: Fact, part: Subject) -> Iterator[Claim]:
    match = results_for(case, part)
    gains = {result: result.gain.span.value for result in match.results if result.gain}
    if not gains or any(_covers(case, result, fact) for result in match.results) or _is_allowed(case, fact, part):
        return
    if (grounds := _grounds(case, fact, part, match)) is None:
        return
    best = max(gains, key=lambda result: (gains[result], result.assessment.share))
    if case.may_rest_on(best, fact.quantity):
        return
    used = best.printed(Role.GAIN)
    grounds = MISPLACED if may_be_misplaced(case, fact, part, used) else grounds
    taken = str(used) if used else in_unit(gains[best], fact.quantity.unit)
    message = f"the antenna gain{of_whom(part)} is {fact}, but the results take no more than {taken}"
    place = (used or best.quantity).place
    claim = Claim(
        fact.quantity.place_with_unit, message, grounds, [place], inputs=[fact.quantity, *filter(None, [used])]
    )
    # Which radio an antenna serves is known only if it says so; otherwise it is the one with the nearest gain.
    lacking = [result for result in gains if not part.is_open or gains[result] == gains[best]]
    why = f"for {fact} in place of {taken}"
    yield amending(case, claim, [scaled(result, "gain", fact.value / gains[result], why) for result in lacking])


def _covers(case: Case, result: Worked, fact: Fact) -> bool:
    if result.gain is None:
        return result.eirp_mw is not None
    losses = [each.value for each in case.device.losses if each.subject.may_be(result.subject)]
    least = printed_value(fact.quantity).span.low * (
        1 if result.step("loss", "gain-less-loss") else reduced(1, max(losses, default=1))
    )
    used = [result.gain.span.high, *(printed_value(q).span.high for q in result.inputs if q.role is Role.GAIN)]
    # Uncorrelated signals add up to the mean of the antennas' gains, which is below the highest.
    is_their_mean = any("directional" in q.concepts for q in result.inputs) and not fact.is_directional
    return max(used) >= least or (is_their_mean and _is_above_the_lowest(case, result))


def _is_above_the_lowest(case: Case, result: Worked) -> bool:
    own = {fact.value for fact in case.declared_gains if fact.subject.may_be(result.subject)}
    return (
        len(own) > 1
        and result.gain is not None
        and result.gain.span.high >= sum(sorted(own)[-4:]) / len(sorted(own)[-4:])
    )


def _is_allowed(case: Case, fact: Fact, part: Subject) -> bool:
    """The report works out that so much gain would pass."""
    allowed = [j.quantity for j in case.results if j.quantity.role is Role.LARGEST_GAIN and j.follows]
    own = [quantity.base_value for quantity in allowed[:200] if context_of(quantity).subject.may_be(part)]
    return bool(own) and fact.value <= max(own) * MISCOPIED


def _grounds(case: Case, fact: Fact, part: Subject, match: Match) -> Grounds | None:
    """None where it is ordinary to take less."""
    if len(fact.subject.parts) > 1 and any(_covers(case, result, fact) for result in case.about(fact.subject)):
        has_its_own = any(
            part.may_be(o.subject) and len(o.subject.parts) == 1 and not o.subject.is_open for o in case.declared_gains
        )
        if has_its_own or fact.quantity.concepts & {"maximum", "peak"}:
            return None
    if fact.is_directional:
        if sum(bool(result.row and CHAIN.search(result.row.name)) for result in match.results) > 1:
            return None
        labels = " ".join([fact.words, *(result.row.label for result in match.results if result.row)])
        if _speaks_of_no_beam(case) and not patterns.search(r"(?i)(?<!non\W)beam|\bcorrel|\bTxBF", labels):
            return unproven("with cyclic delay or uncorrelated signals, the power needs no array gain")
    if match.is_stand_in:
        power = conducted_for(case, part)
        if power is None or power.subject.is_open:
            return unproven("that result is of another part of the band, which may have more power")
        if any(power.value * fact.value <= (result.eirp_mw or 0) * MISCOPIED for result in match.results):
            return None
    return unaccounted(case, "the gain is declared here, and no result for this antenna's radio takes as much")


def _speaks_of_no_beam(case: Case) -> bool:
    """Anywhere but in a choice that is not ticked."""
    return any(statement_at(place, {}) for _, place in case.find(r"(?i)(\bCDD\b|cyclic delay|uncorrelated)"))


CHECKS: dict[str, Check] = {"gain-differs": gain_differs}
