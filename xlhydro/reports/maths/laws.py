"""The worksheet functions that the templates call, as a book writes them.

A law is a formula in SI over the function's argument names, or a Python function that picks one by their values.
Beside the spreadsheet's own functions it may use:

    it                       the value of the call itself
    PART("key", formula)     a quantity with a symbol of its own, from ``PARTS``, that is worked out first
    BY("key", formula)       the formula, credited with the text ``report.by.<key>``
    SOLVE(left, right)       the equation that ``it`` is the root of
    FOUND("key", parts…)     no formula: the text ``report.by.<key>`` says how the value is found

An equation is printed only if it gives its cell's value, so a wrong law costs an equation, never a number.
"""

from collections.abc import Callable
from math import asin, cos, degrees, radians, sin
from typing import Any

from xlhydro.hydraulics.constants import G
from xlhydro.hydraulics.curved_walls import OUTWARD
from xlhydro.hydraulics.fittings import fittings
from xlhydro.hydraulics.flow import LAMINAR, QUADRATIC, SMOOTH, flow_zone, velocity
from xlhydro.hydraulics.friction import METHODS
from xlhydro.quantities import LAMINAR_LIMIT

# Symbol, unit and number format. The label is the text ``report.parts.<key>``.
PARTS = {
    "reynolds": ("Re", "", "0"),
    "smooth_limit": ("Re′", "", "0"),
    "rough_limit": ("Re″", "", "0"),
    "correction": ("m", "", "0.000"),
    "coriolis": ("α", "", None),
    "line_loss": ("H(Q)", "m", "0.000"),
    "curve_a": ("a₀", "m", "0.000"),
    "curve_b": ("a₁", "", "0.0"),
    "curve_c": ("a₂", "", "0"),
    "similar_flow": ("Qₛ", "m³/h", "0.00"),
    "pavlovsky": ("y", "", "0.0000"),
    "wet_angle": ("φ", "rad", "0.0000"),
    "area": ("ω", "m²", "0.0000"),
    "perimeter": ("χ", "m", "0.000"),
    "radius": ("R", "m", "0.000"),
    "top_width": ("B", "m", "0.000"),
    "best_area": ("s", "", "0.0000"),
    "silt": ("M", "m/s", None),
    "upper_width": ("b′", "m", "0.000"),
    "lower_width": ("b″", "m", "0.000"),
    "wet_from": ("θ′", "°", "0.00"),
    "wet_to": ("θ″", "°", "0.00"),
    "rudnev": ("C", "", None),
}
_TABLE, _SEARCH, _INTEGRAL = (f'FOUND("{key}")' for key in ("table", "search", "integral"))

_TURBULENT = {
    "blasius": "0.3164/reynolds^0.25",
    "konakov": "1/(1.81*LOG10(reynolds)-1.5)^2",
    "altshul": "0.11*(relative_roughness+68/reynolds)^0.25",
    "shifrinson": "0.11*relative_roughness^0.25",
    "nikuradse": "1/(1.74-2*LOG10(2*relative_roughness))^2",
    "manning": "124.6/26^2*relative_roughness^(1/3)",
    "frenkel": "(-2*LOG10(relative_roughness/3.7+(6.81/reynolds)^0.9))^-2",
    "colebrook": "(-2*LOG10(relative_roughness/3.7+2.51/(reynolds*SQRT(it))))^-2",
    "swamee_jain": "(-2*LOG10(relative_roughness/3.7+5.74/reynolds^0.9))^-2",
    "haaland": "(-1.8*LOG10((relative_roughness/3.7)^1.11+6.9/reynolds))^-2",
    "churchill": "8*((8/reynolds)^12"
    "+((2.457*LN((7/reynolds)^0.9+0.27*relative_roughness))^16+(37530/reynolds)^16)^-1.5)^(1/12)",
}


def _friction_factor(reynolds: float, relative_roughness: float, method: str | float) -> str:
    if not isinstance(method, str):
        return "method"
    if reynolds <= LAMINAR_LIMIT:
        return f'BY("laminar",{METHODS[method].laminar_coefficient:g}/reynolds)'
    if method not in _TURBULENT:
        zone = flow_zone(reynolds, relative_roughness)
        method = "blasius" if zone == SMOOTH else "shifrinson" if zone == QUADRATIC else "altshul"
    return f'BY("{method}",{_TURBULENT[method]})'


def _flow_zone(reynolds: float, relative_roughness: float) -> str:
    zone = flow_zone(reynolds, relative_roughness)
    if zone == LAMINAR or not relative_roughness:
        return f'FOUND("{"zone_1" if zone == LAMINAR else "no_roughness"}")'
    limits = 'PART("smooth_limit",10/relative_roughness),PART("rough_limit",500/relative_roughness)'
    return f'FOUND("zone_{zone:.0f}",{limits})'


def _k_module(
    diameter: float, roughness: float, flow: float | None, viscosity: float, k_quadratic: float | None
) -> str:
    by_friction = f"SQRT({G}*PI()^2*diameter^5/(8*{{}}))"
    quadratic = "k_quadratic" if k_quadratic else by_friction.format("0.11*(roughness/diameter)^0.25")
    if flow is None:
        return quadratic
    if not flow:
        return "0"
    reynolds = 'PART("reynolds",4*flow/(PI()*diameter*viscosity))'
    zone = flow_zone(abs(velocity(flow, diameter)) * diameter / viscosity, roughness / diameter)
    if zone == LAMINAR:
        return f'BY("laminar",SQRT({G}*PI()^2*diameter^5*{reynolds}/(8*64)))'
    if zone == QUADRATIC:
        return quadratic
    return f'{quadratic}*PART("correction",1+68*diameter/({reynolds}*roughness))^(-1/8)'


def _fitting_zeta(fitting: str, setting: float | None, diameter: float, upstream_diameter: float) -> str:
    if fittings()[fitting].zeta is not None or not fittings()[fitting].changes_diameter:
        return _TABLE
    ratio, sine, angle = "(diameter/upstream_diameter)^2", "SIN(setting/2*PI()/180)", setting or 180
    if diameter >= upstream_diameter:
        return f'BY("widening",{f"2.6*{sine}*" * (angle <= 45)}({ratio}-1)^2)'
    cone = "" if angle == 180 else f"*1.6*{sine}" if angle <= 45 else f"*SQRT({sine})"
    return f'BY("narrowing",0.5*(1-{ratio}){cone})'


def _design_flow(flow: float, draw_off: float, rule: str) -> str:
    if not draw_off:
        return "flow"
    if flow < 0:
        return 'FOUND("both_ends")'
    if not flow:
        return "draw_off/SQRT(3)"
    return "SQRT(flow^2+flow*draw_off+draw_off^2/3)" if rule == "exact" else "flow+0.55*draw_off"


def _on_curve(flow: str) -> str:
    fit = "INDEX(PUMP_FIT(curve_flows,curve_heads),1,{})"
    a, b, c = (f'PART("curve_{key}",{fit.format(column)})' for column, key in enumerate("abc", 1))
    return f"{a}+{b}*{flow}+{c}*{flow}^2"


def _chezy(formula: str, area: str, perimeter: str) -> str:
    """The uniform flow in a section."""
    area = f'PART("area",{area})'
    radius = f'PART("radius",{area}/PART("perimeter",{perimeter}))'
    return f"{area}*CHEZY_{formula.upper()}({radius},manning_n)*SQRT({radius}*slope)"


def _in_trapezoid(formula: str, depth: str = "depth", width: str = "width") -> str:
    return _chezy(formula, *(f"CHANNEL_{it}({depth},{width},side_slope)" for it in ("AREA", "PERIMETER")))


def _in_pipe(formula: str) -> str:
    return _chezy(formula, "PART_FULL_AREA(diameter,fill)", "PART_FULL_PERIMETER(diameter,fill)")


def _manning_root(formula: str, depth: str, width: str) -> str:
    if formula != "manning":
        return 'FOUND("chezy_search")'
    area, perimeter = (f"CHANNEL_{it}({depth},{width},side_slope)" for it in ("AREA", "PERIMETER"))
    return f"SOLVE(({area})^(5/3)*SQRT(slope)/(manning_n*({perimeter})^(2/3)),flow)"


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


_ANGLE = 'PART("wet_angle",2*ACOS(1-2*fill))'
_ON_CIRCLE = "radius*force_{}/SQRT(force_x^2+force_z^2)"
_BEST_AREA = 'PART("best_area",flow/(depth^2*CHEZY_{}(depth/2,manning_n)*SQRT(depth/2*slope)))'

LAWS: dict[str, str | Callable[..., str]] = {
    "VELOCITY": "4*flow/(PI()*diameter^2)",
    "REYNOLDS": lambda velocity, **_: f"{'ABS' * (velocity < 0)}(velocity)*diameter/viscosity",
    "FLOW_ZONE": _flow_zone,
    "VELOCITY_HEAD": f"velocity^2/(2*{G})",
    "CORIOLIS_COEFFICIENT": 'PART("coriolis",FOUND("regime"))',
    "FRICTION_FACTOR": _friction_factor,
    "LAMBDA_LAMINAR": "64/reynolds",
    "LAMBDA_ALTSHUL": _TURBULENT["altshul"],
    "K_MODULE": _k_module,
    "PIPE_RESISTANCE": f"8*(friction_factor*length/diameter+zeta)/({G}*PI()^2*diameter^4)",
    "FITTING_ZETA": _fitting_zeta,
    "VOLUME_FLOW": "mass_flow/density",
    "LINE_HEAD_LOSS": 'PART("line_loss",FOUND("rest_of_line"))',
    "DIAMETER_FOR_VELOCITY": "SQRT(4*flow/(PI()*velocity))",
    "STANDARD_DIAMETER": 'FOUND("series")',
    "DESIGN_FLOW": _design_flow,
    "LONG_SPLIT": 'FOUND("split")',
    "TOWER_HEIGHT": "loss+required_head+elevation-tower_elevation",
    "AIR_PRESSURE": "101325*(1-altitude/44330.76)^5.25588",
    "PRESSURE_TO_HEAD": f"pressure/(density*{G})",
    "HEAD_TO_PRESSURE": f"density*{G}*head",
    "MANOMETER_PRESSURE": f"pressure+densities*{G}*falls",
    "STATIC_HEAD": f"lift+(target_pressure-source_pressure)/(density*{G})",
    "SYSTEM_HEAD": "static_head+resistance*flow^2",
    "NPSH": f"(surface_pressure-vapour_pressure)/(density*{G})-suction_height-suction_loss",
    "NPSH_RUDNEV": '10*(speed*SQRT(flow)/PART("rudnev",coefficient))^(4/3)',
    "PUMP_POWER": f"density*{G}*flow*head/efficiency",
    "PUMP_FIT": 'FOUND("fit")',
    "PUMP_CURVE": _on_curve("flow"),
    "PUMP_POINT": f"ROW(SOLVE({_on_curve('it')}-resistance*it^2,static_head))",
    "PUMP_SPEED": 'speed*flow/PART("similar_flow",3600*INDEX(PUMP_POINT(curve_flows,curve_heads,0,head/flow^2),1,1))',
    "AFFINITY_FLOW": "flow*new_speed/speed",
    "CURVE_VALUE": 'FOUND("catalogue")',
    "THROTTLE_ZETA": f"{G}*PI()^2*diameter^4*(pump_head-required_head)/(8*flow^2)",
    "PUMPING_COST": "power/1000*hours*tariff/motor_efficiency",
    "MOTOR_RATING": 'FOUND("motors")',
    "CHANNEL_AREA": "(width+side_slope*depth)*depth",
    "CHANNEL_PERIMETER": "width+2*depth*SQRT(1+side_slope^2)",
    "CHANNEL_TOP_WIDTH": "width+2*side_slope*depth",
    "BEST_WIDTH_RATIO": "2*(SQRT(1+side_slope^2)-side_slope)",
    "PART_FULL_AREA": f"diameter^2*({_ANGLE}-SIN({_ANGLE}))/8",
    "PART_FULL_PERIMETER": f"diameter*{_ANGLE}/2",
    "PART_FULL_TOP_WIDTH": "2*diameter*SQRT(fill*(1-fill))",
    "CHEZY_MANNING": 'BY("manning",radius^(1/6)/manning_n)',
    "CHEZY_PAVLOVSKY": 'BY("pavlovsky",radius^PART("pavlovsky",'
    "2.5*SQRT(manning_n)-0.13-0.75*SQRT(radius)*(SQRT(manning_n)-0.1))/manning_n)",
    "CHANNEL_FLOW": lambda formula, **_: _in_trapezoid(formula),
    "PART_FULL_FLOW": lambda formula, **_: _in_pipe(formula),
    "NORMAL_DEPTH": lambda formula, **_: _manning_root(formula, "it", "width"),
    "CHANNEL_WIDTH": lambda formula, **_: _manning_root(formula, "depth", "it"),
    "CHANNEL_SIZE": lambda formula, **_: f"ROW({_manning_root(formula, 'it', 'width_ratio*it')})",
    "BEST_SIDE_SLOPE": lambda formula, **_: "({0}+2*SQRT({0}^2-3))/3".format(_BEST_AREA.format(formula.upper())),
    "CRITICAL_DEPTH": "SOLVE(SQRT("
    f"{G}*CHANNEL_AREA(it,width,side_slope)^3/CHANNEL_TOP_WIDTH(it,width,side_slope)),flow)",
    "PART_FULL_CRITICAL_DEPTH": 'FOUND("critical_search")',
    "FROUDE_NUMBER": f'flow/PART("area",area)*SQRT(PART("top_width",top_width)/({G}*PART("area",area)))',
    "NON_SCOURING_VELOCITY": f"3*SQRT({G}*grain_size)*LOG10(radius/(7*grain_size))",
    "NON_SILTING_VELOCITY": '(turbidity*PART("silt",MAX(fall_velocity,0.002))*SQRT(fall_velocity)'
    "/(0.022*SQRT(radius*slope)))^(2/3)",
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
    **dict.fromkeys(("WATER_DENSITY", "WATER_VISCOSITY", "WATER_VAPOUR_PRESSURE"), 'FOUND("iapws")'),
    **dict.fromkeys(
        ("LIQUID_DENSITY", "LIQUID_VISCOSITY"), lambda liquid, **_: 'FOUND("iapws")' if liquid == "water" else _TABLE
    ),
    **dict.fromkeys(("MATERIAL_ROUGHNESS", "MANNING_COEFFICIENT", "K_TVER", "THETA_TVER", "ECONOMIC_DIAMETER"), _TABLE),
    **dict.fromkeys(("LINE_FLOW", "LINE_DIAMETER", "LONG_FLOW"), _SEARCH),
    **dict.fromkeys(("PART_FULL_DEPTH", "PART_FULL_DIAMETER"), 'FOUND("chezy_search")'),
}
