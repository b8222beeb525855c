"""A value with its whole derivation, and the relations that derive one value from others."""

from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from typing import Any, Generic, NamedTuple, TypeVar

from rfaudit.extract.report import Quantity
from rfaudit.extract.roles import LIMITS, POWERS, Role
from rfaudit.physics.interval import Interval
from rfaudit.physics.units import Unit

Where = TypeVar("Where")


class Reach(IntEnum):
    """How far from a figure an input was found."""

    ROW = 0
    NEAR = 1
    """In the cell that an empty one stands for, or earlier in the same calculation in prose."""
    LINKED = 2
    """In another table's row for the same mode or frequency."""
    FAR = 3
    ELSEWHERE = 4
    """In what seems to be another calculation. A figure that fits only such an input is not verified."""
    ASSUMED = 5


class Formula(NamedTuple, Generic[Where]):
    """One relation, over base units. `Where` is what it is told about the figure that it is tried for."""

    name: str
    output: Role
    inputs: tuple[Role, ...]
    formula: Callable[..., float]
    shown: str | Callable[..., str]
    """With {0}, {1}… for the inputs' numbers and {terms} for all of them added up; or made from their values."""
    source: str = ""
    shown_in_db: str = ""
    slack: float = 0.0
    """The share by which labs' constants differ, such as 3.14 for π."""
    when: Callable[[Where], object] | None = None
    gather: Callable[[Where], Iterable[tuple["Value", ...]]] | None = None
    """Finds the inputs, where they are not simply one of each role."""
    named_by: frozenset[str] | None = frozenset()
    """A power or gain might just as well be declared. It must follow from this relation only if its label has one of
    these concepts: any label if empty, none if None."""
    undoes: str = ""
    """The relation that it reverses, so that the two together would prove nothing."""
    not_after: str = ""
    """A relation that its first input must not have been through: nothing is applied twice, or undone."""
    confirmed: bool | Callable[..., bool] = True
    """Whether the rule was seen in its source, for these inputs."""
    method: str = ""
    rounds: bool = False
    """It rounds its power, so it takes it as printed: the interval would span a whole step."""


class Value(NamedTuple):
    role: Role
    span: Interval
    quantity: Quantity | None = None
    """Where it is printed."""
    unit: Unit | None = None
    reach: Reach = Reach.ROW
    relation: Formula[Any] | None = None
    inputs: tuple["Value", ...] = ()
    note: str = ""
    """Where it comes from, if it is neither printed nor derived."""

    @property
    def relation_name(self) -> str:
        return self.relation.name if self.relation else ""

    def walk(self) -> Iterator["Value"]:
        """Inputs before what is made of them."""
        for value in self.inputs:
            yield from value.walk()
        yield self

    def leaves(self) -> list["Value"]:
        return [value for value in self.walk() if value.relation is None]

    def quantities(self) -> list[Quantity]:
        return [value.quantity for value in self.walk() if value.quantity]

    def relations(self) -> list[Formula[Any]]:
        return [value.relation for value in self.walk() if value.relation]

    def uses(self, *names: str) -> bool:
        return any(value.relation_name in names for value in self.walk())

    @property
    def signature(self) -> tuple[object, ...]:
        """The same for each row of a column that is read the same way."""
        parts: list[object] = []
        for value in self.walk():
            if value.relation:
                parts.append(value.relation.name)
            elif value.quantity and value.quantity.rows:
                parts.append((value.quantity.heading, value.unit))
        return tuple(parts)

    @property
    def regulator(self) -> str:
        """Whose limit it is made from, if anyone's."""
        methods = [part.relation.method for part in self.walk() if part.relation and part.role in LIMITS]
        return next(({"rss-102": "ised", "eu": "eu"}.get(method, "fcc") for method in methods if method), "")

    @property
    def is_for_workers(self) -> bool:
        """It is, or is made from, a limit for occupational exposure."""
        return any("occupational" in part.relation_name for part in self.walk())

    @property
    def is_confirmed(self) -> bool:
        confirmed = self.relation.confirmed if self.relation else True
        own = confirmed(*(value.span.value for value in self.inputs)) if callable(confirmed) else confirmed
        return own and all(value.is_confirmed for value in self.inputs)

    def reworked(self, replace: Callable[["Value"], "Value"]) -> "Value":
        """With each leaf replaced. Raises ValueError where that leaves a formula's range."""
        if self.relation is None:
            return replace(self)
        return derived(self.relation, tuple(value.reworked(replace) for value in self.inputs)) if self.inputs else self


def derived(relation: Formula[Any], inputs: tuple[Value, ...]) -> Value:
    spans = [Interval.exact(v.span.value) if relation.rounds and v.role in POWERS else v.span for v in inputs]
    span = Interval.apply(relation.formula, spans).widened(relation.slack)
    reach = max((value.reach for value in inputs), default=Reach.ROW)
    return Value(relation.output, span, None, None, reach, relation, inputs)


def constant(role: Role, value: float, note: str, reach: Reach = Reach.NEAR) -> Value:
    return Value(role, Interval.exact(value), reach=reach, note=note)
