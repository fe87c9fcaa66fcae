"""A piece of a formula as written for the engine, with what is known of its result."""

from enum import Enum, IntEnum, auto
from typing import NamedTuple

CALLBACK = "XLHYDRO."


class Size(IntEnum):
    VALUE = auto()
    CELL = auto()
    CELLS = auto()  # a reference that only calculation shows to be one cell or several, as INDEX gives
    RANGE = auto()
    ARRAY = auto()


class Holds(Enum):
    ANYTHING = auto()
    NUMBER = auto()
    TEXT = auto()
    LOGICAL = auto()


class Term(NamedTuple):
    """``cells`` is the A1 form of a reference that is known beforehand. ``is_open`` tells of whole columns or rows."""

    text: str
    size: Size = Size.VALUE
    holds: Holds = Holds.ANYTHING
    is_literal: bool = False
    cells: str = ""
    is_open: bool = False

    @property
    def is_plain(self) -> bool:
        """Whether it costs nothing to write it twice."""
        return self.is_literal or bool(self.cells)


def result_of(text: str, terms: list[Term], holds: Holds = Holds.ANYTHING) -> Term:
    """What an operation on single values gives: an array if it is given one."""
    for term in terms:
        if term.size > Size.CELL:
            return Term(text, Size.ARRAY, holds, is_open=any(it.is_open for it in terms))
    return Term(text, Size.VALUE, holds)


def call(name: str, terms: list[Term]) -> str:
    return f"{name}({','.join([term.text for term in terms])})"
