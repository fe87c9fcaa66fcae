"""What every template offers: a way to build it, and what to print of it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from xlhydro.catalogue.pipe_table import PipeSource
from xlhydro.templates.kit.layout import Layout
from xlhydro.templates.kit.tables import Step


@dataclass(frozen=True)
class Request:
    """The arguments of ``new_workbook`` that shape a workbook."""

    language: str
    variant: int | None = None
    problem: str | None = None
    pipes: "PipeSource | None" = None
    rows: int | None = None


@dataclass(frozen=True)
class Template:
    """``subject`` names its file of texts. ``table`` is a defined name, with the columns under it.

    ``build`` gives the workbook, not yet calculated, and ``case`` says in a line what a calculated one is about.
    """

    name: str
    subject: str
    build: Callable[[Request], bytes]
    case: Callable[[Layout, Mapping[str, Any]], str]
    results: Sequence[Step]
    table: tuple[str, Sequence[Step]] | None = None
