"""The worksheet functions that the templates call, as a book writes them.

A law is a formula in SI over the function's argument names, or a Python function that picks one by their values.
Beside the spreadsheet's own functions it may use:

    it                       the step's own value, in an equation that has it on both sides
    call                     the call itself
    PART("key", formula)     a quantity with a symbol of its own, from ``PARTS``, that is worked out first;
                             a third argument gives its value, where the formula is a FOUND
    BY("key", formula)       the formula, credited with the text ``report.by.<key>``
    SOLVE(left, right)       the equation that ``it`` is the root of
    ROW(formulas…)           those of a function that gives a row of values
    FOUND("key", parts…)     no formula: the text ``report.by.<key>`` says how the value is found

An equation is printed only if it gives its cell's value, so a wrong law costs an equation, never a number.
"""

from xlhydro.reports.maths.laws import channels, hydrostatics, pipes, pumps

LAWS = pipes.LAWS | pumps.LAWS | channels.LAWS | hydrostatics.LAWS

# Symbol, unit and number format. The label is the text ``report.parts.<key>``.
PARTS = {
    "reynolds": ("Re", "", "0"),
    "smooth_limit": ("Re′", "", "0"),
    "rough_limit": ("Re″", "", "0"),
    "correction": ("m", "", "0.000"),
    "roughness": ("Δ", "mm", "0.000"),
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
