"""Arguments and results that are whole tables, such as the nodes and the links of a network."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import zip_longest
from typing import Any

from xlhydro.catalogue.parameters import Parameter, is_blank, quoted
from xlhydro.errors import UNREADABLE, HydraulicsError
from xlhydro.locales import message
from xlhydro.quantities import ANY, Choice, Label

Rows = Sequence[Sequence[object]]


def is_spare(row: Sequence[object]) -> bool:
    first = row[0] if row else None
    return not (type(first) is str and first.strip()) and all(map(is_blank, row))


def _read_column(column: Parameter, cells: Sequence[object]) -> list[Any]:
    """Most cells are good numbers, plain names or empty, and cost no call."""
    read, default, is_optional = column.read, column.default, not column.required
    if isinstance(column.kind, Label):
        return [
            (type(it) is str and " ".join(it.split())) or (default if it is None and is_optional else read(it))
            for it in cells
        ]
    if isinstance(column.kind, Choice):
        each = cache(read)
        return [each(it) if type(it) is str else default if it is None and is_optional else read(it) for it in cells]
    accepted = column.kind.accepted if column.kind else ANY
    low, high = accepted.low, accepted.high
    return [
        it if type(it) is float and low <= it <= high else default if it is None and is_optional else read(it)
        for it in cells
    ]


@dataclass(frozen=True, eq=False)
class TableReader:
    """``make_row`` takes a tuple of a checked value for each of ``columns``."""

    columns: tuple[Parameter, ...]
    make_row: Callable[..., Any]

    @property
    def headings(self) -> list[str]:
        return [column.name for column in self.columns]

    def read(self, parameter: Parameter, rows: Rows) -> tuple[Any, ...]:
        """The rows in use. Columns that are left off at the right are blank."""
        cells = tuple(map(tuple, rows))
        try:
            return _read_once(self, parameter, cells)
        except TypeError:  # A cell from Python is a list, or something else that cannot be remembered.
            return self.read_anew(parameter, cells)

    def read_anew(self, parameter: Parameter, rows: Rows) -> tuple[Any, ...]:
        used = [row for row in rows if not is_spare(row)]
        if not used:
            parameter.read(None)
            return ()
        if (width := max(map(len, used))) > len(self.columns):
            cause = message("errors.wide_table", argument=parameter.name, width=width, known=", ".join(self.headings))
            raise HydraulicsError(cause, UNREADABLE)
        given = zip_longest(self.columns, zip_longest(*used), fillvalue=[None] * len(used))
        try:
            return tuple(map(self.make_row, zip(*(_read_column(*it) for it in given), strict=True)))  # type: ignore[arg-type]
        except HydraulicsError:
            self._refuse_first_bad_row(parameter, rows)
            raise

    def _refuse_first_bad_row(self, parameter: Parameter, rows: Rows) -> None:
        for number, row in enumerate(rows, 1):
            try:
                for column, cell in () if is_spare(row) else zip_longest(self.columns, row[: len(self.columns)]):
                    column.read(cell)
            except HydraulicsError as error:
                is_named = isinstance(self.columns[0].kind, Label) and column is not self.columns[0]
                place = f"{number} ({quoted(self.columns[0].read(row[0]))})" if is_named else number
                raise error._within("errors.at_row", argument=parameter.name, row=place) from None


@lru_cache(maxsize=8)
def _read_once(reader: TableReader, parameter: Parameter, rows: Rows) -> tuple[Any, ...]:
    """Several functions of one sheet are given the same large tables."""
    return reader.read_anew(parameter, rows)


def beside(given: Rows, results: Rows, width: int) -> list[Sequence[object]]:
    """Each result in the row that it belongs to, with empty ones beside the spare rows."""
    if len(given) == len(results):
        return list(results)
    each = iter(results)
    return [[None] * width if is_spare(row) else next(each) for row in given]
