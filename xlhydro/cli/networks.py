"""What ``import`` and ``export`` print of a network."""

from collections.abc import Iterable
from pathlib import Path

from xlhydro import exchange
from xlhydro.cli.console import FINDINGS, FINE, say
from xlhydro.cli.results import print_result
from xlhydro.locales import text


def _print_notes(notes: Iterable[str]) -> None:
    for note in notes:
        say(f"• {note}")


def import_network(network: Path, output: Path, lang: str, force: bool) -> int:
    result = exchange.import_network(network, output, lang=lang, force=force)
    print_result(result, in_full=True)
    if notes := [note for (note,) in result.values["import_notes"] if note]:
        say("\n" + text(lang, "looped.titles.notes"))
        _print_notes(notes)
    return FINDINGS if result.errors else FINE


def export_network(file: Path, output: Path, force: bool) -> int:
    notes = exchange.export_network(file, output, force=force)
    say(f"{output}: written")
    _print_notes(notes)
    return FINE
