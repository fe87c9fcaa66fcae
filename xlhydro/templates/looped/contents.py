"""What is typed into a looped workbook, and the sample that a new one holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from xlhydro.catalogue.looped_tables import CurveRow, LinkRow, NodeRow

# The system of units of the workbook's tables.
UNITS = "lps"


@dataclass(frozen=True)
class Contents:
    """``inputs`` go by defined name, and ``notes`` are those of an import."""

    nodes: Sequence[NodeRow]
    links: Sequence[LinkRow]
    curves: Sequence[CurveRow]
    method: str = "darcy_weisbach"
    inputs: Mapping[str, float] = field(default_factory=dict)
    notes: Sequence[str] = ()


def _pipe(start: str, end: str, length: float, diameter: float) -> LinkRow:
    return LinkRow(f"{start}-{end}", start, end, length, diameter, 0.5)


# Made up: a village on two loops, between a pumping station and a water tower.
SAMPLE = Contents(
    [
        NodeRow("R", 100, kind="reservoir", x=0, y=450),
        NodeRow("1", 101, x=100, y=450),
        NodeRow("2", 104, 8, x=450, y=450),
        NodeRow("3", 108, 12, x=950, y=450),
        NodeRow("4", 113, 9, x=1450, y=450),
        NodeRow("5", 105, 10, x=450, y=0),
        NodeRow("6", 110, 14, x=950, y=0),
        NodeRow("7", 116, 7, x=1450, y=0),
        NodeRow("T", 134, kind="tank", level=3, x=1650, y=670),
    ],
    [
        LinkRow("P", "R", "1", kind="pump", curve="P"),
        _pipe("1", "2", 350, 250),
        _pipe("2", "3", 500, 200),
        _pipe("3", "4", 500, 150),
        _pipe("2", "5", 450, 150),
        _pipe("3", "6", 450, 125),
        _pipe("4", "7", 450, 100),
        _pipe("5", "6", 500, 125),
        _pipe("6", "7", 500, 100),
        _pipe("T", "4", 300, 150),
    ],
    [CurveRow("P", 0, 54), CurveRow("P", 50, 45), CurveRow("P", 90, 26)],
)
