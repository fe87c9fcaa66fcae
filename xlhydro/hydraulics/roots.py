"""The root of a function of one number, to machine precision."""

from collections.abc import Callable


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising or falling function is 0; or the nearer end, if rounding has left it on one side at both."""
    from scipy.optimize import brentq  # slow to import, and most workbooks never need it

    at_low, at_high = function(low), function(high)
    if (at_low > 0) == (at_high > 0):
        return low if abs(at_low) <= abs(at_high) else high
    return float(brentq(function, low, high, xtol=1e-300, rtol=1e-14, maxiter=300, disp=False))


def root_above(function: Callable[[float], float], low: float, guess: float) -> float:
    """Where a function that rises without limit from below 0 at ``low`` reaches 0. ``guess`` is a step above 0."""
    while function(low + guess) < 0:
        guess *= 4
    return root(function, low, low + guess)
