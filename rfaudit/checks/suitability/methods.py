"""A method used outside its range, on the wrong kind of device, or together with one that excludes it."""

from collections.abc import Iterator
from itertools import chain

from rfaudit.checks.case import Case
from rfaudit.checks.claim import Check, Claim, as_one
from rfaudit.checks.effects import amending
from rfaudit.checks.suitability.matching import MOST_COMPARED, NOTICEABLE
from rfaudit.device.amending import Amendment, against, frequency_of
from rfaudit.device.facts import Fact
from rfaudit.device.results import Worked
from rfaudit.evidence import plain_words, two_statements
from rfaudit.extract.report import Quantity
from rfaudit.extract.roles import POWERS, Role
from rfaudit.physics.exemptions import MOBILE_DISTANCE_CM
from rfaudit.physics.radiation import near_field_cm
from rfaudit.recompute.judgement import Judgement
from rfaudit.recompute.values import constant
from rfaudit.recompute.working import in_unit

_SAR_ENDS_MHZ = 6000
_IN_ITS_INPUTS = plain_words("the figure follows that formula from this very number")
_BOXES = {"MPE": ("sar-exclusion", "the SAR test exclusion"), "SAR": ("mpe", "power density (MPE)")}
"""For each box, the method that contradicts it."""


def _input(judgement: Judgement, role: Role) -> Quantity | None:
    quantities = judgement.reading.quantities() if judgement.reading else []
    return next((quantity for quantity in quantities if quantity.role is role and not quantity.is_quoted), None)


def _using(case: Case, *relations: str) -> list[Judgement]:
    return [judgement for judgement in case.results if judgement.relation_name.startswith(relations)]


def method_range(case: Case) -> Iterator[Claim]:
    claims = chain(
        _beyond_the_root_formula(case),
        _within_the_near_field(case),
        _beyond_pth(case),
        _beyond_step_c(case),
        _in_an_implant(case),
    )
    return as_one(claims, lambda claim: claim.message.partition(", and is used")[0])


def _beyond_the_root_formula(case: Case) -> Iterator[Claim]:
    for judgement in [j for j in case.results if j.quantity.role is Role.EXCLUSION]:
        row = judgement.quantity.row
        frequency = _input(judgement, Role.FREQUENCY) or next(iter(row.with_role(Role.FREQUENCY) if row else ()), None)
        distance = _input(judgement, Role.DISTANCE)
        if frequency and not 100 <= round(frequency.base_value, 0) <= _SAR_ENDS_MHZ:
            mhz = frequency.base_value
            instead = "below it, §4.3.1 c) gives a threshold in mW" if mhz < 100 else "above it, power density applies"
            yield Claim(
                frequency.place,
                f"the √f formula holds from 100 MHz to 6 GHz, and is used at {mhz:g} MHz; {instead}",
                _IN_ITS_INPUTS,
            )
        elif distance and distance.base_value > 5 and not judgement.slip:
            message = f"the √f formula holds up to 50 mm, and is used at {distance}; beyond that, §4.3.1 b) applies"
            yield Claim(distance.place, message, _IN_ITS_INPUTS)


def _within_the_near_field(case: Case) -> Iterator[Claim]:
    for judgement in _using(case, "erp-table"):
        frequency, distance = _input(judgement, Role.FREQUENCY), _input(judgement, Role.DISTANCE)
        if frequency and distance and distance.base_value < near_field_cm(frequency.base_top):
            least = in_unit(near_field_cm(frequency.base_value), distance.unit, 3)
            yield Claim(
                distance.place,
                f"the ERP table holds from λ/2π = {least} outwards, and is used at {distance}",
                _IN_ITS_INPUTS,
            )


def _beyond_step_c(case: Case) -> Iterator[Claim]:
    for judgement in _using(case, "v06"):
        frequency, distance = _input(judgement, Role.FREQUENCY), _input(judgement, Role.DISTANCE)
        if frequency and distance and frequency.base_value < 100 and distance.base_value > MOBILE_DISTANCE_CM:
            yield Claim(distance.place, f"§4.3.1 c) holds below 200 mm, and is used at {distance}", _IN_ITS_INPUTS)


def _beyond_pth(case: Case) -> Iterator[Claim]:
    outside = [
        frequency
        for judgement in _using(case, "pth")
        if (frequency := _input(judgement, Role.FREQUENCY)) and frequency.row is judgement.quantity.row is not None
        if frequency.base_top > _SAR_ENDS_MHZ * NOTICEABLE
    ]
    for limit in case.own(Role.POWER_LIMIT):
        if limit.row and "pth" in limit.heading.words.lower().replace(" ", "") and "erp" not in limit.concepts:
            outside += [distance for distance in limit.row.with_role(Role.DISTANCE) if distance.base_value > 40]
            frequencies = [] if "erp_table" in case.topics else limit.row.with_role(Role.FREQUENCY)
            outside += [each for each in frequencies if not 300 <= each.base_value <= _SAR_ENDS_MHZ]
    for other in outside:
        message = f"Pth holds from 0.3 to 6 GHz and up to 40 cm, and is used at {other}"
        yield Claim(other.place, message, plain_words("it shares a row with Pth"))


def _in_an_implant(case: Case) -> Iterator[Claim]:
    implant = case.device.use.is_implanted
    for judgement in _using(case, "pth", "erp-table")[:1] if implant else ():
        assert implant
        message = "an implanted device may use only the 1 mW exemption, and another threshold is applied"
        grounds = two_statements(f'the report says "{" ".join(implant.place.string.split())}"')
        yield Claim(judgement.quantity.place, message, grounds, [implant.place], source="47 CFR 1.1307(b)(3)(i)(A)")


def mpe_for_portable(case: Case) -> Iterator[Claim]:
    """Within 20 cm and up to 6 GHz, the FCC and ISED ask for SAR or an exemption from it."""
    results = [each for each in case.worked if _is_for_far_use(case, each)]
    use = case.device.use
    close = [d for each in results if (d := each.printed(Role.DISTANCE)) and d.base_value < MOBILE_DISTANCE_CM]
    portable = use.category if use.category and use.category.value == "portable" else None
    # What is "hand-held" may be only the remote control of the device.
    worn = next((each for each in use.worn_on if "held" not in each.place.string.lower() or portable), None)
    if not results:
        return
    method = "power density" if results[0].quantity.role not in POWERS else "a threshold for beyond 20 cm"
    if stated := portable or worn:
        why = "is called portable" if portable else f"is used at the {stated.value}"
        message = f"the device {why}, which needs SAR or an exemption from it, but it is evaluated by {method}"
        claim = Claim(
            stated.place, message, two_statements(f'the report says "{" ".join(stated.place.string.split())}"')
        )
    elif (
        len(close) == len(results)
        and not case.own(Role.SAFE_DISTANCE)
        and not (use.category and use.category.value == "fixed")
    ):
        message = f"{method} is evaluated at {close[0]}; within 20 cm a device is portable, and SAR applies"
        claim = Claim(close[0].place, message, _IN_ITS_INPUTS)
    elif near := _declared_closer(case, results):
        message = f"people come as close as {near}, which needs SAR or an exemption from it, but {method} is applied"
        claim = Claim(near.quantity.place_with_unit, message, two_statements("that distance is declared"))
    else:
        return
    yield amending(case, claim, [each for result in results if (each := _as_portable(case, result))])


def _declared_closer(case: Case, results: list[Worked]) -> Fact | None:
    """Where the results take no distance, so that no other rule holds them against the declared one."""
    if case.device.use.category or case.own(Role.SAFE_DISTANCE) or any(r.leaf(Role.DISTANCE) for r in results):
        return None
    declared = [fact for fact in case.device.distances if not case.is_figure(fact.quantity)]
    return declared[0] if declared and all(fact.value < MOBILE_DISTANCE_CM for fact in declared) else None


def _is_for_far_use(case: Case, result: Worked) -> bool:
    """Its radio has no result for close use beside it."""
    regulator, name = result.assessment.regulator, result.assessment.limit.relation_name
    is_cited = "ised" in case.topics if regulator == "ised" else regulator == "fcc" and "fcc" in case.topics
    is_where_sar_applies = all(low <= _SAR_ENDS_MHZ for low, _ in result.subject.spans)
    distance = result.leaf(Role.DISTANCE)
    is_far = distance is not None and distance.span.value >= MOBILE_DISTANCE_CM and name.startswith(("pth", "erp-"))
    is_far = is_far or result.quantity.role is Role.DENSITY or name.startswith(("rss-102-eirp", "fcc-mobile"))
    others = [each for each in case.worked[:MOST_COMPARED] if each.assessment.regulator == regulator]
    return is_cited and is_far and is_where_sar_applies and not any(map(_is_for_close_use, others))


def _is_for_close_use(result: Worked) -> bool:
    distance = result.leaf(Role.DISTANCE)
    return (
        result.quantity.role is not Role.DENSITY and distance is not None and distance.span.value < MOBILE_DISTANCE_CM
    )


def _as_portable(case: Case, result: Worked) -> Amendment | None:
    """At the declared distance, or else at 5 mm."""
    frequency, part = frequency_of(result), case.device.use.body_part
    declared = [fact.value for fact in case.device.distances if fact.value < MOBILE_DISTANCE_CM]
    distance_cm = min(declared, default=0.5)
    power = result.conducted or result.leaf(Role.EIRP)
    if not frequency or not power:
        return None
    is_limb = part is not None and part.value == "limb"
    names = {"ised": ("rss-102-6-sar-0", "rss-102-6-sar-0-extremity"), "fcc": ("v06-3.0", "v06-7.5")}
    distance = constant(Role.DISTANCE, distance_cm, f"{distance_cm * 10:g} mm")
    return against(result, names[result.assessment.regulator][is_limb], frequency, distance, value=power)


def method_ticked(case: Case) -> Iterator[Claim]:
    ticked = {box.value[:3].upper(): box for box in case.specification.ticked if "evaluation" in box.value.lower()}
    methods = {assessment.method for assessment in case.assessments} - {"simultaneous"}
    for word, (method, name) in _BOXES.items():
        if set(ticked) == {word} and methods == {method}:
            yield Claim(
                ticked[word].place,
                f"{ticked[word].value} is ticked, but the report applies {name}",
                two_statements("the box is ticked, and every result is of the other method"),
            )


def mixed_guidance(case: Case) -> Iterator[Claim]:
    old, new = (
        [j for j in _using(case, *names) if j.quantity in case.resting_on]
        for names in (("exclusion", "v06"), ("pth", "erp-table"))
    )
    quotes_only_the_old = "root_formula" in case.topics and case.topics.isdisjoint(
        {"pth", "erp_table", "one_milliwatt"}
    )
    if old and new:
        first, second = old[0].quantity, new[0].quantity
        message = f"{first} follows KDB 447498 D01 v06 and {second} follows D04; a filing must keep to one of them"
        yield Claim(second.place, message, two_statements("each figure follows its own guidance"), [first.place])
    elif (case.own(Role.EXCLUSION) or old or quotes_only_the_old) and not any(case.find(r"(?i)(D01|v06)")):
        for _, place in list(case.find(r"((?:KDB ?)?447498 ?D04)"))[:1]:
            message = "D04 is cited, but the √f formula and its 3.0 are those of D01 v06; D04 uses Pth"
            yield Claim(place, message, two_statements("only D04 is cited"), expected="KDB 447498 D01 v06")


CHECKS: dict[str, Check] = {
    "method-range": method_range,
    "mpe-for-portable": mpe_for_portable,
    "method-ticked": method_ticked,
    "mixed-guidance": mixed_guidance,
}
