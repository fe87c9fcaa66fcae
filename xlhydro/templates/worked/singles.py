"""The single inputs as formulas read them: the user's value, or else the variant's, or else the default."""

from xlhydro.templates.kit.formulas import NOTHING, literal, quote
from xlhydro.templates.kit.layout import Layout
from xlhydro.templates.kit.messages import fault_unless
from xlhydro.templates.kit.page import Page
from xlhydro.templates.kit.tables import add_working_values
from xlhydro.templates.worked.options import as_read
from xlhydro.templates.worked.outline import SOUGHT, Input, Outline
from xlhydro.templates.worked.problems import varied_inputs


def is_idle(item: Input) -> str:
    conditions = [condition for condition in (item.sought, item.unused) if condition]
    return f"OR({','.join(conditions)})" if conditions else ""


def shown_default(item: Input) -> str:
    """The formula of the cell that shows what holds until the user types a value."""
    formula = f"[base.{item.key}]"
    if item.unused:
        formula = f"IF({item.unused},{NOTHING},{formula})"
    return f'IF({item.sought},"{SOUGHT}",{formula})' if item.sought else formula


def _base(layout: Layout, item: Input, is_varied: bool) -> str:
    default = literal(item.shown(item.default, layout.language))
    if item.given:
        return f"IF([variant_row]>0,{item.given},{default})"
    tabulated = f"INDEX([variants.{item.key}],[variant_row])"
    return f'IF([variant_row]>0,IF({tabulated}="",{default},{tabulated}),{default})' if is_varied else default


def add_values(page: Page, outline: Outline, left: int) -> int:
    layout, varied, values = page.layout, varied_inputs(outline), {}
    for item in outline.inputs:
        key, read = item.key, as_read(item, f"[typed.{item.key}]")
        values[f"base.{key}"] = _base(layout, item, item in varied)
        values[f"typed.{key}"] = f'IFERROR(IF(TRIM([{key}])="",[base.{key}],[{key}]),"{SOUGHT}")'
        values[f"in.{key}"] = f"IF({is_idle(item)},0,{read})" if is_idle(item) else read
        layout.steps[f"in.{key}"] = item.step
    values["typed_count"] = f"COUNTA({','.join(f'[{item.key}]' for item in outline.inputs)})"
    ignored = [
        f'IF(AND({is_idle(item)},COUNTA([{item.key}])>0),{quote("; " + item.step.caption(layout))},"")'
        for item in outline.inputs
        if is_idle(item)
    ]
    values["ignored"] = "&".join(ignored) or '""'
    add_working_values(page, left, values)
    return left + 3


def faults(layout: Layout, outline: Outline) -> list[str]:
    found = []
    for item in outline.inputs:
        value = f"[in.{item.key}]"
        excuses = [is_idle(item), f'{value}=""' if item.default is None else ""]
        fine = f"OR({','.join(filter(None, (*excuses, item.is_valid(value))))})"
        found.append(fault_unless(layout, fine, item.key, quote(item.refusal(layout))))
    return found
