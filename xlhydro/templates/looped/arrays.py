"""Hidden columns that are each one array formula, so that thousands of rows cost a few formulas and one call.

Such a formula cannot use AND, OR or N, which would make one value of a whole column, nor INDEX by an array.
Calc drops its stored values on opening, so what must show without the extension has a formula in each cell.
"""

from collections.abc import Mapping
from typing import Any

from openpyxl.worksheet.formula import ArrayFormula

from xlhydro.templates.kit.formulas import Place, find_area
from xlhydro.templates.kit.layout import Layout
from xlhydro.templates.kit.page import Page


class Arrays:
    """The formulas, by the keys of the cells that they fill, until every key is known."""

    def __init__(self) -> None:
        self._formulas: dict[str, str] = {}

    def add_working_table(self, page: Page, key: str, rows: int, formulas: Mapping[str, str], left: int) -> int:
        """A formula with several words for its key fills a column for each. Returns the column for the next table."""
        for words, formula in formulas.items():
            columns = words.split()
            for column in columns:
                page.widen(left, max(9, len(column) + 2))
                page.put(page.area(1, left), column, "symbol header")
                page.layout.mark(f"{key}.{column}", page.area(2, left, rows))
                left += 1
            self._formulas[f"{key}.{columns[0]}..{columns[-1]}"] = formula
        return left + 1

    def write(self, layout: Layout) -> None:
        for key, formula in self._formulas.items():
            area = find_area(key, layout.areas)
            array: Any = ArrayFormula(area.a1, f"={layout.resolve(formula, Place(area.sheet))}")
            layout.workbook[area.sheet].cell(area.top, area.left).value = array
