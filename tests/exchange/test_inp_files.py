"""Which lines of a file are headers, and in which encoding its names are."""

import pytest

import xlhydro as x
from xlhydro.exchange.inp_files import InpFile

START = "[JUNCTIONS]\nA 10 5\n[RESERVOIRS]\nR 60\n[PIPES]\n1 R A 900 200 120\n"


@pytest.mark.parametrize("before", ["", "[TAGS]\n", "[TITLE]\n[draft] of May\n"])
def test_text_after_a_header_does_not_hide_its_section(before):
    file = InpFile(f"{START}{before}[DEMANDS] peak hour\nA 20\n".encode())
    assert list(file.sections["DEMANDS"].values()) == [[b"A", b"20"]]


@pytest.mark.parametrize("lines", ["[TAGS]\n[DEMANDS\nA 20\n", "[2] R A 900 200 120\n"])
def test_a_line_that_only_looks_like_a_header_is_refused(lines):
    with pytest.raises(x.WorkbookError, match=r"line [78], .*no section's header"):
        InpFile((START + lines).encode())


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        (["Château", "Ø150", "É1"], "Windows-1252"),
        (["Pont_à_Mousson", "Genève"], "Windows-1252"),
        (["Вузол", "Нaсос", "К1"], "Windows-1251"),
        (["К1", "В2"], "Windows-1251"),
    ],
)
def test_most_of_the_names_decide_the_encoding(names, encoding):
    junctions = "".join(f"{name} 10\n" for name in names)
    assert InpFile(f"{START}[JUNCTIONS]\n{junctions}".encode(encoding)).encoding == encoding
