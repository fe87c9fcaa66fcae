"""Ctrl+Shift+Enter formulas, given to the engine as a formula for each of their cells.

The engine's own spills end at 10,000 cells. And it learns of a spill only when it has made it, so a formula that
reads one through another formula can be calculated too early, and keep that result.
"""

from collections.abc import Mapping
from typing import Any

from xlhydro.errors import ErrorValue
from xlhydro.recalc.addresses import Address
from xlhydro.recalc.book import Book
from xlhydro.recalc.terms import CALLBACK

CIRCULAR = ErrorValue("#CIRC!")


def cell_by_cell(book: Book, formulas: Mapping[Address, str]) -> Mapping[Address, str]:
    """The first cell has the whole result kept. Each other one names it, and so is calculated after it."""
    spread = {}
    for number, anchor in enumerate(book.arrays):
        cell = book.formulas[anchor]
        if anchor in formulas and cell.extent and cell.extent.shape != (1, 1) and not cell.is_dynamic:
            first = anchor.a1
            for index, address in enumerate(cell.extent.cells()):
                spread[address] = f"{CALLBACK}ITEM({number},{index},{first})"
            spread[anchor] = f"{CALLBACK}KEEP({number},{formulas[anchor]})"
    return {**formulas, **spread} if spread else formulas


class Kept:
    def __init__(self) -> None:
        self._results: dict[float, list[Any]] = {}

    def keep(self, number: float, rows: list[list[Any]]) -> Any:
        self._results[number] = [item for row in rows for item in row]
        return rows[0][0]

    def item(self, number: float, index: float, first: Any) -> Any:
        """A formula on a circular path is never calculated, and its error is then that of all its cells."""
        return first if first == CIRCULAR or number not in self._results else self._results[number][int(index)]
