"""Arguments that are whole rows or columns, and results of several values."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import xlhydro as x
from xlhydro.catalogue import CATALOGUE
from xlhydro.catalogue.cell_calls import call_from_cell
from xlhydro.errors import ErrorValue

# H = 50 − 10000·Q²
CURVE = [0, 0.03, 0.06], [50, 41, 14]


def cell(name, *arguments):
    return call_from_cell(CATALOGUE[name], arguments).value


def column(*values):
    return [[value] for value in values]


def test_spare_rows_are_passed_over_and_keep_their_place():
    # Equal moduli, and lengths as 1 to 4, share a flow as 2 to 1.
    lengths = 100.0, None, "0,4 km", ""
    assert cell("LONG_SPLIT", 0.3, column(*lengths), 1.0, None, None, 1.0) == column(approx(0.2), "", approx(0.1), "")
    assert cell("LONG_SPLIT", 0.3, [list(lengths)], 1.0, None, None, 1.0) == [[approx(0.2), "", approx(0.1), ""]]
    assert x.long_split(0.3, lengths, 1, groups=1) == approx([0.2, np.nan, 0.1, np.nan], nan_ok=True)


def test_a_series_keeps_its_index():
    flows = x.long_split(0.3, pd.Series({"old": 100, "new": 400}), 1, groups=1)
    assert flows.to_dict() == approx({"old": 0.2, "new": 0.1})
    points = x.pump_point(*CURVE, pd.Series({"low": 14, "high": 41}), 0)
    assert (list(points.index), points.to_numpy()) == (["low", "high"], approx(np.array([[0.06, 14], [0.03, 41]])))


def test_other_arguments_broadcast_over_the_lists():
    assert x.pump_curve([0.01, 0.02], *CURVE) == approx([49, 46])
    rows = cell("PUMP_POINT", [CURVE[0]], column(*CURVE[1]), column(41.0, 60.0), 0.0)
    assert rows == [approx([0.03, 41]), [ErrorValue("#NUM!")] * 2]


def test_an_error_in_a_list_passes_through():
    assert cell("PUMP_CURVE", 0.01, column(0.0, ErrorValue("#REF!")), column(5.0, "x")) == ErrorValue("#REF!")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: x.line_flow(5, [0.1, 0.2], [10, None], 0), r"lengths is blank.*\(item 2 "),
        (lambda: x.line_flow(5, [0.1, None], [10, None], 0, [1, 2]), r"diameters is blank.*\(item 2 "),
        (lambda: x.line_flow(5, [None, None], 10, 0), "diameters is blank"),
        (lambda: x.line_flow(5, [], [], 0), "diameters is blank"),
        (lambda: x.line_flow(5, [0.1, 200], 10, 0), r"diameters = 200.*\(item 2 "),
        (lambda: x.line_flow(5, [0.1, "?"], 10, 0), "not a number"),
        (lambda: x.line_flow(5, [0.1, 0.2], [1, 2, 3], 0), "diameters 2, lengths 3"),
        (lambda: x.line_flow(5, [[0.1, 0.2], [0.1, 0.2]], 1, 0), "one row or one column"),
        (lambda: x.line_flow(5, [0.1, 0.2], 1, 0, fittings="entrance"), "diameters 2, fittings 1"),
        (lambda: x.parallel_flows([1, 2], [0.5, 0.6], 10, 0), "single values"),
        (lambda: x.long_flow(5, pd.Series([1, 2]), pd.Series([1, 2], [1, 0])), "indexes"),
    ],
)
def test_a_bad_list_is_refused_at_its_item(call, words):
    with pytest.raises(x.HydraulicsError, match=words):
        call()
