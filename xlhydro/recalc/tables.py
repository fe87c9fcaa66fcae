"""A workbook's tables, and references to their parts such as ``Pipes[[#This Row],[Length]]``."""

import re
from dataclasses import dataclass

from xlhydro.recalc.addresses import Area, column_letters, parse_area, quote_sheet
from xlhydro.recalc.book import Book
from xlhydro.recalc.shapes import Place
from xlhydro.recalc.syntax import UnsupportedError

_ITEM = re.compile(r"\[((?:'.|[^'\[\]])*)\]", re.DOTALL)
_THIS_ROW = "#this row"


@dataclass(frozen=True)
class Table:
    """``columns`` are the folded names; ``headers`` and ``totals`` count rows."""

    area: Area
    columns: list[str]
    headers: int
    totals: int
    is_filtered: bool

    def reference(self, brackets: str, place: Place) -> str:
        """In A1 notation, or the error that it gives."""
        inner = brackets[1:-1]
        specifiers = {_THIS_ROW} if inner.startswith("@") else set()
        inner = inner.removeprefix("@")
        columns = []
        for item in _ITEM.findall(inner) if inner.lstrip().startswith("[") else filter(None, [inner]):
            if item.startswith("#"):
                specifiers.add(item.strip().casefold())
            else:
                columns.append(self._column(re.sub("(?s)'(.)", r"\1", item)))
        left, right = (min(columns), max(columns)) if columns else (self.area.left, self.area.right)
        first, last = self.area.top + self.headers, self.area.bottom - self.totals
        if specifiers == {_THIS_ROW}:
            if not place.is_within(first, last):
                return "#VALUE!"
            top = bottom = place.row_mark()
        elif rows := self._rows(specifiers or {"#data"}, first, last):
            top, bottom = str(min(rows)), str(max(rows))
        else:
            return "#REF!"
        corners = dict.fromkeys((f"${column_letters(left)}${top}", f"${column_letters(right)}${bottom}"))
        return f"{quote_sheet(self.area.sheet)}!{':'.join(corners)}"

    def _column(self, name: str) -> int:
        for spelling in (name.casefold(), name.strip().casefold()):
            if spelling in self.columns:
                return self.area.left + self.columns.index(spelling)
        raise UnsupportedError(f"the table has no column {name}.")

    def _rows(self, specifiers: set[str], first: int, last: int) -> list[int]:
        ends = {
            "#all": [self.area.top, self.area.bottom],
            "#data": [first, last],
            "#headers": [self.area.top] * self.headers,
            "#totals": [self.area.bottom] * self.totals,
        }
        if not specifiers <= ends.keys():
            raise UnsupportedError(f"a table has no part {', '.join(sorted(specifiers))}.")
        return [row for specifier in specifiers for row in ends[specifier]]


def read_tables(book: Book) -> dict[str, Table]:
    """By folded name."""
    tables = {}
    for sheet, sheet_part in book.parts.items():
        for kind, part in book.package.relationships(sheet_part).values():
            if kind != "table":
                continue
            root = book.package.xml(part)
            if area := parse_area(sheet, root.get("ref", "")):
                names = (column.get("name", "") for column in root.iterfind("{*}tableColumns/{*}tableColumn"))
                tables[(root.get("displayName") or root.get("name", "")).casefold()] = Table(
                    area,
                    [re.sub("_x([0-9A-Fa-f]{4})_", lambda it: chr(int(it[1], 16)), name).casefold() for name in names],
                    headers=int(root.get("headerRowCount") != "0"),
                    totals=int(root.get("totalsRowCount", "0") != "0"),
                    is_filtered=root.find("{*}autoFilter/{*}filterColumn/*") is not None,
                )
    return tables
