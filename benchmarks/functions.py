"""The Python functions against those of fluids, with all our checks of the arguments included."""

import importlib.util
import math
import os
from collections.abc import Callable, Iterator

import fluids.friction
import numpy as np

import xlhydro
from benchmarks.timing import Comparison, best_of
from xlhydro.hydraulics.constants import G
from xlhydro.quantities import Real

POINTS = 10**6


def comparisons() -> Iterator[Comparison]:
    vectorized = importlib.import_module("fluids.vectorized")  # its names are made as it loads
    yield _colebrook(vectorized.Clamond, "fluids.vectorized.Clamond", "20× faster")
    if importlib.util.find_spec("numba"):
        yield _colebrook(_compiled_clamond(), "fluids.numba_vectorized.Clamond", "none")
    yield _head_loss()


def _compiled_clamond() -> Callable[[Real, Real], Real]:
    # fluids needs IPython to keep compiled code on disk, unless told to keep none.
    os.environ.setdefault("NUMBA_FUNCTION_CACHE_SIZE", "0")
    clamond = importlib.import_module("fluids.numba_vectorized").Clamond
    # The last argument, ``fast``, would give up machine precision.
    return lambda reynolds, roughness: clamond(reynolds, roughness, False)


def _colebrook(clamond: Callable[[Real, Real], Real], peer: str, target: str) -> Comparison:
    """Points spread over the turbulent part of the Moody chart."""
    random = np.random.default_rng(0)
    reynolds, roughness = 10 ** random.uniform(3.6, 8, POINTS), 10 ** random.uniform(-6, -1.3, POINTS)

    def ours() -> Real:
        return xlhydro.lambda_colebrook(reynolds, roughness)

    def theirs() -> Real:
        return clamond(reynolds, roughness)

    # This first call also has numba compile, outside the timing.
    np.testing.assert_allclose(ours(), theirs(), rtol=1e-13)
    our_time, their_time = best_of(5, ours, theirs)
    return Comparison("Colebrook on 10⁶ points, checks included", our_time, their_time, peer, target)


def _head_loss() -> Comparison:
    """By Colebrook's law, which is the one that fluids takes."""
    flow, diameter, length, roughness, density, viscosity = 0.025, 0.2, 3500.0, 0.0002, 998.0, 1e-6
    mass_flow, dynamic_viscosity = density * flow, density * viscosity
    head_loss, pressure_loss = xlhydro.head_loss, fluids.friction.one_phase_dP

    def ours() -> Real:
        return head_loss(flow, diameter, length, roughness, 0.0, viscosity, "colebrook")

    def theirs() -> Real:
        return pressure_loss(mass_flow, density, dynamic_viscosity, diameter, roughness, length)

    assert math.isclose(density * G * ours(), theirs(), rel_tol=1e-13)
    our_time, their_time = best_of(50, ours, theirs, calls=2000)
    return Comparison(
        "one scalar `head_loss` call", our_time, their_time, "fluids.friction.one_phase_dP", "at most 10×"
    )
