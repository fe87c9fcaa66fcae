"""What ``check`` reports."""

from typing import NamedTuple

from xlhydro.recalc.values import Value, plain


class Remark(NamedTuple):
    cell: str | None
    kind: str
    detail: str


def shown(value: Value) -> str:
    if isinstance(value, float):
        return f"{value:.10g}"
    if isinstance(value, bool):
        return str(value).upper()
    return "a blank" if plain(value) is None else f'"{value}"' if isinstance(value, str) else str(value)
