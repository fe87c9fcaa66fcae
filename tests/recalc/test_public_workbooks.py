"""Workbooks saved by Excel: with the stored values removed, each formula comes out as Excel had it or is reported."""

import pytest

from tests.support import public
from tools.public_workbooks import FOLDER, count


@pytest.mark.parametrize("name", sorted(path.name for path in FOLDER.glob("*.xlsx")) or ["ironcalc_tables.xlsx"])
def test_no_cell_is_wrong(name):
    counts = count(public(f"workbooks/{name}"))
    assert counts.wrong == []
    assert counts.equal


@pytest.mark.parametrize("name", ["arithmetic", "CONVERT", "INDEX", "LAMBDA", "LET", "LOG_LOG10_LN", "SUMPRODUCT"])
def test_every_cell_is_calculated(name):
    assert count(public(f"workbooks/ironcalc_{name}.xlsx")).reported == 0
