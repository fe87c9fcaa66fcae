"""The note of ``channel``."""

from xlhydro.reports.contents.story import Story, add_inputs, add_results, unknown
from xlhydro.reports.note import Note
from xlhydro.reports.working import Working
from xlhydro.templates.channel.outline import OUTLINE


def _task(note: Note) -> None:
    note.say("text.task", unknown=unknown(note))
    add_inputs(note, OUTLINE, without="find")


def _methods(note: Note) -> list[str]:
    used = {
        "chezy": True,
        "search": note.shown("in.find") in ("depth", "width", "size", "diameter"),
        "best": note.applies("beta"),
        "pavlovsky": note.shown("in.formula") == "pavlovsky",
        "limits": note.applies("scouring") or note.applies("silting"),
    }
    return [key for key, is_used in used.items() if is_used]


def _calculation(note: Note, working: Working) -> None:
    for heading in ("size", "chezy", "regime", "limits", "other"):
        working.section(f"steps.{heading}", without="filled" * (note.shown("in.find") != "depth"))
    note.heading("drawing")
    note.chart(1, "section")
    note.chart(2, "curve")


def _conclusion(note: Note) -> None:
    for key in ("flow", "trapezoid", "pipe", "regime", "scouring", "silting"):
        note.say(f"conclusion.{key}")
    add_results(note, OUTLINE)


STORY = Story(_task, _methods, _calculation, _conclusion, ["tver"])
