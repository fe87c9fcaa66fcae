"""The few steps of the physics that sort, search or look a number up, written again so that they take symbols."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any

from xlhydro.hydraulics.constants import G
from xlhydro.portable import expressions as ex
from xlhydro.portable.physics import MATH, greater, in_place_of, lesser, module
from xlhydro.portable.symbols import NoNativeFormError, expression, merging, symbol


def _where(test: Any, if_true: Any, if_false: Any) -> Any:
    return module("elementwise").where(test, if_true, if_false)


def _require(test: Any) -> None:
    module("elementwise").require(test, "")


def _lookup(key: Any, starts: Sequence[float], values: Sequence[float]) -> Any:
    return symbol(ex.lookup(expression(key), starts, values))


@in_place_of("roots", "root")
def _no_search(*_: object) -> None:
    raise NoNativeFormError


in_place_of("roots", "root_above")(lambda *_: module("roots").root())


@in_place_of("tables", "interpolate")
def _interpolate(argument: str, x: Any, xs: Sequence[float], ys: Sequence[float], geometric: bool = False) -> Any:
    module("tables").check_within(argument, x, xs[0], xs[-1])
    if len(xs) == 1:
        return ys[0]
    levels = [math.log(y) for y in ys] if geometric else ys
    slopes = [(y1 - y0) / (x1 - x0) for (x0, y0), (x1, y1) in pairwise(zip(xs, levels, strict=True))]
    at_zero = [level - slope * start for level, slope, start in zip(levels, slopes, xs, strict=False)]
    found = _lookup(x, xs[:-1], at_zero) + x * _lookup(x, xs[:-1], slopes)
    return MATH.exp(found) if geometric else found


@in_place_of("long_tables", "_tabulated")
def _tabulated(moduli: Mapping[float, float], diameter: Any) -> Any:
    millimetres, sizes = symbol(ex.node("ROUND", expression(diameter * 1000), ex.constant(6))), list(moduli)
    _require(_lookup(millimetres, sizes, sizes) == millimetres)
    return _lookup(millimetres, sizes, list(moduli.values()))


@in_place_of("long_tables", "diameter_tver")
def _diameter_tver(flow: Any, head: Any, length: Any, pipe_kind: str) -> Any:
    """As in the physics, but with a diameter's two tests joined: each would double the ways through the rest."""
    tables, needed = module("long_tables"), flow * (length / head) ** 0.5

    @merging
    def suffices(diameter: float, modulus: float) -> Any:
        velocity = flow / module("flow").circle_area(diameter)
        return modulus * tables.theta_tver(velocity, pipe_kind) >= needed if modulus >= needed else False

    return next(size / 1000 for size, it in tables.tver_column(pipe_kind).items() if suffices(size / 1000, it))


@in_place_of("line", "Line.loss")
def _line_loss(line: Any, flow: Any, trial: bool) -> Any:
    """As in the physics, but section by section: each one's test of its length would double the ways through."""

    @merging
    def friction(v: Any, diameter: Any, length: Any, roughness: Any) -> Any:
        if not length:
            return 0.0
        reynolds, relative = v * diameter / line.viscosity, module("losses").relative_roughness(roughness, diameter)
        factor = module("friction").friction_factor(_where(reynolds > 0, reynolds, 1.0), relative, line.method)
        return factor * length / diameter

    total = line._velocity_head(flow, line.sections[-1], line.outlet_coriolis)
    for it, zeta in zip(line.sections, line._zetas, strict=True):
        v = module("flow").velocity(flow, it.diameter)
        total += (zeta + friction(v, it.diameter, it.length, it.roughness)) * v * v / (2 * G)
    return total - line._velocity_head(flow, line.sections[0], line.inlet_coriolis)


@in_place_of("curved_walls", "arc_force")
def _arc_force(*arguments: Any) -> tuple[Any, Any]:
    """The gas presses on the whole arc, and the liquid on what it shares with each turn's wet part of the circle."""
    radius, width, centre_depth, start, end, side, surface_pressure, density = arguments
    walls, sine, cosine = module("curved_walls"), module("elementwise").sin_degrees, module("elementwise").cos_degrees
    walls._check_arc(start, end)
    gas = module("pressure").check_gauge(surface_pressure)
    force_x, force_z = gas * (sine(end) - sine(start)), gas * (cosine(start) - cosine(end))
    rising = MATH.degrees(MATH.asin(lesser(1.0, greater(-1.0, centre_depth / radius))))
    dry_from = start + (rising - start) % 360
    for turn in (0, 360):
        for angle, sign in ((dry_from + turn - 180 - 2 * rising, -1), (dry_from + turn, 1)):
            cut = lesser(end, greater(start, angle))
            swept = MATH.radians(cut) - sine(cut) * cosine(cut)
            force_x += sign * density * G * (centre_depth * sine(cut) - radius * sine(cut) ** 2 / 2)
            force_z += sign * density * G * (-centre_depth * cosine(cut) - radius * swept / 2)
    scale = walls.OUTWARD[side] * radius * width
    return scale * force_x, scale * force_z


def _check_points(flows: Sequence[Any]) -> None:
    _require(len(flows) >= 2)
    for number, flow in enumerate(flows):
        for earlier in flows[:number]:
            _require(flow != earlier)


@in_place_of("pump_curves", "curve_value")
def _curve_value(flow: Any, flows: Sequence[Any], values: Sequence[Any]) -> Any:
    _check_points(flows)
    low, high = lesser(flows), greater(flows)
    module("tables").check_within("flow", flow, low, high)
    before = greater([_where((it <= flow) & (it < high), it, low) for it in flows])
    after = lesser([_where(it > before, it, high) for it in flows])
    first, last = (
        sum(_where(it == at, value, 0) for it, value in zip(flows, values, strict=True)) for at in (before, after)
    )
    return first + (last - first) * (flow - before) / (after - before)


@in_place_of("pump_curves", "_curve")
def _curve(flows: Sequence[Any], heads: Sequence[Any]) -> Any:
    """Least squares by orthogonal polynomials, which need no system of equations."""
    _check_points(flows)
    curves, scale, top = module("pump_curves"), greater(flows), greater(heads)
    xs = [flow / scale for flow in flows]

    def share(values: Sequence[Any], basis: Sequence[Any]) -> Any:
        return sum(value * it for value, it in zip(values, basis, strict=True)) / sum(it * it for it in basis)

    ones = [1.0] * len(xs)
    mean, mean_square = share(xs, ones), share([x * x for x in xs], ones)
    line, bend = [x - mean for x in xs], [x * x - mean_square for x in xs]
    slope, lean = (share(heads, line), share(bend, line)) if len(xs) > 2 else (0.0, 0.0)
    c = share(heads, [it - lean * along for it, along in zip(bend, line, strict=True)])
    b = slope - c * lean
    a, b, c = (_where(abs(it) > 1e-13 * top, it, 0.0) for it in (share(heads, ones) - b * mean - c * mean_square, b, c))
    curve = curves._Curve(a, b / scale, c / scale**2, lesser(flows), scale)
    for flow, head in zip(flows, heads, strict=True):
        _require(abs(curve.head(flow) - head) <= curves.MOST_MISFIT * top)
    _require(curve.head(curve.high) <= curve.head(curve.low) + curves._TOLERANCE * top)
    return curve


@in_place_of("pump_curves", "_Curve.flow")
def _falling_root(curve: Any, head: Any) -> Any:
    """Each of the two forms of the root is taken where it subtracts nothing."""
    (first, last), excess = curve.falling, curve.a - head
    spread = greater(0.0, curve.b**2 - 4 * curve.c * excess) ** 0.5
    if curve.head(first) <= head:
        return first
    if curve.head(last) >= head:
        return last
    return 2 * excess / (spread - curve.b) if curve.b <= 0 else (curve.b + spread) / (-2 * curve.c)
