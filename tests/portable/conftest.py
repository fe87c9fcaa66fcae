import pytest

import xlhydro
from tests.portable import trials


@pytest.fixture(scope="session")
def every_function(tmp_path_factory):
    """The portable copy of a workbook that calls every closed-form function."""
    folder = tmp_path_factory.mktemp("portable")
    trials.workbook().save(folder / "source.xlsx")
    result = xlhydro.export_workbook(folder / "source.xlsx", folder / "copy.xlsx")
    assert result.errors == []
    return result.file
