"""The laws of hydrostatics."""

from collections.abc import Callable
from math import asin, cos, degrees, radians, sin
from typing import Any

from xlhydro.hydraulics.constants import G
from xlhydro.hydraulics.curved_walls import OUTWARD

_INTEGRAL = 'FOUND("integral")'
_ON_CIRCLE = "radius*force_{}/SQRT(force_x^2+force_z^2)"


def _strip(index: int) -> Callable[..., str]:
    """The area, the centroid or the moment of inertia of a level strip."""

    def law(shape: str, height: float, strip_start: float, strip_end: float | None, **_: Any) -> str:
        is_whole = not strip_start and strip_end in (None, height)
        top, length = ("0", "height") if is_whole else ("strip_start", "(strip_end-strip_start)")
        half_inertia = "(PI()/8-8/(9*PI()))*height^4"
        whole = {
            "circle": ("PI()*height^2/4", "height/2", "PI()*height^4/64"),
            "ring": ("PI()*(height^2-other_width^2)/4", "height/2", "PI()*(height^4-other_width^4)/64"),
            "half_circle": ("PI()*height^2/2", "4*height/(3*PI())", half_inertia),
            "half_circle_up": ("PI()*height^2/2", "height-4*height/(3*PI())", half_inertia),
            "triangle": ("width*height/2", "height/3", "width*height^3/36"),
            "triangle_up": ("width*height/2", "2*height/3", "width*height^3/36"),
        }
        if shape == "rectangle":
            return (f"width*{length}", f"{top}+{length}/2", f"width*{length}^3/12")[index]
        if is_whole and shape in whole:
            return whole[shape][index]
        widths = {"triangle": "width*(1-{}/height)", "triangle_up": "width*{}/height"}
        widths["trapezoid"] = "width+(other_width-width)*{}/height"
        if shape not in widths:
            return _INTEGRAL
        upper = "width" if is_whole else f'PART("upper_width",{widths[shape].format("strip_start")})'
        lower = "other_width" if is_whole else f'PART("lower_width",{widths[shape].format("strip_end")})'
        return (
            f"({upper}+{lower})/2*{length}",
            f"{top}+{length}/3*(({upper}+2*{lower})/({upper}+{lower}))",
            f"{length}^3*({upper}^2+4*{upper}*{lower}+{lower}^2)/(36*({upper}+{lower}))",
        )[index]

    return law


def _trigonometry(angle: str) -> tuple[str, str]:
    return f"SIN({angle}*PI()/180)", f"COS({angle}*PI()/180)"


def _arc_force(
    radius: float,
    centre_depth: float,
    start_angle: float,
    end_angle: float,
    side: str,
    surface_pressure: float,
    **_: Any,
) -> str:
    """The integrals of p·dz and of p·dx along the arc, if its wet part is in one piece."""
    pieces = [(start_angle, end_angle)] if centre_depth >= radius else []
    if abs(centre_depth) < radius:
        rising = degrees(asin(centre_depth / radius))
        turns = (
            (max(start_angle, 180 - rising + it), min(end_angle, 360 + rising + it)) for it in range(-1080, 1080, 360)
        )
        pieces = [(low, high) for low, high in turns if high > low]
    if len(pieces) > 1:
        return _INTEGRAL
    (sine_1, cosine_1), (sine_2, cosine_2) = map(_trigonometry, ("start_angle", "end_angle"))
    gas = "surface_pressure*width*radius" if surface_pressure else "0"
    x, z = f"{gas}*({sine_2}-{sine_1})", f"{gas}*({cosine_1}-{cosine_2})"
    for low, high in pieces:
        first = "start_angle" if low == start_angle else f'PART("wet_from",{low!r})'
        last = "end_angle" if high == end_angle else f'PART("wet_to",{high!r})'
        (sine_1, cosine_1), (sine_2, cosine_2) = map(_trigonometry, (first, last))
        weight = f"density*{G}*width*radius"
        x += f"+{weight}*({sine_2}-{sine_1})*(centre_depth-radius*({sine_1}+{sine_2})/2)"
        segment = f"(PI()*({last}-{first})/180+{sine_1}*{cosine_1}-{sine_2}*{cosine_2})"
        z += f"+{weight}*(centre_depth*({cosine_1}-{cosine_2})-radius/2*{segment})"
    return f"ROW({OUTWARD[side]:g}*({x}),{OUTWARD[side]:g}*({z}))"


def _cover(volume: str) -> Callable[..., str]:
    """The force on a flat lid, and the weight of the liquid between lid and cover, if all is under the surface."""

    def law(diameter: float, centre_depth: float, direction: float, side: str, **others: Any) -> str:
        rise, rim = sin(radians(direction)), diameter / 2 * abs(cos(radians(direction)))
        summit = others["height"] * rise if "height" in others else diameter / 2 * (rise >= 0)
        if centre_depth < max(rim, summit):
            return _INTEGRAL
        sine, cosine = _trigonometry("direction")
        lid, sign = f"(surface_pressure+density*{G}*centre_depth)*PI()*(diameter/2)^2", f"{OUTWARD[side]:g}"
        return f"ROW({sign}*{lid}*{cosine},{sign}*({lid}*{sine}-density*{G}*{volume}))"

    return law


LAWS: dict[str, str | Callable[..., str]] = {
    "AIR_PRESSURE": "101325*(1-altitude/44330.76)^5.25588",
    "PRESSURE_TO_HEAD": f"pressure/(density*{G})",
    "HEAD_TO_PRESSURE": f"density*{G}*head",
    "MANOMETER_PRESSURE": f"pressure+densities*{G}*falls",
    "SHAPE_AREA": _strip(0),
    "SHAPE_CENTROID": _strip(1),
    "SHAPE_INERTIA": _strip(2),
    "HINGED_GATE_PULL": "(force*force_arm+weight*weight_arm)/pull_arm",
    "SLIDING_GATE_PULL": "weight*{}+friction*ABS(force+weight*{})".format(*_trigonometry("angle")),
    "ARC_FORCE": _arc_force,
    "HEMISPHERE_FORCE": _cover("2*PI()*(diameter/2)^3/3"),
    "CONE_FORCE": _cover("PI()*(diameter/2)^2*height/3"),
    "CONE_CENTRE": _INTEGRAL,
    "FORCE_RESULTANT": "SQRT(force_x^2+force_z^2)",
    "FORCE_ANGLE": lambda force_x, **_: "ATAN(force_z/ABS(force_x))" if force_x else 'FOUND("upright")',
    "ARC_CENTRE": "ROW({})".format(",".join(f"IF(it*force_{it}<0,-1,1)*{_ON_CIRCLE.format(it)}" for it in "xz")),
}
