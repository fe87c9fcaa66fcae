"""Whose function a call with an add-in's prefix is."""

import re

from xlhydro.catalogue import CATALOGUE
from xlhydro.recalc.book import Book
from xlhydro.recalc.package import link_of

_PREFIX = re.compile(r"(?:_XLL\.|_XLUDF\.|_XLDUDF_)(?:XLHYDRO[._])?")
_CALLED = re.compile(r"""'[^']*+'!|"[^"]*+"|(?<![\w.])([\w.]++)\(""")
_OUR_FILE = re.compile(r"(?i)(?:^|[\\/\[])(?:xlhydro|xlwings)\.xlam?\]?$")


def linked_files(book: Book) -> dict[str, str]:
    """The file that ``[1]``, ``[2]`` and so on stand for."""
    files = {}
    for number, entry in enumerate(book.package.xml(book.main).iterfind("{*}externalReferences/*"), 1):
        if (link := link_of(entry)) in book.links:
            for _, target in book.package.relationships(book.links[link][1]).values():
                files[f"[{number}]"] = target
    return files


def plain_name(typed: str) -> str:
    """``typed`` is in upper case."""
    name = typed.rpartition("!")[2]
    prefix = _PREFIX.match(name)
    return name[prefix.end() :] if prefix else name


def may_call_ours(formula: str) -> bool:
    """A quick test, which another add-in's function of the same name also passes."""
    return any(plain_name(name) in CATALOGUE for name in _CALLED.findall(formula.upper()))


def other_add_in(qualifier: str, files: dict[str, str]) -> str | None:
    """The name of the file before ``!``, unless it is our add-in or is not known."""
    file = files.get(qualifier) if re.fullmatch(r"\[\d+\]", qualifier) else qualifier.strip("'")
    return re.split(r"[\\/]", file)[-1] if file and not _OUR_FILE.search(file) else None
