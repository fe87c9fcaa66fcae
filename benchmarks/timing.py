"""Timing two ways of doing the same work."""

from collections.abc import Callable
from dataclasses import dataclass
from timeit import timeit


@dataclass(frozen=True)
class Comparison:
    """``ours`` and ``theirs`` are seconds."""

    work: str
    ours: float
    theirs: float
    peer: str
    target: str


def best_of(rounds: int, *works: Callable[[], object], calls: int = 1) -> list[float]:
    """The shortest time of one call of each work. They take turns, so that a busy spell slows them all."""
    times = [[timeit(work, number=calls) / calls for work in works] for _ in range(rounds)]
    return [min(its_times) for its_times in zip(*times, strict=True)]
