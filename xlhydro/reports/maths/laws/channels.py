"""The laws of open channels."""

from collections.abc import Callable

from xlhydro.hydraulics.constants import G

_ANGLE = 'PART("wet_angle",2*ACOS(1-2*fill))'


_BEST_AREA = 'PART("best_area",flow/(depth^2*CHEZY_{}(depth/2,manning_n)*SQRT(depth/2*slope)))'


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


LAWS: dict[str, str | Callable[..., str]] = {
    "MANNING_COEFFICIENT": 'FOUND("table")',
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
    **dict.fromkeys(("PART_FULL_DEPTH", "PART_FULL_DIAMETER"), 'FOUND("chezy_search")'),
}
