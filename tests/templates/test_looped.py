import re

import openpyxl
import pytest
from pytest import approx

import xlhydro as x
from tests.support import calculated, close_to, failed, parts, shipped, write_parts
from xlhydro.catalogue import looped
from xlhydro.templates.looped.contents import SAMPLE

FIRE = {"demand_multiplier": 1.1, "fire_node": "7", "fire_flow": 12}


def used(rows):
    return [row for row in rows if row[0] is not None]


@pytest.mark.parametrize("language", ["en", "ru", "uk"])
def test_the_tables_and_the_results_are_the_functions(language):
    values = calculated("looped", language, **FIRE, temperature=8, velocity_limit=1.2, required_head=20)
    network = SAMPLE.nodes, SAMPLE.links, "D-W", "LPS", SAMPLE.curves, *FIRE.values(), x.water_viscosity(8)
    nodes, links = x.network_nodes(*network), x.network_links(*network)
    assert used(values["node_results"]) == close_to(nodes[["id", "head", "pressure_head"]].to_numpy().tolist())
    assert [row[4] for row in used(values["link_results"])] == approx(list(links["flow"]))
    served = nodes.set_index("id")["pressure_head"]["2":"7"]
    expected = {
        "total_flow": 1.1 * 60 + 12,
        "lowest_pressure": served.min(),
        "lowest_pressure_node": "7",
        "highest_pressure": served.max(),
        "fire_pressure": served["7"],
        "low_pressure_count": (served < 20).sum(),
        "highest_velocity": links["velocity"].max(),
        "highest_velocity_link": links["id"][links["velocity"].idxmax()],
        "high_velocity_count": (links["velocity"] > 1.2).sum(),
    }
    assert {key: values[key] for key in expected} == approx(expected)
    assert values["warnings"].count("•") == 2


def test_a_recalculation_solves_once(monkeypatch):
    solves, solve = [], looped.solve
    monkeypatch.setattr(looped, "solve", lambda network: solves.append(1) or solve(network))
    calculated("looped", demand_multiplier=0.987)
    assert len(solves) == 1
    failed("looped", demand_multiplier=0.987, **{"Links!C8": "nowhere"})
    assert len(solves) == 2


def test_the_plan_has_a_stroke_for_each_link_and_marks_the_flagged(tmp_path):
    x.recalculate(shipped("looped"), set=FIRE | {"velocity_limit": 1.3}, output=tmp_path / "out.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)
    header, *rows = workbook["Chart points"].values
    marked = {key: [row[:2] for row in rows[:40] if row[header.index(key)] != "#N/A"] for key in header[3:6]}
    assert marked == {"source": [(0, 450), (1650, 670)], "fire": [(1450, 0)], "low": [(1450, 0)]}
    strokes = [row[header.index("fast") - 2 :][:3] for row in rows]
    places = {it.id: (it.x, it.y) for it in SAMPLE.nodes}
    for number, (link, shown) in enumerate(zip(SAMPLE.links, list(workbook["Flows"].values)[5:], strict=False)):
        start, end, again, gap = strokes[4 * number : 4 * number + 4]
        assert (start[:2], end[:2], again, gap) == (places[link.from_], places[link.to], start, (None,) * 3)
        assert (end[2] != "#N/A") == (shown[8] == "high velocity") == ((shown[5] or 0) > 1.3)


def test_the_profile_takes_the_chosen_path():
    rows = used(calculated("looped", path_from="R", path_via="5", path_to="7")["profile_results"])
    assert [row[:3:2] for row in rows] == [["R", 0], ["1", 0], ["2", 350], ["5", 800], ["6", 1300], ["7", 1800]]


@pytest.mark.parametrize(
    ("settings", "warning"),
    [
        ({"demand_multiplier": 3}, "Negative pressure at node 2 and 5 more"),
        ({"Nodes!B14": 190, "demand_multiplier": 0.1}, "Pump P cannot give the head"),
        ({"Links!E11": 0.125}, "Diameter under 5 mm in link 3-6"),
        ({"Links!I6": "closed", "Links!I7": "closed"}, "without a head: node 1."),
        ({"path_to": "70"}, 'No profile: the path\'s node "70"'),
    ],
)
def test_warnings_name_the_element(settings, warning):
    assert warning in calculated("looped", **settings)["warnings"]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"Nodes!A20": "8", "Nodes!B20": 100}, 'node "8"'),
        ({"Nodes!B8": None}, 'Nodes, row 3 ("2"): elevation is blank'),
        ({"Links!F8": 130}, "choose the formula of Hazen–Williams"),
        ({"Links!A46": "x"}, "Links: there is data below the 40 rows"),
        ({"fire_flow": 10}, "no node to draw it at"),
        ({"demand_multiplier": None}, "Network, row 5: the demand multiplier"),
        ({"method": None}, "choose the formula"),
    ],
)
def test_a_fault_leaves_a_cause_and_no_numbers(settings, cause):
    result = x.recalculate(shipped("looped"), set=settings, save=False)
    assert cause in result.values["input_error"]
    assert all(cause in it.cause for it in result.errors)
    assert (result.values["lowest_pressure"], used(result.values["node_results"])) == ("#VALUE!", [])


def test_a_sweep_gives_what_each_recalculation_does():
    table = x.sweep(shipped("looped"), vary={"demand_multiplier": [0.5, 1.5, 1]}, get=["lowest_pressure"], jobs=1)
    expected = [calculated("looped", demand_multiplier=it)["lowest_pressure"] for it in (0.5, 1.5, 1)]
    assert list(table["lowest_pressure"]) == approx(expected)


def test_check_knows_a_larger_workbook_and_finds_a_typed_head(tmp_path):
    x.new_workbook("looped", tmp_path / "large.xlsx", rows=55, set={"Nodes!C8": 9})
    assert x.check(tmp_path / "large.xlsx", jobs=1).empty
    changed = parts(tmp_path / "large.xlsx")
    heads = "xl/worksheets/sheet5.xml"
    changed[heads] = re.sub(rb'(<c r="B8"[^>]*>)<f>[^<]*</f>', rb"\1", changed[heads])
    write_parts(tmp_path / "typed.xlsx", changed)
    found = x.check(tmp_path / "typed.xlsx", jobs=1)
    assert found[["cell", "kind"]].to_numpy().tolist() == [["Heads!B8", "typed over"]]
