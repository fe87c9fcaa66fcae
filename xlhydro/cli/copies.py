"""What ``export`` prints of a copy that needs no add-in."""

from collections import Counter
from pathlib import Path

from xlhydro.cli.console import FINDINGS, FINE, say
from xlhydro.cli.results import print_result
from xlhydro.portable import exported

_MOST_CELLS = 3
_STATES = {
    "frozen": "Frozen at their values",
    "lists": "Live while the same cells of their lists are filled",
    "text": "Live, with a warning if given text that only the add-in reads, since a formula may hide their errors",
    "unreached": "Not in use now, and #N/A if they come into use",
    "drawn": "Points of charts, which go when their inputs change",
    "removed": "Rules that were removed",
}


def export_workbook(file: Path, output: Path, values: bool, force: bool) -> int:
    result, copy = exported(file, output, values, force)
    print_result(result, in_full=False)
    live = copy.calling - sum(entry.state != "removed" for entry in copy.entries)
    say(f"It needs no add-in. Formulas with xlhydro's functions: {copy.calling}, of which fully live: {live}.")
    for state, heading in _STATES.items():
        entries = [entry for entry in copy.entries if entry.state == state]
        if entries:
            say(f"{heading}:")
        for functions, count in Counter(entry.functions for entry in entries).items():
            places = ", ".join([entry.place for entry in entries if entry.functions == functions][:_MOST_CELLS])
            say(f"  {functions} in {places}" + (f" and {count - _MOST_CELLS} more" if count > _MOST_CELLS else ""))
    return FINDINGS if result.errors else FINE
