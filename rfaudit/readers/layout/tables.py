"""Fill a grid with words, and keep the parts of it that are tables."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import groupby, pairwise, product

from rfaudit.document import MAX_FULL_WIDTH_LINES, Box, Frame, Table, Text, join
from rfaudit.readers.layout.grids import Grid, Span
from rfaudit.readers.layout.lines import Line, find_lines, write_line
from rfaudit.readers.layout.pieces import Sheet, Word, around, centre, holds
from rfaudit.readers.layout.unruled_rows import split_row

_MIN_SPACER_POINTS = 7.0
_MAX_OFFSET_POINTS = 15.0


@dataclass(slots=True, eq=False)
class _Cell:
    box: Box
    lines: list[Line] = field(default_factory=list)
    turned: list[Word] = field(default_factory=list)
    """Words that run another way than the table."""

    def words(self) -> list[Word]:
        return [word for line in self.lines for word in line.words] + self.turned


@dataclass(frozen=True, slots=True)
class FoundTable:
    table: Table
    box: Box
    words: list[Word]


def find_tables(
    grid: Grid, words: Sequence[Word], inner_boxes: Sequence[Box], sheet: Sheet, quarter_turns: int
) -> Iterator[FoundTable]:
    """The tables in a grid, given the words within it. What frames prose or another table is left out."""
    rows, frame = _filled(grid, words, sheet, quarter_turns), sheet.frame(quarter_turns)
    for is_frame, group in groupby(rows, key=lambda row: _is_frame(row, inner_boxes)):
        if is_frame:
            continue
        kept = _without_spacers([new_row for row in _with_unruled_rows(list(group)) for new_row in row])
        cells = dict.fromkeys(cell for row in kept for cell in row)
        if not any(len({cell for cell in row if cell.lines or cell.turned}) > 1 for row in kept):
            continue
        texts = {cell: _written(cell, sheet, frame) for cell in cells}
        table = Table([[texts[cell] for cell in row] for row in kept], sheet.number)
        yield FoundTable(table, around(cell.box for cell in cells), [word for cell in cells for word in cell.words()])


def _filled(grid: Grid, words: Sequence[Word], sheet: Sheet, quarter_turns: int) -> list[list[_Cell]]:
    row_count, column_count = len(grid.row_edges) - 1, len(grid.column_edges) - 1
    places: dict[tuple[int, int], list[Word]] = {}
    for word in words:
        is_upright = word.quarter_turns == quarter_turns
        x, y = word.centre if is_upright else centre(sheet.upright(sheet.box_of(word), quarter_turns))
        row = bisect_right(grid.row_edges, y, 1, row_count) - 1
        places.setdefault((row, bisect_right(grid.column_edges, x, 1, column_count) - 1), []).append(word)
    cell_at = {}
    for drawn in grid.cells:
        for span in _by_column(drawn, places):
            cell = _Cell(grid.box_of(span), [], [])
            upright: list[Word] = []
            for place in product(*span):
                cell_at[place] = cell
                for word in places.get(place, ()):
                    (upright if word.quarter_turns == quarter_turns else cell.turned).append(word)
            cell.lines = find_lines(upright)
    return [[cell_at[row, column] for column in range(column_count)] for row in range(row_count)]


def _by_column(span: Span, places: dict[tuple[int, int], list[Word]]) -> list[Span]:
    """Columns that are ruled in other rows only still part a row whose words keep to each of them."""
    if len(span.columns) < 3 or len(span.rows) > 1:
        return [span]
    columns = [places.get((span.rows.start, column), []) for column in span.columns]
    if all(columns) and all(
        min(word.left for word in second) - max(word.right for word in first) > first[0].size
        for first, second in pairwise(columns)
    ):
        return [Span(span.rows, range(column, column + 1)) for column in span.columns]
    return [span]


def _is_frame(row: list[_Cell], inner_boxes: Sequence[Box]) -> bool:
    if any(holds(cell.box, centre(inner)) for inner in inner_boxes for cell in row):
        return True
    return row[0] is row[-1] and len(row[0].lines) > MAX_FULL_WIDTH_LINES


def _with_unruled_rows(rows: list[list[_Cell]]) -> Iterator[list[list[_Cell]]]:
    for index, row in enumerate(rows):
        neighbours = {
            cell for other in (*rows[max(index - 1, 0) : index], *rows[index + 1 : index + 2]) for cell in other
        }
        own = [cell for cell in dict.fromkeys(row) if cell not in neighbours and not cell.turned]
        shares = split_row([cell.lines for cell in own])
        if shares is None:
            yield [row]
            continue
        parts = {}
        for cell, cell_shares in zip(own, shares, strict=True):
            parts[cell] = [part for covered, lines in cell_shares for part in [_Cell(cell.box, lines)] * len(covered)]
        yield [[parts[cell][new] if cell in parts else cell for cell in row] for new in range(len(parts[own[0]]))]


def _without_spacers(rows: list[list[_Cell]]) -> list[list[_Cell]]:
    """Empty rows go too. An empty column stays: it may continue a merged cell from the page before."""
    rows = [row for row in rows if any(cell.lines or cell.turned for cell in row)]
    columns = _without_offsets(_distinct([list(column) for column in zip(*_distinct(rows), strict=True)]))
    return [list(row) for row in zip(*columns, strict=True)]


def _distinct(strips: list[list[_Cell]]) -> list[list[_Cell]]:
    """Rows or columns, less those that repeat the one before and the slivers between doubled borders."""
    kept: list[list[_Cell]] = []
    for strip in strips:
        fresh = [cell for index, cell in enumerate(strip) if not kept or cell is not kept[-1][index]]
        if not all(map(_is_sliver, fresh)):
            kept.append(strip)
    return kept


def _without_offsets(columns: list[list[_Cell]]) -> list[list[_Cell]]:
    """Where one border stands a little to the side in some rows, the strip between its two places is no column."""
    kept: list[list[_Cell]] = []
    for column, following in zip(columns, [*columns[1:], []], strict=False):
        width = min(cell.box[2] for cell in column) - max(cell.box[0] for cell in column)
        if width >= _MAX_OFFSET_POINTS or not {*column} <= {*following, *(kept[-1] if kept else ())}:
            kept.append(column)
    return kept


def _is_sliver(cell: _Cell) -> bool:
    left, top, right, bottom = cell.box
    return not cell.lines and not cell.turned and min(right - left, bottom - top) < _MIN_SPACER_POINTS


def _written(cell: _Cell, sheet: Sheet, frame: Frame) -> Text:
    if len(cell.lines) == 1 and not cell.turned:  # As most are.
        return write_line(cell.lines[0], sheet.number, frame)
    texts = [write_line(line, sheet.number, frame) for line in cell.lines]
    for own_turns in sorted({word.quarter_turns for word in cell.turned}):
        own_frame = sheet.frame(own_turns)
        to_table = Frame(own_turns - frame.quarter_turns, own_frame.width, own_frame.height)
        for line in find_lines([word for word in cell.turned if word.quarter_turns == own_turns]):
            text = write_line(line, sheet.number, own_frame)
            texts.append(Text(text.string, [*map(to_table.on_page, text.boxes)], text.page, text.from_ocr, frame))
    if not texts:
        return Text("", (), sheet.number, frame=frame)
    return texts[0] if len(texts) == 1 else join(texts, "\n")
