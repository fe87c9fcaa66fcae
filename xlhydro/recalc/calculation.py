"""Calculating every formula of a workbook, and setting aside those that cannot be trusted to come out right."""

from bisect import bisect_left
from collections import defaultdict

from xlhydro.errors import UNREADABLE, ErrorValue
from xlhydro.recalc.addresses import MAX_COLUMN, MAX_ROW, Address
from xlhydro.recalc.book import Book
from xlhydro.recalc.engine import CIRCULAR, Engine, fitted
from xlhydro.recalc.formulas import Translator, UnsupportedError
from xlhydro.recalc.sheet import Value

_NO_NAME, _BLOCKED = ErrorValue("#NAME?"), ErrorValue("#SPILL!")
_BEYOND_THE_ENGINE = frozenset(map(ErrorValue, ("#N/IMPL!", "#CALC!")))


class Calculation:
    """``results`` has the value of every calculated cell; ``skipped`` the reason for every other formula.

    A skipped formula keeps its stored value, or gets ``#NAME?`` if it has none.
    """

    def __init__(self, book: Book) -> None:
        self.book = book
        self.skipped: dict[Address, str] = {}
        self._translator = Translator(book)
        self._translator.lose_names(
            {name.name.casefold() for name in book.names if not name.area and "[" in name.formula}
        )
        for sheet in book.sheets.values():
            self.skipped.update(dict.fromkeys(sheet.data_tables, "what-if data tables are not supported."))
        while not self._run():
            pass

    def store(self) -> None:
        for address, value in self.results.items():
            # A file has no error for a cycle, and Excel's 0 would pass for a result.
            self.book.sheets[address.sheet].store(address, ErrorValue(UNREADABLE) if value == CIRCULAR else value)

    def source(self, address: Address) -> Address | None:
        """A cell that this one uses, and that holds the same error."""
        if address not in self.anchors:
            return None
        for area in self.engine.precedents(self.anchors[address]):
            for column, rows in self._error_rows[area.sheet, self.errors[address]].items():
                index = bisect_left(rows, area.top)
                if index < len(rows) and area.holds(found := Address(area.sheet, rows[index], column)):
                    return found
        return None

    def _index_errors(self) -> None:
        stored = {at: cell.value for sheet in self.book.sheets.values() for at, cell in sheet.cells.items()}
        self.errors = {at: it for at, it in (stored | self.results).items() if isinstance(it, ErrorValue)}
        self._error_rows: dict[tuple[str, ErrorValue], dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
        for address in sorted(self.errors):
            self._error_rows[address.sheet, self.errors[address]][address.column].append(address.row)

    def _skip(self, address: Address, reason: str) -> None:
        self.skipped[address] = reason
        if self.book.value(address) is None:
            self.book.sheets[address.sheet].store(address, _NO_NAME)

    def _translate(self) -> dict[Address, str]:
        translated = {}
        for caller, (address, cell) in enumerate(self.book.formulas.items()):
            if address not in self.skipped:
                try:
                    formula = self._translator.translate(cell.formula or "", address, caller)
                except UnsupportedError as reason:
                    self._skip(address, str(reason))
                    continue
                translated[address] = fitted(formula, cell.extent) if cell.extent and not cell.is_dynamic else formula
        return translated

    def _run(self) -> bool:
        """Whether the results stand. If not, more has been set aside, and the rest must be calculated again."""
        formulas = self._translate()
        self.engine = Engine(self.book, formulas, self._translator.lost_names)
        if dropped := self.engine.dropped_names - self._translator.lost_names:
            self._translator.lose_names(dropped)
            return False
        self.engine.evaluate()
        self.results: dict[Address, Value] = {}
        self.anchors: dict[Address, Address] = {}
        for anchor in formulas:
            extent = self.book.formulas[anchor].extent
            for address in extent.cells() if extent else (anchor,):
                value = self.engine.value(address)
                self.results[address], self.anchors[address] = 0.0 if value is None else value, anchor
        self._index_errors()
        doubts = {address: reason for address in formulas if (reason := self._doubt(address))}
        for address, reason in doubts.items():
            self._skip(address, reason)
        return not doubts

    def _doubt(self, address: Address) -> str | None:
        cell, value = self.book.formulas[address], self.results[address]
        if isinstance(value, ErrorValue):
            if value == CIRCULAR and self.book.iterates:
                return "iterative calculation is not supported."
            is_unknown = value in _BEYOND_THE_ENGINE or (value == _NO_NAME and cell.value not in (None, _NO_NAME))
            if is_unknown and not self.source(address):
                return "the formula uses a name, a unit or a feature that is not known here."
        is_blocked = value == _BLOCKED and not self.source(address)
        if cell.is_dynamic and cell.extent:
            spill = self.engine.spill(address)
            if is_blocked or (spill.shape if spill else (1, 1)) != cell.extent.shape:
                return "its result has changed in size, which is not supported."
        elif is_blocked or (not cell.extent and self._spills(address)):
            return "it gives a range of values, but is not an array formula."
        return None

    def _spills(self, address: Address) -> bool:
        sheet, row, column = address
        neighbours = Address(sheet, min(row + 1, MAX_ROW), column), Address(sheet, row, min(column + 1, MAX_COLUMN))
        empty = (it for it in neighbours if it not in self.results and self.book.value(it) is None)
        return any(self.engine.value(it) is not None for it in empty) and self.engine.spill(address) is not None
