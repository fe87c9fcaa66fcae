"""Whose function a call with an add-in's prefix is."""

import re

from xlhydro.recalc.book import Book

_PREFIX = re.compile(r"(?:_XLL\.|_XLUDF\.|_XLDUDF_)(?:XLHYDRO[._])?")
_OUR_FILE = re.compile(r"(?i)(?:^|[\\/\[])(?:xlhydro|xlwings)\.xlam?\]?$")


def linked_files(book: Book) -> dict[str, str]:
    """The file that ``[1]``, ``[2]`` and so on stand for."""
    main = dict(book.package.relationships("").values())["officeDocument"]
    files = {}
    for number, entry in enumerate(book.package.xml(main).iterfind("{*}externalReferences/*"), 1):
        link = next((str(value) for key, value in entry.attrib.items() if str(key).endswith("}id")), "")
        if link in book.links:
            for _, target in book.package.relationships(book.links[link][1]).values():
                files[f"[{number}]"] = target
    return files


def plain_name(typed: str) -> str:
    """``typed`` is in upper case."""
    name = typed.rpartition("!")[2]
    prefix = _PREFIX.match(name)
    return name[prefix.end() :] if prefix else name


def other_add_in(qualifier: str, files: dict[str, str]) -> str | None:
    """The name of the file before ``!``, unless it is our add-in or is not known."""
    file = files.get(qualifier) if re.fullmatch(r"\[\d+\]", qualifier) else qualifier.strip("'")
    return re.split(r"[\\/]", file)[-1] if file and not _OUR_FILE.search(file) else None
