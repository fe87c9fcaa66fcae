"""The note of ``hydrostatics``: that of the one task that is chosen."""

from dataclasses import replace

from xlhydro.reports.contents.story import Story, add_input_table, add_inputs, add_results, numbered
from xlhydro.reports.note import Note
from xlhydro.reports.working import Working
from xlhydro.templates.hydrostatics.outline import COLUMNS, COVERS, CURVED, OUTLINE, marked

_SECTIONS = {
    "wall": ["resultant", "gate"],
    "curved": ["figure", "front", "back", "resultant", "bolts"],
    "dam": ["section", "front", "back", "resultant", "safety"],
}
_CONCLUSIONS = {
    "wall": ["force", "wall_centre", "pull"],
    "curved": ["force", "components", "curved_centre", "bolts"],
    "dam": ["force", "components", "safety"],
}


def _kind(note: Note) -> str:
    task = note.shown("in.task")
    return "curved" if task in CURVED else task


def _task(note: Note) -> None:
    note.say(f"tasks.{_kind(note)}")
    add_inputs(note, OUTLINE, without="gate" * (note.shown("in.gate") == "none"))
    if _kind(note) in ("columns", "wall"):
        add_input_table(note, COLUMNS)


def _methods(note: Note) -> list[str]:
    return list(dict.fromkeys(["columns", _kind(note), *["gate"] * note.applies("pull")]))


def _add_strips(note: Note, working: Working) -> None:
    working.section("wall.figure")
    note.heading("strips")
    note.say("text.strips")
    loaded = [row for row in note.source.rows("strips.no") if note.applies("strips.centre", row)]
    note.tell_of_repeats(loaded)

    def strip(row: int) -> str:
        return note.texts("rows.strip", number=row, medium=note.shown("strips.medium", row))

    figure, load = "area centroid inertia", "pressure force moment centre"
    working.rows("strips", "density start end", f"{figure} {load}", strip, loaded)
    if len(loaded) > 1:
        note.table("strips", "strips", "no", f"medium density start end {figure}", loaded)
        note.table("loads", "strips", "no", f"medium {load}", loaded)


def _add_unknown(note: Note, working: Working) -> None:
    if note.applies("unknown"):
        note.heading("chain_unknown")
        working.steps("gap")
        key = "fall" if note.source.holds(f"{marked('fall')}>0") else "density"
        sought = note.texts.quantity(f"chain.{key}", note.number("unknown"))
        working.step_as("unknown", replace(sought, label=note.texts(f"labels.unknown_{key}")))


def _calculation(note: Note, working: Working) -> None:
    kind = _kind(note)
    if kind == "columns":
        _add_unknown(note, working)
        note.heading("chain")
        note.tell_of_repeats(note.source.rows("chain.no"))
        working.rows("chain", "fall density", "gauge absolute piezometer", numbered(note, "column"))
        note.table("chain", "chain", "no", "fall density depth gauge absolute piezometer")
    if kind == "wall":
        _add_strips(note, working)
    for heading in _SECTIONS.get(kind, ()):
        working.section(f"{kind}.{heading}", without="first_angle last_angle" * (note.shown("in.task") in COVERS))
    note.heading("drawing")
    note.chart(1, "drawing")


def _conclusion(note: Note) -> None:
    if _kind(note) == "columns":
        label, unit = (note.source.book.named_value(f"answer_{key}") for key in ("label", "unit"))
        note.say("conclusion.columns", label=label, value=f"{note.marked('answer')}\u00a0{unit}")
        return
    for key in _CONCLUSIONS[_kind(note)]:
        note.say(f"conclusion.{key}")
    add_results(note, OUTLINE)


STORY = Story(_task, _methods, _calculation, _conclusion, ["tver"])
