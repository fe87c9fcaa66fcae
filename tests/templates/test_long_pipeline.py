import numpy as np
import pytest
from pytest import approx

import xlhydro as x
from tests.support import calculated, failed, table_cells
from xlhydro.locales import LANGUAGES
from xlhydro.templates.long_pipeline.outline import OUTLINE

NAME = "long-pipeline"


def pipes(*rows):
    return table_cells("Own pipes", rows, 7)


def column(values, index):
    return np.array([row[index] for row in values["pipe_results"] if row[0] is not None])


@pytest.mark.parametrize("language", LANGUAGES)
def test_example_6_2_3(language):
    values = calculated(NAME, language, problem="6.2.3", variant=1)
    assert [values["end_flow"], *column(values, 10)] == approx([37.64, 16.47, 21.17], abs=0.005)
    doubled = calculated(NAME, language, problem="6.2.3", variant=1, find="source_head", flow=2 * values["end_flow"])
    assert doubled["head_at_source"] == approx(35.02, abs=0.005)


def test_example_6_2_1_with_the_correction():
    values = calculated(
        NAME, **pipes([None, 180, 250]), find="flow", source_head=12, required_head=7.2, pipe_kind="new steel"
    )
    assert values["end_flow"] == approx(115.6, rel=2e-3)


def test_example_6_2_2_takes_the_economic_diameters():
    values = calculated(NAME, problem="6.2.2", variant=1)
    assert (list(column(values, 6)), list(column(values, 11))) == ([150, 125, 75], approx([11, 7.4, 3]))


def test_a_branchs_flow_gives_the_others():
    values = calculated(NAME, problem="6.3.4", variant=1, corrected="no")
    loss = 250 * (30 / 340.8) ** 2
    flows = [616.4 * (loss / 300) ** 0.5, 340.8 * (loss / 200) ** 0.5, 30]
    assert list(column(values, 10)) == approx([*flows, sum(flows)])
    assert values["head_at_source"] == approx(10 + loss + 400 * (sum(flows) / 1503) ** 2)


@pytest.mark.parametrize("problem", OUTLINE.problems[:5], ids=lambda problem: problem.name)
def test_the_approximations_converge_and_parallel_losses_are_equal(problem):
    values = calculated(NAME, problem=problem.name, variant=len(problem.variants), pipe_kind="new cast iron")
    links, thetas, velocities, losses = (column(values, index) for index in (1, 8, 12, 13))
    assert thetas == approx(x.theta_tver(np.maximum(velocities, 0.4), "new cast iron"), abs=3e-4)
    assert all(losses[links == link] == approx(losses[links == link][0]) for link in links)


def test_a_pipe_by_roughness_loses_what_altshul_gives():
    values = calculated(NAME, problem="6.3.1", variant=4)
    assert values["total_loss"] == approx(x.head_loss(0.012, 0.15, 240, "plastic", method="altshul"))


def test_the_tower_serves_the_worst_node():
    line = pipes([None, 500, 200, None, None, None, 30], [None, 500, 200, None, None, None, 5])
    values = calculated(NAME, **line, flow=50, source_elevation=20)
    assert values["height_of_tower"] == approx(500 * (50 / 340.8) ** 2 + 10 + 30 - 20)
    assert "free head at the end of pipe 1" in calculated(NAME, **line, find="flow", source_head=45)["warnings"]


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        (pipes([1, 100, 200], [2, 100, 200], [1, 100, 200]), "Own pipes, row 8: this pipe does not follow"),
        ({**pipes([None, 400]), "find": "flow"}, "Own pipes, row 6: the diameter is missing"),
        ({"diameter_1": 225}, "diameter of pipe 1 is not in the table"),
        ({**pipes([None, 400]), "flow": 5000}, "economic diameters"),
        ({"modulus_1": 0.6164}, "It is in L/s"),
        ({"find": "flow", "source_head": 10}, "Nothing flows"),
        ({"find": "flow", "source_head": 14.1}, "alone lose"),
        ({"find": "both", "branch": 9}, "no pipe with this number"),
        ({"find": "both", "branch": 2}, "no draw-off"),
        ({"find": "both", "branch_flow": 5}, "cannot cover"),
    ],
)
def test_bad_input_is_named(settings, words):
    assert words in failed(NAME, **settings)
