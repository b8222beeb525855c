"""Whether a power that is worked back from a field strength takes the highest one, and the lowest gain."""

from collections.abc import Iterator

from rfaudit import patterns
from rfaudit.checks.case import Case
from rfaudit.checks.claim import Claim
from rfaudit.checks.effects import amending
from rfaudit.checks.suitability.matching import MOST_COMPARED, NOTICEABLE, of_whom, unaccounted
from rfaudit.device.amending import scaled
from rfaudit.device.facts import Fact
from rfaudit.device.results import Worked
from rfaudit.evidence import Grounds, two_statements, unproven
from rfaudit.extract.report import Place
from rfaudit.extract.roles import POWERS, Role
from rfaudit.recompute.working import figure_text

_TO_EIRP_DB = (95.2, 104.8)
"""What is taken from dBµV/m to give dBm: at 3 m, and before the distance is allowed for."""
_AVERAGED = patterns.compile(r"(?i)\baver|\bavg?\b|\brms\b")
_MOST_GAIN = 4
"""Of a small antenna, by which a conducted power may lie below the EIRP."""
_LESS_THE_GAIN = patterns.compile(r"[-–] ?(?:(?i:(?:antenna )?gain)|G) ?=")
_USUAL_DBUV_M = (40, 140)


def eirp_at_3_m_mw(dbuv_m: float) -> float:
    return float(10 ** ((dbuv_m - _TO_EIRP_DB[0]) / 10))


def field_strength_unused(case: Case) -> Iterator[Claim]:
    for fact in case.declared(case.device.field_strengths):
        if fact.quantity in case.used or fact.quantity.unit.symbol != "dBµV/m":
            continue
        used = {result: found for result in case.about(fact.subject) if (found := field_strength_of(result))}
        if not used:
            yield from _above_every_power(case, fact)
            continue
        best = max(used, key=lambda result: used[result][0])
        dbuv_m, place = used[best]
        shortfall = 10 ** ((fact.quantity.number.value - dbuv_m) / 10)
        if shortfall > NOTICEABLE:
            message = f"the field strength{of_whom(fact.subject)} is {fact}, but {best.quantity} is worked from "
            claim = Claim(fact.quantity.place_with_unit, f"{message}{dbuv_m:g} dBµV/m", _grounds(case, fact), [place])
            yield amending(case, claim, [scaled(best, "power", shortfall, f"for {fact}")])


def _above_every_power(case: Case, fact: Fact) -> Iterator[Claim]:
    eirp_mw = eirp_at_3_m_mw(fact.quantity.number.value)
    powers = [power for result in case.about(fact.subject) if (power := result.printed(*POWERS))]
    if powers and all(power.base_top * _MOST_GAIN < eirp_mw for power in powers):
        message = f"{fact} at 3 m is an EIRP of {figure_text(eirp_mw, 3)} mW, but {powers[0]} is assessed"
        yield Claim(fact.quantity.place_with_unit, message, unproven("it may be measured otherwise"), [powers[0].place])


def field_strength_of(result: Worked) -> tuple[float, Place] | None:
    """In dBµV/m. It is printed with its unit, or stands bare in a sum that turns it into an EIRP."""
    if (printed := result.printed(Role.EMISSION)) and printed.unit.symbol == "dBµV/m":
        return printed.number.value, printed.place
    for power in result.inputs:
        first, *others = power.result_of.operands if power.result_of else [power.number]
        is_converted = any(round(abs(other.value), 1) in _TO_EIRP_DB for other in others)
        if is_converted and _USUAL_DBUV_M[0] < first.value < _USUAL_DBUV_M[1]:
            return first.value, Place(power.place.text, first.start, first.end)
    return None


def _grounds(case: Case, fact: Fact) -> Grounds:
    labels = " ".join(each.words for each in case.device.field_strengths)
    if _AVERAGED.search(labels) or any(duty.value < 1 for duty in case.device.duties):
        return unproven("the one may be a peak, and the other an average")
    if len({distance.base_value for distance in case.own(Role.TEST_DISTANCE)}) > 1:
        return unproven("they may be measured at different distances")
    return unaccounted(case, "this field strength is reported, and no result starts from as much")


def too_much_gain_taken_off(case: Case) -> Iterator[Claim]:
    """From an EIRP back to the conducted power, it is the lower gain that is cautious."""
    in_sums = _gains_taken_off_in_sums(case) if case.worked else []
    for result in case.worked:
        for taken_dbi, place in (_gains_taken_off_in_working(result) or in_sums)[:1]:
            declared = [fact for fact in case.declared_gains if fact.subject.may_be(result.subject)]
            others = [fact for fact in declared if fact.quantity.place != place and fact.quantity.unit.symbol == "dBi"]
            most = max(others, key=lambda fact: fact.value, default=None)
            if most and (excess := 10 ** (taken_dbi / 10) / most.value) > NOTICEABLE:
                message = f"the antenna gain is {most}, but {taken_dbi:g} dBi is taken off to give the conducted power"
                grounds = two_statements("the more gain is taken off, the lower the power comes out")
                claim = Claim(most.quantity.place_with_unit, message, grounds, [place])
                yield amending(case, claim, [scaled(result, "gain", excess, f"for {most}")])


def _gains_taken_off_in_working(result: Worked) -> list[tuple[float, Place]]:
    steps = (step for step in result.assessment.value.walk() if step.relation_name == "eirp-to-power")
    gains = [gain for step in steps for gain in step.quantities() if gain.role is Role.GAIN]
    return [(gain.number.value, gain.place) for gain in gains if gain.unit.symbol == "dBi"]


def _gains_taken_off_in_sums(case: Case) -> list[tuple[float, Place]]:
    """As a sum's last term, which its formula calls the gain or which lacks a gain's sign."""
    found: list[tuple[float, Place]] = []
    magnitudes = {abs(fact.quantity.number.value) for fact in case.declared_gains}
    for power in case.own(Role.POWER)[:MOST_COMPARED]:
        operands = power.result_of.operands if power.result_of else []
        if len(operands) > 1 and _LESS_THE_GAIN.search(power.place.line_before) and power.unit.symbol == "dBm":
            first_dbm, gain = operands[0].value - sum(abs(each.value) for each in operands[1:-1]), operands[-1]
            if abs(first_dbm - gain.value - power.number.value) <= power.number.step:
                found.append((gain.value, Place(power.place.text, gain.start, gain.end)))
        elif len(operands) == 3 and round(abs(operands[1].value), 1) == _TO_EIRP_DB[0] and power.unit.symbol == "dBm":
            field, constant, gain = operands
            taken_dbi = field.value - abs(constant.value) - power.number.value
            if abs(gain.value) in magnitudes and abs(taken_dbi - abs(gain.value)) <= power.number.step:
                found.append((abs(gain.value), Place(power.place.text, gain.start, gain.end)))
    return found
