"""Subscripts and superscripts: from the Unicode letters of the sheets to real ones, which every font has."""

import re
import unicodedata
from collections.abc import Iterator

_LOW, _HIGH = "₀-₉ₐ-ₜᵢᵣᵤᵥ", "⁰¹²³⁴-⁹⁻"
# The components of a force are written Px and Pz.
_LEVELS = re.compile(
    rf"(?P<subscript>[{_LOW}]+|(?<=\bP)[xz][{_LOW}]*(?![a-z]))|(?P<superscript>[{_HIGH}]+|\^\d+(?:[.,]\d+)?)"
)


def levels(text: str) -> Iterator[tuple[str, str]]:
    """The pieces of a text in plain letters, each with its level: subscript, superscript or none."""
    done = 0
    for match in _LEVELS.finditer(text):
        if match.start() > done:
            yield text[done : match.start()], ""
        yield unicodedata.normalize("NFKC", match[0].lstrip("^")), str(match.lastgroup)
        done = match.end()
    if text[done:]:
        yield text[done:], ""
