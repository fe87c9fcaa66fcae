"""The laws of liquids and pressure pipes."""

from collections.abc import Callable

from xlhydro.hydraulics.constants import G
from xlhydro.hydraulics.fittings import fittings
from xlhydro.hydraulics.flow import LAMINAR, QUADRATIC, SMOOTH, flow_zone, velocity
from xlhydro.hydraulics.friction import METHODS
from xlhydro.quantities import LAMINAR_LIMIT

_TABLE = 'FOUND("table")'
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
    if diameter == upstream_diameter:
        return "0"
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


LAWS: dict[str, str | Callable[..., str]] = {
    "VELOCITY": "4*flow/(PI()*diameter^2)",
    "REYNOLDS": lambda velocity, **_: f"{'ABS' * (velocity < 0)}(velocity)*diameter/viscosity",
    "FLOW_ZONE": _flow_zone,
    "VELOCITY_HEAD": f"velocity^2/(2*{G})",
    "CORIOLIS_COEFFICIENT": 'PART("coriolis",FOUND("regime"),call)',
    "FRICTION_FACTOR": _friction_factor,
    "LAMBDA_LAMINAR": "64/reynolds",
    "LAMBDA_ALTSHUL": _TURBULENT["altshul"],
    "K_MODULE": _k_module,
    "PIPE_RESISTANCE": f"8*(friction_factor*length/diameter+zeta)/({G}*PI()^2*diameter^4)",
    "FITTING_ZETA": _fitting_zeta,
    "MATERIAL_ROUGHNESS": 'PART("roughness",FOUND("table"),1000*call)/1000',
    "VOLUME_FLOW": "mass_flow/density",
    "LINE_HEAD_LOSS": 'PART("line_loss",FOUND("rest_of_line"),call)',
    "DIAMETER_FOR_VELOCITY": "SQRT(4*flow/(PI()*velocity))",
    "STANDARD_DIAMETER": 'FOUND("series")',
    "DESIGN_FLOW": _design_flow,
    "LONG_SPLIT": 'FOUND("split")',
    "TOWER_HEIGHT": "loss+required_head+elevation-tower_elevation",
    **dict.fromkeys(("WATER_DENSITY", "WATER_VISCOSITY", "WATER_VAPOUR_PRESSURE"), 'FOUND("iapws")'),
    **dict.fromkeys(
        ("LIQUID_DENSITY", "LIQUID_VISCOSITY"), lambda liquid, **_: 'FOUND("iapws")' if liquid == "water" else _TABLE
    ),
    **dict.fromkeys(("K_TVER", "THETA_TVER", "ECONOMIC_DIAMETER"), _TABLE),
    **dict.fromkeys(("LINE_FLOW", "LINE_DIAMETER", "LONG_FLOW"), 'FOUND("search")'),
}
