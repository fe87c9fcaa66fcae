"""The template ``pipeline``: a line of sections between two ends, solved for any one unknown."""

from xlhydro.templates.kit.layout import Layout
from xlhydro.templates.kit.page import Page
from xlhydro.templates.pipeline import calculation, charts, checks
from xlhydro.templates.pipeline.outline import OUTLINE, SECTIONS
from xlhydro.templates.worked import Frame, template
from xlhydro.templates.worked.flags import add_flags_page
from xlhydro.templates.worked.pipe_inputs import add_tables_page


def _build(frame: Frame) -> Layout:
    layout, capacity = frame.layout, frame.capacities[SECTIONS.key]
    steps = calculation.add_calculation_pages(layout, capacity)
    page = Page(layout, "charts", [72, 2, 72], landscape=True)
    page.title("charts", 3)
    page.sheet.page_setup.fitToHeight = 1
    add_tables_page(layout)

    def add_hidden_pages() -> None:
        calculation.add_line_page(layout, capacity)
        add_flags_page(layout, SECTIONS, capacity, checks.flags())
        charts.add_points_page(layout, capacity)
        charts.add_profile_chart(frame.front, frame.chart_area)
        charts.add_charts(page)

    return frame.finish(checks.faults(layout), checks.warnings(layout), steps, add_hidden_pages)


TEMPLATE = template(OUTLINE, _build, ("section_results", calculation.head_steps(1)))
