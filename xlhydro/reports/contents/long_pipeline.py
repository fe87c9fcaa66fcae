"""The note of ``long-pipeline``."""

from xlhydro.reports.contents.story import Story, add_input_table, add_inputs, add_results, numbered, unknown
from xlhydro.reports.note import Note
from xlhydro.reports.working import Working
from xlhydro.templates.long_pipeline.calculation import TRIALS, end_flow
from xlhydro.templates.long_pipeline.outline import OUTLINE, PIPES

_LOSS = "modulus_4 theta modulus transit design_flow velocity loss"


def _task(note: Note) -> None:
    note.say("text.task", unknown=unknown(note))
    add_inputs(note, OUTLINE, without="find")
    add_input_table(note, PIPES)


def _calculation(note: Note, working: Working) -> None:
    is_corrected = note.shown("in.corrected") == "yes"
    if note.shown("in.find") != "source_head":
        note.heading("flows")
        working.steps(" ".join(["available taken_beyond", *(end_flow(it) for it in TRIALS if is_corrected), "q"]))
    if is_corrected:
        note.heading("trials")
        note.say("text.trials")
        for trial in TRIALS:
            columns = " ".join(f"{key}_{trial}" for key in ("transit", "flow", "velocity", "theta"))
            note.table(f"trial_{trial}", "trials", "no", columns)
    note.heading("losses")
    note.tell_of_repeats(note.source.rows("steps.no"))
    working.rows("steps", "length diameter draw_off", f"{_LOSS} so_far tower", numbered(note, "pipe"))
    note.table("losses", "steps", "no", f"diameter {_LOSS}")
    working.section("source.source")
    note.table("heads", "steps", "no", "elevation so_far tower head free_head")
    note.chart(1, "profile")


def _conclusion(note: Note) -> None:
    note.say("conclusion.line")
    add_results(note, OUTLINE)


STORY = Story(_task, lambda _: ["long", "links", "draw_off", "theta", "tower"], _calculation, _conclusion, ["tver"])
