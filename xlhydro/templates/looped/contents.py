"""What is typed into a looped workbook, and the sample that a new one holds."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from xlhydro.catalogue.looped_tables import CurveRow, LinkRow, NodeRow

# The system of units of the workbook's tables.
UNITS = "lps"


@dataclass(frozen=True)
class Contents:
    """``places`` are the nodes' coordinates, ``inputs`` go by defined name, and ``notes`` are those of an import."""

    nodes: Sequence[NodeRow]
    links: Sequence[LinkRow]
    curves: Sequence[CurveRow]
    places: Mapping[str, tuple[float, float]]
    method: str = "darcy_weisbach"
    inputs: Mapping[str, float] = field(default_factory=dict)
    notes: Sequence[str] = ()


def _pipe(start: str, end: str, length: float, diameter: float) -> LinkRow:
    return LinkRow(f"{start}-{end}", start, end, length, diameter, 0.5)


# Made up: a village on two loops, between a pumping station and a water tower.
SAMPLE = Contents(
    [
        NodeRow("R", 100, kind="reservoir"),
        NodeRow("1", 101),
        NodeRow("2", 104, 8),
        NodeRow("3", 108, 12),
        NodeRow("4", 113, 9),
        NodeRow("5", 105, 10),
        NodeRow("6", 110, 14),
        NodeRow("7", 116, 7),
        NodeRow("T", 134, kind="tank", level=3),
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
    {
        "R": (0, 450),
        "1": (100, 450),
        "2": (450, 450),
        "3": (950, 450),
        "4": (1450, 450),
        "5": (450, 0),
        "6": (950, 0),
        "7": (1450, 0),
        "T": (1650, 670),
    },
)
