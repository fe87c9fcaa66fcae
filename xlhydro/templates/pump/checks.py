"""The faults and the warnings of ``pump``."""

from xlhydro.templates.kit.formulas import NOTHING, quote
from xlhydro.templates.kit.layout import Layout
from xlhydro.templates.kit.messages import explained, fault_unless, warning
from xlhydro.templates.pump.calculation import CURVE, DUTY, IS_SAMPLE
from xlhydro.templates.pump.outline import LINES
from xlhydro.templates.worked.pipe_inputs import temperature_fault

# Of the head at the operating point.
_MOST_DEVIATION = 0.02


def faults(layout: Layout) -> list[str]:
    whole = fault_unless(layout, "[in.pumps]=ROUND([in.pumps],0)", "pumps", quote(layout.text("problems.whole")))
    return [temperature_fault(layout), whole]


def _failures(layout: Layout) -> list[str]:
    """Each step that can fail by itself, with the call that says why."""

    def failed(cell: str, sound: str, function: str, arguments: str) -> str:
        return explained(layout, f"ISERROR({cell}),ISNUMBER({sound})", function, arguments)

    found = []
    for line in LINES.keys:
        trial, diameter = f"[{line}_trial]", f"[{line}_d]"
        in_pipe = f"{DUTY},{diameter}/1000,1,[roughness]/1000,0,[nu],[in.method]"
        found += [
            failed(diameter, trial, "STANDARD_DIAMETER", f"{trial}/1000,[in.diameter_series]"),
            failed(f"[{line}_friction]", diameter, "HEAD_LOSS", in_pipe),
            warning(layout, f"AND(ISERROR([{line}_zeta]),ISNUMBER({diameter}))", "fitting_table", diameter=diameter),
        ]
    return [
        *found,
        failed("[point_flow]", "[curve.head:first]+[required]", "PUMP_POINT", f"{CURVE},[static],[k]"),
        failed("[npsh_available]", "[required]", "NPSH", "1000*[p1],1000*[vapour],0,0,[rho]"),
        failed("[motor]", "[heaviest]", "MOTOR_RATING", "1000*[heaviest],[in.motor_reserve]"),
        *(
            warning(layout, f"AND(ISERROR({cells}),ISNUMBER({sound}))", "short_column", flow=f"ROUND({flow},1)")
            for cells, sound, flow in (
                ("[point_efficiency]&[open_needed]", "[point_flow]", "[point_flow]"),
                ("[duty_efficiency]&[npsh_needed]", "[duty_head]", "[in.flow]"),
                ("[similar_efficiency]", "[similar_flow]", "[similar_flow]"),
            )
        ),
    ]


def warnings(layout: Layout) -> list[str]:
    sheet = quote(layout.text("sheets.own_catalogue"))
    losses = "+".join(
        f"HEAD_LOSS([point_flow]/3600,[{it}_d]/1000,[in.{it}_length],[roughness]/1000,[{it}_zeta],[nu],[in.method])"
        for it in LINES.keys
    )
    deviates = f"IF(ISNUMBER([point_head]),ABS([static]+{losses}-[point_head])>{_MOST_DEVIATION}*[point_head],FALSE)"

    def other_size(valve: str, line: str, diameter: int) -> str:
        return f'AND(SUMPRODUCT(([local.fitting]="{valve}_valve_ternopil")*([local.zeta]=""))>0,[{line}_d]<>{diameter})'

    return [
        *_failures(layout),
        warning(layout, IS_SAMPLE, "sample", sheet=sheet),
        warning(layout, "[required]<=0", "no_pump_needed"),
        warning(layout, f"AND([required]>0,[duty_head]={NOTHING})", "off_curve"),
        warning(layout, f"IF([duty_head]={NOTHING},FALSE,[duty_head]<[required])", "weak", head="ROUND([duty_head],2)"),
        warning(layout, f"AND([vapour]={NOTHING},ISNUMBER([most_vapour]))", "no_vapour", most="ROUND([most_vapour],1)"),
        warning(layout, f"IF([margin]={NOTHING},FALSE,[margin]<[in.least_margin])", "cavitation"),
        warning(
            layout,
            "AND(N([margin])>=[in.least_margin],ISNUMBER([open_margin]),N([open_margin])<[in.least_margin])",
            "cavitation_open",
        ),
        warning(layout, f"AND(NOT({IS_SAMPLE}),COUNT([curve.npsh])<2)", "rudnev"),
        warning(layout, f"AND(NOT({IS_SAMPLE}),COUNT([curve.efficiency])<2)", "one_efficiency"),
        warning(layout, deviates, "not_quadratic"),
        warning(layout, 'AND([variant_row]>0,RIGHT([variant_row],1)<>"9")', "printed_variant"),
        warning(
            layout,
            f"OR({other_size('foot', 'suction', 160)},{other_size('check', 'delivery', 80)})",
            "course_fittings",
            sheet=quote(layout.text("sheets.own_local")),
        ),
    ]
