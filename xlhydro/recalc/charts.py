"""The copies of cells' values that charts keep, and that previews show."""

from typing import TYPE_CHECKING

from lxml import etree

from xlhydro.recalc.addresses import Area
from xlhydro.recalc.package import Element, xml_bytes
from xlhydro.recalc.values import Value, encode, plain

if TYPE_CHECKING:
    from xlhydro.recalc.book import Book

_CHART = "{http://schemas.openxmlformats.org/drawingml/2006/chart}"
_CACHES = {f"{_CHART}numRef": f"{_CHART}numCache", f"{_CHART}strRef": f"{_CHART}strCache"}


def _area(book: "Book", reference: str) -> Area | None:
    name = book.find_name(reference.rpartition("!")[2]) if book.area(reference) is None else None
    return name.area if name else book.area(reference)


def _values(book: "Book", formula: str) -> list[Value] | None:
    """Nothing, unless each part of the reference is a row or a column of this workbook."""
    parts = formula[1:-1].split(",") if formula.startswith("(") else [formula]
    values: list[Value] = []
    for area in (_area(book, part) for part in parts):
        if area is None or 1 not in area.shape:
            return None
        values += map(book.sheets[area.sheet].value, book.used(area).cells())
    return values


def _shown(value: Value, as_numbers: bool) -> str | None:
    if isinstance(value, float):
        return encode(value)[1] if as_numbers else f"{value:.15g}"
    if as_numbers or value is None:
        return None
    return str(value).upper() if isinstance(value, bool) else encode(str(plain(value) or ""))[1]


def _is_same(stored: str | None, fresh: str | None, as_numbers: bool) -> bool:
    if not as_numbers or stored == fresh:
        return (stored or None) == (fresh or None)
    try:
        return float(stored or "nan") == float(fresh or "nan")
    except ValueError:  # such as #N/A
        return fresh is None


def _refresh(cache: Element, values: list[Value]) -> bool:
    as_numbers = cache.tag.endswith("numCache")
    fresh = [_shown(value, as_numbers) for value in values]
    points, count = cache.findall(f"{_CHART}pt"), cache.find(f"{_CHART}ptCount")
    stored = {point.get("idx"): point[0].text for point in points if len(point)}
    is_as_long = count is not None and count.get("val") == str(len(fresh))
    if is_as_long and all(_is_same(stored.get(str(n)), it, as_numbers) for n, it in enumerate(fresh)):
        return False
    cache[:] = cache.findall(f"{_CHART}formatCode")
    etree.SubElement(cache, f"{_CHART}ptCount", val=str(len(fresh)))
    for index, text in enumerate(fresh):
        if text is not None:
            etree.SubElement(etree.SubElement(cache, f"{_CHART}pt", idx=str(index)), f"{_CHART}v").text = text
    return True


def refresh_charts(book: "Book", create: bool) -> None:
    """A series that has no copy gets one only with ``create``."""
    for part in book.package.names(r".*charts/chart\d*\.xml"):
        root, changed = book.package.xml(part), False
        for reference in list(root.iter(*_CACHES)):
            cache = reference.find(_CACHES[reference.tag])
            values = _values(book, reference.findtext(f"{_CHART}f", "")) if create or cache is not None else None
            if values is not None:
                changed |= _refresh(
                    etree.SubElement(reference, _CACHES[reference.tag]) if cache is None else cache, values
                )
        if changed:
            book.package.replace(part, xml_bytes(root))
