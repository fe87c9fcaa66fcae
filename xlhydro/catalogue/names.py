"""Methods, materials and the like by name, in any of the languages, whatever the case and the order of words."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache

from xlhydro.errors import UNKNOWN_NAME, HydraulicsError, nearest
from xlhydro.locales import LANGUAGES, message, section, text

_MOST_LISTED = 16


def folded(name: str) -> str:
    plain = re.sub("['’ʼ`]", "", name.casefold().replace("ё", "е"))
    return " ".join(sorted(re.findall(r"[^\W_]+", plain)))


def _spellings(table: str) -> Iterator[tuple[str, str]]:
    for language in LANGUAGES:
        for key, names in section(language, f"names.{table}").items():
            yield from ((name, key) for name in (key, *names))


@cache
def _keys(table: str) -> dict[str, str]:
    return {folded(name): key for name, key in _spellings(table)}


def shown_name(table: str, key: str, language: str) -> str:
    return text(language, f"names.{table}.{key}")


@lru_cache(maxsize=256)
def find_name(table: str, name: str) -> str:
    """The key that a name stands for."""
    if key := _keys(table).get(folded(name)):
        return key
    keys, kind = list(section("en", f"names.{table}")), message(f"names.tables.{table}")
    if len(keys) > _MOST_LISTED:
        cause = message("errors.unlisted_name", kind=kind, known=", ".join(keys[:4]), table=table)
    else:
        cause = message("errors.unknown_name", kind=kind, known=", ".join(keys))
    if close := nearest(name, (spelling for spelling, _ in _spellings(table))):
        cause = message("errors.hinted", cause=cause, hint=message("errors.did_you_mean", name=close))
    raise HydraulicsError(cause, UNKNOWN_NAME)
