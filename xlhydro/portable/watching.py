"""The formula that tells when a frozen cell is out of date: it is reached, and a cell that it reads has changed."""

import re
from collections.abc import Iterator, Sequence

from xlhydro.errors import ErrorValue
from xlhydro.portable.pieces import absolute
from xlhydro.portable.rewriting import Limit, Way
from xlhydro.portable.source import Site, Source, nodes, parsed
from xlhydro.portable.steps import Steps
from xlhydro.portable.writing import LONGEST, fits, literal
from xlhydro.recalc.addresses import Area
from xlhydro.recalc.syntax import Form, Node
from xlhydro.recalc.values import Value

# Programs differ in the last digits of what they calculate.
_RELATIVE, _ABSOLUTE = 1e-9, 1e-13
_NUMBER = re.compile(r"-?[0-9]+(?:\.[0-9]+)?(?:[Ee][-+]?[0-9]{1,2})?")
_LONGEST_SUM, _MOST_TERMS = LONGEST // 4, 40
# A longer text is watched by its length and its beginning.
_LONGEST_TEXT = 300


def _differs(reference: str, value: Value) -> str:
    """1 or 0, and never an error."""
    if isinstance(value, ErrorValue):
        return f"IF(ISERROR({reference}),0,1)"
    if isinstance(value, float):
        slack = literal(float(f"{abs(value) * _RELATIVE + _ABSOLUTE:.0e}"))
        return f"IF(ISNUMBER({reference}),IF(ABS({reference}-{literal(value)})>{slack},1,0),1)"
    if isinstance(value, str) and len(value) > _LONGEST_TEXT:
        reference, value = f"LEN({reference})&LEFT({reference},{_LONGEST_TEXT})", f"{len(value)}{value[:_LONGEST_TEXT]}"
    return f"IFERROR(IF({reference}={literal(value)},0,1),1)"


class Watch:
    def __init__(self, source: Source, steps: Steps) -> None:
        self._source, self._book, self._steps = source, source.book, steps
        self._of_area: dict[Area, str] = {}

    def _sum(self, terms: Sequence[str]) -> str:
        if len(terms) <= 1 or (len(terms) <= _MOST_TERMS and sum(map(len, terms)) <= _LONGEST_SUM):
            return "+".join(terms) or "0"
        half = len(terms) // 2
        return "+".join(self._steps.add(self._sum(part)) for part in (terms[:half], terms[half:]))

    def _changed(self, area: Area) -> str:
        """A range is watched by its filled cells and by their number."""
        if area.shape == (1, 1):
            return _differs(absolute(area), self._book.value(area.first))
        if area not in self._of_area:
            held = {at: it for at in self._book.used(area).cells() if (it := self._book.value(at)) not in (None, "")}
            whole = absolute(area)
            count = f"IFERROR(IF(ROWS({whole})*COLUMNS({whole})-COUNTBLANK({whole})={len(held)},0,1),1)"
            self._of_area[area] = self._sum([count, *(_differs(absolute(at), it) for at, it in held.items())])
        return self._steps.add(self._of_area[area])

    def _constants(self) -> Iterator[str]:
        filled = {cell for anchor in self._book.formulas for cell in self._book.filled_by(anchor)}
        cells = (cell for sheet in self._book.sheets.values() for cell in sheet.cells())
        return (_differs(absolute(at), value) for at, value in cells if value is not None and at not in filled)

    def _named_numbers(self, node: Node, sheet: str) -> Iterator[str]:
        for part in nodes(node):
            name = self._book.find_name(part.text, sheet) if part.form is Form.REFERENCE else None
            if name and _NUMBER.fullmatch(name.formula):
                yield _differs(str(name), float(name.formula))

    def _inputs(self, node: Node, site: Site) -> str:
        areas, reads_anything = self._source.read_by(node, site.address)
        terms = [*map(self._changed, sorted(areas)), *self._named_numbers(node, site.address.sheet)]
        return self._sum([*terms, *([self._sum(list(self._constants()))] if reads_anything else [])])

    def _reached(self, way: Way, formula: str) -> str:
        turns = [turn for turn in way if turn]
        whole = "".join([*(turn[0] for turn in turns), formula, *(turn[1] for turn in reversed(turns))])
        return f"IFERROR({whole},0)" if turns else formula

    def _call(self, limit: Limit, site: Site) -> str:
        way = limit.way if fits(self._reached(limit.way, ""), LONGEST // 2) else (None,)
        if limit.outgrown:
            return self._reached(way, f"IFERROR(IF({limit.outgrown},1,0),1)")
        if limit.has_value:
            return self._reached(way, self._inputs(limit.reads, site))
        # Where it cannot be told whether a call with no value is reached, any change may have led to it.
        is_sure = way and None not in way and site.owner == site.address
        return self._reached(way, "1" if is_sure else self._inputs(parsed(site.formula), site))

    def formula(self, site: Site, limits: Sequence[Limit]) -> str:
        """1 if the cell is out of date, else 0."""
        return f"SIGN({self._sum(list(dict.fromkeys(self._call(limit, site) for limit in limits)))})"
