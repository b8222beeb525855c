"""The numbers that a report declares of its radios: bands, powers, gains, duty cycles, losses and distances."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rfaudit import patterns
from rfaudit.device.context import Context, context_of, in_prose, says_no_transmitter, sentence_of, span_of
from rfaudit.device.statements import is_a_rule, statement_at
from rfaudit.device.subjects import Subject, named_in
from rfaudit.extract.numerals.numbers import Number
from rfaudit.extract.prose.label_search import sentence_span
from rfaudit.extract.quoted.rule_text import is_a_rules_value
from rfaudit.extract.report import Place, Quantity, Report
from rfaudit.extract.roles import POWERS, Role, Sense
from rfaudit.extract.tables.cells import CHAIN
from rfaudit.physics.exemptions import MOBILE_DISTANCE_CM
from rfaudit.recompute.interpret.obligation import is_assigned
from rfaudit.rulebook.bands import radio_kinds
from rfaudit.rulebook.vocabulary import concepts_in, pattern

_NAMES_A_POWER = frozenset({"power", "tuneup", "target", "eirp", "erp", "conducted", "measured"})
_IS_TOP = frozenset({"tuneup", "maximum"})
_WIDEST_BAND = 1.45
_LONGEST_LIST = 120


class Fact(NamedTuple):
    quantity: Quantity
    subject: Subject
    words: str
    """Those that are about it alone."""
    tolerance: Quantity | None = None
    """Of a target power."""
    named: Subject = Subject()
    """As much of the subject as its own words say."""
    tier: str = ""
    """Of the people whom a distance is for, if it says."""
    is_sure: bool = True
    """Its words can hardly mean anything else."""

    @property
    def value(self) -> float:
        """In its role's base unit: the top of its range, with its tolerance."""
        return self.quantity.base_top * (factor_of(self.tolerance) if self.tolerance else 1.0)

    @property
    def is_per_chain(self) -> bool:
        table = self.quantity.table
        title = table.caption.rpartition("\n")[2] if table else _label_of_its_list(self.quantity.place)
        is_said = (
            pattern("per_chain").search(self.words)
            or pattern("power_per_chain").search(title)
            or pattern("each_chain_gives").search(_sentence_before(self.quantity.place))
        )
        return self.is_of_one_chain or bool(
            is_said and not patterns.search(r"(?i)\b(?:total|combined)\b", self.words + title)
        )

    @property
    def is_directional(self) -> bool:
        """By its label, or by that of the list that it goes on."""
        place = self.quantity.place
        row = self.quantity.row
        lead = row.name if row else place.text.string[max(place.start - _LONGEST_LIST, 0) : place.start]
        last_named = patterns.findall(r"(?i)(\w*) gain", patterns.split(r"\. |\n", lead)[-1])[-1:]
        return "directional" in self.quantity.concepts or any("directional" in concepts_in(w) for w in last_named)

    @property
    def is_of_one_chain(self) -> bool:
        """As in "Ant 1", whose fellows may differ."""
        is_of_several = not self.quantity.rows or "mimo" in self.words.lower()
        return self.quantity.heading.is_chain or (is_of_several and bool(CHAIN.search(self.words)))

    def __str__(self) -> str:
        return f"{self.quantity} + {str(self.tolerance).lstrip('±+')}" if self.tolerance else str(self.quantity)


def factor_of(tolerance: Quantity) -> float:
    """What it multiplies a power by: 1.26 for 1 dB, and 1.2 for 20%."""
    return tolerance.base_value + (tolerance.unit.symbol == "%")


def put_in_words(place: Place, value: float, sense: Sense, *, is_sure: bool = True) -> Fact:
    """As "no cable" is a loss of 0 dB."""
    number = Number(f"{value:.3g}", value, 0.1, place.start, place.end, sense.unit, place.end)
    context = in_prose(place, "none")
    quantity = Quantity.in_prose(place.text, number, place.string, (sense,), sense.unit)
    return Fact(quantity, context.subject, sentence_of(place), is_sure=is_sure)


def facts_in(report: Report, role: Role) -> list[Fact]:
    quantities = [q for q in report.quantities if q.role is role and _is_a_statement(q)]
    contexts = [(q, context_of(q, row)) for q in quantities for row in q.rows_or_none[:40]]
    # Titles tell facts apart only where they come in blocks; a list's last band is not what the next line is about.
    titles = {context.title for quantity, context in contexts if context.subject.is_open and not quantity.rows}
    has_blocks = len(titles - {Subject()}) > 1 or role is Role.FREQUENCY
    facts = (
        Fact(quantity, _subject(quantity, context, has_blocks=has_blocks), context.words, named=context.named)
        for quantity, context in contexts
        if not context.is_of_no_transmitter and not _is_anothers(quantity, context)
    )
    return list(dict.fromkeys(fact for fact in facts if not _is_of_a_receiver(fact)))


def _is_anothers(quantity: Quantity, context: Context) -> bool:
    """By its own words or, in prose, by its clause or its line's label."""
    if pattern("of_something_else").search(context.words):
        return True
    statement = None if quantity.rows else statement_at(quantity.place_with_unit, {})
    if statement and pattern("not_this_device").search(statement.clause):
        return True
    return not quantity.rows and quantity.role in POWERS and _is_anothers_power(quantity.place_with_unit)


def _is_anothers_power(place: Place) -> bool:
    is_a_rules = pattern("a_rules_power").search(_sentence_before(place))
    return bool(is_a_rules or pattern("of_something_else").search(place.line_label))


def _sentence_before(place: Place) -> str:
    string = place.text.string
    return string[sentence_span(string, place.start, place.end)[0] : place.start]


def _label_of_its_list(place: Place) -> str:
    """A cell of several lines has its label before the first. The others open with the name of a radio or a band."""
    *above, own = place.text.string[max(place.start - _LONGEST_LIST, 0) : place.start].split("\n")
    for line in (own, *reversed(above)):
        label = line.partition(":")[0] if ":" in line else ""
        if named_in(label or line).is_open or concepts_in(label) & _NAMES_A_POWER:
            return label
    return ""


def _subject(quantity: Quantity, context: Context, *, has_blocks: bool) -> Subject:
    subject = context.subject
    if quantity.role is Role.FREQUENCY:
        title = Subject(context.title.radios, context.title.broadly.spans if context.title.radios else ())
        own = subject._replace(spans=(span_of(quantity),))
        own = own if context.named.radios or own.can_work_in(own.spans) else Subject(spans=own.spans)
        return own.completed_by(title) if title.spans else own
    return subject.completed_by(context.title) if has_blocks else subject


def _is_of_a_receiver(fact: Fact) -> bool:
    return Context(fact.subject, "").is_of_no_transmitter


def _is_a_statement(quantity: Quantity) -> bool:
    """Its label says what it is. A number in a quoted rule or inside a sum declares nothing."""
    table = quantity.table
    if quantity.base_value == MOBILE_DISTANCE_CM and quantity.role is Role.DISTANCE and not quantity.rows:
        sentence = sentence_of(quantity.place_with_unit)
        if quantity.is_quoted or pattern("bounds_a_method").search(sentence):
            return not is_a_rule(sentence) and bool(pattern("instructs").search(sentence))
    if quantity.is_quoted or quantity.operand_of or (table and (table.is_misread or table.layout == "flattened")):
        return False
    if not quantity.rows and pattern("condition").search(sentence_of(quantity.place_with_unit)):
        return quantity.role is Role.DISTANCE
    if not quantity.rows and not is_assigned(quantity) and _may_be_a_rules(quantity):
        return False
    if quantity.role in POWERS:
        is_round = not quantity.unit.db_per_decade and (is_a_rules_value(quantity) or quantity.number.is_whole)
        is_round = is_round and not pattern("per_chain").search(sentence_of(quantity.place))
        is_named = not quantity.concepts.isdisjoint(_NAMES_A_POWER)
        return is_named or (quantity.heading.printed_unit is not None and not is_round)
    if quantity.role in (Role.GAIN, Role.LARGEST_GAIN, Role.DUTY):
        return quantity.heading.printed_unit is not None or bool(quantity.rows) or not quantity.heading.is_loose
    return quantity.heading.printed_unit is not None or bool(quantity.rows)


def _is_named_as_a_power(power: Quantity) -> bool:
    """By its label, its column, its line or its radio."""
    if not power.concepts.isdisjoint(_NAMES_A_POWER | {"tolerance"}):
        return True
    is_listed = not power.heading.is_loose and ":" in power.heading.words
    is_spoken_of = pattern("of_a_power").search(power.heading.words if power.rows else sentence_of(power.place))
    return bool(is_spoken_of or (power.unit.symbol == "dBm" and (is_listed or not context_of(power).named.is_open)))


def _may_be_a_rules(quantity: Quantity) -> bool:
    sentence = sentence_of(quantity.place_with_unit).strip()
    is_general = quantity.role is Role.FREQUENCY and is_a_rule(sentence)
    is_the_rules_value = quantity.role in POWERS and not quantity.unit.db_per_decade and is_a_rules_value(quantity)
    return bool(is_general or is_the_rules_value) and not pattern("own_words").match(sentence)


def powers_in(report: Report) -> list[Fact]:
    """A target is taken with its tolerance: the one beside it, or else the one that the report gives for its radio."""
    tolerances = facts_in(report, Role.TOLERANCE)
    general = [each for each in tolerances if not each.quantity.rows and not _follows_a_power(report, each.quantity)]
    powers = [fact for role in (Role.POWER, Role.EIRP, Role.ERP) for fact in facts_in(report, role)]
    return [
        fact._replace(tolerance=_tolerance_of(report, fact, general), is_sure=_is_named_as_a_power(fact.quantity))
        for fact in powers
    ]


def _follows_a_power(report: Report, tolerance: Quantity) -> bool:
    before = report.quantities[tolerance.order - 1]
    return before.place.text is tolerance.place.text and 0 <= tolerance.place.start - before.number.unit_end < 12


def _tolerance_of(report: Report, power: Fact, general: Iterable[Fact]) -> Quantity | None:
    quantity = power.quantity
    after = next(iter(report.quantities[quantity.order + 1 : quantity.order + 2]), None)
    concepts = quantity.concepts | (frozenset() if quantity.rows else concepts_in(sentence_of(quantity.place)[:20]))
    is_a_target = "target" in concepts and quantity.concepts.isdisjoint(_IS_TOP | {"tolerance", "measured"})
    if after and after.role is Role.TOLERANCE and quantity.number.upper is None:
        is_included = patterns.search(r"(?i)includ|incl\.", power.words)
        is_the_only = (
            quantity.row and len({q.heading.words.split("(")[0] for q in quantity.row.with_role(Role.POWER)}) == 1
        )
        is_beside = after.rows == quantity.rows and is_the_only and quantity.concepts.isdisjoint(_IS_TOP)
        if not is_included and (_follows_a_power(report, after) or is_beside):
            return after
    own = [*(quantity.row.with_role(Role.TOLERANCE) if quantity.row else ())]
    own += [each.quantity for each in general if each.subject.may_be(power.subject)]
    return own[0] if own and is_a_target and quantity.number.upper is None else None


def bands_in(report: Report) -> list[Fact]:
    """Where the device transmits: ranges, and single frequencies that are labelled as such."""
    passages = [line for passage in report.passages for line in passage.string.split("\n")]
    silent = {radio for line in passages if says_no_transmitter(line) for radio in _radios_said_silent(line)}
    return [
        fact
        for fact in facts_in(report, Role.FREQUENCY)
        if _is_a_band(fact.quantity) and not _is_unticked(fact.quantity)
        if not fact.subject.radios or not fact.subject.radios <= silent
    ]


def _radios_said_silent(line: str) -> Iterator[str]:
    for clause in patterns.split(r"[;.] |, (?:and|but) ", line):
        radios = named_in(clause).radios if says_no_transmitter(clause) else frozenset()
        tags = {radio for radio in radios if radio_kinds()[radio] != "transmitter" or radio == "RFID"}
        yield from tags or (radios if len(radios) == 1 and "only" not in clause.lower() else ())


def _is_a_band(frequency: Quantity) -> bool:
    low, high = span_of(frequency)
    if frequency.number.upper is None:
        # One that follows a far higher one on its line is a channel's width.
        line = frequency.place.text.string[max(frequency.place.start - 40, 0) : frequency.place.start]
        is_a_width = frequency.unit.symbol == "kHz" and patterns.search(r"[MG]Hz[^\n:;A-Z]*$", line)
        is_labelled = "frequency" in frequency.concepts or pattern("a_channel").search(frequency.heading.words)
        after = frequency.place.text.string[frequency.number.unit_end : frequency.number.unit_end + 24]
        is_labelled = is_labelled or pattern("after_a_carrier").match(after)
        return bool(is_labelled) and frequency.number.has_three_digits and not is_a_width
    return high < low * _WIDEST_BAND or ("frequency" in frequency.concepts and high < 2 * low)


def _is_unticked(band: Quantity) -> bool:
    """It stands in a list of which another line is ticked, and its own box was lost."""
    string, start = band.place.text.string, band.place.start
    lines = string[max(start - 200, 0) : start + 200].split("\n")
    own = string[max(start - 200, 0) : start].rpartition("\n")[2]
    return "☒" not in own and any(
        "☒" in line and patterns.search(r"Hz ?[-~–]|[-~–] ?[\d.]+ ?[MG]Hz", line) for line in lines
    )
