"""A table of the note, with columns as wide as their contents ask."""

import copy
from typing import Any

from docx.enum.table import WD_CELL_VERTICAL_ALIGNMENT
from docx.table import _Cell

from xlhydro.reports.blocks import Table
from xlhydro.reports.word.markup import add_text, element, set_columns
from xlhydro.reports.word.styles import LEFT, Style
from xlhydro.templates.kit.styles import PALE

# A table this short is kept on one page.
_FEW_ROWS = 12


def _widths(table: Table, room: float, letter: float) -> list[float]:
    """Each column gets its longest word. What is left goes first to those whose texts would wrap."""
    columns = list(zip(table.header, *table.rows, strict=True))
    least = [3 + letter * min(20, max(len(word) for text in it for word in text.split(" "))) for it in columns]
    wanted = [3 + letter * max(8, *map(len, it)) for it in columns]
    if sum(least) < room < sum(wanted):
        share = (room - sum(least)) / (sum(wanted) - sum(least))
        return [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
    widths = least if sum(least) >= room else wanted
    return [it * room / sum(widths) for it in widths]


def add_table(docx: Any, table: Table, look: Style) -> None:
    grid = docx.add_table(1, len(table.header))
    set_columns(grid, _widths(table, look.width, 0.185 * look.table_size), padding=1, rule=4)
    for cell in grid.rows[0].cells:
        cell.vertical_alignment, cell.paragraphs[0].style = WD_CELL_VERTICAL_ALIGNMENT.CENTER, "Table Text"
    # Copying a row is many times quicker than styling each cell.
    header = grid._tbl.tr_lst[0]
    rows = [header, *(copy.deepcopy(header) for _ in table.rows)]
    grid._tbl.extend(rows[1:])
    header.trPr.append(element("<w:tblHeader/>"))
    ruled = '<w:tcBorders><w:bottom w:val="double" w:sz="4"/></w:tcBorders>'
    for cell in header.tc_lst:
        cell.tcPr.insert(1, element(ruled if look.is_gost else f'<w:shd w:val="clear" w:fill="{PALE}"/>'))
    for index, (row, texts) in enumerate(zip(rows, [table.header, *table.rows], strict=True)):
        for column, (cell, text) in enumerate(zip(row.tc_lst, texts, strict=True)):
            paragraph = _Cell(cell, grid).paragraphs[0]
            add_text(paragraph, text)
            if index and column in table.text_columns:
                paragraph.alignment = LEFT
            if index < (len(table.rows) if len(table.rows) <= _FEW_ROWS else 2):
                paragraph.paragraph_format.keep_with_next = True
