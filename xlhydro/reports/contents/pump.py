"""The note of ``pump``."""

from xlhydro.reports.contents.story import Story, add_input_table, add_inputs, add_results
from xlhydro.reports.note import Note
from xlhydro.reports.working import Working
from xlhydro.templates.pump.calculation import IS_SAMPLE
from xlhydro.templates.pump.outline import CATALOGUE, OUTLINE


def _task(note: Note) -> None:
    note.say("text.task")
    add_inputs(note, OUTLINE)
    add_input_table(note, CATALOGUE)


def _calculation(note: Note, working: Working) -> None:
    working.section("system.liquid")
    if note.source.rows("zetas.no"):
        note.heading("zetas")
        note.table("zetas", "zetas", "no", "fitting diameter each count suction delivery")
    for heading in ("suction", "delivery", "system"):
        working.section(f"system.{heading}")

    note.heading("curve")
    if note.source.holds(IS_SAMPLE):
        note.say("text.sample", "remark")
    note.table("curve", "curve", "no", "flow head efficiency npsh")
    working.section("pump_steps.point", without="curve_name in_parallel in_series")
    note.chart(1, "curves")
    working.section("pump_steps.throttling")
    if not note.applies("added_zeta"):
        note.say("text.no_throttling")
    working.section("pump_steps.speed_control", without="similar_flow")
    working.section("pump_steps.cavitation")
    working.section("pump_steps.motor")


def _conclusion(note: Note) -> None:
    for key in ("system", "point", "throttling", "speed", "saving", "cavitation", "motor"):
        note.say(f"conclusion.{key}")
    add_results(note, OUTLINE, without="curve_in_use")


STORY = Story(_task, lambda _: ["system", "pump", "control", "motor"], _calculation, _conclusion, ["ternopil"])
