"""The laws of pumps."""

from collections.abc import Callable

from xlhydro.hydraulics.constants import G


def _on_curve(flow: str) -> str:
    fit = "INDEX(PUMP_FIT(curve_flows,curve_heads),1,{})"
    a, b, c = (f'PART("curve_{key}",{fit.format(column)})' for column, key in enumerate("abc", 1))
    return f"{a}+{b}*{flow}+{c}*{flow}^2"


LAWS: dict[str, str | Callable[..., str]] = {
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
}
