"""The template ``long-pipeline``: pipes in series and in parallel, with draw-offs, by flow modulus."""

from xlhydro.templates.kit.layout import Layout
from xlhydro.templates.long_pipeline import calculation, checks, pages
from xlhydro.templates.long_pipeline.outline import OUTLINE, PIPES
from xlhydro.templates.worked import Frame, template
from xlhydro.templates.worked.flags import add_flags_page


def _build(frame: Frame) -> Layout:
    layout, capacity = frame.layout, frame.capacities[PIPES.key]
    steps = calculation.add_calculation_pages(layout, capacity)
    pages.add_tables_page(layout)

    def add_hidden_pages() -> None:
        calculation.add_si_page(layout, capacity)
        add_flags_page(layout, PIPES, capacity, checks.flags())
        pages.add_chart(frame.front, frame.chart_area, capacity)

    return frame.finish(checks.faults(layout), checks.warnings(layout), steps, add_hidden_pages)


TEMPLATE = template(OUTLINE, _build, ("pipe_results", calculation.pipe_steps(1)))
