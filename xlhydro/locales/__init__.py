"""Texts in English, Russian and Ukrainian: a folder per language, a TOML file per subject.

A subject goes on in files named ``<subject>.<part>.toml``.
"""

import locale
import os
import sys
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

LANGUAGES = ("en", "ru", "uk")
LANGUAGE_VARIABLE = "XLHYDRO_LANG"


@cache
def _subject(language: str, subject: str) -> dict[str, Any]:
    folder = Path(__file__).parent / language
    texts: dict[str, Any] = {}
    for file in (folder / f"{subject}.toml", *sorted(folder.glob(f"{subject}.*.toml"))):
        _merge(texts, tomllib.loads(file.read_text(encoding="utf-8")))
    return texts


def _merge(texts: dict[str, Any], more: Mapping[str, Any]) -> None:
    for key, found in more.items():
        if key not in texts:
            texts[key] = found
        elif isinstance(found, dict):
            _merge(texts[key], found)
        else:
            raise ValueError(f"the text {key} is given twice")


def section(language: str, key: str) -> Any:
    """Whatever stands under a dotted key, whose first part is the file's name."""
    subject, *path = key.split(".")
    found = _subject(language, subject)
    for part in path:
        found = found[part]
    return found


def text(language: str, key: str) -> str:
    """One text, with its ``{placeholders}`` unfilled. Of a list of names, it is the one shown."""
    found = section(language, key)
    return str(found[0] if isinstance(found, list) else found)


@dataclass(frozen=True)
class Message:
    """A text whose language is chosen by whoever shows it."""

    key: str
    details: Mapping[str, object] = field(default_factory=dict)

    def render(self, language: str) -> str:
        shown = {name: _show(detail, language) for name, detail in self.details.items()}
        return text(language, self.key).format_map(shown)

    def __str__(self) -> str:
        return self.render("en")


def message(key: str, /, **details: object) -> Message:
    return Message(key, details)


def _show(detail: object, language: str) -> str:
    if isinstance(detail, Message):
        return detail.render(language)
    if isinstance(detail, float):
        return f"{detail:.7g}"
    return str(detail)


def system_language() -> str:
    """The user's language, if it is one of ours; else English."""
    if LANGUAGE_VARIABLE in os.environ:
        name = os.environ[LANGUAGE_VARIABLE]
    elif sys.platform == "win32":
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    else:
        name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return name[:2] if name[:2] in LANGUAGES else "en"
