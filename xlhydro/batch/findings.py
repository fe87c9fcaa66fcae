"""What ``check`` reports, and when two values count as the same."""

import math
from typing import NamedTuple

from xlhydro.errors import ErrorValue
from xlhydro.recalc.values import Value, is_same, plain


class Remark(NamedTuple):
    cell: str | None
    kind: str
    detail: str


def is_close(one: Value, other: Value) -> bool:
    """Programs differ in their last digits and in the kinds of their errors, and Calc may store TRUE as 1."""
    if isinstance(one, float | bool) and isinstance(other, float | bool):
        return math.isclose(one, other, rel_tol=1e-9, abs_tol=1e-12)
    if isinstance(one, ErrorValue) and isinstance(other, ErrorValue):
        return True
    return is_same(one, other) or {one, other} == {None, ""}


def shown(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, bool):
        return str(value).upper()
    return "a blank" if plain(value) is None else f'"{value}"' if isinstance(value, str) else str(value)
