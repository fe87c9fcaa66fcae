import random
import re

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

import xlhydro
from tests.support import book, parts, write_parts


def test_an_array_formula_fills_more_cells_than_the_engine_would(tmp_path):
    cells = {f"A{row}": row for row in range(1, 4001)} | {"B1": 1, "C1": 10, "D1": 100, "I1": "=SUM(E1:G4000)"}
    cells["E1"] = ArrayFormula("E1:G4000", '=IFERROR(A1:A4000*B1:D1,"")')
    assert xlhydro.recalculate(book(cells), output=tmp_path / "out.xlsx").errors == []
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True).active
    assert [sheet[it].value for it in ("E3333", "F3334", "G4000", "I1")] == [3333, 33340, 400000, 111 * 4000 * 4001 / 2]


def as_dynamic(workbook, path, keeps_size=True):
    workbook.save(path)
    package, sheet = parts(path), "xl/worksheets/sheet1.xml"
    marked = rb'<c r="\1" cm="1"><f t="array" ref="\1' + rb"\2" * keeps_size + b'"'
    package[sheet], count = re.subn(rb'<c r="(\w+)"><f t="array" ref="\w+(:\w+)"', marked, package[sheet])
    assert count
    write_parts(path, package)
    return path


def test_a_dynamic_array_grows_past_what_the_engine_would_fill(tmp_path):
    cells = {"A1": ArrayFormula("A1:A2", "=_xlfn.SEQUENCE(4000,3)"), "E1": "=SUM(_xlfn.ANCHORARRAY(A1))"}
    result = xlhydro.recalculate(as_dynamic(book(cells, total="S!$E$1"), tmp_path / "a.xlsx"))
    assert (result.values["total"], result.errors) == (12000 * 12001 / 2, [])


@pytest.mark.parametrize("kind", ["fixed", "dynamic", "growing"])
@pytest.mark.parametrize("seed", range(8))
def test_arrays_and_plain_formulas_that_read_each_other_are_calculated_in_order(seed, kind, tmp_path):
    """Each column is the sum of two earlier ones: one array formula, or a formula in each row."""
    rng, cells, sums = random.Random(seed), {"A1": 1, "A2": 1}, {"A": 1}
    for letter in "BCDEFGHIJKLM":
        left, right = rng.choices(list(sums)[-4:], k=2)
        sums[letter] = sums[left] + sums[right]
        if rng.random() < 0.6:
            cells[f"{letter}1"] = ArrayFormula(f"{letter}1:{letter}40", f"={left}1:{left}40+{right}1:{right}40")
        else:
            cells |= {f"{letter}{row}": f"={left}{row}+{right}{row}" for row in range(1, 41)}
    workbook = book(cells, second="S!$A$2:$M$2")
    source = workbook if kind == "fixed" else as_dynamic(workbook, tmp_path / "a.xlsx", kind == "dynamic")
    assert xlhydro.recalculate(source).values["second"] == [list(sums.values())]
