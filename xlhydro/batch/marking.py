"""What a user has changed in a template's workbook, and what that does to the results."""

from collections.abc import Iterator
from functools import cached_property

from xlhydro.batch.alignment import Alignment
from xlhydro.batch.findings import Remark, shown
from xlhydro.batch.originals import original_of
from xlhydro.errors import WorkbookError
from xlhydro.recalc.addresses import Address
from xlhydro.recalc.book import Book
from xlhydro.recalc.frozen import frozen_cells, was_rewritten
from xlhydro.recalc.reuse import calculate_like_the_last
from xlhydro.recalc.values import is_close

_MOST_TRACED = 60


class _Marking:
    """Addresses are the template's, unless they are called ``place``."""

    def __init__(self, book: Book) -> None:
        self._book, self._original = book, original_of(book)
        self._alignment = Alignment(self._original.book, self._original.inputs, self._original.own_tables, book)
        self._clean = Book(self._original.data)
        self._copy_inputs()
        self._calculation = calculate_like_the_last(self._clean)
        self._calculation.store()

    def _copy_inputs(self) -> None:
        for address in self._original.inputs:
            place = None if self._is_in_own_table(address) else self._alignment.cell(address)
            self._clean.store(address, self._book.value(place) if place else None)
        for table in self._original.own_tables.values():
            for column in range(table.left, table.right + 1):
                header = self._alignment.cell(Address(table.sheet, table.top - 1, column))
                for row, values in self._book.sheets[header.sheet].rows.items() if header else ():
                    if header and row > header.row:
                        address = Address(table.sheet, table.top - 1 + row - header.row, column)
                        self._clean.store(address, values.get(header.column))

    def _is_in_own_table(self, address: Address) -> bool:
        """Or beside it, where its rows' messages are."""
        table = self._original.own_tables.get(address.sheet)
        return table is not None and address.row >= table.top

    def _changed_names(self) -> Iterator[Remark]:
        for name in self._clean.names:
            found = self._book.find_name(name.name)
            if name.area and not self._alignment.is_same_area(name.area, found.area if found else None):
                now = f"stands for ={found.formula}" if found else "was deleted"
                yield Remark(None, "name changed", f"{name} {now}, where the template has ={name.formula}")

    def _remark(self, address: Address, kind: str, detail: str) -> Remark:
        label = self._original.label(address)
        return Remark(str(self._alignment.cell(address) or address), kind, f"{label}: {detail}" if label else detail)

    def _changes(self) -> dict[Address, Remark]:
        original, changes, frozen = self._original.book, {}, frozen_cells(self._book)
        for address, (old, *_) in original.formulas.items():
            if self._is_in_own_table(address):
                continue
            place = self._alignment.cell(address)
            new = self._book.formulas.get(place) if place else None
            # What the export wrote in a formula's place is known only by its value.
            if place and (new or place in frozen) and was_rewritten(self._book, place, old):
                if place not in frozen and address in self._first_to_differ:
                    detail = f"it gives {self._difference(address)}, by ={old}"
                    changes[address] = self._remark(address, "formula changed", detail)
            elif place is None or (new is None and self._book.value(place) is None):
                changes[address] = self._remark(address, "formula deleted", f"it was ={old}")
            elif new is None:
                detail = f"{shown(self._book.value(place))} stands in place of ={old}"
                changes[address] = self._remark(address, "typed over", detail)
            elif not (new.formula == old and place == address) and not self._alignment.is_same(
                old, address.sheet, new.formula, place.sheet
            ):
                changes[address] = self._remark(address, "formula changed", f"={new.formula} stands in place of ={old}")
        for sheet in original.sheets.values():
            for address, value in sheet.cells():
                is_given = isinstance(value, float) and address not in self._original.inputs
                if is_given and address not in original.formulas and self._differs(address):
                    changes[address] = self._remark(address, "value changed", self._difference(address))
        return changes

    @cached_property
    def _first_to_differ(self) -> set[Address]:
        """The formulas whose values differ though nothing that they read does."""
        cells = (at for sheet in self._clean.sheets.values() for at, _ in sheet.cells())
        wrong = [at for at in cells if self._differs(at)]
        return set(wrong) - self._calculation.dependents(wrong).keys()

    def _differs(self, address: Address) -> bool:
        place = self._alignment.cell(address)
        return place is not None and not is_close(self._book.value(place), self._clean.value(address))

    def _difference(self, address: Address) -> str:
        place = self._alignment.cell(address)
        found = self._book.value(place) if place else None
        return f"{shown(found)}, where the template has {shown(self._clean.value(address))}"

    def _first_wrong(self, wrong: list[Address]) -> Address:
        """The one that no other leads to; or, if whole ranges make each seem led to, the one that leads farthest."""
        order, reached = list(self._clean.sheets), self._calculation.dependents(wrong)
        wrong = sorted(wrong, key=lambda at: (at in reached, order.index(at.sheet), at))
        if wrong[0] not in reached:
            return wrong[0]
        return max(wrong[:_MOST_TRACED], key=lambda at: len({at, *self._calculation.dependents([at])}))

    def remarks(self) -> Iterator[Remark]:
        changes = self._changes()
        results = {
            str(name): wrong
            for name in self._clean.names
            if name.area
            and (wrong := [at for at in name.area.cells() if at in self._clean.formulas and self._differs(at)])
        }
        wrong = [address for address in changes if self._differs(address)]
        names = list(self._changed_names())
        if results and not (wrong or names):
            wrong = [at for at in self._clean.formulas if self._differs(at) and not self._is_in_own_table(at)]
        if wrong:
            first = self._first_wrong(wrong)
            yield self._remark(first, "first wrong step", self._difference(first))
        yield from names
        yield from changes.values()
        for name, (first, *rest) in results.items():
            more = f" (and {len(rest)} more of its cells)" if rest else ""
            yield Remark(str(self._alignment.cell(first)), "result differs", f"{name}: {self._difference(first)}{more}")


def mark(book: Book) -> list[Remark]:
    """``book`` holds freshly calculated values."""
    try:
        return list(_Marking(book).remarks())
    except WorkbookError as error:
        return [Remark(None, "not compared", str(error))]
