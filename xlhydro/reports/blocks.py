"""What a note is made of, whatever its style."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from xlhydro import locales
from xlhydro.reports.maths.equations import Chain


class Verbatim(str):
    """A user's text, which gets no typesetting."""


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    numbered: bool = True


@dataclass(frozen=True)
class Paragraph:
    """``kind`` is text, item, remark, topic (it opens a run of steps), lead (it opens an equation),
    where (it follows one) or legend (it follows a table)."""

    parts: Sequence[str | Chain]
    kind: str = "text"


@dataclass(frozen=True)
class Equation:
    """The first of the chains carries the number."""

    chains: Sequence[Chain]


@dataclass(frozen=True)
class Table:
    """The columns of ``text_columns`` hold words, and the others numbers."""

    number: int
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    text_columns: Sequence[int] = ()


@dataclass(frozen=True)
class Chart:
    """``xml`` is a chart's part with its values in it; ``shape`` is its height over its width."""

    number: int
    caption: str
    xml: bytes
    shape: float


Block: TypeAlias = Heading | Paragraph | Equation | Table | Chart


@dataclass(frozen=True)
class Document:
    """``signatories`` has a text, which may be empty, for each cell of the workbook's title page."""

    language: str
    title: str
    case: str
    signatories: dict[str, str]
    blocks: Sequence[Block]

    def word(self, key: str) -> str:
        """One of those that stand around the text."""
        return locales.text(self.language, f"report.pages.{key}")
