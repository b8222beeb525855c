"""What every reader returns: lines and cell grids, with each character's place."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import Literal, NamedTuple

Box = tuple[float, float, float, float]
"""Left, top, right, bottom. In a PDF: points from the top left. Elsewhere: column from 0 and line from 1."""

Format = Literal["pdf", "text", "word", "workbook"]

MAX_FULL_WIDTH_LINES = 4
"""A cell across a whole table with more lines than this is prose in a frame."""


class SheetCell(NamedTuple):
    """A cell of a workbook."""

    sheet: str
    name: str
    """Such as "E12"."""
    oddity: str = ""
    """How it breaks the pattern of its neighbours' formulas."""
    hidden: str = ""
    """Its "sheet", "row" or "column", if one of them is."""


class CellBox(Box):
    """The box of a character in a workbook. It keeps its cell, however texts are cut and joined."""

    cell: SheetCell

    @classmethod
    def of(cls, box: Box, cell: SheetCell) -> "CellBox":
        made = cls(box)
        made.cell = cell
        return made


class Frame(NamedTuple):
    """How to turn text that runs sideways back onto the page as a viewer shows it."""

    quarter_turns: int = 0
    """Clockwise turns from the upright text to the page."""
    width: float = 0.0
    height: float = 0.0
    """The size of the page, held so that its text is upright."""

    def on_page(self, box: Box) -> Box:
        width, height = self.width, self.height
        for _ in range(self.quarter_turns % 4):
            left, top, right, bottom = box
            box, width, height = (height - bottom, left, height - top, right), height, width
        return box


_UPRIGHT = Frame()


@dataclass(slots=True, eq=False)
class Text:
    """A line, or a cell's content. It is never changed, but a frozen class takes three times as long to make.

    Two spaces or more mark a wide gap, and a newline a break within a cell. A superscript is written `^2`, `^-3` or
    `^(Note 1)`; a subscript joins its word. Tick boxes are ☐ and ☒.
    """

    string: str
    boxes: Sequence[Box]
    """One for each character, with the text held upright."""
    page: int = 1
    from_ocr: bool = False
    frame: Frame = _UPRIGHT

    def part(self, start: int, end: int | None = None) -> "Text":
        return Text(self.string[start:end], self.boxes[start:end], self.page, self.from_ocr, self.frame)

    def stripped(self) -> "Text":
        return self.part(len(self.string) - len(self.string.lstrip()), len(self.string.rstrip()))

    def bounds(self) -> Box | None:
        """The upright box round all that is printed."""
        inked = list(compress(self.boxes, map(str.strip, self.string)))
        if not inked:
            return None
        lefts, tops, rights, bottoms = zip(*inked, strict=True)
        return min(lefts), min(tops), max(rights), max(bottoms)


def join(texts: Iterable[Text], separator: str = " ") -> Text:
    """Several texts of one page as one."""
    parts = [text for text in texts if text.string]
    if not parts:
        return Text("", ())
    boxes = list(parts[0].boxes)
    for part in parts[1:]:
        boxes += [boxes[-1]] * len(separator)
        boxes += part.boxes
    string = separator.join(part.string for part in parts)
    return Text(string, boxes, parts[0].page, any(part.from_ocr for part in parts), parts[0].frame)


@dataclass(frozen=True, slots=True, eq=False)
class Table:
    """Rows of equal length. A merged cell is the same `Text` object in each place that it covers."""

    rows: Sequence[Sequence[Text]]
    page: int = 1
    layout: Literal["ruled", "delimited", "aligned", "flattened"] = "ruled"
    """What told the cells apart: lines or markup; tabs or bars; position alone; or only their order."""
    lines: Sequence[Text] = ()
    """The lines that an aligned table was made from, in case it turns out to be none."""


@dataclass(frozen=True, slots=True)
class Picture:
    """An image large enough to hold a table or a formula, whose content was not read."""

    page: int
    box: Box


Block = Text | Table | Picture


@dataclass(frozen=True, slots=True)
class UnreadPage:
    page: int
    reason: str


@dataclass(slots=True)
class Document:
    format: Format
    blocks: list[Block]
    """In reading order. An empty `Text` parts two paragraphs."""
    page_texts: list[str]
    """Each page's plain text, also where it was not laid out. Other formats than PDF have one, which boxes index."""
    unread: list[UnreadPage] = field(default_factory=list)
    cells: dict[tuple[int, str], SheetCell] = field(default_factory=dict)
    """Those of workbooks, by line and name."""


def lines_of(block: Block) -> list[Text]:
    """A table's cells are parted by tabs."""
    if isinstance(block, Table):
        return list(block.lines) or [join({id(cell): cell for cell in row}.values(), "\t") for row in block.rows]
    return [block] if isinstance(block, Text) else []
